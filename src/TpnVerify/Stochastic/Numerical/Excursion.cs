namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// The mean visits to each state between leaving one anchor and reaching any. Each round solves for them relative to their own size,
/// down to a floor, and the floor is lowered until the rewards asked for are precise.
/// </summary>
internal sealed class Excursion
{
    private const double RoughResidual = 1e-7, UsualResidual = 1e-12, FinestResidual = 1e-14, FirstFloor = 1e-5, FloorStep = 1e-8, LastFloor = 1e-270;

    /// <summary>The relative error at which no further round is worth its time.</summary>
    private const double Aim = 2e-8;

    private readonly Wide[] _ratesOut;
    private readonly int _anchor;
    private readonly int[] _numbers, _states;
    private readonly Allowance _allowance;
    private readonly VisitEquations _equations;
    private readonly BiCgStab _solver;
    private readonly double[] _start, _visits, _scales;
    private readonly double _sumError;

    public Excursion(Chain chain, Wide[] ratesOut, int[] anchors, int index, Allowance allowance)
    {
        (_ratesOut, _anchor, _allowance, _numbers) = (ratesOut, anchors[index], allowance, allowance.Array<int>(chain.Count));
        _states = Reach(chain, anchors);
        Array.Fill(_numbers, -1);
        foreach (var (number, state) in _states.Index())
        {
            _numbers[state] = number;
        }

        _equations = new VisitEquations(chain, ratesOut, _states, _numbers, _anchor, allowance);
        (_start, _visits, _scales) = (_equations.Start, allowance.Array<double>(_states.Length), allowance.Array<double>(_states.Length));
        _solver = new BiCgStab(_equations, allowance);
        _sumError = (chain.Count + 64.0) * Wide.Rounding;
        Array.Fill(_scales, 1);
        _solver.Improve(_visits, _start, _scales, RoughResidual);
    }

    public double RoughVisits(int state) => _numbers[state] < 0 ? 0 : Math.Abs(_visits[_numbers[state]]);

    /// <summary>What each reward earns in one excursion, the stay at its anchor included.</summary>
    public Enclosure[] Sums(Func<int, Wide>[] rewards)
    {
        _allowance.Charge(8L * _states.Length * (rewards.Length + 8));
        double[][] amounts = [.. rewards.Select(reward => Array.ConvertAll(_states, state => PerVisit(reward, state)))];
        double[] own = [.. rewards.Select(reward => PerVisit(reward, _anchor))], totals = [.. amounts.Select(amount => amount.Sum())];
        var best = Array.ConvertAll(rewards, _ => Enclosure.Unknown);
        for (double floor = FirstFloor, residual = UsualResidual; floor >= LastFloor; floor *= FloorStep)
        {
            bool hasConverged = Refine(floor, residual);
            double[] values = [.. amounts.Select((amount, reward) => own[reward] + Dot(amount, _visits))];
            double floorShare = totals.Select((total, reward) => total == 0 ? 0 : floor * total / values[reward]).Max();
            if (hasConverged && floorShare > 1e3)
            {
                continue;
            }

            if (_equations.BoundErrors(_visits, _scales, residual, _solver) is not { } errors)
            {
                break;
            }

            // The last term covers amounts that were too small for a double.
            best = [.. values.Select((value, reward) => own[reward] + totals[reward] == 0
                ? default
                : Enclosure.Around(value, Dot(amounts[reward], errors) + (1e-290 * (1 + _visits.Sum()))).Widened(2 * _sumError))];
            if (best.All(sum => sum.Error <= Aim) || (floorShare < 1 && residual == FinestResidual) || !hasConverged)
            {
                break;
            }

            residual = FinestResidual;
        }

        return best;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private double PerVisit(Func<int, Wide> reward, int state) =>
        reward(state) is { IsZero: false } amount ? Math.Max((amount / _ratesOut[state]).ToDouble(), 1e-300) : 0;

    private bool Refine(double floor, double residual)
    {
        for (int i = 0; i < _visits.Length; i++)
        {
            _scales[i] = Math.Max(_visits[i], floor);
        }

        return _solver.Improve(_visits, _start, _scales, residual) < 1e3 * UsualResidual;
    }

    /// <summary>The states that an excursion can visit, in rising order.</summary>
    private int[] Reach(Chain chain, int[] anchors)
    {
        bool[] isSeen = new bool[chain.Count];
        Array.ForEach(anchors, anchor => isSeen[anchor] = true);
        List<int> found = [_anchor];
        for (int next = 0; next < found.Count; next++)
        {
            foreach (var (column, _) in chain[found[next]])
            {
                if (!isSeen[column])
                {
                    isSeen[column] = true;
                    found.Add(column);
                }
            }
        }

        Array.ForEach(anchors, anchor => isSeen[anchor] = false);
        return [.. Enumerable.Range(0, chain.Count).Where(state => isSeen[state])];
    }
}
