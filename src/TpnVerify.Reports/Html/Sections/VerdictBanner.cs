using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>The overall verdict. It is "holds" only when nothing that was asked is violated or left open.</summary>
internal static class VerdictBanner
{
    public static Banner Of(Findings findings)
    {
        var bounds = findings.Rates?.Result.Properties ?? [];
        List<PropertyResult> properties = [.. findings.Check.Properties, .. bounds];
        int violated = properties.Count(result => result.Verdict == Verdict.Violated), held = properties.Count(result => result.Verdict == Verdict.Holds);
        int cut = findings.CutSets?.Properties.Count(found => found.CutSets.Count > 0) ?? 0;
        string[] gaps = [.. Gaps(findings), .. findings.Omissions];
        int skipped = findings.Unchecked.Count();
        string kind = skipped > 0 ? "checked " : "", all = Plural.Of(properties.Count, $"{kind}property", $"{kind}properties");
        var (tone, headline) =
            violated > 0 ? (Tone.Violated, $"Violated: {violated} of {all}")
            : cut > 0 ? (Tone.Violated, $"Violated under faults: {cut} of {all}")
            : gaps.Length > 0 ? (Tone.Unknown, "Inconclusive")
            : held == 0 ? (Tone.Plain, "No property was checked")
            : (Tone.Holds, held == 1 ? $"The {kind}property holds" : $"All {all} hold");
        string?[] lines =
        [
            properties.Count == 0 ? null
                : tone == Tone.Holds ? (findings.Check.Properties.Count == 0 ? null : "Proved for every timing of the model, under its assumptions.")
                : $"{(cut > 0 && findings.Check.FaultsAllowed == 0 ? "Without faults: " : "")}{held} {(bounds.Count > 0 ? "hold" : "proved")}, {violated} violated, {properties.Count - held - violated} unknown.",
            bounds.Count == 0 ? null
                : findings.Rates!.Simulation is { } simulation ? FormattableString.Invariant($"Bounds on rates were tested by simulation, at {100 * simulation.Confidence:0.#####} % confidence. That is no proof.")
                : "Bounds on rates were solved numerically, and rest on the rates that the model gives.",
            skipped > 0 ? $"{Plural.Of(skipped, "property was", "properties were")} not checked." : null,
            findings.Check.Census is null ? null : FaultText.Coverage(findings.Model, findings.Check, findings.CutSets),
            findings.Check.Census is not null && findings.Model.Warnings.Count + findings.Check.Warnings.Count is > 0 and var warnings
                ? $"{Plural.Of(warnings, "warning")} to read, under State space."
                : null,
        ];
        return new Banner(tone, headline, [.. lines.OfType<string>()], gaps);
    }

    private static IEnumerable<string> Gaps(Findings findings)
    {
        var check = findings.Check;
        string[] reasons =
        [
            .. check.Properties.Where(result => result.Verdict == Verdict.Unknown).Select(result => result.Reason ?? "a property is undecided"),
            .. check.Measures.Where(result => !result.IsKnown).Select(result => result.Reason ?? "a measure is unknown"),
        ];
        if ((check.Stop?.Message ?? reasons.FirstOrDefault()) is { } cause)
        {
            yield return $"The search: {cause}.";
        }

        if (findings.Margins is { IsComplete: false } margins)
        {
            yield return $"Margins: {Why(margins.Stop)}.";
        }

        if (findings.CutSets is { } sets && !sets.Properties.All(found => found.IsComplete))
        {
            yield return $"Cut sets: {Why(sets.Stop)}.";
        }

        if (findings.Rates?.Result is { } rates
            && (rates.Stop is not null || rates.Properties.Any(bound => bound.Verdict == Verdict.Unknown) || rates.Measures.Any(measure => measure is { Value: null, Unbounded: false })))
        {
            yield return $"Rates: {Why(rates.Stop)}.";
        }

        static string Why(Stop? stop) => stop?.Message ?? "some cases are undecided";
    }
}
