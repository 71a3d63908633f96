using System.Numerics;
using System.Runtime.CompilerServices;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Nets;

/// <summary>What enables a transition and what firing it does to a marking. Every analysis uses this one rule.</summary>
internal sealed class FiringRule
{
    private readonly Net _net;
    private readonly CompiledTransition[] _transitions;
    private readonly Expression[] _scopes;
    private Memoizer? _memoizer;
    private MarkingCursor? _cursor;

    public FiringRule(Net net)
    {
        _net = net;
        _transitions = [.. net.Transitions.Select(transition => new CompiledTransition(transition, Memoize))];
        _scopes = [.. net.Scopes.Select(scope => Memoize(scope.Condition))];
        Priorities = new PriorityOrder(net.Transitions);
    }

    public PriorityOrder Priorities { get; }

    /// <summary>An expression with the same values that is faster to evaluate again and again. It is good for nothing else.</summary>
    public Expression Memoize(Expression expression) => (_memoizer ??= new Memoizer(_net.Places)).Of(expression);

    /// <summary>The same rule, which asks a cursor what is enabled instead of trying every transition.</summary>
    public FiringRule Following(MarkingCursor cursor)
    {
        var following = (FiringRule)MemberwiseClone();
        following._cursor = cursor;
        return following;
    }

    public CompiledTransition Compiled(int transition) => _transitions[transition];

    /// <summary>The places whose tokens decide whether a transition is enabled.</summary>
    public IEnumerable<int> PlacesTested(int transition) => _transitions[transition].PlacesTested();

    /// <summary>The places that <see cref="TakeInputs"/> and <see cref="GiveOutputs"/> may write, each once.</summary>
    public int[] PlacesWritten(int transition) => _transitions[transition].PlacesWritten;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEnabled(int transition, ReadOnlySpan<int> marking)
    {
        var compiled = _transitions[transition];
        return Satisfies(compiled.Enabling, marking) && (!compiled.HasConditions || MeetsConditions(compiled, marking));
    }

    /// <summary>The first scope that a marking is outside of; null if a run may go on from it.</summary>
    public Scope? ScopeLeft(ReadOnlySpan<int> marking)
    {
        for (int scope = 0; scope < _scopes.Length; scope++)
        {
            if (!_scopes[scope].Holds(marking, this))
            {
                return _net.Scopes[scope];
            }
        }

        return null;
    }

    /// <summary>
    /// Whether nothing but faults is enabled. A fault need not occur, so it is no way out of a deadlock. Outside a scope the model does
    /// not say what can happen next, so no marking there is dead.
    /// </summary>
    public bool IsDead(ReadOnlySpan<int> marking)
    {
        if (_cursor is not null)
        {
            // The cursor's own set is exact. For any other marking its trial's set is only a good guess.
            bool isCurrent = marking == _cursor.Marking;
            if (EnablesAnyOf(isCurrent ? _cursor.Enabled : _cursor.TrialEnabled, marking))
            {
                return false;
            }

            if (isCurrent)
            {
                return ScopeLeft(marking) is null;
            }
        }

        for (int transition = 0; transition < _transitions.Length; transition++)
        {
            if (!_transitions[transition].Source.IsFault && IsEnabled(transition, marking))
            {
                return false;
            }
        }

        return ScopeLeft(marking) is null;
    }

    /// <summary>How many times over the marking holds an enabled transition's inputs; 1 if it has none.</summary>
    public int EnablingDegree(int transition, ReadOnlySpan<int> marking)
    {
        var compiled = _transitions[transition];
        int? degree = null;
        foreach (ref readonly var arc in compiled.Inputs.AsSpan())
        {
            int weight = WeightOf(arc, compiled, marking);
            if (weight > 0)
            {
                degree = Math.Min(degree ?? int.MaxValue, marking[arc.Place] / weight);
            }
        }

        return degree ?? 1;
    }

    /// <summary>Whether the stopwatches of an enabled transition let its clock run, and let it fire.</summary>
    public bool IsRunning(int transition, ReadOnlySpan<int> marking)
    {
        var compiled = _transitions[transition];
        return Satisfies(compiled.Stopwatches, marking) && (compiled.Source.Running?.Holds(marking, this) ?? true);
    }

