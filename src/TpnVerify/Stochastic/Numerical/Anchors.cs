namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// Solves a large irreducible chain by cutting its runs at anchors: one busy state in each basin, a set that only slow moves leave.
/// The excursions between anchors are short even when the rates are stiff, so iteration solves them well. Elimination then solves
/// the small chain of the anchors.
/// </summary>
internal sealed class Anchors
{
    private const int MostAnchors = 64, Sweeps = 12, MostMoves = 4;

    /// <summary>An anchor gives way to a state that its excursions visit this many times.</summary>
    private const double Busier = 8;

    private readonly Chain _chain;
    private readonly Allowance _allowance;
    private readonly Wide[] _ratesOut;

    public Anchors(Chain chain, Allowance allowance)
    {
        (_chain, _allowance) = (chain, allowance);
        allowance.Charge(24L * chain.Count);
        _ratesOut = [.. Enumerable.Range(0, chain.Count).Select(chain.RateOut)];
    }

    /// <inheritdoc cref="Stationary.Sums"/>
    public Enclosure[] Sums(Wide[][] rewards)
    {
        using var loan = _allowance.Borrow();
        var basins = FindBasins();
        double[] visits = RoughVisits();
        int[] anchors = [.. basins.Select(basin => basin.MaxBy(state => visits[state]))];
        for (int i = 0; anchors.Length > 1 && i < anchors.Length; i++)
        {
            using var pilot = _allowance.Borrow();
            Settle(anchors, i, basins[i]);
        }

        var (between, earned) = (new Chain(_allowance), new Enclosure[anchors.Length][]);
        for (int i = 0; i < anchors.Length; i++)
        {
            using var one = _allowance.Borrow();
            var excursion = anchors.Length == 1 ? Settle(anchors, 0, [.. Enumerable.Range(0, _chain.Count)]) : new Excursion(_chain, _ratesOut, anchors, i, _allowance);
            int[] others = [.. Enumerable.Range(0, anchors.Length).Where(other => other != i)];
            earned[i] = excursion.Sums([.. rewards.Select(reward => (Func<int, Wide>)(state => reward[state])), .. others.Select(other => RateInto(anchors[other]))]);
            var moves = others.Zip(earned[i].Skip(rewards.Length)).Where(move => !move.Second.Value.IsZero).ToList();
            moves.ForEach(move => between.Add(move.First, move.Second.Value));
            between.EndRow(moves.Select(move => move.Second.Error).DefaultIfEmpty().Max());
            if (earned[i].Any(sum => double.IsInfinity(sum.Error)))
            {
                return [.. rewards.Select(_ => Enclosure.Unknown)];
            }
        }

        var (shares, error) = Elimination.Stationary(between, double.PositiveInfinity, _allowance)!.Value;
        return [.. rewards.Select((_, reward) => shares
            .Select((share, i) => new Enclosure(share, error + between.TotalError) * earned[i][reward]).Aggregate((a, b) => a + b))];
    }

    private Func<int, Wide> RateInto(int anchor) => state =>
    {
        Wide sum = default;
        foreach (var (column, rate) in _chain[state])
        {
            sum += column == anchor ? rate : default;
        }

        return sum;
    };

    private List<int[]> FindBasins()
    {
        for (double slow = 1e-4; ; slow = slow > 1e-12 ? slow / 100 : 0)
        {
            using var loan = _allowance.Borrow();
            Wide share = slow;
            var (parts, isClosed) = Partition.Strong(_chain, _allowance, (state, move) => move.Rate > _ratesOut[state] * share);
            if (isClosed.Count(closed => closed) <= MostAnchors)
            {
                return [.. Enumerable.Range(0, parts.Count).Where(part => isClosed[part]).Select(parts.Members)];
            }
        }
    }

    /// <summary>Spreads runs over all states and pushes them on for a while, to see where they gather.</summary>
    private double[] RoughVisits()
    {
        double[] waiting = _allowance.Array<double>(_chain.Count), visits = _allowance.Array<double>(_chain.Count);
        Array.Fill(waiting, 1);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int state = 0; state < _chain.Count; state++)
            {
                var share = waiting[state] / _ratesOut[state];
                (visits[state], waiting[state]) = ((visits[state] / 2) + waiting[state], 0);
                foreach (var (column, rate) in _chain[state])
                {
                    waiting[column] += column == state ? 0 : (share * rate).ToDouble();
                }
            }

            _allowance.Spend(_chain.Entries);
        }

        return visits;
    }

    /// <summary>Moves an anchor until no state of its basin is much busier.</summary>
    private Excursion Settle(int[] anchors, int index, int[] basin)
    {
        for (int move = 0; ; move++)
        {
            var loan = _allowance.Borrow();
            var excursion = new Excursion(_chain, _ratesOut, anchors, index, _allowance);
            int busiest = basin.MaxBy(excursion.RoughVisits);
            if (move == MostMoves || !(excursion.RoughVisits(busiest) > Busier))
            {
                return excursion;
            }

            anchors[index] = busiest;
            loan.Dispose();
        }
    }
}
