namespace TpnVerify.Audit;

/// <summary>
/// Checks that a set of classes holds the initial state, is closed under firing and waiting, and has no member that is bad or outside
/// a scope. By induction it then holds every reachable state.
/// A zone has a clock for each enabled transition that needs one, then the observer's if it runs.
/// </summary>
internal sealed class ClosureCheck(Net net, Fraction tick, Claim[] claims, ClassSet set)
{
    private readonly Claim? _timed = claims.FirstOrDefault(claim => claim.IsTimed);

    /// <summary>Returns the position of the first marking at which the argument fails, and why; null if it is sound.</summary>
    public (int Position, string Reason)? Run()
    {
        Rejection.Unless(claims.Count(claim => claim.IsTimed) <= 1 && (_timed is not { IsTimedOnce: true } || claims.Length == 1), "these properties cannot share classes");
        var start = FactsOf(net.Initial);
        Rejection.Unless(IsCovered(Zone.Origin, new int[1 + start.Clocks.Length], _timed is { IsTimedOnce: true } ? 0 : null, start, set.Find(net.Initial.Tokens)),
            "the initial state is in no class");
        var facts = new Facts[set.Count];
        for (int position = 0; position < facts.Length; position++)
        {
            facts[position] = FactsOf(set.TokensAt(position), position == 0 ? start : facts[position - 1]);
            if (set.ZonesAt(position).Length > 0)
            {
                net.RequireInside(facts[position].Marking);
            }
        }

        return ParallelEnumerable.Range(0, set.Count).AsOrdered()
            .Select(position => WhyUnsound(position, facts) is { } reason ? (position, reason) : default((int, string)?))
            .FirstOrDefault(failure => failure is not null);
    }

    /// <summary>
    /// Whether a run without faults reaches the condition of a proved `latest`. The set cannot show that, since it may hold states that no run reaches,
    /// so this follows exact zones. They are finitely many, because no clock passes the deadline.
    /// </summary>
    public bool ReachesCondition()
    {
        var start = FactsOf(net.Initial);
        var seen = new Dictionary<int, List<Zone>>();
        Stack<(Facts Here, Zone? Zone)> pending = new([(start, Enter(Zone.Origin, new int[1 + start.Clocks.Length], start))]);
        while (pending.TryPop(out var state))
        {
            net.Limits.Check();
            var (here, zone) = state;
            if (here.Ends)
            {
                return true;
            }

            int position = set.Find(here.Marking.Tokens)!.Value;
            seen.TryAdd(position, []);
            if (zone is null || seen[position].Exists(old => old.Includes(zone)))
            {
                continue;
            }

            seen[position].Add(zone);
            foreach (var t in here.Enabled.Where(t => !t.Entry.Fault))
            {
                if (WhenFirable(t, zone, here) is { } part && net.Fire(t, here.Marking.Tokens) is (var between, { } after))
                {
                    var there = FactsOf(after, here);
                    pending.Push((there, Enter(part, Sources(t, between, here, there), there)));
                }
            }
        }

        return false;
    }

    private Facts FactsOf(Tokens tokens, Facts known) => FactsOf(net.MarkingOf(tokens, known.Marking));

    private Facts FactsOf(Marking marking)
    {
        net.Limits.Check();
        bool ends = _timed?.Condition(marking) ?? false;
        bool starts = !ends && (_timed?.Trigger(marking) ?? false);
        var clocks = Array.FindAll(marking.Enabled, transition => transition.HasClock);
        bool isUrgent = Array.Exists(marking.Enabled, transition => transition.IsImmediate);
        return new Facts(marking, clocks, Array.FindAll(marking.Enabled, net.MayOutrank), isUrgent, ends, starts);
    }

    private string? WhyUnsound(int position, Facts[] facts)
    {
        var here = facts[position];
        int observer = 1 + here.Clocks.Length;
        var zones = set.ZonesAt(position);
        if (!Array.TrueForAll(zones, zone => zone.Size == observer || (zone.Size == observer + 1 && _timed is not null)))
        {
            return "a zone has the wrong number of clocks";
        }

        if (Array.Find(claims, claim => zones.Length > 0 && Settles(here.Marking, claim)) is { } refuted)
        {
            return $"this marking contradicts the evidence for '{refuted.Entry.Name}'";
        }

        if (_timed is { Kind: not PropertyKind.Earliest } && Array.Exists(zones, zone => zone.Size > observer && IsOverdue(zone[observer, 0])))
        {
            return $"a class of this marking is past the deadline of '{_timed.Entry.Name}'";
        }

        return here.Enabled.Select(t => WhyNotClosed(t, zones, here, facts)).FirstOrDefault(reason => reason is not null);
    }

