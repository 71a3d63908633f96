using TpnVerify.Language.Syntax;
using TpnVerify.Machines;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds the edges and activities of one machine, each among the state names that it can see, and checks the whole.</summary>
internal sealed class MachineBinder(DeclaredMachine declared)
{
    private readonly Dictionary<Vertex, Frame> _frames = [];

    private Frame Outside => declared.Frame;

    private StateNames Names => declared.Names;

    /// <returns>Null after an error.</returns>
    public Machine? Bind()
    {
        var machine = declared.Machine;
        var whole = _frames[machine.Root] = Outside.Inner(Block.Empty);
        foreach (string name in Names.All)
        {
            whole.Entries[name] = new Entry(NameKind.Place, Names.ValueOf(name, Names.Within(machine.Root, name))!, default);
        }

        var edges = new EdgeBinder(machine, Names);
        bool failed = false;
        foreach (var (owner, item) in declared.Behaviour)
        {
            object? bound = Outside.Log.Attempt<object>(item, () => item is EdgeSyntax edge
                ? edges.Bind(FrameOf(owner), owner, edge)
                : BindActivity(FrameOf(owner), owner, (ActivitySyntax)item));
            failed |= bound is null;
        }

        // A part that failed is missing, which would give errors of its own.
        if (failed)
        {
            return null;
        }

        Diagnostic[] errors = [.. WellFormedness.Errors(machine).SelectMany(error => error.Diagnostics)];
        Outside.Log.AddRange(errors.Select(error => error with { Notes = [.. Outside.Notes] }));
        return errors.Length > 0 ? null : machine;
    }

    private static Activity? BindActivity(Frame frame, Vertex state, ActivitySyntax syntax)
    {
        if (state.Place < 0)
        {
            throw frame.Error(
                Problem.Misplaced, syntax.Span, $"'{syntax.Keyword}' belongs to a state, not to a {state.Noun}",
                "move it into the braces of a state");
        }

        var earlier = syntax.Keyword switch { "entry" => state.Entry, "do" => state.Do, _ => state.Exit };
        if (!ReferenceEquals(earlier, Activity.None))
        {
            throw frame.Error(
                Problem.Duplicate, syntax.Span, $"'{state.Name}' already has its '{syntax.Keyword}'",
                "write one, with ';' between its actions");
        }

        var duration = syntax.Timing is null ? null : ActionBinder.BindDuration(frame, syntax.Timing, state.FullName);
        if (ActionBinder.BindAll(frame, syntax.Actions) is not { } acts || (duration is null && syntax.Timing is not null))
        {
            return null;
        }

        var activity = new Activity(duration, acts, frame.TextOf(syntax.Span));
        return syntax.Keyword switch
        {
            "entry" => state.Entry = activity,
            "do" => state.Do = activity,
            _ => state.Exit = activity,
        };
    }

    private Frame FrameOf(Vertex vertex)
    {
        if (_frames.TryGetValue(vertex, out var known))
        {
            return known;
        }

        var around = vertex.Parent is { Name: "" } region ? region.Parent! : vertex.Parent!;
        var frame = _frames[vertex] = FrameOf(around).Inner(Block.Empty);
        foreach (var member in StateNames.MembersOf(vertex))
        {
            frame.Entries[member.Name] = new Entry(NameKind.Place, Names.ValueOf(member), default);
        }

        return frame;
    }
}
