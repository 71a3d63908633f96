using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Numerical;

/// <param name="Rate">A probability for an immediate transition, and 1 for a fixed delay.</param>
internal readonly record struct Firing(int Target, int Transition, double Rate);

/// <summary>The markings that the stochastic reading of a net reaches, in breadth-first order from the initial one, and the firings between them.</summary>
internal sealed unsafe class MarkingGraph
{
    private const int NoTimer = -1, Vanishing = -2, FirstGrowthCheck = 1 << 10;

    private readonly StochasticNet _net;
    private readonly FiringRule _rule;
    private readonly Allowance _allowance;
    private readonly Expression? _end;
    private readonly InternTable _markings;
    private readonly InternTable.Writer _writer;
    private readonly NativeList<Firing> _firings;
    private readonly NativeList<State> _states;
    private readonly NativeList<ulong> _packed;
    private readonly PendingRecord* _batch;
    private readonly uint* _ids;
    private readonly int[] _immediate, _timed, _marking, _next, _due;
    private readonly double[] _rates;
    private MarkingLayout _layout;

    /// <param name="end">Markings that meet it get no firings.</param>
    public MarkingGraph(StochasticNet net, Expression? end, Allowance allowance)
    {
        (_net, _rule, _end, _allowance, _layout) = (net, net.Net.Rule, end, allowance, MarkingLayout.For(net.Net));
        var (heap, transitions) = (allowance.Heap, net.Kinds.Length);
        _markings = InternTable.OfFixedLength(heap, _layout.Words);
        (_writer, _firings, _states, _packed) = (_markings.NewWriter(), new(heap), new(heap), new(heap));
        _batch = heap.Allocate<PendingRecord>(transitions + 1);
        _ids = heap.Allocate<uint>(transitions + 1);
        _immediate = [.. Enumerable.Range(0, transitions).Where(transition => net.Kinds[transition] == DelayKind.Immediate)];
        _timed = [.. Enumerable.Range(0, transitions).Where(transition => net.Kinds[transition] > DelayKind.Immediate)];
        (_marking, _next, _due, _rates) = (net.Net.InitialMarking(), net.Net.InitialMarking(), new int[transitions], new double[transitions]);
    }

    public StochasticNet Net => _net;

    public int Count => _states.Count;

    public int FiringCount => _firings.Count;

    public int TangibleCount { get; private set; }

    public int VanishingCount { get; private set; }

    public bool HasTimers { get; private set; }

    /// <summary>Groups the vanishing markings that lead to each other; null if there are none.</summary>
    public Partition? Loops { get; private set; }

    public ReadOnlySpan<Firing> this[int state] =>
        new(_firings.Items + _states.Items[state].FirstFiring, _states.Items[state].Firings);

    public bool IsVanishing(int state) => _states.Items[state].Timer == Vanishing;

    /// <summary>The transition whose fixed delay runs in a tangible marking.</summary>
    public int? TimerOf(int state) => _states.Items[state].Timer is >= 0 and var timer ? timer : null;

    public Rational DelayOf(int timer) => _net.Net.Transitions[timer].Interval.Earliest;

    public int ParentOf(int state) => _states.Items[state].Parent;

    /// <summary>The most relative error of the rates of a marking's firings.</summary>
    public double ErrorOf(int state) => (IsVanishing(state) ? this[state].Length + 8 : 4) * Wide.Rounding;

    /// <summary>It is overwritten by the next call.</summary>
    public ReadOnlySpan<int> MarkingOf(int state)
    {
        _allowance.Spend(_marking.Length);
        _layout.Unpack(_markings[(uint)state], _marking);
        return _marking;
    }

    public bool[] Satisfying(Expression condition)
    {
        var (quick, holds) = (_rule.Memoize(condition), _allowance.Array<bool>(Count));
        for (int state = 0; state < Count; state++)
        {
            holds[state] = quick.Holds(MarkingOf(state), _rule);
        }

        return holds;
    }

