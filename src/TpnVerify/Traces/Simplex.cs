using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Traces;

/// <summary>
/// Solves the constraints of a run with stopwatches, where a clock is a sum of stretches. It is the simplex method of
/// Dutertre and de Moura (CAV 2006) with Bland's rule, in exact fractions, which no floating-point solver offers.
/// </summary>
internal static class Simplex
{
    private const long MostSteps = 50_000_000;

    /// <summary>A clock that outranks the steps of a run gives each a constraint over all earlier ones.</summary>
    private const long MostTerms = 5_000_000;

    /// <summary>The dates; null if there are none.</summary>
    /// <exception cref="SearchStoppedException">The run is too long to time.</exception>
    public static Nudged[]? Solve(int dates, IReadOnlyList<TimeConstraint> constraints, Budget budget)
    {
        RequireRoomFor(constraints.Sum(constraint => constraint.Stretches.Sum(stretch => (long)stretch.To - stretch.From)));

        // Variables below `dates` are the delays before each date; each constraint's signed sum is one more. All have lower bounds only.
        Nudged[] least = [.. new Nudged[dates], .. constraints.Select(constraint => constraint.Least)];
        var values = new Nudged[least.Length];
        var rows = new SortedDictionary<int, Dictionary<int, Rational>>();
        foreach (var (index, constraint) in constraints.Index())
        {
            budget.ThrowIfOverdue();
            rows[dates + index] = constraint.Stretches.SelectMany(stretch => Enumerable.Range(stretch.From + 1, stretch.To - stretch.From))
                .ToDictionary(delay => delay, _ => (Rational)constraint.Sign);
        }

        for (long steps = 0; steps < MostSteps; steps += rows.Count)
        {
            budget.ThrowIfOverdue(rows.Count);
            int low = rows.Keys.FirstOrDefault(basic => least[basic].Exceeds(values[basic]), -1);
            if (low < 0)
            {
                for (int date = 1; date < dates; date++)
                {
                    values[date] += values[date - 1];
                }

                return values[..dates];
            }

            int entering = rows[low].Where(term => term.Value.Sign > 0 || values[term.Key].Exceeds(least[term.Key]))
                .Select(term => term.Key).DefaultIfEmpty(-1).Min();
            if (entering < 0)
            {
                return null;
            }

            steps += Pivot(rows, values, low, entering, least[low], budget);
        }

        throw TooLong($"{MostSteps:N0} steps");
    }

    /// <exception cref="SearchStoppedException">There are too many.</exception>
    public static void RequireRoomFor(long terms)
    {
        if (terms > MostTerms)
        {
            throw TooLong($"{MostTerms:N0} terms");
        }
    }

    private static SearchStoppedException TooLong(string limit) => new(Stop.Approximate($"it found a sequence of firings, but timing it takes more than {limit}"));

    /// <summary>Brings a basic variable to its bound by moving another, and swaps their roles. Returns the work done.</summary>
    private static long Pivot(SortedDictionary<int, Dictionary<int, Rational>> rows, Nudged[] values, int leaving, int entering, Nudged bound, Budget budget)
    {
        rows.Remove(leaving, out var row);
        row!.Remove(entering, out var pivot);
        var shift = (bound + (values[leaving] * -1)) * (1 / pivot);
        (values[leaving], values[entering]) = (bound, values[entering] + shift);
        var solved = row.ToDictionary(term => term.Key, term => -term.Value / pivot);
        solved[leaving] = 1 / pivot;
        long work = 0;
        foreach (var (basic, other) in rows)
        {
            if (!other.Remove(entering, out var factor))
            {
                continue;
            }

            values[basic] += shift * factor;
            work += solved.Count;
            budget.ThrowIfOverdue(solved.Count);
            foreach (var (variable, coefficient) in solved)
            {
                if ((other[variable] = other.GetValueOrDefault(variable) + (factor * coefficient)).Sign == 0)
                {
                    other.Remove(variable);
                }
            }
        }

        rows[entering] = solved;
        return work;
    }
}
