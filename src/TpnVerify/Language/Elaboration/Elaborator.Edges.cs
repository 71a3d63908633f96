using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Machines;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

// The edges and activities of a state machine.
internal sealed partial class Elaborator
{
    private Machine? BindMachine(DeclaredMachine declared)
    {
        var (outside, _, machine, names, behaviour) = declared;
        var whole = new Frame(this, outside.Instance, Block.Empty, outside);
        foreach (string name in names.All)
        {
            whole.Entries[name] = new Entry(NameKind.Place, names.ValueOf(name, names.Within(machine.Root, name))!, default);
        }

        var frames = new Dictionary<Vertex, Frame> { [machine.Root] = whole };
        var edgeNames = new HashSet<string>(StringComparer.Ordinal);
        bool failed = false;
        foreach (var (owner, item) in behaviour)
        {
            failed |= Attempt<object>(item, () => item is EdgeSyntax edge
                ? BindEdge(FrameOf(owner), declared, owner, edge, edgeNames)
                : BindActivity(FrameOf(owner), owner, (ActivitySyntax)item)) is null;
        }

        // A part that failed is missing, which would give errors of its own.
        Diagnostic[] errors = failed ? [] : [.. WellFormedness.Errors(machine).SelectMany(error => error.Diagnostics)];
        _diagnostics.AddRange(errors.Select(error => error with { Notes = [.. outside.Notes] }));
        return failed || errors.Length > 0 ? null : machine;

        Frame FrameOf(Vertex vertex)
        {
            if (!frames.TryGetValue(vertex, out var frame))
            {
                frames[vertex] = frame = new Frame(this, outside.Instance, Block.Empty, FrameOf(vertex.Parent is { Name: "" } region ? region.Parent! : vertex.Parent!));
                StateNames.MembersOf(vertex).ForEach(member => frame.Entries[member.Name] = new Entry(NameKind.Place, names.ValueOf(member), default));
            }

            return frame;
        }
    }

    private Activity? BindActivity(Frame frame, Vertex state, ActivitySyntax syntax)
    {
        if (state.Place < 0)
        {
            throw frame.Error(syntax.Span, $"'{syntax.Keyword}' belongs to a state, not to a {state.Noun}", "move it into the braces of a state");
        }

        if (!ReferenceEquals(syntax.Keyword switch { "entry" => state.Entry, "do" => state.Do, _ => state.Exit }, Activity.None))
        {
            throw frame.Error(syntax.Span, $"'{state.Name}' already has its '{syntax.Keyword}'", "write one, with ';' between its actions");
        }

        var duration = syntax.Timing is null ? null : BindDuration(frame, syntax.Timing, state.FullName);
        if (BindActs(frame, syntax.Actions) is not { } acts || (duration is null && syntax.Timing is not null))
        {
            return null;
        }

        var activity = new Activity(duration, acts, TextOf(frame, syntax.Span));
        return syntax.Keyword switch { "entry" => state.Entry = activity, "do" => state.Do = activity, _ => state.Exit = activity };
    }

    private Edge? BindEdge(Frame frame, DeclaredMachine declared, Vertex owner, EdgeSyntax syntax, HashSet<string> edgeNames)
    {
        Vertex[] sources = [.. syntax.Sources.Select(end => FindVertex(frame, declared.Names, owner, end))];
        Vertex[] targets = [.. syntax.Targets.Select(end => FindVertex(frame, declared.Names, owner, end))];
        string from = string.Join(", ", sources.Skip(1).Select(source => source.Name).Prepend(sources[0].FullName));
        string to = targets.Length == 0 ? " stays" : " -> " + string.Join(", ", targets.Select(target => target.Name));
        string name = syntax.Name is { } given ? $"{declared.Machine.Name}.{given.Text}"
            : from + to + (syntax.Event is null ? "" : $" on {TextOf(frame, syntax.Event.Span)}");
        if (syntax.Name is { } word && (sources[0].IsBranching || !edgeNames.Add(name) || Nodes.FindPlace(name) is not null))
        {
            throw sources[0].IsBranching
                ? frame.Error(word.Span, "a branch is part of the edge that leads to it, and has no name of its own", "name that edge")
                : frame.Error(word.Span, $"the machine already has an edge or state called '{word.Text}'", "rename one of them");
        }

        bool failed = false;
        var edge = new Edge(name, sources, targets, frame.Locate(syntax.Span))
        {
            Text = ((syntax.Name is { } label ? label.Text + ": " : "") + (syntax.Clauses is { } clauses ? TextOf(frame, clauses) : "")).TrimEnd(' ', ':'),
            Event = Clause(syntax.Event, trigger => BindEvent(frame, trigger)),
            Timer = Clause(syntax.Timing, timing => BindDuration(frame, timing, name)),
            Guard = Clause(syntax.Guard, guard => BindTest(frame, guard)),
            Acts = Clause(syntax.Actions, actions => BindActs(frame, actions)) ?? [],
            Priority = Clause(syntax.Priority, level => BindCount(frame, level, "a priority", -int.MaxValue)) ?? 0,
            Probability = Clause(syntax.Probability, share => BindProbability(frame, share)),
            IsElse = syntax.IsElse,
            IsFault = syntax.IsFault,
        };
        declared.Machine.Edges.Add(edge);
        sources[0].Branches.AddRange(edge.IsBranch ? [edge] : []);
        return failed ? null : edge;

        TResult? Clause<T, TResult>(T? clause, Func<T, TResult?> bind)
            where T : class
        {
            var result = clause is null ? default : bind(clause);
            failed |= clause is not null && result is null;
            return result;
        }
    }

