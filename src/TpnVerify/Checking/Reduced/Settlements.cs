using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses.Reductions;

namespace TpnVerify.Checking.Reduced;

/// <param name="Run">Null if no run meets the target.</param>
internal sealed record Settlement(Trace? Run, Reduction By);

/// <summary>The targets that reductions have settled.</summary>
internal sealed class Settlements(Inquiry whole)
{
    private readonly Dictionary<Expression, Settlement> _settled = [];

    public Settlement? Of(Expression target) => _settled.GetValueOrDefault(target);

    public void NoteAbsent(Expression target, Reduction by) => _settled.TryAdd(target, new Settlement(null, by));

    /// <summary>Counts the target as met only if the firings, timed and replayed on the whole net, end in it.</summary>
    public void Offer(Expression target, List<int>? firings, Reduction by)
    {
        if (firings is not null && whole.Schedule(firings) is var run && target.Holds(run.Marking, whole.Net.Rule))
        {
            _settled.TryAdd(target, new Settlement(run.Trace, by));
        }
    }
}
