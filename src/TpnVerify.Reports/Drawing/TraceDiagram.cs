using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Drawing;

/// <summary>Draws a counterexample or witness: the initial state, a row for each firing, and the state that it ends in.</summary>
internal static class TraceDiagram
{
    /// <summary>A longer trace loses its middle. More of the end is kept, since that is where the hazard arises.</summary>
    public const int MaxSteps = 200;

    private const int LeadingSteps = 50;
    private const int MaxChanges = 24;
    private const int NameColumns = 36, ChangeColumns = 56, StateColumns = 80;

    public static string StepId(int number) => $"step_{number}";

    public static Diagram Of(FoundRun foundRun) => foundRun.Property is { } property
        ? Of(foundRun.Net, foundRun.Trace, property)
        : Of(foundRun.Net, foundRun.Trace, foundRun.Measure!);

    public static Diagram Of(Net net, Trace trace, PropertyResult result)
    {
        var replay = Replayer.Run(net, trace);
        var (verdict, colour, kind) = result.Verdict switch
        {
            Verdict.Violated => ("Violated", Colour.Red, "Counterexample"),
            Verdict.Holds => ("Holds", Colour.Green, "Witness"),
            _ => ("Unknown", Colour.Amber, "Run"),
        };
        string?[] notes = [result.Property.Text == result.Name ? null : result.Property.Text, result.Property.Description, result.Reason];
        var heading = Heading(TextLine.Title($"{verdict}: {result.Name}") with { Colour = colour }, [.. notes, Summary(kind, net, trace)]);
        return Draw(net, replay, heading, TraceMark.Of(net, replay, result), End(net, replay, result));
    }

    private static Diagram Of(Net net, Trace trace, MeasureResult result)
    {
        var replay = Replayer.Run(net, trace);
        string?[] notes = [result.Measure.Text == result.Name ? null : result.Measure.Text, result.Measure.Description, result.Reason];
        var heading = Heading(TextLine.Title(RunText.Value(result)) with { Colour = Colour.Blue }, [.. notes, Summary("Witness", net, trace)]);
        return Draw(net, replay, heading, [], End(net, replay, "Final state", Paint.Initial, Subjects(result.Measure.Query)));
    }

    private static Diagram Draw(Net net, Replay replay, IEnumerable<TextLine> heading, TraceMark[] marks, DiagramNode end)
    {
        int omitted = Math.Max(0, replay.Steps.Count - MaxSteps);
        var steps = Enumerable.Range(1, replay.Steps.Count).Where(number => number <= LeadingSteps || number > LeadingSteps + omitted)
            .Select(number => (After: number, Node: Row(net, number, replay.Steps[number - 1])));
        var rows = steps.Concat(marks.Select(mark => (mark.After, Node: Row(net, mark)))).OrderBy(row => row.After).ToList();
        List<DiagramNode> nodes =
        [
            State("initial", Paint.Initial, "Initial state", MarkingText.Of(net, net.InitialMarking(), StateColumns)),
            .. Align([.. rows.Select(row => row.Node)]),
            end,
        ];
        if (omitted > 0)
        {
            string title = $"Steps {LeadingSteps + 1} to {LeadingSteps + omitted} are not drawn";
            var gap = State("omitted", Paint.Doubt, title, [new("A trace saved as .json or .scn has every step.")]);
            nodes.Insert(1 + rows.Count(row => row.After <= LeadingSteps), gap);
        }

        double width = nodes.Max(node => Metrics.Size(node).Width * (node.Columns.Count == 1 ? Metrics.FallbackWidening : 1));
        var edges = nodes.Zip(nodes.Skip(1), (from, to) => new DiagramEdge($"to_{to.Id}", from.Id, to.Id));
        return new Diagram([.. heading], [.. nodes.Select(node => Widen(node, width))], [.. edges]) { LayerGap = 12 };
    }

    private static string Summary(string kind, Net net, Trace trace) =>
        $"{kind} of {Plural.Of(trace.Steps.Count, "step")}{Phrases.Naming("in", net.Name)}. Times count from the start.";

    private static IEnumerable<TextLine> Heading(TextLine title, string?[] notes) =>
        title.Wrap(Phrases.TitleColumns).Concat(notes.OfType<string>().SelectMany(note => TextLine.Detail(note).Wrap(Phrases.NoteColumns)));

    private static DiagramNode Row(Net net, TraceMark mark)
    {
        var paint = mark.IsExpiry ? Paint.Hazard with { StrokeWidth = 1.5, Line = LineStyle.Dashed } : Paint.Doubt;
        var text = TextLine.Strong(mark.Text) with { Colour = paint.Stroke };
        TextColumn[] columns = [Column([new("")]), Time(net, mark.Time), Column([text]), Column([new("")])];
        return new DiagramNode(mark.Id, NodeShape.Box, columns) { Paint = paint };
    }

    private static TextColumn Time(Net net, Rational time) =>
        Column((new TextLine($"at {net.TimeUnit.Format(time)}") { Colour = Colour.Blue }).Wrap(NameColumns));

