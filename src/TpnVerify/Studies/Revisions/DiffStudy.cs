using System.Diagnostics;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Studies.Revisions;

/// <summary>Compares two revisions of a model, and checks both.</summary>
internal static class DiffStudy
{
    /// <param name="limits">The old revision gets at most half of the time, so that a slow one does not make the new one look undecided.</param>
    public static DiffResult Run(Model old, Model revised, IReadOnlyList<Change> changes, AnalysisOptions limits, int faults = 0)
    {
        long started = Stopwatch.GetTimestamp();
        var before = Check(old, withheld: (limits.Timeout - limits.TimeSpent) / 2 is { Ticks: > 0 } half ? half : TimeSpan.Zero);
        var after = Check(revised);
        List<PropertyRevision> properties = [.. Pairing.By(before.Properties, after.Properties, result => result.Name)
            .Select(pair => new PropertyRevision(pair.Key, pair.Old, pair.New))];

        // A property that keeps its name may have been weakened, so what it used to claim is checked on the new net.
        var reworded = changes.Where(change => change is { Subject: ChangeSubject.Property, Kind: ChangeKind.Changed }).Select(change => change.Name).ToHashSet();
        var transfer = new ClaimTransfer(old.Net, revised.Net);
        List<(int Index, Property Claim)> carried = [];
        foreach (int index in Enumerable.Range(0, properties.Count).Where(index => reworded.Contains(properties[index].Name)))
        {
            if (properties[index].Before is not { Verdict: Verdict.Holds, Property: var claim })
            {
                continue;
            }

            if (transfer.MissingName(claim.Claim) is { } missing)
            {
                var unstated = new PropertyResult(claim, Verdict.Unknown) { Reason = $"it names '{missing}', which is gone" };
                properties[index] = properties[index] with { OldClaim = unstated };
            }
            else
            {
                carried.Add((index, claim with { Claim = transfer.Move(claim.Claim) }));
            }
        }

        Property[] claims = [.. carried.Select(entry => entry.Claim), .. revised.Properties.Where(property => property.Claim is Ranges)];
        var again = carried.Count == 0 ? new CheckResult() : Check(revised with { Properties = claims, Measures = [] });
        foreach (var ((index, _), result) in carried.Zip(again.Properties))
        {
            properties[index] = properties[index] with { OldClaim = result };
        }

        var measures = Pairing.By(before.Measures, after.Measures, result => result.Name).Select(pair => new MeasureRevision(pair.Key, pair.Old, pair.New));
        return new DiffResult(old, revised, changes, properties, [.. measures])
        {
            Stop = before.Stop ?? after.Stop ?? again.Stop,
            Scopes = after.Scopes,
            Warnings = after.Warnings,
        };

        CheckResult Check(Model model, TimeSpan withheld = default) => model is { Properties: [], Measures: [], Net.Scopes: [] }
            ? new CheckResult()
            : Checker.Check(model, limits with { TimeSpent = limits.TimeSpent + Stopwatch.GetElapsedTime(started) + withheld }, faults);
    }
}
