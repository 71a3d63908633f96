using System.Numerics;
using System.Runtime.CompilerServices;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses.Domains;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.StateClasses.Successors;

/// <summary>Computes the successors of classes into an outbox, in the order of their transitions. It serves one thread.</summary>
internal sealed unsafe class Expander
{
    /// <summary>With more, the successors of a single class can take seconds.</summary>
    private const int FewClocks = 32;

    private readonly ClassStore _store;
    private readonly Firability _firability;
    private readonly PlanCache _plans;
    private readonly DomainRule? _domains;
    private readonly Truncations _truncations;
    private readonly Readings? _readings;
    private readonly int[] _variableOf;
    private readonly bool _hasScopes;

    public Expander(ClassStore store, Truncations truncations, Readings? readings = null)
    {
        int transitions = store.Net.Transitions.Count;
        (_store, _truncations, _readings, _firability) = (store, truncations, readings, new Firability(store.Net));
        (_variableOf, Fired) = (new int[transitions], new bool[transitions]);
        _hasScopes = store.Net.Scopes.Count > 0;
        _plans = new PlanCache(store.Heap);
        _domains = store.IsTimed ? store.NewDomainRule() : null;
        Packed = new PackedCursor(store);
        Outbox = new Outbox(store);
    }

    public PackedCursor Packed { get; }

    public Outbox Outbox { get; }

    public DomainRule Domains => _domains ?? throw new InvalidOperationException("An untimed net has no domains.");

    /// <summary>The transitions that could fire from some class expanded here.</summary>
    public bool[] Fired { get; }

    /// <summary>Stores the initial class. Call it before anything is expanded.</summary>
    public StateClass Initial()
    {
        var move = Outbox.Scratch.Take<Move>(1);
        ulong* marking = Outbox.Scratch.TakeWords(_store.Layout.Words);
        _store.Layout.Pack(Packed.Cursor.Marking, marking);
        Outbox.AddMarking(marking, &move->Target);
        if (_domains is null)
        {
            Outbox.Add(0, 0, &move->Target, null, 0);
        }
        else
        {
            (move->Transition, move->Variable) = (0, 0);
            var clocks = ClocksOf(Packed.Cursor.Marking, Packed.Cursor.Enabled, isInitial: true);
            move->Step = NewStep(clocks, SourcesOf(clocks));
            _domains.OpenOrigin();
            Emit(0, move, _domains);
        }

        Outbox.InternMarkings();
        Outbox.InternDomains();
        var initial = Outbox.Successors.Items->Class;
        Recycle();
        return initial;
    }

    /// <param name="index">What the successors name as their source.</param>
    [MethodImpl(Hot)]
    public void Expand(int index, StateClass source)
    {
        try
        {
            if (_domains is null)
            {
                ExpandMarking(index, source.Marking);
            }
            else
            {
                ExpandTimed(index, source, _domains);
            }
        }
        catch (EvaluationException undefined)
        {
            _truncations.NoteUndefined(index, undefined.Message);
            Packed.Recover();
        }
    }

    /// <summary>Expands into an empty outbox and numbers the markings, widening the store as needed. No other thread may be at work.</summary>
    /// <returns>The most tokens that did not fit at first.</returns>
    public int ExpandAlone(int index, StateClass source)
    {
        for (int most = 0; ; Recycle())
        {
            Expand(index, source);
            Outbox.InternMarkings();
            if (Packed.Overflows.Count == 0)
            {
                return most;
            }

            most = Math.Max(most, Packed.Overflows.Values.Max());
            _store.Widen(Packed.Overflows);
            Packed.Overflows.Clear();
        }
    }

    /// <summary>Adds the markings after those of the chosen transitions that no enabled one outranks, whatever the clocks.</summary>
    [MethodImpl(Hot)]
    public void ExpandMarking(int index, uint marking, bool[]? chosen = null)
    {
        Packed.MoveTo(marking);
        if (_hasScopes && NoteIfOutside(index))
        {
            return;
        }

        foreach (int transition in _firability.At(Packed.Cursor))
        {
            ulong* words = Outbox.Scratch.TakeWords(_store.Layout.Words + 1);
            if ((chosen is null || chosen[transition]) && Succeeds(index, transition, Packed.Cursor.Try(transition))
                && (_store.Symmetry is null ? Packed.TryPackTrial(words + 1) : Packed.TryPackSorted(words + 1, [])))
            {
                Outbox.AddMarking(words + 1, (uint*)words);
                Outbox.Add(index, transition, (uint*)words, null, 0);
            }
        }
    }

