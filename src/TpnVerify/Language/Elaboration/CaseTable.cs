using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>
/// The transitions with probabilistic cases. Such a transition keeps the timer, and only marks a place of its own. One case then
/// does the whole firing, at once and before anything else. So the model's places pass through no further marking, and no other
/// timer sees a difference.
/// </summary>
internal sealed class CaseTable(ElaborationContext context)
{
    private readonly List<RandomSwitch> _switches = [];

    private NodeTable Nodes => context.Nodes;

    public void Declare(DeclaredTransition declared)
    {
        var (frame, syntax, index) = declared;
        var transition = Nodes.Transitions[index];
        if (syntax.IsFault || syntax.Servers is not null)
        {
            string subject = syntax.IsFault ? "a fault" : "a transition with 'servers'";
            throw frame.Error(Problem.Misplaced, syntax.Cases[0].Name.Span, $"{subject} cannot have cases",
                "let it mark a place, and give the cases to an immediate transition from there");
        }

        var choosing = new Place(transition.Name + ".choosing", 0) { Module = transition.Module, Source = transition.Source };
        Nodes.Add(choosing, frame, syntax.Span);
        _switches.Add(new RandomSwitch(declared, Nodes.Places.Count - 1, [.. syntax.Cases.Select(each => AddCase(each.Name))]));

        int AddCase(Token name) => Nodes.Add(
            new Transition($"{transition.Name}.{name.Text}") { Module = transition.Module, Source = frame.Locate(name.Span) },
            frame, name.Span);
    }

    /// <summary>Runs once every other transition has its level.</summary>
    public void Complete()
    {
        int highest = Nodes.Transitions.Select(transition => transition.Priority).Append(0).Max();
        _switches.ForEach(each => context.Log.Attempt(each.Declared.Syntax.Cases, () => Complete(each, highest)));
    }

    public void RefuseNext(Property property)
    {
        if (_switches is [{ Declared: var (frame, syntax, index) }, ..])
        {
            frame.Report(Problem.Unsupported, syntax.Span,
                $"'{Nodes.Transitions[index].Name}' has cases, and so fires in two steps, which the 'next' in '{property.Name}' would count",
                "say it with 'until', or write a transition for each case");
        }
    }

    /// <summary>The transition with its inputs only tested, and the place of the choice as its one output.</summary>
    private static Transition AsTimer(Transition whole, int choosing)
    {
        var inputs = whole.Arcs.Where(arc => arc.Kind == ArcKind.Input).ToList();
        var reads = inputs.Where(arc => arc.VaryingWeight is null).Select(arc => arc with { Kind = ArcKind.Read });
        var enough = inputs.Where(arc => arc.VaryingWeight is not null)
            .Select(Expression? (arc) => new Comparison(new PlaceValue(arc.Place), Relation.GreaterOrEqual, arc.VaryingWeight!));
        Expression[] tests = [.. enough.Prepend(whole.Guard).OfType<Expression>()];
        return whole with
        {
            Arcs = [.. reads, new Arc(ArcKind.Output, choosing)],
            Guard = tests.Length > 1 ? new AllOf(tests) : tests.FirstOrDefault(),
            Updates = [],
        };
    }

    private RandomSwitch Complete(RandomSwitch choice, int highest)
    {
        var ((frame, syntax, index), choosing, cases) = choice;
        if (highest == int.MaxValue)
        {
            throw frame.Error(Problem.Limit, syntax.Span, "cases need a priority above all others, and none is left",
                "lower the highest priority");
        }

        var whole = Nodes.Transitions[index];
        foreach (var (own, each) in syntax.Cases.Zip(cases))
        {
            var alone = new TransitionStatement(syntax.Name, null, false, null, own.Outputs)
            {
                Weight = own.Weight,
                Updates = own.Updates,
            };
            var branch = TransitionBinder.Bind(frame, alone, Nodes.Transitions[each]);
            Nodes.Transitions[each] = branch with
            {
                Interval = Interval.Immediate,
                Priority = highest + 1,
                Guard = branch.Weight is Constant { Value.Sign: 0 } ? Constant.False : null,
                Arcs = ParallelArcs.Merge([new Arc(ArcKind.Input, choosing), .. whole.Arcs, .. branch.Arcs], frame, syntax.Span),
                Updates = [.. whole.Updates, .. branch.Updates],
            };
        }

        Nodes.Transitions[index] = AsTimer(whole, choosing);
        if (cases.All(each => Nodes.Transitions[each].Guard is not null))
        {
            throw frame.Error(Problem.InvalidValue, syntax.Span, $"the weights of the cases of '{whole.Name}' sum to zero",
                "give one a positive weight");
        }

        return choice;
    }

    /// <param name="Choosing">The place that is marked between the timer and the case.</param>
    private sealed record RandomSwitch(DeclaredTransition Declared, int Choosing, int[] Cases);
}
