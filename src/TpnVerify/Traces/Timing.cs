using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Traces;

/// <summary>A time plus some number of margins, each as small as need be. It turns open bounds into closed ones.</summary>
internal readonly record struct Nudged(Rational Time, Rational Margins)
{
    public static Nudged operator +(Nudged a, Nudged b) => new(a.Time + b.Time, a.Margins + b.Margins);

    public static Nudged operator *(Nudged a, Rational factor) => new(a.Time * factor, a.Margins * factor);

    public bool Exceeds(Nudged other) => Time != other.Time ? Time > other.Time : Margins > other.Margins;
}

/// <summary>The stretches from one date to another, added up, are at least (or with sign −1, at most) a bound.</summary>
/// <param name="Least">The bound on the signed sum.</param>
internal sealed record TimeConstraint((int From, int To)[] Stretches, int Sign, Nudged Least);

/// <summary>Constraints on the dates of a run, which never go back and of which date 0 is zero. They are solved exactly.</summary>
internal sealed class Timing(int dates, Budget budget)
{
    private readonly List<TimeConstraint> _constraints = [];
    private long _interruptions;

    public void AtLeast(IEnumerable<(int From, int To)> stretches, Rational time, bool strict) =>
        Add(new TimeConstraint([.. stretches], 1, new Nudged(time, strict ? 1 : 0)));

    public void AtMost(IEnumerable<(int From, int To)> stretches, Rational time, bool strict) =>
        Add(new TimeConstraint([.. stretches], -1, new Nudged(-time, strict ? 1 : 0)));

    /// <summary>The dates, or null when none are found. Open bounds are met by a margin that is a round decimal.</summary>
    public Rational[]? Solve()
    {
        for (int date = 1; date < dates; date++)
        {
            AtLeast([(date - 1, date)], 0, strict: false);
        }

        var nudged = _constraints.TrueForAll(constraint => constraint.Stretches.Length == 1)
            ? DifferenceSolver.Earliest(dates, _constraints, budget)
            : Simplex.Solve(dates, _constraints, budget);
        for (var margin = Rational.Of(1, 10); nudged is not null; margin /= 10)
        {
            var solution = Array.ConvertAll(nudged, date => date.Time + (margin * date.Margins));
            if (_constraints.TrueForAll(constraint => Satisfies(solution, constraint)))
            {
                return solution;
            }
        }

        return null;
    }

    /// <summary>Each interruption of a clock is at least one term, so a run that is too long is given up before it fills the memory.</summary>
    private void Add(TimeConstraint constraint)
    {
        budget.ThrowIfOverdue();
        Simplex.RequireRoomFor(_interruptions += constraint.Stretches.Length - 1);
        _constraints.Add(constraint);
    }

    private bool Satisfies(Rational[] solution, TimeConstraint constraint)
    {
        budget.ThrowIfOverdue();
        var sum = constraint.Stretches.Aggregate(Rational.Zero, (total, stretch) => total + solution[stretch.To] - solution[stretch.From]);
        return (sum * constraint.Sign).CompareTo(constraint.Least.Time) >= constraint.Least.Margins.Sign;
    }
}
