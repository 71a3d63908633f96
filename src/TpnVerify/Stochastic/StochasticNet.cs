using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Stochastic;

internal enum DelayKind
{
    /// <summary>A fault with no distribution, which never occurs.</summary>
    Absent,
    Immediate,
    Fixed,
    Exponential,

    /// <summary>Uniform, or any other <see cref="Distribution"/>.</summary>
    General,
}

/// <summary>The stochastic reading of a net: how long each transition takes, and who wins at one instant. Thread-safe.</summary>
internal sealed class StochasticNet
{
    private readonly Expression?[] _rates, _weights;

    /// <exception cref="InputException">Some delay has no distribution, or a priority that it cannot have.</exception>
    public StochasticNet(Net net, string path)
    {
        (Net, Path) = (net, path);
        Kinds = [.. net.Transitions.Select(KindOf)];
        _rates = [.. net.Transitions.Select(transition => transition.Delay is Exponential delay ? net.Rule.Memoize(delay.Rate) : null)];
        _weights = [.. net.Transitions.Select(transition => transition.Weight is { } weight ? net.Rule.Memoize(weight) : null)];
        int[] all = [.. Enumerable.Range(0, Kinds.Length)];
        Refuse(
            all.Where(index => Kinds[index] == DelayKind.General && net.Transitions[index] is { Delay: null, Interval.Latest: null }),
            "an interval with no upper bound has no distribution",
            "give a delay such as 'after exp(mean = …)', 'after 5 s' or 'immediately'");
        Refuse(
            all.Where(index => Kinds[index] >= DelayKind.Exponential && (net.Transitions[index].Priority != 0 || net.Rule.Priorities.OutranksAny(index))),
            "only an immediate or a fixed delay can have priority over another",
            "remove the priority; a negative one elsewhere gives every other transition priority");
    }

    public Net Net { get; }

    public string Path { get; }

    public DelayKind[] Kinds { get; }

    /// <summary>How many of an enabled transition's servers are busy.</summary>
    public int BusyServers(int transition, ReadOnlySpan<int> marking) => Net.Transitions[transition].Servers is var servers && servers == 1
        ? 1
        : Math.Min(servers ?? int.MaxValue, Net.Rule.EnablingDegree(transition, marking));

    /// <summary>The rate of an enabled exponential transition, over all its busy servers. It is 0 while a stopwatch holds it.</summary>
    public double RateOf(int transition, ReadOnlySpan<int> marking) => Net.Rule.IsRunning(transition, marking)
        ? NotNegative(_rates[transition]!, "rate", transition, marking) * BusyServers(transition, marking)
        : 0;

    /// <summary>
    /// Of the transitions that are due at one instant, keeps those that may go first: the highest priority, and then immediate
    /// before timed. Writes their weights, and returns how many they are and the weights' sum.
    /// </summary>
    public (int Count, double Total) Contend(Span<int> due, Span<double> weights, ReadOnlySpan<int> marking)
    {
        var priorities = Net.Rule.Priorities;
        bool anyImmediate = false;
        for (int i = 0; i < due.Length; i++)
        {
            weights[i] = 1;
            for (int rival = 0; priorities.Exists && rival < due.Length && weights[i] > 0; rival++)
            {
                weights[i] = priorities.Outranks(due[rival], due[i]) ? 0 : 1;
            }

            anyImmediate |= weights[i] > 0 && Kinds[due[i]] == DelayKind.Immediate;
        }

        (int count, double total) = (0, 0);
        for (int i = 0; i < due.Length; i++)
        {
            if (weights[i] > 0 && (!anyImmediate || Kinds[due[i]] == DelayKind.Immediate))
            {
                total += weights[count] = _weights[due[i]] is { } weight ? NotNegative(weight, "weight", due[i], marking) : 1;
                due[count++] = due[i];
            }
        }

        return total > 0
            ? (count, total)
            : throw Error(Problem.InvalidValue, due[..count].ToArray(), "the weights of competing transitions sum to zero",
                "give one a positive weight");
    }

    public InputException EndlessLoop(IReadOnlyCollection<int> transitions) =>
        Error(Problem.Cycle, transitions, "a loop of immediate transitions has no way out, so time stops",
            "give one of them a delay, or a guard that ends the loop");

    public InputException Error(Problem problem, IReadOnlyCollection<int> transitions, string cause, string hint) => new(
        problem,
        Net.Transitions[transitions.First()].Source ?? SourceLocation.StartOf(Path),
        $"{cause}: {NameList.Of(transitions.Select(transition => Net.Transitions[transition].Name))}",
        hint);

    private static DelayKind KindOf(Transition transition) => transition switch
    {
        { Delay: Exponential } => DelayKind.Exponential,
        { Delay: not null } => DelayKind.General,
        { IsFault: true, Interval.Latest: null } => DelayKind.Absent,
        { Interval.IsImmediate: true } => DelayKind.Immediate,
        _ => transition.Interval.Latest == transition.Interval.Earliest ? DelayKind.Fixed : DelayKind.General,
    };

    private double NotNegative(Expression expression, string what, int transition, ReadOnlySpan<int> marking) =>
        expression.Evaluate(marking, Net.Rule) is var value && value.Sign >= 0
            ? value.ToDouble() is var number && (value.Sign == 0 || number is >= 1e-150 and <= 1e150)
                ? number
                : throw new EvaluationException($"a {what} of '{Net.Transitions[transition].Name}' is outside 1e-150 to 1e150")
            : throw Error(Problem.InvalidValue, [transition], $"a {what} is negative ({value}) in a reachable marking",
                "guard the transition, or use max(0, …)");

    private void Refuse(IEnumerable<int> transitions, string cause, string hint)
    {
        if (transitions.ToList() is { Count: > 0 } found)
        {
            throw Error(Problem.Unsupported, found, cause, hint);
        }
    }
}