    private bool Settles(Marking marking, Claim claim)
    {
        net.Limits.Check();
        return claim.IsSettledBy(marking);
    }

    private string? WhyNotClosed(Transition t, Zone[] zones, Facts here, Facts[] facts)
    {
        Zone[] firable = [.. zones.Select(zone => WhenFirable(t, zone, here)).OfType<Zone>()];
        if (firable.Length == 0)
        {
            return null;
        }

        if (net.Fire(t, here.Marking.Tokens) is not (var between, { } after))
        {
            return $"'{t.Entry.Name}' puts a variable out of range";
        }

        int? target = set.Find(after);
        var there = target is null ? FactsOf(after, here) : facts[target.Value];
        int[] sources = Sources(t, between, here, there);
        int observer = 1 + here.Clocks.Length;
        return Array.TrueForAll(firable, zone => IsCovered(zone, sources, zone.Size > observer ? observer : null, there, target))
            ? null
            : $"firing '{t.Entry.Name}' from this marking leads out of the classes";
    }

    private int[] Sources(Transition fired, Tokens between, Facts here, Facts there) =>
        [0, .. there.Clocks.Select(kept => kept != fired && here.ClockOf(kept) is > 0 and var clock && net.IsEnabled(kept, between) ? clock : 0)];

    /// <summary>The part of a zone in which a transition has reached its earliest time and no higher one has.</summary>
    private Zone? WhenFirable(Transition t, Zone zone, Facts here)
    {
        net.Limits.Check();
        var part = zone.Copy();
        bool possible = !t.HasClock || part.Constrain(0, here.ClockOf(t), Zone.Bound(-Ticks(t.Earliest), t.Entry.EarliestOpen));
        foreach (var rival in here.Rivals.Where(rival => net.Outranks(rival, t)))
        {
            net.Limits.Check();
            possible = possible && rival.HasClock && part.Constrain(here.ClockOf(rival), 0, Zone.Bound(Ticks(rival.Earliest), !rival.Entry.EarliestOpen));
        }

        return possible ? part : null;
    }

    /// <summary>Whether one class holds all the states of entering a marking from a zone and then waiting there.</summary>
    /// <param name="sources">For each clock of the new marking, the zone's clock that it keeps, or 0.</param>
    /// <param name="observer">The observer's clock in the zone, if it is running.</param>
    private bool IsCovered(Zone zone, int[] sources, int? observer, Facts there, int? target)
    {
        if (_timed is { Kind: PropertyKind.Earliest } && observer is { } running && zone[0, running] is not Zone.NoBound and var lowest
            && _timed.IsLateEnough(tick * -(lowest >> 1)))
        {
            return true;
        }

        if (there.Ends && _timed is { IsTimedOnce: true })
        {
            return _timed.Kind == PropertyKind.Latest;
        }

        return Enter(zone, there.Ends || (observer is null && !there.Starts) ? sources : [.. sources, observer ?? 0], there) is not { } next
            || (target is { } position && Array.Exists(set.ZonesAt(position), stored => stored.Includes(next)));
    }

    /// <summary>The states of entering a marking from a zone and then waiting there; null if there are none.</summary>
    private Zone? Enter(Zone zone, int[] sources, Facts there)
    {
        var next = zone.Select(sources);
        if (!there.IsUrgent)
        {
            next.LetTimePass();
        }

        bool possible = true;
        foreach (var t in there.Clocks)
        {
            net.Limits.Check();
            possible = possible && (t.Latest is not { } latest || next.Constrain(there.ClockOf(t), 0, Zone.Bound(Ticks(latest), t.Entry.LatestOpen)));
        }

        return possible ? next : null;
    }

    private bool IsOverdue(long bound) => bound == Zone.NoBound || tick * (bound >> 1) > _timed!.Limit;

    private long Ticks(Fraction time) => time / tick is { Below: 1 } whole ? whole.Above : throw new InvalidDataException("a time is no whole number of ticks");

    /// <param name="Rivals">The enabled transitions that may outrank another.</param>
    /// <param name="IsUrgent">No time passes in the marking.</param>
    /// <param name="Ends">The marking stops the observer's clock.</param>
    /// <param name="Starts">The marking starts it, unless it is running already.</param>
    private sealed record Facts(Marking Marking, Transition[] Clocks, Transition[] Rivals, bool IsUrgent, bool Ends, bool Starts)
    {
        public Transition[] Enabled => Marking.Enabled;

        /// <summary>0 if the transition has no clock here.</summary>
        public int ClockOf(Transition transition) => 1 + Array.IndexOf(Clocks, transition);
    }
}
