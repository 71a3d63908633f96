using TpnVerify.Language.Syntax;
using TpnVerify.Machines;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds what edges and activities share: actions, events and durations. Each method gives null after an error.</summary>
internal static class ActionBinder
{
    public static Duration? BindDuration(Frame frame, TimingSyntax timing, string subject) =>
        TimingBinder.WithTiming(frame, timing, new Transition(subject)) is { } timed
            ? new Duration(timed.Interval, timed.Delay)
            : null;

    public static int? BindEvent(Frame frame, NameSyntax syntax)
    {
        int? found = BindEventOrPlace(frame, syntax);
        if (found is { } place && !frame.Nodes.IsEvent(place))
        {
            throw frame.Error(Problem.WrongKind, syntax.Span, $"'{frame.Nodes.Places[place].Name}' is a place, not an event",
                "declare it with 'event', or test it with 'when'");
        }

        return found;
    }

    public static Act[]? BindAll(Frame frame, IReadOnlyList<ActionSyntax> actions)
    {
        var bound = actions.Select(action => action.Value is null
            ? BindSend(frame, action.Target)
            : BindAssign(frame, action.Target, action.Value));
        Act[] acts = [.. bound.OfType<Act>()];
        return acts.Length == actions.Count ? acts : null;
    }

    private static int? BindEventOrPlace(Frame frame, NameSyntax syntax)
    {
        if (syntax.BareWord is { } word && frame.Find(word) is null && frame.FindValue(word) is null)
        {
            throw frame.Error(Problem.UnknownName, syntax.Span, $"unknown event '{word}'",
                NearestName.Hint(word, frame.ValueNames, frame.Log.Found) ?? $"declare it before the machine: 'event {word}'");
        }

        return frame.NewBinder().BindValue(syntax)?.Expression switch
        {
            null => null,
            PlaceValue { Variable: null, Place: var place } when !frame.Nodes.IsState(place) => place,
            _ => throw frame.Error(
                Problem.WrongKind, syntax.Span, $"'{frame.TextOf(syntax.Span)}' is not an event",
                "name an 'event', with constant indices"),
        };
    }

    /// <summary>Sending to an ordinary place gives it a token.</summary>
    private static Act? BindSend(Frame frame, NameSyntax target) => BindEventOrPlace(frame, target) switch
    {
        null => null,
        { } place when frame.Nodes.IsEvent(place) => new Send(place),
        { } place =>
            new Assign(new Update(place, new Arithmetic(ArithmeticOperator.Add, new PlaceValue(place), Constant.True))),
    };

    private static Assign? BindAssign(Frame frame, NameSyntax target, ExpressionSyntax value)
    {
        if (TransitionBinder.BindUpdate(frame, new UpdateSyntax(target, value)) is not { } update)
        {
            return null;
        }

        if (frame.Nodes.IsStateOrEvent(update.Place))
        {
            throw frame.Error(Problem.WrongKind, target.Span, $"'{frame.Nodes.Places[update.Place].Name}' cannot be set",
                "an edge changes a state, and 'send' sends an event");
        }

        return new Assign(update);
    }
}
