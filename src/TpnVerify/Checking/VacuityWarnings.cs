using TpnVerify.Engines;
using TpnVerify.Planning;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Checking;

/// <summary>Words the signs that a proof may be empty. Most need every reachable state.</summary>
internal sealed class VacuityWarnings(Agenda agenda, CheckResult result)
{
    public IEnumerable<string> Of(bool warnsOfDisuse)
    {
        var seen = agenda.AnswerTo(Obligations.Vacuity)?.Evidence;
        var coverage = seen as Coverage;
        string?[] warnings =
        [
            .. warnsOfDisuse && coverage is not null ? Disuse(coverage) : [],
            coverage is null ? null : StoppedTime(coverage),
            .. Assumptions(),

            // A bound on a time can be proved without every reachable state, and a cycle that stops time then goes unseen.
            seen is Inconclusive open && BoundsATime() ? CutShort(open.Stop) : null,
        ];
        return warnings.OfType<string>();
    }

    private static string CutShort(Stop stop) => $"the search for cycles that stop time was cut short: {stop.Message}";

    private string Names(IEnumerable<int> transitions) => NameList.Of(transitions.Select(transition => agenda.Net.Transitions[transition].Name));

    private IEnumerable<string> Disuse(Coverage coverage)
    {
        if (coverage.Unfired is [_, ..] unfired)
        {
            yield return unfired.Count == 1 ? $"the transition {Names(unfired)} never fires" : $"{unfired.Count} transitions never fire: {Names(unfired)}";
        }

        foreach (var property in result.Properties.Select(found => found.Property))
        {
            if (Obligations.TriggerOf(property.Claim) is { } trigger && agenda.EvidenceFor(trigger) is Proof)
            {
                yield return $"the {(property.Claim is LastsAtMost ? "condition" : "trigger")} of '{property.Name}' never holds, so its proof is empty";
            }
        }
    }

    private string? StoppedTime(Coverage coverage) =>
        coverage.ZenoCycle is { } cycle
            ? $"a cycle stops time: {Names(cycle)} can repeat for ever at one instant, and a run that does so misses no deadline"
        : coverage.Stop is { } stop ? CutShort(stop)
        : null;

    private IEnumerable<string> Assumptions()
    {
        foreach (var property in result.Properties.Where(found => found.Verdict == Verdict.Holds).Select(found => found.Property).Distinct())
        {
            if (property.Claim is EveryRun run && agenda.EvidenceFor(new Temporal(run.Formula, run.MayWait)) is Proof { Unforced: [_, ..] unforced })
            {
                yield return $"the proof of '{property.Name}' assumes that {(unforced.Count == 1 ? "" : "one of ")}"
                    + $"{NameList.Of(unforced.Select(transition => transition.Name))} fires, but no upper bound forces it to";
            }
        }
    }

    private bool BoundsATime() =>
        result.Properties.Any(found => found is { Verdict: Verdict.Holds, Property.Claim: LeadsTo or MeasureBound { Measure.Query: Latest or Longest } })
        || result.Measures.Any(found => found is { Value: not null, Measure.Query: Latest or Longest });
}
