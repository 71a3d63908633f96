namespace TpnVerify.Audit;

/// <summary>Plays one run with exact times, and says whether it settles a claim.</summary>
internal static class RunCheck
{
    public static bool Settles(Net net, Claim claim, StepEntry[] steps)
    {
        var marking = net.Initial;
        Fraction now = 0;
        var enabledAt = marking.Enabled.ToDictionary(transition => transition, _ => now);
        Fraction? waitingSince = claim.IsTimed && !claim.Condition(marking) && (claim.IsTimedOnce || claim.Trigger(marking)) ? now : null;
        bool missed = false;
        foreach (var (number, step) in steps.Index())
        {
            net.Limits.Check();
            var (t, time) = (net.Transitions[step.Transition], Fraction.Parse(step.Time));
            string where = $"step {number + 1} of the run for '{claim.Entry.Name}'";
            Rejection.Unless(!(time < now) && !enabledAt.Any(other => other.Key.HasEnded(time - other.Value)), $"time cannot reach {where}");
            Rejection.Unless(enabledAt.TryGetValue(t, out var since) && t.HasStarted(time - since), $"'{t.Entry.Name}' cannot fire at {where}");
            Rejection.Unless(!enabledAt.Any(other => net.Outranks(other.Key, t) && other.Key.HasStarted(time - other.Value)), $"a priority blocks {where}");
            missed |= waitingSince is { } start && time > start + claim.Limit;
            if (net.Fire(t, marking.Tokens) is not (var between, { } tokens))
            {
                return claim.Kind == PropertyKind.Ranges;
            }

            var after = net.MarkingOf(tokens, marking);
            enabledAt = after.Enabled.ToDictionary(kept => kept, kept => kept != t && enabledAt.TryGetValue(kept, out var old) && net.IsEnabled(kept, between) ? old : time);
            waitingSince = !claim.IsTimed || claim.Condition(after) ? null : waitingSince ?? (claim.Trigger(after) ? time : null);
            (marking, now) = (after, time);
        }

        missed |= waitingSince is { } last && enabledAt.All(due => due.Key.Latest is not { } latest || due.Value + latest > last + claim.Limit);
        return claim.Kind == PropertyKind.Earliest ? claim.Condition(marking) && !claim.IsLateEnough(now) : claim.IsTimed ? missed : claim.IsSettledBy(marking);
    }
}
