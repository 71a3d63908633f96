using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.StateClasses.Search;

/// <summary>Looks at each reachable marking once. Threads call it at the same time, and may repeat a call.</summary>
internal abstract class MarkingWatch
{
    /// <summary>Further markings cannot change its outcome.</summary>
    public virtual bool IsSettled => false;

    /// <summary>Why it has no value in some marking, if so.</summary>
    public string? Undefined { get; private set; }

    /// <param name="index">The first class with this marking.</param>
    public void See(int index, ReadOnlySpan<int> marking, FiringRule rule)
    {
        try
        {
            Examine(index, marking, rule);
        }
        catch (EvaluationException undefined)
        {
            Undefined = undefined.Message;
        }
    }

    /// <summary>Also called for a marking that enables nothing.</summary>
    public virtual void SeeDead(int index, ReadOnlySpan<int> marking)
    {
    }

    protected abstract void Examine(int index, ReadOnlySpan<int> marking, FiringRule rule);
}

/// <summary>Finds the highest or lowest value of an expression, and the first class that has it.</summary>
/// <param name="gate">The lock under which a better value is noted, if not one of its own.</param>
internal sealed class ExtremeValue(Expression expression, bool highest, Lock? gate = null) : MarkingWatch
{
    private readonly Lock _lock = gate ?? new();
    private volatile Sighting? _best;

    public Sighting? Best => _best;

    protected override void Examine(int index, ReadOnlySpan<int> marking, FiringRule rule)
    {
        var value = expression.Evaluate(marking, rule);
        if (Beats(value, index))
        {
            lock (_lock)
            {
                _best = Beats(value, index) ? new Sighting(value, index) : _best;
            }
        }
    }

    private bool Beats(Rational value, int index)
    {
        if (_best is not { } best)
        {
            return true;
        }

        bool isHigher = value > best.Value;
        return value == best.Value ? index < best.Class : isHigher == highest;
    }

    internal sealed record Sighting(Rational Value, int Class);
}

/// <summary>Finds the first class, in search order, in whose marking a condition holds.</summary>
internal sealed class FirstMatch(Expression condition) : MarkingWatch
{
    private readonly Lock _lock = new();
    private volatile int _first = int.MaxValue;

    public int? Class => IsSettled ? _first : null;

    public override bool IsSettled => _first != int.MaxValue;

    protected override void Examine(int index, ReadOnlySpan<int> marking, FiringRule rule)
    {
        if (index < _first && condition.Holds(marking, rule))
        {
            lock (_lock)
            {
                _first = Math.Min(_first, index);
            }
        }
    }
}
