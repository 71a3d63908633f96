using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>The overall verdict. It is "holds" only when nothing that was asked is violated or left open.</summary>
internal static class VerdictBanner
{
    public static Banner Of(Findings findings)
    {
        var tally = new Tally(findings);
        string[] gaps = [.. Gaps(findings), .. findings.Omissions];
        var (tone, headline) = Headline(tally, hasGaps: gaps.Length > 0);
        bool wasSearched = findings.Check.Census is not null;
        int warnings = findings.Model.Warnings.Count + findings.Check.Warnings.Count;
        string?[] lines =
        [
            tone == Tone.Holds ? Proof(findings) : Counts(tally, findings),
            RatesMethod(findings.Rates),
            tally.Unchecked > 0 ? $"{Plural.Of(tally.Unchecked, "property was", "properties were")} not checked." : null,
            wasSearched ? FaultText.Coverage(findings.Model, findings.Check, findings.CutSets) : null,
            wasSearched && warnings > 0 ? $"{Plural.Of(warnings, "warning")} to read, under State space." : null,
        ];
        return new Banner(tone, headline, [.. lines.OfType<string>()], gaps);
    }

    private static (Tone Tone, string Text) Headline(Tally tally, bool hasGaps)
    {
        string kind = tally.Unchecked > 0 ? "checked " : "";
        string all = Plural.Of(tally.Checked, $"{kind}property", $"{kind}properties");
        return tally switch
        {
            { Violated: > 0 } => (Tone.Violated, $"Violated: {tally.Violated} of {all}"),
            { WithCutSets: > 0 } => (Tone.Violated, $"Violated under faults: {tally.WithCutSets} of {all}"),
            _ when hasGaps => (Tone.Unknown, "Inconclusive"),
            { Held: 0 } => (Tone.Plain, "No property was checked"),
            { Held: 1 } => (Tone.Holds, $"The {kind}property holds"),
            _ => (Tone.Holds, $"All {all} hold"),
        };
    }

    private static string? Proof(Findings findings) =>
        findings.Check.Properties.Count == 0 ? null : "Proved for every timing of the model, under its assumptions.";

    private static string? Counts(Tally tally, Findings findings)
    {
        if (tally.Checked == 0)
        {
            return null;
        }

        string scope = tally.WithCutSets > 0 && findings.Check.FaultsAllowed == 0 ? "Without faults: " : "";
        string held = findings.Rates is { Result.Properties.Count: > 0 } ? "hold" : "proved";
        int unknown = tally.Checked - tally.Held - tally.Violated;
        return $"{scope}{tally.Held} {held}, {tally.Violated} violated, {unknown} unknown.";
    }

    private static string? RatesMethod(Rates? rates) => rates switch
    {
        null or { Result.Properties.Count: 0 } => null,
        { Simulation: { } simulation } =>
            $"Bounds on rates were tested by simulation, at {EstimateText.Confidence(simulation)}. That is no proof.",
        _ => "Bounds on rates were solved numerically, and rest on the rates that the model gives.",
    };

    private static IEnumerable<string> Gaps(Findings findings)
    {
        var check = findings.Check;
        var undecided = check.Properties.Where(result => result.Verdict == Verdict.Unknown);
        var unmeasured = check.Measures.Where(result => !result.IsKnown);
        string[] reasons =
        [
            .. undecided.Select(result => result.Reason ?? "a property is undecided"),
            .. unmeasured.Select(result => result.Reason ?? "a measure is unknown"),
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

        if (findings.Rates?.Result is { } rates && IsOpen(rates))
        {
            yield return $"Rates: {Why(rates.Stop)}.";
        }

        static string Why(Stop? stop) => stop?.Message ?? "some cases are undecided";
    }

    private static bool IsOpen(StochasticResult rates) => rates.Stop is not null
        || rates.Properties.Any(bound => bound.Verdict == Verdict.Unknown)
        || rates.Measures.Any(measure => measure is { Value: null, Unbounded: false });

    /// <summary>How many properties and bounds on rates had each outcome.</summary>
    private sealed class Tally(Findings findings)
    {
        private readonly PropertyResult[] _results = [.. findings.Check.Properties, .. findings.Rates?.Result.Properties ?? []];

        public int Checked => _results.Length;

        public int Held => _results.Count(result => result.Verdict == Verdict.Holds);

        public int Violated => _results.Count(result => result.Verdict == Verdict.Violated);

        public int WithCutSets { get; } = findings.CutSets?.Properties.Count(found => found.CutSets.Count > 0) ?? 0;

        public int Unchecked { get; } = findings.Unchecked.Count();
    }
}
