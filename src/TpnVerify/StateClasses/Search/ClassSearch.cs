using TpnVerify.Nets;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.StateClasses.Search;

/// <summary>One breadth-first search of a net's state classes, run to its end or to a stop. Dispose it to free them.</summary>
internal sealed class ClassSearch : IDisposable
{
    private const int FirstLoopCheck = 64, ClassesBeforeForgetting = 1 << 18;

    private readonly Net _net;
    private readonly SearchGoal _goal;
    private readonly Budget _budget;
    private readonly NativeHeap _heap;
    private readonly ClassQueue _queue;
    private ClassStore? _store;
    private Frontier? _frontier;
    private int? _wideBitsWhenForgetting;

    private ClassSearch(Net net, SearchGoal goal, Budget budget)
    {
        (_net, _goal, _budget) = (net, goal, budget);
        _heap = budget.NewHeap();
        _queue = new ClassQueue(_heap);
    }

    /// <summary>What cut the search short, or left it with gaps. Null when it covered everything or met its goal.</summary>
    public Stop? Stop { get; private set; }

    /// <summary>Every reachable state is in a class that was expanded.</summary>
    public bool IsExhaustive => Stop is null && _frontier?.Next == _queue.Count;

    /// <summary>A proof that the net is unbounded, if one was found.</summary>
    public Growth? Growth { get; private set; }

    /// <summary>A proof that the observer's clock can run for ever, if one was found.</summary>
    public Lasso? Delay { get; private set; }

    /// <summary>The time that one unit of a coded bound stands for.</summary>
    public Rational Tick => _store?.Scale.Tick ?? Rational.One;

    public Gaps Gaps { get; } = new();

    public long Classes => _queue.Count;

    public long Edges => _frontier?.Edges ?? 0;

    public long Markings => _frontier?.Markings ?? 0;

    public long DeadMarkings => _frontier?.DeadMarkings ?? 0;

    /// <summary>Paths show growth and are kept for it, unless they are forgotten or the components are sorted.</summary>
    private bool HasPaths => _wideBitsWhenForgetting is null && _goal.Symmetry is null;

    private bool HasGrownSinceForgetting => _store?.Layout.WideBits > _wideBitsWhenForgetting;

    public static ClassSearch Run(Net net, SearchGoal goal, Budget budget)
    {
        var search = new ClassSearch(net, goal, budget);
        try
        {
            search.Stop = budget.Guard(() =>
            {
                // A check may have thousands of searches still to start when its time is up.
                budget.ThrowIfOverdue(net.Places.Count + net.Transitions.Count);
                return Support.WhyNot(net) ?? search.Advance();
            });
            if (search.Stop is null && search.HasGrownSinceForgetting)
            {
                // The net may be unbounded after all, and only the paths can show that.
                search.Dispose();
                return Run(net, goal with { CountsOnly = false }, budget);
            }

            search.Conclude();
            return search;
        }
        catch
        {
            search.Dispose();
            throw;
        }
    }

    public List<int> FiringsTo(int index) => _queue.FiringsTo(index);

    public bool HasFired(int transition) => _frontier?.HasFired(transition) ?? false;

    /// <summary>After an exhaustive search: transitions that can fire in a cycle for ever while time may not pass, or null.</summary>
    public List<int>? FindTimeStop() => new TimeStopFinder(_store!, _queue, _budget).Find(HasFired);

    /// <summary>After an exhaustive search with inclusion: the classes that cover all others.</summary>
    public MaximalClasses Maximal() => _frontier!.Maximal();

    public void Dispose() => _heap.Dispose();

    private Stop? Advance()
    {
        _store = new ClassStore(_net, _budget.Options.Tuning, _heap, _goal.Readings?.Observer) { Symmetry = _goal.Symmetry };
        _frontier = new Frontier(_store, _queue, _goal, Gaps, _budget);
        for (long nextLoopCheck = FirstLoopCheck; _frontier.Next < _queue.Count;)
        {
            if ((_budget.Expired() ?? _frontier.Advance()) is { } stop)
            {
                return stop;
            }

            _goal.Readings?.EndBatch();
            if (_queue.Count >= nextLoopCheck && HasPaths)
            {
                nextLoopCheck = 2L * _queue.Count;
                Growth ??= GrowthFinder.Prove(_store, _queue, _frontier.Expander);
                Delay ??= _goal.Readings is { Extreme: { } extreme } ? DelayFinder.Prove(_store, _queue, _frontier.Expander, extreme) : null;
            }

            if (_goal.CountsOnly && Growth is null && _queue.Count >= ClassesBeforeForgetting)
            {
                _wideBitsWhenForgetting ??= _store.Layout.WideBits;
                _queue.ForgetBefore(_frontier.Next);
            }

            if (HasGrownSinceForgetting || _goal.IsMet(this))
            {
                break;
            }

            if (Growth is not null && _queue.Count >= _goal.ClassesWhenUnbounded)
            {
                return new Stop(StopReason.Unbounded, Growth.Describe(_net));
            }

            _budget.Report(_queue.Count, Edges, _heap.Bytes);
        }

        return null;
    }

    private void Conclude()
    {
        if (Stop is not null && _frontier is not null)
        {
            _ = _budget.Guard(_net, () =>
            {
                _frontier.VisitRest();
                return null;
            });
            if (Stop.Reason != StopReason.Unbounded && HasPaths && (Growth?.Describe(_net) ?? GrowthFinder.Suspect(_store!, _queue)) is { } growth)
            {
                Stop = Stop with { Message = $"{Stop.Message}; {growth}" };
            }
        }

        Stop ??= Gaps.AsStop(_net);
    }
}