    /// <summary>Turns <paramref name="marking"/>, a copy of <paramref name="before"/>, into the intermediate marking.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeInputs(int transition, ReadOnlySpan<int> before, Span<int> marking)
    {
        var compiled = _transitions[transition];
        foreach (ref readonly var arc in compiled.Inputs.AsSpan())
        {
            marking[arc.Place] -= WeightOf(arc, compiled, before);
        }

        foreach (int place in compiled.Resets)
        {
            marking[place] = 0;
        }
    }

    /// <summary>
    /// Whether a transition that is enabled before and after a firing keeps its clock. Otherwise it is newly enabled.
    /// </summary>
    /// <param name="intermediate">The marking that <see cref="TakeInputs"/> leaves.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Persists(int transition, int fired, ReadOnlySpan<int> intermediate) =>
        transition != fired && IsEnabled(transition, intermediate);

    /// <summary>Turns the intermediate marking into the one after the firing, unless an update fails.</summary>
    /// <exception cref="EvaluationException">A token count is past the limit, or an expression has no value.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RangeError? GiveOutputs(int transition, ReadOnlySpan<int> before, Span<int> marking)
    {
        var compiled = _transitions[transition];
        foreach (ref readonly var arc in compiled.Outputs.AsSpan())
        {
            if ((marking[arc.Place] += WeightOf(arc, compiled, before)) < 0)
            {
                throw TooManyTokens(arc.Place);
            }
        }

        return compiled.Updates.Length == 0 ? null : ApplyUpdates(compiled, marking);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Satisfies(TokenTest[] tests, ReadOnlySpan<int> marking)
    {
        foreach (ref readonly var test in tests.AsSpan())
        {
            if (!test.Admits(marking[test.Place]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Faults do not count.</summary>
    private bool EnablesAnyOf(ReadOnlySpan<ulong> candidates, ReadOnlySpan<int> marking)
    {
        for (int word = 0; word < candidates.Length; word++)
        {
            int skipped = candidates[word..].IndexOfAnyExcept(0UL);
            if (skipped < 0)
            {
                break;
            }

            word += skipped;
            for (ulong bits = candidates[word]; bits != 0; bits &= bits - 1)
            {
                int transition = (word << 6) + BitOperations.TrailingZeroCount(bits);
                if (!_transitions[transition].Source.IsFault && IsEnabled(transition, marking))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool MeetsConditions(CompiledTransition compiled, ReadOnlySpan<int> marking)
    {
        if (compiled.Guard is { } guard && !guard.Holds(marking, this))
        {
            return false;
        }

        foreach (var arc in compiled.Inputs)
        {
            if (marking[arc.Place] < WeightOf(arc, compiled, marking))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WeightOf(in Arc arc, CompiledTransition compiled, ReadOnlySpan<int> marking) =>
        arc.VaryingWeight is null ? arc.Weight : TokenCount(arc.VaryingWeight, compiled, arc.Place, marking);

    private RangeError? ApplyUpdates(CompiledTransition compiled, Span<int> marking)
    {
        foreach (var (place, expression) in compiled.Updates)
        {
            if (_net.Places[place].Variable is not { } range)
            {
                marking[place] = TokenCount(expression, compiled, place, marking);
                continue;
            }

            var value = expression.Evaluate(marking, this);
            if (range.TokensFor(value) is not { } tokens)
            {
                return new RangeError(place, value);
            }

            marking[place] = tokens;
        }

        return null;
    }

    private int TokenCount(Expression expression, CompiledTransition compiled, int place, ReadOnlySpan<int> marking)
    {
        var value = expression.Evaluate(marking, this);
        return value.TryGetInteger(out long count) && count is >= 0 and <= NetLimits.MaxTokens
            ? (int)count
            : throw new EvaluationException(
                $"'{compiled.Source.Name}' computes {value} tokens for '{_net.Places[place].Name}', which is no token count");
    }

    public EvaluationException TooManyTokens(int place) =>
        new($"'{_net.Places[place].Name}' grows past the limit of {NetLimits.MaxTokens} tokens");
}