    private static DiagramNode Row(Net net, int number, ReplayedStep step)
    {
        var changes = Phrases.Shorten([.. RunText.Changes(net, step)], MaxChanges, change => change);
        var effect = RunText.RangeError(net, step) is { } error
            ? (TextLine.Strong(error) with { Colour = Colour.Red }).Wrap(ChangeColumns)
            : TextLine.List(changes.DefaultIfEmpty("(no change)"), ChangeColumns);
        TextColumn[] columns =
        [
            Column([TextLine.Detail($"{number}") with { Size = 11 }]),
            Time(net, step.Time),
            Column(TextLine.Strong(RunText.Fired(net, step)).Wrap(NameColumns)),
            Column(effect),
        ];
        var paint = net.Transitions[step.Transition].IsFault ? Paint.Fault : Paint.Row;
        return new DiagramNode(StepId(number), NodeShape.Box, columns) { Paint = paint };
    }

    private static DiagramNode End(Net net, Replay replay, PropertyResult result)
    {
        var claim = result.Property.Claim;
        var (name, paint) = (claim, claim is StateClaim state ? Claims.TryHolds(net, state.Target, replay.FinalMarking) : null) switch
        {
            (Reachable, true) => ("REACHED", Paint.Witness),
            (NoDeadlock, true) => ("HAZARD: deadlock", Paint.Hazard),
            (_, true) => ("HAZARD", Paint.Hazard),
            _ when result.Deadline is not null => ("HAZARD: deadline missed, still waiting", Paint.Hazard),
            _ when replay.Steps is [.., { OutOfRange: not null }] => ("HAZARD: range error", Paint.Hazard),
            _ when result.Trace is { LoopStart: { } start } && start < replay.Steps.Count => ($"HAZARD: loops back to step {start + 1}", Paint.Hazard),
            (not StateClaim, _) when result.Verdict == Verdict.Violated => ("HAZARD", Paint.Hazard),
            _ => ("Final state", Paint.Plain),
        };
        Expression[] subjects = claim switch
        {
            StateClaim single => [single.Target],
            LeadsTo deadline => [deadline.Trigger, deadline.Response],
            EveryRun runs => [.. runs.Formula.Conditions()],
            MeasureBound bound => Subjects(bound.Measure.Query),
            _ => replay.Steps is [.., { OutOfRange: { } error }] ? [new PlaceValue(error.Place)] : [],
        };
        return End(net, replay, name, paint, subjects, result.Deadline?.Expired);
    }

    private static Expression[] Subjects(Query query) => query switch
    {
        Earliest earliest => [earliest.Condition],
        Latest latest => [latest.Condition],
        Longest longest => [longest.Trigger, longest.Response],
        Extreme extreme => [extreme.Value],
        _ => [],
    };

    /// <param name="waitsPast">A time that the run can pass in this state, if it has not passed it yet.</param>
    private static DiagramNode End(Net net, Replay replay, string name, Paint paint, Expression[] subjects, Rational? waitsPast = null)
    {
        if (replay.Failure is { } failure)
        {
            return State("final", Paint.Doubt, $"The net does not allow step {failure.Step}", new TextLine(failure.Reason).Wrap(StateColumns));
        }

        // The places that the property names come first, empty ones too: they are why this state matters.
        int[] marking = replay.FinalMarking;
        var named = Phrases.Shorten([.. subjects.SelectMany(subject => subject.PlacesRead()).Distinct().Order()], MaxChanges,
            place => MarkingText.Value(net.Places[place], marking[place]));
        var lines = TextLine.List(named, StateColumns).Select(line => line with { Bold = true })
            .Concat(MarkingText.Of(net, marking, StateColumns));
        var last = replay.Steps.Count == 0 ? 0 : replay.Steps[^1].Time;
        string time = waitsPast is { } expiry && expiry >= last ? $"after {net.TimeUnit.Format(expiry)}" : $"at {net.TimeUnit.Format(last)}";
        return State("final", paint, $"{name} {time}", lines);
    }

    private static DiagramNode State(string id, Paint paint, string title, IEnumerable<TextLine> lines) =>
        new(id, NodeShape.RoundedBox,
            [Column(lines.Prepend(TextLine.Strong(title) with { Colour = paint.Stroke, Size = 12 }))])
        { Paint = paint };

    private static TextColumn Column(IEnumerable<TextLine> lines) => new([.. lines]) { LeftAligned = true };

    private static IEnumerable<DiagramNode> Align(DiagramNode[] rows)
    {
        double[] widths =
            [.. rows.Take(1).SelectMany(first => first.Columns.Select((_, at) => Metrics.FallbackWidening * rows.Max(row => Metrics.Width(row.Columns[at].Lines))))];
        return rows.Select(row => row with { Columns = [.. row.Columns.Select((column, at) => column with { MinWidth = widths[at] })] });
    }

    private static DiagramNode Widen(DiagramNode node, double width)
    {
        double last = Metrics.Width(node.Columns[^1]) - (2 * Metrics.ColumnPadding) + width - Metrics.Size(node).Width;
        return node with { Columns = [.. node.Columns.SkipLast(1), node.Columns[^1] with { MinWidth = last }] };
    }
}
