namespace TpnVerify.Stochastic.Simulation;

/// <summary>Tells a long but finite burst of immediate firings from one that can never end.</summary>
internal static class ImmediateLoops
{
    private const int MostMarkings = 1 << 16, MostTokens = 1 << 21;

    /// <summary>Searches the markings that immediate firings reach, up to a budget, for one in which none is due.</summary>
    /// <exception cref="Text.InputException">There is none.</exception>
    public static void RefuseIfTrapped(StochasticNet stochastic, int[] start, long budget)
    {
        var rule = stochastic.Net.Rule;
        int[] immediates = [.. Enumerable.Range(0, stochastic.Kinds.Length).Where(index => stochastic.Kinds[index] == DelayKind.Immediate)];
        var seen = new HashSet<string> { string.Join(' ', start) };
        var pending = new Queue<int[]>([start]);
        var fired = new SortedSet<int>();
        long limit = Math.Min(Math.Min(budget, MostMarkings), MostTokens / (start.Length + immediates.Length));
        while (pending.TryDequeue(out int[]? marking))
        {
            int[] due = [.. immediates.Where(transition => rule.IsEnabled(transition, marking) && rule.IsRunning(transition, marking))];
            if (due.Length == 0 || seen.Count > limit)
            {
                return;
            }

            double[] weights = new double[due.Length];
            int count = stochastic.Contend(due, weights, marking).Count;
            foreach (int transition in due.Take(count).Where((_, index) => weights[index] > 0))
            {
                if (seen.Count > limit)
                {
                    return;
                }

                int[] next = [.. marking];
                rule.TakeInputs(transition, marking, next);
                fired.Add(transition);
                if (rule.GiveOutputs(transition, marking, next) is null && seen.Add(string.Join(' ', next)))
                {
                    pending.Enqueue(next);
                }
            }
        }

        throw stochastic.EndlessLoop(fired);
    }
}