    /// <summary>Whether a running fixed delay goes on across a firing.</summary>
    public bool Keeps(int state, Firing firing, int timer)
    {
        MarkingOf(state).CopyTo(_next);
        _rule.TakeInputs(firing.Transition, _marking, _next);
        return _rule.Persists(timer, firing.Transition, _next) && _rule.IsEnabled(timer, MarkingOf(firing.Target));
    }

    public IEnumerable<int> TransitionsOf(IEnumerable<int> states) =>
        states.SelectMany(state => this[state].ToArray()).Select(firing => firing.Transition).Distinct().Order();

    public string NamesOf(IEnumerable<int> transitions) => NameList.Of(transitions.Distinct().Select(transition => _net.Net.Transitions[transition].Name));

    /// <exception cref="InputException">A rate is negative, weights sum to zero, or immediate transitions loop for ever.</exception>
    public void Explore()
    {
        _packed.ExtendTo(_layout.Words);
        _layout.Pack(_marking, _packed.Items);
        Intern(1, -1);
        for (int state = 0; state < Count; state++)
        {
            Expand(state);
            if (state % FirstGrowthCheck == FirstGrowthCheck - 1)
            {
                _allowance.Budget.Report(Count, FiringCount, _allowance.Heap.Bytes);
            }

            if (state >= FirstGrowthCheck && int.IsPow2(state))
            {
                GrowthCheck.RefuseIfEndless(this, state, _end);
            }
        }

        Loops = VanishingCount > 0 ? FindLoops() : null;
    }

    private void Expand(int state)
    {
        var marking = MarkingOf(state);
        int count = 0, timer = NoTimer;
        foreach (int transition in _immediate)
        {
            if (_rule.IsEnabled(transition, marking) && _rule.IsRunning(transition, marking))
            {
                (_due[count++], timer) = (transition, Vanishing);
            }
        }

        count = _end?.Holds(marking, _rule) == true ? 0 : count > 0 ? ChooseImmediate(count) : ChooseTimed(ref timer);
        while (!TryFire(state, count))
        {
            // The markings have been packed anew, with wider fields.
        }

        Intern(count, state);
        _states.Items[state] = _states.Items[state] with { FirstFiring = FiringCount, Firings = count, Timer = timer };
        for (int i = 0; i < count; i++)
        {
            *_firings.Add() = new Firing((int)_ids[i], _due[i], _rates[i]);
        }

        (TangibleCount, VanishingCount) = timer == Vanishing ? (TangibleCount, VanishingCount + 1) : (TangibleCount + 1, VanishingCount);
        HasTimers |= timer >= 0;
        _allowance.Spend(_due.Length);
    }

    private int ChooseImmediate(int due)
    {
        var (rivals, total) = _net.Contend(_due.AsSpan(0, due), _rates, _marking);
        int count = 0;
        for (int i = 0; i < rivals; i++)
        {
            if (_rates[i] > 0)
            {
                (_due[count], _rates[count]) = (_due[i], _rates[i] / total);
                count++;
            }
        }

        return count;
    }

    private int ChooseTimed(ref int timer)
    {
        int count = 0;
        foreach (int transition in _timed)
        {
            if (!_rule.IsEnabled(transition, _marking))
            {
                continue;
            }

            bool isExponential = _net.Kinds[transition] == DelayKind.Exponential;
            (_due[count], _rates[count]) = (transition, isExponential ? _net.RateOf(transition, _marking) : 0);
            if (!isExponential)
            {
                RefuseUnlessLoneTimer(transition, timer);
                _net.Contend(_due.AsSpan(count, 1), _rates.AsSpan(count, 1), _marking); // It refuses a weight of zero.
                (timer, _rates[count]) = (transition, 1);
            }

            count += _rates[count] > 0 ? 1 : 0;
        }

        return count;
    }

