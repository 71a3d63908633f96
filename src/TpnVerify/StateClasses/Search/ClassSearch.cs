using TpnVerify.Nets;
using TpnVerify.StateClasses.Storage;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.StateClasses.Search;

/// <summary>One breadth-first search of a net's state classes, advanced a batch at a time. Dispose it to free them.</summary>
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
    private long _nextLoopCheck = FirstLoopCheck;
    private bool _hasEnded;

    public ClassSearch(Net net, SearchGoal goal, Budget budget)
    {
        (_net, _goal, _budget) = (net, goal, budget);
        _heap = budget.NewHeap();
        _queue = new ClassQueue(_heap);
    }

    public Net Net => _net;

    /// <summary>What cut the search short, or left it with gaps. Null when it covered everything, or was ended early.</summary>
    public Stop? Stop { get; private set; }

    /// <summary>Every reachable state is in a class that was expanded.</summary>
    public bool IsExhaustive => Stop is null && _frontier?.Next == _queue.Count;

    /// <summary>A proof that the net is unbounded, if one was found.</summary>
    public Growth? Growth { get; private set; }

    /// <summary>A proof that the observer's clock can run for ever, if one was found.</summary>
    public Lasso? Delay { get; private set; }

    /// <summary>The time that one unit of a coded bound stands for.</summary>
    public Rational Tick => _store?.Scale.Tick ?? Rational.One;

    public Truncations Truncations { get; } = new();

    public long Classes => _queue.Count;

    public long Edges => _frontier?.Edges ?? 0;

    public long Markings => _frontier?.Markings ?? 0;

    public long DeadMarkings => _frontier?.DeadMarkings ?? 0;

    /// <summary>Paths show growth and are kept for it, unless they are forgotten or the components are sorted.</summary>
    private bool HasPaths => _wideBitsWhenForgetting is null && _goal.Symmetry is null;

    private bool HasGrownSinceForgetting => _store?.Layout.WideBits > _wideBitsWhenForgetting;

    /// <summary>Searches to the end, or to a stop.</summary>
    public static ClassSearch Run(Net net, SearchGoal goal, Budget budget)
    {
        var search = new ClassSearch(net, goal, budget);
        try
        {
            while (search.TryAdvance())
            {
                if (search.HasGrownSinceForgetting)
                {
                    // The net may be unbounded after all, and only the paths can show that.
                    search.Dispose();
                    return Run(net, goal with { CountsOnly = false }, budget);
                }
            }

            return search;
        }
        catch
        {
            search.Dispose();
            throw;
        }
    }

    /// <summary>Expands one batch. Returns false, having ended the search, if none is left or there is a stop.</summary>
    public bool TryAdvance()
    {
        if (_hasEnded)
        {
            return false;
        }

        bool hasWork = _frontier?.Next != _queue.Count;
        Stop = hasWork ? _budget.Guard(() => Begin() ?? ExpandBatch()) : null;
        if (hasWork && Stop is null)
        {
            return true;
        }

        End();
        return false;
    }

    /// <summary>Searches until the net is proved unbounded, or so many classes are stored.</summary>
    public void AdvanceToGrowth(long mostClasses)
    {
        bool goesOn = true;
        while (goesOn && Growth is null && Classes < mostClasses)
        {
            goesOn = TryAdvance();
        }
    }

    /// <summary>Gives <see cref="Stop"/> its last word. The classes stay until the search is disposed.</summary>
    public void End()
    {
        if (!_hasEnded)
        {
            _hasEnded = true;
            Conclude();
        }
    }

    public List<int> FiringsTo(int index) => _queue.FiringsTo(index);

    public bool HasFired(int transition) => _frontier?.HasFired(transition) ?? false;

    /// <summary>After an exhaustive search: transitions that can fire in a cycle for ever while time may not pass, or null.</summary>
    public List<int>? FindTimeStop() => new TimeStopFinder(_store!, _queue, _budget).Find(HasFired);

    /// <summary>After an exhaustive search with inclusion: the classes that cover all others.</summary>
    public MaximalClasses Maximal() => _frontier!.Maximal();

    public void Dispose() => _heap.Dispose();

    private Stop? Begin()
    {
        if (_frontier is not null)
        {
            return null;
        }

        // A check may have thousands of searches still to start when its time is up.
        _budget.ThrowIfOverdue(_net.Places.Count + _net.Transitions.Count);
        if (Support.WhyNot(_net) is { } unsupported)
        {
            return unsupported;
        }

        _store = new ClassStore(_net, _budget.Options.Tuning, _heap, _goal.Readings?.Observer) { Symmetry = _goal.Symmetry };
        _frontier = new Frontier(_store, _queue, _goal, Truncations, _budget);
        return null;
    }

    private Stop? ExpandBatch()
    {
        var (store, frontier) = (_store!, _frontier!);
        if (Growth is not null && _queue.Count >= _goal.ClassesWhenUnbounded)
        {
            return new Stop(StopReason.Unbounded, Growth.Describe(_net));
        }

        if ((_budget.Expired() ?? frontier.Advance()) is { } stop)
        {
            return stop;
        }

        _goal.Readings?.EndBatch();
        if (_queue.Count >= _nextLoopCheck && HasPaths)
        {
            _nextLoopCheck = 2L * _queue.Count;
            Growth ??= GrowthFinder.Prove(store, _queue, frontier.Expander);
            Delay ??= _goal.Readings is { Extreme: { } extreme } ? DelayFinder.Prove(store, _queue, frontier.Expander, extreme) : null;
        }

        if (_goal.CountsOnly && Growth is null && _queue.Count >= ClassesBeforeForgetting)
        {
            _wideBitsWhenForgetting ??= store.Layout.WideBits;
            _queue.ForgetBefore(frontier.Next);
        }

        _budget.Report(_queue.Count, Edges, _heap.Bytes);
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
            bool mayMentionGrowth = Stop.Reason != StopReason.Unbounded && HasPaths;
            string? growth = mayMentionGrowth ? Growth?.Describe(_net) ?? GrowthFinder.Suspect(_store!, _queue) : null;
            if (growth is not null)
            {
                Stop = Stop with { Message = $"{Stop.Message}; {growth}" };
            }
        }

        Stop ??= Truncations.AsStop(_net);
    }
}