    private Vertex FindVertex(Frame frame, StateNames names, Vertex owner, NameSyntax path)
    {
        Vertex? found = null;
        foreach (var (word, indices) in path.Parts)
        {
            var candidates = found is null ? names.From(owner, word.Text) : names.Within(found, word.Text);
            found = candidates switch
            {
                _ when indices.Count > 0 => throw frame.Error(indices[0].Span, "the end of an edge takes no index", "write a guard as 'when C'"),
                [var only] => only,
                [] => throw frame.Error(word.Span, found is null ? $"unknown state '{word.Text}'" : $"'{found.Name}' has no state '{word.Text}'",
                    NearestName.Hint(word.Text, names.All.Where(name => name != word.Text), _diagnostics) ?? "declare it in this machine with 'state'"),
                _ => throw frame.Error(word.Span, StateNames.Ambiguous(word.Text, candidates).Message, StateNames.Ambiguous(word.Text, candidates).Hint),
            };
        }

        return found!;
    }

    private Duration? BindDuration(Frame frame, TimingSyntax timing, string subject) =>
        WithTiming(frame, timing, new Transition(subject)) is { } timed ? new Duration(timed.Interval, timed.Delay) : null;

    private int? BindEvent(Frame frame, NameSyntax syntax) => BindEventOrPlace(frame, syntax) is not { } place ? null
        : _events.ContainsKey(place) ? place
        : throw frame.Error(syntax.Span, $"'{Nodes.Places[place].Name}' is a place, not an event", "declare it with 'event', or test it with 'when'");

    private int? BindEventOrPlace(Frame frame, NameSyntax syntax)
    {
        if (syntax.BareWord is { } word && frame.Find(word) is null && frame.FindValue(word) is null)
        {
            throw frame.Error(syntax.Span, $"unknown event '{word}'", NearestName.Hint(word, frame.ValueNames, _diagnostics) ?? $"declare it before the machine: 'event {word}'");
        }

        return BinderIn(frame).BindValue(syntax) is not { } value ? null
            : value.Expression is PlaceValue { Variable: null } place && !IsState(place.Place) ? place.Place
            : throw frame.Error(syntax.Span, $"'{TextOf(frame, syntax.Span)}' is not an event", "name an 'event', with constant indices");
    }

    private Rational? BindProbability(Frame frame, ExpressionSyntax syntax) => ConstantOf(frame, syntax, "a probability") is not { } value ? null
        : !Units.HasDimension(value.Unit) && value.Constant is { Sign: >= 0 } share && share <= 1 ? share
        : throw frame.Error(syntax.Span, $"a probability cannot be {value.Unit.Format(value.Constant!.Value)}", "give a number from 0 to 1, or a percentage");

    private Act[]? BindActs(Frame frame, IReadOnlyList<ActionSyntax> actions)
    {
        Act[] acts = [.. actions.Select(action => BindAct(frame, action)).OfType<Act>()];
        return acts.Length == actions.Count ? acts : null;
    }

    private Act? BindAct(Frame frame, ActionSyntax action)
    {
        if (action.Value is null)
        {
            return BindEventOrPlace(frame, action.Target) is not { } place ? null
                : _events.ContainsKey(place) ? new Send(place)
                : new Assign(new Update(place, new Arithmetic(ArithmeticOperator.Add, new PlaceValue(place), Constant.True)));
        }

        return BindUpdate(frame, new UpdateSyntax(action.Target, action.Value)) is not { } update ? null
            : !IsStateOrEvent(update.Place) ? new Assign(update)
            : throw frame.Error(action.Target.Span, $"'{Nodes.Places[update.Place].Name}' cannot be set", "an edge changes a state, and 'send' sends an event");
    }
}
