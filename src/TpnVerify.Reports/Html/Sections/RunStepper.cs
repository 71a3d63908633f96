using System.Text.Encodings.Web;
using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Runs;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>Prepares a run for the page's script, which knows no firing rule: it only shows what the replay found.</summary>
internal static class RunStepper
{
    public const int FewSteps = 40;

    /// <summary>A longer run is stepped from this far before its end. Paper gets the start and the end of one that is not short.</summary>
    private const int MostSteps = 2000, PrintedFirst = 8, PrintedLast = 24, MostDots = 4;

    /// <summary>The template encodes the text again, for its attribute.</summary>
    private static readonly JsonSerializerOptions Relaxed = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <param name="net">As the model has it, with all its faults.</param>
    public static StepperBlock Of(Net net, FoundRun foundRun, Attachments files)
    {
        var replay = Replayer.Run(foundRun.Net, foundRun.Trace);
        int skipped = Math.Max(0, replay.Steps.Count - MostSteps);
        int[] start = net.InitialMarking();
        foreach (var change in replay.Steps.Take(skipped).SelectMany(step => step.Changes))
        {
            start[change.Place] = change.After;
        }

        ReplayedStep[] steps = [.. replay.Steps.Skip(skipped)];
        var stage = StageDiagram.Of(net, steps, whole: StructureSection.IsSmall(net), place => Widest(net, place, start[place], steps));
        string? svg = files.TryLayOut(stage.Diagram, out string problem);
        return new StepperBlock(
            svg is null ? null : InlineSvg.Of(svg).Markup,
            svg is null ? $"The net is not drawn, because {problem}." : stage.Caption,
            Effect(net, stage.Places.Select(place => (place, start[place]))),
            [.. Rows(foundRun, replay, skipped)]);
    }

    private static IEnumerable<StepRow> Rows(FoundRun foundRun, Replay replay, int skipped)
    {
        var (net, count) = (foundRun.Net, replay.Steps.Count);
        var marks = TraceMark.Of(net, replay, foundRun.Property).ToLookup(mark => Math.Max(mark.After, skipped));
        yield return skipped == 0
            ? new StepRow("0", net.TimeUnit.Format(0), "initial state", "") { Style = "start" }
            : new StepRow($"{skipped}", net.TimeUnit.Format(replay.Steps[skipped - 1].Time), "earlier steps are in the file", "") { Style = "start" };
        for (int number = skipped; number <= count; number++)
        {
            if (number > skipped)
            {
                if (IsPrinted(number) && number > skipped + 1 && !IsPrinted(number - 1))
                {
                    yield return new StepRow("…", "", "steps left out on paper", "The page and the run's file have them.") { Style = "paper-only" };
                }

                var step = replay.Steps[number - 1];
                string changes = RunText.RangeError(net, step) ?? RunText.Effect(net, step);
                yield return new StepRow($"{number}", net.TimeUnit.Format(step.Time), RunText.Fired(net, step), changes)
                {
                    Transition = step.Transition,
                    Effect = Effect(net, step.Changes.Select(change => (change.Place, change.After))),
                    Style = IsPrinted(number) ? "step" : "step screen-only",
                };
            }

            foreach (var mark in marks[number])
            {
                yield return new StepRow("", net.TimeUnit.Format(mark.Time), mark.Text, "") { Style = "mark" };
            }
        }

        bool IsPrinted(int number) => count <= FewSteps || number <= skipped + PrintedFirst || number > count - PrintedLast
            || marks.Contains(number) || net.Transitions[replay.Steps[number - 1].Transition].IsFault;
    }

    private static string Effect(Net net, IEnumerable<(int Place, int Tokens)> values) =>
        JsonSerializer.Serialize(values.ToDictionary(value => value.Place, value => Shown(net.Places[value.Place], value.Tokens)), Relaxed);

    private static string Shown(Place place, int tokens) =>
        place.Variable is not null ? $"= {place.Format(tokens)}" : tokens <= MostDots ? new string('●', tokens) : $"{tokens} ●";

    private static string Widest(Net net, int place, int start, ReplayedStep[] steps) =>
        steps.SelectMany(step => step.Changes).Where(change => change.Place == place).Select(change => change.After).Append(start).Append(1).Distinct()
            .Select(tokens => Shown(net.Places[place], tokens)).MaxBy(text => text.Length)!;
}
