using System.Runtime.CompilerServices;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// The chance of a goal in a chain with no fixed delay, by steps at the ticks of a Poisson process. Once a step multiplies every
/// state's probability by a factor between a and b, so does every later step, and that bounds the rest without taking it.
/// </summary>
internal sealed class Uniformisation
{
    public const double MostSteps = 1e7;

    /// <summary>Probabilities below this are dropped, and counted as error.</summary>
    private const double Dust = 1e-290;

    /// <summary>The exponent in <see cref="LaterSteps"/> is good to 8 roundings, and its power magnifies that by at most 710.</summary>
    private const double LaterStepsError = Elementary.Error + (8 * 712 * Wide.Rounding);

    private readonly Passage _passage;
    private readonly Allowance _allowance;
    private readonly int[] _starts, _targets;
    private readonly double[] _shares, _idle;
    private readonly double _stepError;
    private double[] _now, _next;

    public Uniformisation(Passage passage, double time, Allowance allowance)
    {
        var moves = passage.Moves;
        (_passage, _allowance, _starts, _targets) = (passage, allowance, allowance.Array<int>(moves.Count + 1), allowance.Array<int>(moves.Entries));
        (_shares, _idle) = (allowance.Array<double>(moves.Entries), allowance.Array<double>(moves.Count));
        (_now, _next) = (allowance.Array<double>(moves.Count), allowance.Array<double>(moves.Count));

        // Every state idles for at least a fifth of the ticks, so that share keeps its digits.
        double rate = 1.25 * moves.FastestRate();
        for (int state = 0, entry = 0; state < moves.Count; _starts[++state] = entry)
        {
            _idle[state] = 1 - (moves.RateOut(state) / rate).ToDouble();
            foreach (var move in moves[state])
            {
                if (move.Column != Passage.Lost)
                {
                    (_targets[entry], _shares[entry]) = (move.Column, (move.Rate / rate).ToDouble());
                    entry++;
                }
            }
        }

        var (row, column) = moves.Longest(except: Passage.Goal);
        (Jumps, _stepError) = (rate * time, (4 * Chain.ErrorOfSum(row)) + ((column + 8) * Wide.Rounding));
    }

    /// <summary>The mean number of ticks.</summary>
    public double Jumps { get; }

    public Estimate Solve(double mostSteps)
    {
        foreach (var (state, probability) in _passage.Start.Where(entry => entry.Column != Passage.Lost))
        {
            _now[state] += probability.ToDouble();
        }

        var poisson = new PoissonTerms(Jumps, _allowance);
        double reached = _now[Passage.Goal], certain = Jumps - (40 * Math.Sqrt(Jumps)) - 1;
        Estimate? settled = null;
        _now[Passage.Goal] = 0;
        for (int step = 0; ; step++)
        {
            var (arriving, mass) = Advance();
            double happens = step < certain ? 1 : poisson[step].Above.ToDouble(), rest = mass * happens;
            if (rest <= (1e-14 * reached) + Dust || step >= Math.Min(mostSteps, 1.1 * MostSteps))
            {
                var plain = Bounded(reached, reached + rest, step, step < certain ? 0 : poisson.Error);
                return settled is { } other && other.High - other.Low < plain.High - plain.Low ? other : plain;
            }

            if (step % 64 == 63 && step < Jumps / 10 && Jumps > 2000 && arriving > 0 && Factors() is var (least, most) && most < 2)
            {
                double low = arriving * LaterSteps(1 - (least * (1 - _stepError)), step);
                double high = arriving * LaterSteps(1 - (most * (1 + _stepError)), step);
                settled = Bounded(reached + low, reached + Math.Min(high, mass), step, LaterStepsError);
                if (settled.Value.Precision < 1e-9 || (most - least < _stepError && (Jumps > MostSteps || settled.Value.Precision < Enclosure.Tolerance)))
                {
                    return settled.Value;
                }
            }

            reached += arriving * happens;
            (_now, _next) = (_next, _now);
        }
    }

    private Estimate Bounded(double low, double high, int steps, double error)
    {
        double dust = Dust * (_targets.Length + _now.Length) * (Jumps + steps + 1);
        error += ((steps + 1) * (_stepError + Wide.Rounding)) + ((_targets.Length + _now.Length) * Wide.Rounding);
        return Chances.Between(low - dust, high + dust, error + Chances.RateError(_passage, Jumps, Math.Max(low, Dust)));
    }

    /// <summary>The mean of 1 + f + f² + … over the ticks after those taken, where f = 1 − loss.</summary>
    private double LaterSteps(double loss, int taken) =>
        loss == 0 ? Jumps - taken : -Elementary.Expm1((-Jumps * loss) - (taken * Elementary.Log1p(-loss))) / loss;

    /// <summary>The least and the most by which the last step multiplied a state's probability.</summary>
    private (double Least, double Most) Factors()
    {
        double least = double.PositiveInfinity, most = 0;
        for (int state = 1; state < _now.Length; state++)
        {
            if (_now[state] > 0 || _next[state] >= Dust)
            {
                (least, most) = (Math.Min(least, _next[state] / _now[state]), Math.Max(most, _next[state] / _now[state]));
            }
        }

        return (least, most);
    }

    /// <summary>Takes a step, and returns what it brings to the goal and what was still under way before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Arriving, double Mass) Advance()
    {
        var (now, next, mass) = (_now, _next, 0.0);
        Array.Clear(next);
        for (int state = 1; state < now.Length; state++)
        {
            double probability = now[state];
            if (probability < Dust)
            {
                now[state] = 0;
                continue;
            }

            mass += probability;
            next[state] += probability * _idle[state];
            for (int entry = _starts[state]; entry < _starts[state + 1]; entry++)
            {
                next[_targets[entry]] += probability * _shares[entry];
            }
        }

        _allowance.Spend(_targets.Length);
        return (next[Passage.Goal], mass);
    }
}
