using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Plots;
using TpnVerify.Reports.Runs;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>Each counterexample as plots, a timing diagram, a stepper and a graph.</summary>
internal static class CounterexamplesSection
{
    /// <summary>A study can have hundreds of counterexamples. Past these numbers, a run is only named and saved.</summary>
    private const int MostOfTheCheck = 40, MostOfStudies = 8;

    private const int StepsOfAShortRun = 2000;

    public static Section? Of(RunList runs, Attachments files)
    {
        foreach (var (index, witness) in runs.Witnesses.Index())
        {
            _ = Save(witness, $"witness{index + 1}", files);
        }

        if (runs.All.Count == 0)
        {
            return null;
        }

        var ofTheCheck = runs.All.ToLookup(run => run.Circumstance.Length == 0, run => run.Number);
        HashSet<int> drawn = [.. ofTheCheck[true].Take(MostOfTheCheck), .. ofTheCheck[false].Take(MostOfStudies)];
        string caveat = ofTheCheck[true].Any()
            ? ""
            : " None is a run of the model as checked: each needs another parameter value, or faults.";
        return new Section("counterexamples", "Counterexamples",
        [
            new Paragraph("Each run has been replayed on the net with exact clocks, and 'tpnverify replay' does so again "
                + $"from its file, given the same parameters.{caveat}"),
            .. runs.All.SelectMany(run => Blocks(run, drawn.Contains(run.Number), files)),
        ]);
    }

    private static IEnumerable<DocumentBlock> Blocks(NumberedRun run, bool isDrawn, Attachments files)
    {
        var found = run.FoundRun;
        var result = found.Property!;

        // A slow drawing earlier on the page must not cost the few short runs, which take no time to save.
        bool isAlwaysSaved = isDrawn && found.Trace.Steps.Count <= StepsOfAShortRun;
        string? file = isAlwaysSaved
            ? files.Add(ReportFolder.NameOf(run.Id, "json"), TraceJson.Of(found))
            : Save(found, run.Id, files);
        bool isScope = found.Subject == Subject.Scope;
        string finding = isScope ? $"the scope {found.Name} is left" : $"{found.Name} is violated";
        const string NotDrawn = "Not drawn, to keep the report small. 'check --trace' and 'faults --trace' draw any run.";
        Fact[] facts =
        [
            new(isScope ? "Scope" : "Property", Cell.Code(result.Property.Text).WithDetails(result.Property.Description)),
            new("Run", new Cell(LengthOf(found)).WithDetails(result.Reason)),
            new("File", new Cell(file ?? "left out") { Link = file }.WithDetails(isDrawn ? null : NotDrawn)),
        ];
        return
        [
            new Subheading($"Run {run.Number}: {finding}{run.Circumstance}", run.Id),
            new Facts(facts),
            .. isDrawn ? files.Optional($"The drawings of run {run.Number}", own => Drawings(run, own)) : [],
        ];
    }

    private static string LengthOf(FoundRun run)
    {
        var steps = run.Trace.Steps;
        return steps.Count == 0
            ? "No transition fires"
            : $"{Plural.Of(steps.Count, "step")}, the last at {run.Net.TimeUnit.Format(steps[^1].Time)}";
    }

    /// <returns>The file's name; null if a limit left no room for it.</returns>
    private static string? Save(FoundRun foundRun, string stem, Attachments files)
    {
        string name = ReportFolder.NameOf(stem, "json");
        var notes = files.Optional(name, own =>
        {
            own.Add(name, TraceJson.Of(foundRun));
            return [];
        });
        return notes.Length == 0 ? name : null;
    }

    private static IEnumerable<DocumentBlock> Drawings(NumberedRun run, Attachments files)
    {
        var foundRun = run.FoundRun;
        bool isLong = foundRun.Trace.Steps.Count > RunStepper.FewSteps;
        foreach (var (index, plot) in TracePlots.Of(run.Model, foundRun, alwaysTiming: true).Index())
        {
            yield return files.Picture($"{run.Id}-plot{index + 1}", plot.Title, plot.Svg);
        }

        yield return RunStepper.Of(run.Model.Net, foundRun, files);
        yield return files.Draw(run.Id, $"Run {run.Number} as a graph", TraceDiagram.Of(foundRun), folded: isLong);
    }
}
