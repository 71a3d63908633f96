using System.Runtime.CompilerServices;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// The equations A x = b of an excursion's visits x, where A = I − P and a row of P holds the probabilities of the moves into a state.
/// The inverse of A has no negative entry, so any w with A w ≥ |b − A x| bounds the error of each entry of x.
/// </summary>
internal sealed unsafe class VisitEquations
{
    private readonly int[] _starts, _firstLater, _sources;
    private readonly double[] _shares, _pivots;
    private readonly double _shareError;

    /// <param name="numbers">Each state's place among <paramref name="states"/>, or −1.</param>
    public VisitEquations(Chain chain, Wide[] ratesOut, int[] states, int[] numbers, int anchor, Allowance allowance)
    {
        (Count, _starts, _firstLater) = (states.Length, allowance.Array<int>(states.Length + 1), allowance.Array<int>(states.Length));
        (Start, _pivots) = (allowance.Array<double>(Count), allowance.Array<double>(Count));
        int longest = chain[anchor].Length;
        foreach (int state in states)
        {
            allowance.Spend(chain[state].Length);
            longest = Math.Max(longest, chain[state].Length);
            foreach (var (column, _) in chain[state])
            {
                _starts[numbers[column] + 1] += numbers[column] >= 0 && column != state ? 1 : 0;
            }
        }

        for (int i = 0; i < Count; i++)
        {
            _starts[i + 1] += _starts[i];
        }

        (_sources, _shares) = (allowance.Array<int>(_starts[Count]), allowance.Array<double>(_starts[Count]));
        int[] ends = [.. _starts];
        for (int i = 0; i < Count; i++)
        {
            allowance.Spend(chain[states[i]].Length);
            _firstLater[i] = ends[i];
            foreach (var (column, rate) in chain[states[i]])
            {
                if (numbers[column] is >= 0 and var target && target != i)
                {
                    (_sources[ends[target]], _shares[ends[target]]) = (i, (rate / ratesOut[states[i]]).ToDouble());
                    ends[target]++;
                }
            }
        }

        foreach (var (column, rate) in chain[anchor])
        {
            if (numbers[column] >= 0)
            {
                Start[numbers[column]] += (rate / ratesOut[anchor]).ToDouble();
            }
        }

        _shareError = Chain.ErrorOfSum(longest) + (3 * Wide.Rounding);
        StartError = _shareError + (chain[anchor].Length * Wide.Rounding);
        Factorise();
    }

    public int Count { get; }

    public int Work => Count + _sources.Length;

    /// <summary>The probability of each first state.</summary>
    public double[] Start { get; }

    private double StartError { get; }

    /// <summary>Writes b − A x.</summary>
    public void Residual(double[] x, double[] b, double[] residual)
    {
        for (int i = 0; i < Count; i++)
        {
            residual[i] = b[i] + Inflow(x, i).Sum - x[i];
        }
    }

    /// <summary>Writes z, a rough solution of A z = b by an incomplete factorisation, and then A z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Precondition(double[] b, double[] z, double[] product)
    {
        fixed (int* starts = _starts, later = _firstLater, sources = _sources)
        fixed (double* shares = _shares, inverses = _pivots, right = b, rough = z, result = product)
        {
            int count = Count;
            for (int i = 0; i < count; i++)
            {
                rough[i] = (right[i] + Gather(sources, shares, starts[i], later[i], rough)) * inverses[i];
            }

            for (int i = count - 1; i >= 0; i--)
            {
                double fromLater = Gather(sources, shares, later[i], starts[i + 1], rough);
                result[i] = (rough[i] += fromLater * inverses[i]) - fromLater;
            }

            for (int i = 0; i < count; i++)
            {
                result[i] -= Gather(sources, shares, starts[i], later[i], rough);
            }
        }
    }

    /// <summary>A proven bound on the error of each entry of x, roundings included; null if none is found.</summary>
    /// <param name="residual">About how large the residual is against the scales. Adding that much makes it smooth, and so easy to solve for.</param>
    public double[]? BoundErrors(double[] x, double[] scales, double residual, BiCgStab solver)
    {
        double[] defects = new double[Count], bounds = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            var (sum, error) = Inflow(x, i);
            defects[i] = Math.Abs(Start[i] + sum - x[i]) + error + (StartError * Start[i]) + (residual / 2 * scales[i]);
        }

        solver.Improve(bounds, defects, defects, 0.25);
        double cover = double.PositiveInfinity;
        for (int i = 0; i < Count; i++)
        {
            var (sum, error) = Inflow(bounds, i);
            cover = Math.Min(cover, (bounds[i] - sum - error) / defects[i]);
        }

        return cover > 0 ? Array.ConvertAll(bounds, bound => bound / cover * 1.001) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gather(int* sources, double* shares, int from, int to, double* x)
    {
        double sum = 0;
        for (int entry = from; entry < to; entry++)
        {
            sum += shares[entry] * x[sources[entry]];
        }

        return sum;
    }

    /// <summary>A row of P x, and a bound on the error of subtracting it from x. The last term covers shares too small for a double.</summary>
    private (double Sum, double Error) Inflow(double[] x, int i)
    {
        double sum = 0, size = 0, sources = 1;
        for (int entry = _starts[i]; entry < _starts[i + 1]; entry++)
        {
            double term = _shares[entry] * x[_sources[entry]];
            (sum, size, sources) = (sum + term, size + Math.Abs(term), sources + Math.Abs(x[_sources[entry]]));
        }

        return (sum, (size * (_shareError + ((_starts[i + 1] - _starts[i]) * Wide.Rounding))) + (Math.Abs(x[i]) * Wide.Rounding) + (1e-300 * sources));
    }

    /// <summary>The incomplete LU factorisation that changes only the diagonal. It keeps the pivots' inverses.</summary>
    private void Factorise()
    {
        for (int i = 0; i < Count; i++)
        {
            double pivot = 1;
            for (int entry = _starts[i]; entry < _firstLater[i]; entry++)
            {
                int j = _sources[entry], back = Array.BinarySearch(_sources, _firstLater[j], _starts[j + 1] - _firstLater[j], i);
                pivot -= back < 0 ? 0 : _shares[entry] * _shares[back] * _pivots[j];
            }

            _pivots[i] = 1 / Math.Max(pivot, 1e-12);
        }
    }
}
