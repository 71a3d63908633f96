using TpnVerify.Text;

namespace TpnVerify.Reports.Qualification;

/// <summary>Wording that the terminal and the page share.</summary>
internal static class QualificationWords
{
    public static string Of(Status status) => status switch { Status.Passed => "passed", Status.Failed => "FAILED", _ => "not run" };

    public static string Of(Basis basis) => basis switch
    {
        Basis.Published => "Published value",
        Basis.SecondProgram => "Second program",
        Basis.ClosedForm => "Closed form",
        Basis.Worked => "Worked example",
        Basis.PlantedError => "Planted error",
        Basis.Altered => "Altered evidence",
        _ => "Specified behaviour",
    };

    public static string Headline(QualificationResult result) => result.Status switch
    {
        Status.Passed => $"All {Plural.Of(result.Outcomes.Count, "case")} passed",
        Status.Failed => $"{result.Count(Status.Failed)} of {Plural.Of(result.Outcomes.Count, "case")} failed",
        _ => $"Only {result.Count(Status.Passed)} of {Plural.Of(result.Outcomes.Count, "case")} ran",
    };

    public static string Coverage(QualificationResult result) =>
        $"Every case passed for {result.Catalogue.Requirements.Count(requirement => result.StatusOf(requirement) == Status.Passed)} "
        + $"of {Plural.Of(result.Catalogue.Requirements.Count(), "requirement")}.";

    public static string Interruption(QualificationResult result) => $"The run was interrupted, with {Plural.Of(result.Count(Status.NotRun), "case")} not run.";
}
