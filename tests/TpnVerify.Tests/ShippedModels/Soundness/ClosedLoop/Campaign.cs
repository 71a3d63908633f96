#nullable enable
using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Text;
using static System.FormattableString;

namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>Holds what a copy of the modules claims of each scenario to true journeys of that scenario.</summary>
internal sealed class Campaign : IDisposable
{
    private const int Journeys = 24, MatchedJourneys = 4;
    private const double Tolerance = 1e-5;

    private static readonly string[] Hazards = ["noOverspeed", "noAtp", "noForbiddenSequence", "withinAuthority"];
    private static readonly AnalysisOptions Limits = new() { Threads = 1, MaxClasses = 30_000 };

    private readonly ScratchFolder _folder = new();

    /// <param name="edit">Makes a twin of the modules; see <see cref="ModuleCopies.Write"/>.</param>
    public Campaign(Func<string, string, string>? edit = null) => ModuleCopies.Write(_folder, edit ?? ((_, text) => text));

    public Tally Tally { get; } = new();

    /// <summary>Verdicts and measures that a journey contradicts.</summary>
    public List<string> FalseClaims { get; } = [];

    /// <summary>Journeys that the net cannot follow, though it is within its scopes.</summary>
    public List<string> Mismatches { get; } = [];

    /// <summary>Scenarios that were refused and should not have been, or the reverse.</summary>
    public List<string> WrongRefusals { get; } = [];

    public void Dispose() => _folder.Dispose();

    public void Run(int count)
    {
        foreach (int seed in Enumerable.Range(0, count))
        {
            Run(RandomScenarios.Draw(seed), Invariant($"seed {seed}"));
        }
    }

    public void Run(Scenario scenario, string name)
    {
        var model = TryLoad(scenario, out string? refusal);
        if (scenario.MustBeRefused != (model is null))
        {
            WrongRefusals.Add($"{name}: {refusal ?? "it loads"}");
        }

        // The equation means nothing for a spoilt scenario.
        if (model is null || scenario.IsSpoilt)
        {
            Tally.Add(model is null ? "refused" : "spoilt but loaded");
            return;
        }

        var seen = Travel(scenario, model, name);
        var result = Checker.Check(model, Limits);
        Tally.Add(Outcome(result));
        if (seen.Broken.Overlaps(Hazards))
        {
            Tally.Add("true hazard");
        }

        FalseClaims.AddRange(Contradictions(result, seen).Select(claim => $"{name}: {claim}"));
    }

    private static string Outcome(CheckResult result)
    {
        var verdicts = result.Properties.Where(property => Hazards.Contains(property.Name)).Select(property => property.Verdict).ToList();
        return verdicts.Contains(Verdict.Violated) ? "violated"
            : verdicts.TrueForAll(verdict => verdict == Verdict.Holds) ? "proved"
            : result.Scopes.Any(scope => scope.Verdict == Verdict.Violated) ? "unknown, out of scope"
            : "unknown, other";
    }

    private Model? TryLoad(Scenario scenario, out string? refusal)
    {
        try
        {
            refusal = null;
            return ModelLoader.Load(_folder.Write("scenario.htpn", scenario.Text));
        }
        catch (InputException error)
        {
            refusal = error.Diagnostics[0].Message;
            return null;
        }
    }

    private Observations Travel(Scenario scenario, Model model, string name)
    {
        var seen = new Observations(scenario);
        for (int seed = 0; seed < MatchedJourneys; seed++)
        {
            var match = Journey.Match(scenario, seed, seen, model);
            seen.HasLeftTheModel |= match.HasEnded;
            Tally.Add(match.HasEnded ? "journey matched to a scope's end" : "journey matched");
            if (match.Doubts > 0)
            {
                Tally.Add("journey decided within a quantum");
            }

            if (match.Mismatch is { } mismatch)
            {
                Mismatches.Add(Invariant($"{name}, journey {seed}, {mismatch}"));
            }
        }

        for (int seed = MatchedJourneys; seed < Journeys; seed++)
        {
            Journey.Observe(scenario, seed, seen);
        }

        return seen;
    }

    private IEnumerable<string> Contradictions(CheckResult result, Observations seen)
    {
        bool claimsAnything = result.Properties.Any(property => property.Verdict == Verdict.Holds)
            || result.Measures.Any(measure => measure.IsKnown);
        if (seen.HasLeftTheModel && claimsAnything)
        {
            yield return "something is claimed of all runs, but a journey leaves the model";
        }

        foreach (var property in result.Properties.Where(property => property.Verdict == Verdict.Holds))
        {
            Tally.Add("proof compared");
            if (seen.Broken.Contains(property.Name))
            {
                yield return $"{property.Name} holds, but a journey breaks it";
            }
        }

        foreach (var measure in result.Measures.Where(measure => measure.IsKnown))
        {
            Tally.Add("bound compared");
            double bound = measure.Value?.ToDouble() ?? double.PositiveInfinity;
            double most = seen.Most.GetValueOrDefault(measure.Name, bound), least = seen.Least.GetValueOrDefault(measure.Name, bound);
            if (most > bound + Tolerance || least < bound - Tolerance)
            {
                yield return Invariant($"{measure.Name} = {bound}, but journeys give {least} to {most}");
            }
        }
    }
}