    private void RefuseUnlessLoneTimer(int transition, int timer)
    {
        string? cause = _net.Kinds[transition] == DelayKind.General
            ? $"'solve' takes only exponential, immediate and fixed delays, unlike those of {NamesOf(_timed.Where(other => _net.Kinds[other] == DelayKind.General))}"
            : timer >= 0 ? $"'solve' takes one fixed delay at a time, but these run together: {NamesOf(_timed.Where(IsEnabledTimer))}"
            : _net.BusyServers(transition, _marking) > 1 ? $"'solve' takes one fixed delay at a time, but several servers of {NamesOf([transition])} run together"
            : !_rule.IsRunning(transition, _marking) ? $"'solve' cannot take a fixed delay that a stopwatch suspends, as that of {NamesOf([transition])}"
            : null;
        if (cause is not null)
        {
            throw Allowance.Refusal(cause);
        }
    }

    private bool IsEnabledTimer(int transition) => _net.Kinds[transition] == DelayKind.Fixed && _rule.IsEnabled(transition, _marking);

    /// <summary>Packs the markings after the due firings, or widens a field that is too narrow for one.</summary>
    private bool TryFire(int state, int count)
    {
        int words = _layout.Words;
        _packed.ExtendTo((long)count * words);
        for (int i = 0; i < count; i++)
        {
            _marking.AsSpan().CopyTo(_next);
            _rule.TakeInputs(_due[i], _marking, _next);
            if (_rule.GiveOutputs(_due[i], _marking, _next) is { } error)
            {
                throw new EvaluationException(error.Describe(_net.Net, _due[i]));
            }

            ulong* packed = _packed.Items + ((long)i * words);
            new Span<ulong>(_markings[(uint)state], words).CopyTo(new Span<ulong>(packed, words));
            foreach (int place in _rule.PlacesWritten(_due[i]))
            {
                if (!_layout.TryWrite(packed, place, _next[place]))
                {
                    Widen(place);
                    return false;
                }
            }
        }

        return true;
    }

    private void Widen(int place)
    {
        var narrow = _layout;
        _layout = narrow.Widened(new Dictionary<int, int> { [place] = _next[place] }, 1);
        _markings.Rewrite(_layout.Words, (source, target) =>
        {
            _allowance.Spend(_next.Length);
            narrow.Unpack(source, _next);
            _layout.Pack(_next, target);
        });
    }

    // With one writer, the table numbers markings in the order in which they come.
    private void Intern(int count, int parent)
    {
        for (int i = 0; i < count; i++)
        {
            _batch[i] = new PendingRecord { Words = _packed.Items + ((long)i * _layout.Words), Id = _ids + i, Length = _layout.Words };
        }

        _markings.InternAll(_writer, _batch, count);
        for (int i = 0; i < count; i++)
        {
            if (_ids[i] == Count)
            {
                var room = Count >= _allowance.Budget.MaxClasses ? throw new SearchStoppedException(_allowance.Budget.ClassLimit)
                    : Count >= Chain.Outside / 2 ? throw new MemoryLimitException()
                    : _states.Add();
                *room = new State(parent, 0, 0, NoTimer);
            }
        }
    }

    private Partition FindLoops()
    {
        var instants = new Chain(_allowance);
        for (int state = 0; state < Count; state++)
        {
            foreach (var firing in IsVanishing(state) ? this[state] : [])
            {
                instants.Add(firing.Target, firing.Rate);
            }

            instants.EndRow();
        }

        var (loops, isClosed) = Partition.Strong(instants, _allowance);
        for (int state = 0; state < Count; state++)
        {
            if (isClosed[loops.Of(state)] && !instants[state].IsEmpty)
            {
                throw _net.EndlessLoop([.. TransitionsOf(loops.Members(loops.Of(state)))]);
            }
        }

        return loops;
    }

    private readonly record struct State(int Parent, int FirstFiring, int Firings, int Timer);
}
