namespace TpnVerify.Audit;

/// <summary>Plays one run with exact times.</summary>
internal sealed class RunCheck(Net net, string subject)
{
    private Dictionary<Transition, Fraction> _enabledAt = net.Initial.Enabled.ToDictionary(transition => transition, _ => (Fraction)0);
    private Marking _marking = net.Initial;
    private Fraction _now = 0;
    private int _steps;

    public static bool Settles(Net net, Claim claim, StepEntry[] steps)
    {
        var run = new RunCheck(net, claim.Entry.Name);
        bool waitsAtFirst = claim.IsTimed && !claim.Condition(run._marking) && (claim.IsTimedOnce || claim.Trigger(run._marking));
        Fraction? waitingSince = waitsAtFirst ? run._now : null;
        bool missed = false;
        foreach (var step in steps)
        {
            if (!run.TryFire(step))
            {
                return claim.Kind == PropertyKind.Ranges;
            }

            missed |= waitingSince is { } start && run._now > start + claim.Limit;
            waitingSince = !claim.IsTimed || claim.Condition(run._marking) ? null : waitingSince ?? (claim.Trigger(run._marking) ? run._now : null);
        }

        return claim.Kind == PropertyKind.Earliest ? claim.Condition(run._marking) && !claim.IsLateEnough(run._now)
            : claim.IsTimed ? missed || (waitingSince is { } last && run.CanWaitPast(last + claim.Limit))
            : claim.IsSettledBy(run._marking);
    }

    public static bool Leaves(Net net, int scope, string name, StepEntry[] steps)
    {
        var run = new RunCheck(net, name);
        return Array.TrueForAll(steps, run.TryFire) && !net.IsInside(scope, run._marking);
    }

    private bool CanWaitPast(Fraction time)
    {
        net.RequireInside(_marking);
        return _enabledAt.All(due => due.Key.Latest is not { } latest || due.Value + latest > time);
    }

    /// <summary>False if the firing puts a variable out of range, which ends the run.</summary>
    private bool TryFire(StepEntry step)
    {
        net.Limits.Check();
        net.RequireInside(_marking);
        var (t, time) = (net.Transitions[step.Transition], Fraction.Parse(step.Time));
        string where = $"step {++_steps} of the run for '{subject}'";
        Rejection.Unless(!(time < _now) && !_enabledAt.Any(other => other.Key.HasEnded(time - other.Value)), $"time cannot reach {where}");
        Rejection.Unless(_enabledAt.TryGetValue(t, out var since) && t.HasStarted(time - since), $"'{t.Entry.Name}' cannot fire at {where}");
        Rejection.Unless(!_enabledAt.Any(other => net.Outranks(other.Key, t) && other.Key.HasStarted(time - other.Value)), $"a priority blocks {where}");
        if (net.Fire(t, _marking.Tokens) is not (var between, { } tokens))
        {
            return false;
        }

        Fraction EnabledAt(Transition kept) => kept != t && _enabledAt.TryGetValue(kept, out var old) && net.IsEnabled(kept, between) ? old : time;
        _marking = net.MarkingOf(tokens, _marking);
        _enabledAt = _marking.Enabled.ToDictionary(kept => kept, EnabledAt);
        _now = time;
        return true;
    }
}
