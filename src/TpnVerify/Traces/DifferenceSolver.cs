using TpnVerify.StateClasses;

namespace TpnVerify.Traces;

/// <summary>
/// Solves constraints of one stretch each, for the earliest dates. It is Bellman and Ford's method, sweeping forwards and
/// backwards in turn, since a run's constraints chain both ways.
/// </summary>
internal static class DifferenceSolver
{
    public static Nudged[]? Earliest(int dates, IEnumerable<TimeConstraint> constraints, Budget budget)
    {
        var followers = new List<(int Date, Nudged Gap)>?[dates];
        foreach (var constraint in constraints)
        {
            budget.ThrowIfOverdue();
            var (from, to) = constraint.Stretches[0];
            var (leader, follower) = constraint.Sign > 0 ? (from, to) : (to, from);
            (followers[leader] ??= []).Add((follower, constraint.Least));
        }

        var earliest = new Nudged[dates];
        bool[] moved = [.. Enumerable.Repeat(true, dates)];
        for (int sweep = 0; sweep <= dates + 1 && earliest[0] == default; sweep++)
        {
            bool anyMoved = false;
            for (int i = 0; i < dates; i++)
            {
                int date = sweep % 2 == 0 ? i : dates - 1 - i;
                if (!moved[date])
                {
                    continue;
                }

                budget.ThrowIfOverdue();
                moved[date] = false;
                foreach (var (follower, gap) in followers[date] ?? [])
                {
                    if ((earliest[date] + gap).Exceeds(earliest[follower]))
                    {
                        (earliest[follower], moved[follower], anyMoved) = (earliest[date] + gap, true, true);
                    }
                }
            }

            if (!anyMoved)
            {
                return earliest;
            }
        }

        return null;
    }
}
