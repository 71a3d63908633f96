using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Text;

namespace TpnVerify.Reports.Qualification;

/// <summary>The report of a qualification. It holds every input, so that a reader can work the expected values out again.</summary>
internal static class QualificationPage
{
    public static string Of(QualificationResult result, DateTimeOffset started, TimeSpan elapsed)
    {
        var installation = result.Installation;
        var banner = new Banner(
            ToneOf(result.Status),
            QualificationWords.Headline(result),
            [QualificationWords.Coverage(result), "This is evidence for your own qualification of the tool, on this installation. It is no certification."],
            result.IsComplete ? [] : [QualificationWords.Interruption(result)]);
        Section[] sections =
        [
            InstallationSection(result),
            .. result.Catalogue.Topics.Select((topic, index) => new Section($"topic{index + 1}", topic.Title, [.. topic.Requirements.SelectMany(requirement => Blocks(result, requirement))])),
            new("models", "Inputs of the cases", [.. result.Catalogue.Inputs.SelectMany(input => new DocumentBlock[] { new Heading(3, input.Key, input.Key), new Listing(input.Value.TrimEnd().Split('\n')) })]),
        ];
        string subtitle = $"{installation.Runtime} · {installation.System} · {installation.Architecture}";
        return HtmlRenderer.Render(new Document($"TpnVerify {installation.Version}", subtitle, banner, [.. Summary(result)], sections)
        {
            Kind = "Qualification report",
            Times = [new("Started", $"{started.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC"), new("Duration", $"{elapsed.TotalSeconds:0.0} s")],
        });
    }

    private static IEnumerable<DocumentBlock> Summary(QualificationResult result)
    {
        if (result.Status == Status.Failed)
        {
            yield return new TableBlock(["Failed case", "What differed"], [.. result.Outcomes.Where(outcome => outcome.Status == Status.Failed).Select(outcome => new Cell[]
            {
                new(outcome.Case.Id) { Link = $"#{outcome.Case.Id}" },
                new(outcome.Failures.First()) { Details = [.. outcome.Failures.Skip(1)] },
            })]);
        }

        yield return new TableBlock(["Result", "Requirement", "Cases"], [.. result.Catalogue.Requirements.Select(requirement => new Cell[]
        {
            Badge(result.StatusOf(requirement)) with { Link = $"#{requirement.Id}" },
            $"{requirement.Id}: {requirement.Text}",
            string.Join(", ", result.Of(requirement).Select(
                outcome => outcome.Case.Id + (outcome.Status == Status.Passed ? "" : $" ({QualificationWords.Of(outcome.Status)})"))),
        })]);
    }

    private static Section InstallationSection(QualificationResult result)
    {
        var installation = result.Installation;
        return new Section("installation", "Installation",
        [
            new Facts(
            [
                new("Tool", $"TpnVerify {installation.Version}"),
                new("Runtime", installation.Runtime),
                new("System", installation.System),
                new("Processor", $"{installation.Architecture}, {Plural.Of(installation.Cores, "core")}"),
                new("Features", string.Join(", ", installation.Features.DefaultIfEmpty("none"))),
                new("Results", new Cell(ReportFolder.JsonName) { Link = ReportFolder.JsonName }),
            ]),
            new TableBlock(["Assembly", "SHA-256"], [.. installation.Assemblies.Select(assembly => new[] { assembly.Name, Cell.Code(assembly.Sha256) })]),
            new Note($"Each step below ran as 'tpnverify STEP --json', and a search with --threads {result.Threads} and --timeout {ValidationCaseRunner.Timeout} unless it gives its own. "
                + "A subject with slashes is a path into that JSON. Each case had fresh copies of its inputs, which are listed at the end."),
        ]);
    }

    private static IEnumerable<DocumentBlock> Blocks(QualificationResult result, Requirement requirement) =>
        result.Of(requirement).SelectMany(Blocks).Prepend(new Heading(3, requirement.Id, $"{requirement.Id}: {requirement.Text}"));

    private static IEnumerable<DocumentBlock> Blocks(CaseOutcome outcome)
    {
        yield return new Heading(4, outcome.Case.Id, $"{outcome.Case.Id}: {outcome.Case.Title}") { Badge = Badge(outcome.Status) };
        yield return new Paragraph($"{QualificationWords.Of(outcome.Case.Basis)}. {outcome.Case.Source}");
        if (outcome.Status != Status.NotRun)
        {
            yield return new TableBlock(["Step", "Subject", "Expected", "Observed"], [.. outcome.Steps.SelectMany(Rows)]);
        }
    }

    private static IEnumerable<Cell[]> Rows(StepResult step) => step.Comparisons.Select((comparison, index) => new Cell[]
    {
        index > 0 ? "" : new Cell(step.Action) { IsCode = step.IsCommand },
        comparison.Subject,
        comparison.Expected,
        comparison.IsMet ? comparison.Observed : new Cell("differs") { Tone = Tone.Violated, Details = [comparison.Observed] },
    });

    private static Cell Badge(Status status) => new(QualificationWords.Of(status)) { Tone = ToneOf(status) };

    private static Tone ToneOf(Status status) => status switch { Status.Passed => Tone.Holds, Status.Failed => Tone.Violated, _ => Tone.Unknown };
}
