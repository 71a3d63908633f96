using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>An importance function. Past the net's places, its marking holds the steps that are left on each of some timers.</summary>
internal sealed record ImportanceFunction(Expression Value, int[] Timers)
{
    /// <summary>The steps into which a timer's longest delay is cut.</summary>
    public const int Steps = 16;
}

/// <summary>Evaluates an importance function along one run.</summary>
internal sealed class ImportanceEvaluator(PreparedNet prepared, ImportanceFunction function)
{
    private readonly int[] _extended = new int[function.Timers.Length == 0 ? 0 : prepared.Stochastic.Net.Places.Count + function.Timers.Length];
    private readonly long[] _stepLengths = Array.ConvertAll(function.Timers, timer => (long)Int128.Min(
        Player.EpochLength >> 4, 1 + (prepared.QuantaIn(prepared.Stochastic.Net.Transitions[timer].Interval.Latest ?? Rational.Zero) / ImportanceFunction.Steps)));

    /// <summary>The importance, and when it next changes if nothing fires.</summary>
    public (double Importance, long ChangesAt) Read(PlayState state)
    {
        if (_stepLengths.Length == 0)
        {
            return (function.Value.Evaluate(state.Marking, prepared.Rule).ToDouble(), EventQueue.Never);
        }

        long changesAt = EventQueue.Never;
        state.Marking.CopyTo(_extended, 0);
        for (int i = 0; i < _stepLengths.Length; i++)
        {
            long due = state.EventQueue[function.Timers[i]];
            long left = Math.Min(ImportanceFunction.Steps, ((due - state.Now - 1) / _stepLengths[i]) + 1);
            _extended[state.Marking.Length + i] = (int)left;
            changesAt = due != EventQueue.Never && left > 1 ? Math.Min(changesAt, due - ((left - 1) * _stepLengths[i])) : changesAt;
        }

        return (function.Value.Evaluate(_extended, prepared.Rule).ToDouble(), changesAt);
    }
}
