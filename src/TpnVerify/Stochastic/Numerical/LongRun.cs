namespace TpnVerify.Stochastic.Numerical;

/// <summary>Long-run means, mean times and chances with no horizon, each as a ratio of rewards in an irreducible chain. Any first reward is time.</summary>
internal sealed class LongRun
{
    private readonly EmbeddedChain _embedded;
    private readonly Chain _chain;
    private readonly Allowance _allowance;
    private readonly Partition _parts;
    private readonly bool[] _isClosed;

    public LongRun(EmbeddedChain embedded, Allowance allowance)
    {
        (_embedded, _chain, _allowance) = (embedded, embedded.Moves, allowance);
        (_parts, _isClosed) = Partition.Strong(_chain, allowance);
    }

    /// <summary>What each reward earns for a unit of time, in the mean over the closed components that a run may end in.</summary>
    public Enclosure[] Means()
    {
        var means = Enumerable.Range(0, _parts.Count).Where(part => _isClosed[part]).ToDictionary(part => part, MeansWithin);
        var overall = means.Values.First();
        if (means.Count > 1)
        {
            var sums = SumsUntilClosed([.. overall.Select((_, reward) => Arrivals(part => means[part][reward].Value))]);
            overall = [.. sums.Select((sum, reward) => (sum / sums[0]).Widened(means.Values.Max(mean => mean[reward].Error) + means.Values.Max(mean => mean[0].Error)))];
        }

        return [.. overall.Select(mean => mean.Widened(_embedded.Error))];
    }

    /// <summary>The mean time until a goal; null if a run may never reach one. The initial marking is no goal.</summary>
    public Enclosure? MeanTime(bool[] goals)
    {
        if (Enumerable.Range(0, _chain.Count).Any(state => _isClosed[_parts.Of(state)] && !goals[_embedded.MarkingOf(state)]))
        {
            return null;
        }

        var sums = SumsUntilClosed([state => _embedded.Earnings[0][state], Arrivals(_ => 1)]);
        return (sums[0] / sums[1]).Widened(_embedded.Error);
    }

    /// <summary>The probability of ever reaching a goal.</summary>
    public Estimate Chance(bool[] goals)
    {
        int[] closed = [.. Enumerable.Range(0, _parts.Count).Where(part => _isClosed[part])];
        var reached = closed.Where(part => goals[_embedded.MarkingOf(_parts.Members(part)[0])]).ToHashSet();
        if (reached.Count == 0 || reached.Count == closed.Length)
        {
            return Estimate.Exactly(reached.Count == 0 ? 0 : 1);
        }

        var sums = SumsUntilClosed([Arrivals(part => reached.Contains(part) ? 1 : 0), Arrivals(_ => 1)]);
        return (sums[0] / sums[1]).Widened(_embedded.Error).ToEstimate();
    }

    private Enclosure[] MeansWithin(int part)
    {
        using var loan = _allowance.Borrow();
        int[] members = _parts.Members(part);
        var sums = Stationary.Sums(
            _parts.Count == 1 ? _chain : _chain.Select(members, _parts.Positions),
            _parts.Count == 1 ? _embedded.Earnings : [.. _embedded.Earnings.Select(earnings => Tabulate(members, state => earnings[state]))],
            _allowance);
        return [new Enclosure(1, 0), .. sums.Skip(1).Select(sum => sum / sums[0])];
    }

    /// <summary>A reward that is paid on entering a closed component.</summary>
    private Func<int, Wide> Arrivals(Func<int, Wide> payment) => state =>
    {
        Wide sum = default;
        foreach (var (column, rate) in _chain[state])
        {
            sum += _isClosed[_parts.Of(column)] ? rate * payment(_parts.Of(column)) : default;
        }

        return sum;
    };

    /// <summary>A run that enters a closed component starts again, which makes the other states one irreducible chain.</summary>
    private Enclosure[] SumsUntilClosed(Func<int, Wide>[] rewards)
    {
        int[] open = [.. Enumerable.Range(0, _chain.Count).Where(state => !_isClosed[_parts.Of(state)])], numbers = _allowance.Array<int>(_chain.Count);
        foreach (var (number, state) in open.Index())
        {
            numbers[state] = number;
        }

        double error = (open.Max(state => _chain[state].Length) + 1) * Wide.Rounding;
        var sums = Stationary.Sums(_chain.Select(open, numbers), [.. rewards.Select(reward => Tabulate(open, reward))], _allowance);
        return [.. sums.Select(sum => sum.Widened(error))];
    }

    private Wide[] Tabulate(int[] states, Func<int, Wide> reward)
    {
        _allowance.Charge(16L * states.Length);
        return [.. states.Select(reward)];
    }
}