    /// <summary>Empties the outbox once its successors have been used.</summary>
    public void Recycle()
    {
        Outbox.Clear();
        _plans.Trim();
    }

    [MethodImpl(Hot)]
    private void ExpandTimed(int index, StateClass source, DomainRule domains)
    {
        var plan = _plans.Find(source.Marking);
        plan = plan != null ? plan : NewPlan(source.Marking);
        domains.Open(_store.Domains[source.Domain], plan->Clocks);
        if (plan->IsOutside)
        {
            EndOutside(index, plan, domains);
            return;
        }

        if (_readings is not null && !_readings.Take(index, ((ObservedDomains)domains).Reading, plan->Clocks.Cue == ObserverCue.End))
        {
            return;
        }

        for (var move = plan->Moves; move < plan->Moves + plan->MoveCount; move++)
        {
            if (plan->Clocks.Size > FewClocks)
            {
                _store.Heap.Budget.ThrowIfExpired();
            }

            if (domains.CanFire(move) && (move->Step != null || TryResolve(index, plan, move)))
            {
                Emit(index, move, domains);
            }
        }
    }

    /// <summary>An observation can end on entry, but no wait here counts.</summary>
    private void EndOutside(int index, Plan* plan, DomainRule domains)
    {
        Packed.MoveTo(plan->Marking);
        _ = NoteIfOutside(index);
        if (plan->Clocks.Cue == ObserverCue.End)
        {
            _ = _readings?.Take(index, ((ObservedDomains)domains).Reading, ended: true);
        }
    }

