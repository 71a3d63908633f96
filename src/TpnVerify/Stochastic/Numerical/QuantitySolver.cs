using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>Puts each kind of quantity to the marking graph. An estimate that is not precise has bounds but no value.</summary>
internal sealed class QuantitySolver(MarkingGraph graph, Allowance allowance)
{
    public Estimate Of(Chance chance)
    {
        using var loan = allowance.Borrow();
        bool[] goals = graph.Satisfying(chance.Condition);
        var estimate = chance.By is { } by ? Chances.Of(new Passage(graph, goals, allowance), by, allowance)
            : new LongRun(new EmbeddedChain(graph, goals, [], allowance), allowance).Chance(goals);
        return estimate.Within(0, 1);
    }

    public Estimate Of(MeanTime meanTime)
    {
        using var loan = allowance.Borrow();
        bool[] goals = graph.Satisfying(meanTime.Condition);
        return goals[0] ? Estimate.Exactly(0)
            : new LongRun(new EmbeddedChain(graph, goals, [Reward.Time(graph, allowance)], allowance), allowance).MeanTime(goals)?.ToEstimate()
            ?? Estimate.Exactly(double.PositiveInfinity);
    }

    /// <summary>Long-run means and frequencies, which share one solution.</summary>
    public Estimate[] Of(StochasticQuery[] queries)
    {
        using var loan = allowance.Borrow();
        List<Reward> rewards = [Reward.Time(graph, allowance)];
        var readers = Array.ConvertAll(queries, query => query is Steady steady ? AddMean(steady.Value, rewards) : AddFrequency(query, rewards));
        var means = new LongRun(new EmbeddedChain(graph, null, [.. rewards], allowance), allowance).Means();
        return Array.ConvertAll(readers, read => read(means));
    }

    /// <summary>The parts above and below zero are summed apart, so that nothing is subtracted until the end.</summary>
    private Func<Enclosure[], Estimate> AddMean(Expression expression, List<Reward> rewards)
    {
        var rule = graph.Net.Net.Rule;
        var (quick, least, most, index) = (rule.Memoize(expression), double.PositiveInfinity, double.NegativeInfinity, rewards.Count);
        bool isWhole = true;
        var values = Reward.ForTime(graph, ValueAt, allowance);
        rewards.AddRange(least >= 0 ? [values] : [Part(1), Part(-1)]);
        return means =>
        {
            Estimate above = means[index].ToEstimate(), below = least >= 0 ? Estimate.Exactly(0) : means[index + 1].ToEstimate();
            double slack = isWhole ? 0 : 4 * Wide.Rounding * Math.Max(-least, most);
            return Estimate.Of(above, ArithmeticOperator.Subtract, below).Within(least == 0 ? 0 : least - slack, most + slack);
        };

        Reward Part(int sign) => Reward.ForTime(graph, state => Math.Max(0, sign * values.Flow[state]), allowance);

        double ValueAt(int state)
        {
            var exact = quick.Evaluate(graph.MarkingOf(state), rule);
            double value = exact.ToDouble();
            (least, most, isWhole) = (Math.Min(least, value), Math.Max(most, value), isWhole && exact.TryGetInteger(out _) && Math.Abs(value) < 1e15);
            return value;
        }
    }

    private Func<Enclosure[], Estimate> AddFrequency(StochasticQuery query, List<Reward> rewards)
    {
        bool[]? holds = query is EntryFrequency entries ? graph.Satisfying(entries.Condition) : null;
        HashSet<int> counted = query is FiringFrequency firings ? [.. firings.Transitions] : [];
        int index = rewards.Count;
        rewards.Add(Reward.ForFirings(graph, (state, firing) => holds is null ? counted.Contains(firing.Transition) : !holds[state] && holds[firing.Target], allowance));
        bool happens = rewards[index].IsEverEarned || holds?[0] == true;
        return means => means[index].ToEstimate() with { Doubt = happens && means[index].Value.IsZero ? Bounds.NotRecurring : null };
    }
}