    /// <summary>Whether the cursor's marking is outside a scope.</summary>
    private bool NoteIfOutside(int index)
    {
        if (Packed.Cursor.Rule.ScopeLeft(Packed.Cursor.Marking) is not { } scope)
        {
            return false;
        }

        _truncations.NoteOutside(index, scope);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Emit(int index, Move* move, DomainRule domains)
    {
        ulong* domain = Outbox.Scratch.TakeWords(move->Step->Words);
        domains.Fire(move, domain);
        Outbox.Add(index, move->Transition, &move->Target, domain, move->Step->Words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Succeeds(int index, int transition, RangeError? error)
    {
        Fired[transition] = true;
        if (error is not null)
        {
            _truncations.NoteOutOfRange(index, transition, error);
        }

        return error is null;
    }

    [MethodImpl(Hot)]
    private Plan* NewPlan(uint marking)
    {
        Packed.MoveTo(marking);
        var transitions = _firability.At(Packed.Cursor);
        var clocks = ClocksOf(Packed.Cursor.Marking, Packed.Cursor.Enabled);
        var plan = _plans.Arena.Take<Plan>(1);
        *plan = new Plan { Marking = marking, Clocks = clocks, MoveCount = transitions.Length };
        plan->IsOutside = _hasScopes && Packed.Cursor.Rule.ScopeLeft(Packed.Cursor.Marking) is not null;
        plan->Moves = _plans.Arena.Take<Move>(transitions.Length);
        NumberVariables(plan->Clocks);
        for (int i = 0; i < transitions.Length; i++)
        {
            int transition = transitions[i];
            plan->Moves[i] = new Move { Transition = transition, Variable = _variableOf[transition] };
        }

        _plans.Add(plan);
        return plan;
    }

    [MethodImpl(Hot)]
    private bool TryResolve(int index, Plan* plan, Move* move)
    {
        Packed.MoveTo(plan->Marking);
        ulong* marking = Outbox.Scratch.TakeWords(_store.Layout.Words);
        var error = Packed.Cursor.TryWithClocks(move->Transition);
        if (!Succeeds(index, move->Transition, error))
        {
            return false;
        }

        if (_store.Symmetry is null && !Packed.TryPackTrial(marking))
        {
            return false;
        }

        NumberVariables(plan->Clocks);
        foreach (int restarted in Packed.Cursor.LastRestarted)
        {
            _variableOf[restarted] = 0;
        }

        var clocks = ClocksOf(Packed.Cursor.Trial, Packed.Cursor.TrialEnabled);
        int* sources = SourcesOf(clocks);
        var variables = new Span<int>(clocks.Transitions + 1, clocks.Size - 1);
        var theirSources = new Span<int>(sources + 1, clocks.Size - 1);
        if (_store.Symmetry is not null && !TrySort(marking, variables, theirSources))
        {
            return false;
        }

        move->Step = NewStep(clocks, sources);
        Outbox.AddMarking(marking, &move->Target);
        return true;
    }

    /// <summary>Variables are in the order of their transitions, so renaming these reorders them.</summary>
    private bool TrySort(ulong* marking, Span<int> transitions, Span<int> sources)
    {
        bool fits = Packed.TryPackSorted(marking, transitions);
        transitions.Sort(sources);
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NumberVariables(in ClockSet clocks)
    {
        for (int variable = 1; variable < clocks.Size; variable++)
        {
            _variableOf[clocks.Transitions[variable]] = variable;
        }
    }

    [MethodImpl(Hot)]
    private int* SourcesOf(in ClockSet clocks)
    {
        int* sources = _plans.Arena.Take<int>(clocks.Size);
        sources[0] = 0;
        for (int variable = 1; variable < clocks.Size; variable++)
        {
            sources[variable] = _variableOf[clocks.Transitions[variable]];
        }

        return sources;
    }

    [MethodImpl(Hot)]
    private FiringStep* NewStep(in ClockSet clocks, int* sources)
    {
        var step = _plans.Arena.Take<FiringStep>(1);
        *step = new FiringStep { Size = clocks.Size, Words = Domains.WordsFor(clocks.Size), Cue = clocks.Cue, Sources = sources };
        Domains.Prepare(step, clocks, _plans.Arena);
        return step;
    }

    [MethodImpl(Hot)]
    private ClockSet ClocksOf(ReadOnlySpan<int> marking, ReadOnlySpan<ulong> enabled, bool isInitial = false)
    {
        ulong[] clocked = _store.Scale.Clocked, immediate = _store.Scale.Immediate;
        var clocks = new ClockSet { Size = 1, Cue = _store.Observer?.CueOf(marking, Packed.Cursor.Rule, isInitial) ?? ObserverCue.None };
        for (int word = 0; word < enabled.Length; word++)
        {
            clocks.Size += BitOperations.PopCount(enabled[word] & clocked[word]);
            clocks.Urgent |= (enabled[word] & immediate[word]) != 0;
        }

        clocks.Transitions = _plans.Arena.Take<int>(clocks.Size);
        for (int word = 0, variable = 1; word < enabled.Length; word++)
        {
            for (ulong bits = enabled[word] & clocked[word]; bits != 0; bits &= bits - 1)
            {
                clocks.Transitions[variable++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
            }
        }

        if (_firability.HasStopwatches)
        {
            ApplyStopwatches(ref clocks, marking, enabled);
        }

        return clocks;
    }

    private void ApplyStopwatches(ref ClockSet clocks, ReadOnlySpan<int> marking, ReadOnlySpan<ulong> enabled)
    {
        var rule = _store.Net.Rule;
        clocks.Frozen = _plans.Arena.Take<bool>(clocks.Size);
        for (int variable = 1; variable < clocks.Size; variable++)
        {
            clocks.Frozen[variable] = !rule.IsRunning(clocks.Transitions[variable], marking);
        }

        clocks.Urgent = false;
        for (int word = 0; word < enabled.Length; word++)
        {
            for (ulong bits = enabled[word] & _store.Scale.Immediate[word]; bits != 0; bits &= bits - 1)
            {
                clocks.Urgent |= rule.IsRunning((word << 6) + BitOperations.TrailingZeroCount(bits), marking);
            }
        }
    }
}
