using System.Numerics;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Classes.Ltl;

/// <summary>A transition of the automaton. A cycle accepts when no goal is postponed by all of its transitions.</summary>
/// <param name="Target">The obligations on the rest of the run, one bit each.</param>
internal readonly record struct AutomatonMove(ulong Target, ulong Postponed)
{
    public bool AsksNoMoreThan(AutomatonMove other) => (Target & ~other.Target) == 0 && (Postponed & ~other.Postponed) == 0;
}

/// <summary>
/// A transition-based generalised Büchi automaton for the runs that violate a formula, after Couvreur, "On-the-fly verification
/// of linear temporal logic" (FM 1999). A state is a set of obligations. Its moves are worked out on demand for one letter,
/// which has a bit for each condition and each choice of firings, so only the letters that the net shows cost anything.
/// </summary>
internal sealed class Automaton
{
    /// <summary>The state without obligations, which accepts whatever follows.</summary>
    public const ulong Sink = 0;

    public const int MaxMoves = 1000;

    private const int MostCached = 1 << 16;

    /// <summary>Conditions take a letter's bits upwards from 0, and firings take them downwards from here.</summary>
    private const int FirstFiringBit = Formula.MaxSize - 1;

    private static readonly AutomatonMove[] Free = [default];

    private readonly Budget _budget;
    private readonly List<Expression> _conditions = [];
    private readonly List<Term> _obligations = [];
    private readonly Dictionary<int, ulong> _firingBits = [];
    private readonly Dictionary<(ulong State, ulong Letter), AutomatonMove[]> _moves = [];
    private int _firings;

    public Automaton(Formula formula, Budget budget)
    {
        _budget = budget;
        Initial = formula.WhyTooLarge() is { } cause ? throw new ArgumentException(cause, nameof(formula)) : Oblige(Translate(formula, holds: false));
    }

    private enum Kind
    {
        True,
        False,
        Holds,
        Fails,
        And,
        Or,
        Next,
        Until,
        Release,
    }

    public ulong Initial { get; }

    public IReadOnlyList<Expression> Conditions => _conditions;

    /// <summary>Whether its moves depend on which transition fires.</summary>
    public bool ReadsFirings => _firings > 0;

    /// <summary>What a step that fires a transition adds to the letter of the marking that it leaves.</summary>
    public ulong BitsOf(int transition) => _firingBits.GetValueOrDefault(transition);

    /// <summary>Always the same moves in the same order.</summary>
    public AutomatonMove[] Moves(ulong state, ulong letter)
    {
        if (_moves.TryGetValue((state, letter), out var known))
        {
            return known;
        }

        if (_moves.Count == MostCached)
        {
            _moves.Clear();
        }

        var moves = ObligationsOf(state).Aggregate(Free, (sofar, term) => Both(sofar, Unfold(term, letter)));
        return _moves[(state, letter)] = Least(moves.Select(move => move with { Target = WithoutImplied(move.Target) }));
    }

    /// <summary>Whether a state accepts one letter repeated for ever.</summary>
    public bool AcceptsForEver(ulong state, ulong letter) => ObligationsOf(state).All(term => HoldsForEver(term, letter));

    private static bool HoldsForEver(Term term, ulong letter) => term.Kind switch
    {
        Kind.True or Kind.False => term.Kind == Kind.True,
        Kind.Holds or Kind.Fails => (letter & term.Bit) != 0 == (term.Kind == Kind.Holds),
        Kind.And => term.Operands.All(operand => HoldsForEver(operand, letter)),
        Kind.Or => term.Operands.Any(operand => HoldsForEver(operand, letter)),
        _ => HoldsForEver(term.Operands[^1], letter),
    };

    /// <summary>The obligations that are unfolded whenever a term is, as "eventually p" is in "always eventually p".</summary>
    private static ulong Within(Term term) => term.Kind switch
    {
        Kind.And => term.Operands.Aggregate(0UL, (bits, operand) => bits | Within(operand)),
        Kind.Until => term.Bit,
        Kind.Release => term.Bit | Within(term.Operands[1]),
        _ => 0,
    };

    private ulong WithoutImplied(ulong state) =>
        ObligationsOf(state).Where(term => term.Kind == Kind.Release).Aggregate(state, (bits, term) => bits & ~Within(term.Operands[1]));

    private IEnumerable<Term> ObligationsOf(ulong state)
    {
        for (; state != 0; state &= state - 1)
        {
            yield return _obligations[BitOperations.TrailingZeroCount(state)];
        }
    }

    private ulong Oblige(Term term)
    {
        _obligations.Add(term);
        return 1UL << (_obligations.Count - 1);
    }

    /// <summary>A part that no run can meet becomes false, which saves searching the whole graph for it.</summary>
    private Term Translate(Formula formula, bool holds)
    {
        var term = WithNegationsAtTheLeaves(formula, holds);
        bool impossible = term.Kind switch
        {
            Kind.Holds or Kind.Fails => formula is Formula.Atom atom && FixedConditions.ValueOf(atom.Condition) == !holds,
            Kind.And => term.Operands.Any(operand => operand.Kind == Kind.False),
            Kind.Or => term.Operands.All(operand => operand.Kind == Kind.False),
            _ => term.Operands is [.., { Kind: Kind.False }],
        };
        return impossible ? new Term(Kind.False, 0, []) : term;
    }

    private Term WithNegationsAtTheLeaves(Formula formula, bool holds)
    {
        switch (formula)
        {
            case Formula.Atom { Condition: Constant constant }:
                return new Term(constant.Value.Sign != 0 == holds ? Kind.True : Kind.False, 0, []);
            case Formula.Atom atom:
                _conditions.Add(atom.Condition);
                return new Term(holds ? Kind.Holds : Kind.Fails, 1UL << (_conditions.Count - 1), []);
            case Formula.Fires step:
                ulong bit = 1UL << (FirstFiringBit - _firings++);
                foreach (int transition in step.Transitions)
                {
                    _firingBits[transition] = BitsOf(transition) | bit;
                }

                return new Term(holds ? Kind.Holds : Kind.Fails, bit, []);
            case Formula.Negation negation:
                return Translate(negation.Operand, !holds);
            case Formula.Junction junction:
                return new Term(junction.All == holds ? Kind.And : Kind.Or, 0, [.. junction.Operands.Select(operand => Translate(operand, holds))]);
            case Formula.Next next:
                var later = Translate(next.Operand, holds);
                return new Term(Kind.Next, Oblige(later), [later]);
            default:
                var until = (Formula.Until)formula;
                Term[] operands = [Translate(until.Before, holds), Translate(until.Goal, holds)];
                var term = new Term(holds ? Kind.Until : Kind.Release, 1UL << _obligations.Count, operands);
                Oblige(term);
                return term;
        }
    }

    /// <summary>The ways to meet a term at a letter, by what each leaves for later.</summary>
    private AutomatonMove[] Unfold(Term term, ulong letter) => term.Kind switch
    {
        Kind.And => term.Operands.Aggregate(Free, (sofar, operand) => Both(sofar, Unfold(operand, letter))),
        Kind.Or => Least(term.Operands.SelectMany(operand => Unfold(operand, letter))),
        Kind.Next => [new(term.Bit, 0)],
        Kind.Until => Least([.. Unfold(term.Operands[1], letter), .. Both(Unfold(term.Operands[0], letter), [new(term.Bit, term.Bit)])]),
        Kind.Release => Both(Unfold(term.Operands[1], letter), Least([.. Unfold(term.Operands[0], letter), new(term.Bit, 0)])),
        _ => HoldsForEver(term, letter) ? Free : [],
    };

    private AutomatonMove[] Both(AutomatonMove[] first, AutomatonMove[] second) =>
        Least(first.SelectMany(_ => second, (one, other) => new AutomatonMove(one.Target | other.Target, one.Postponed | other.Postponed)));

    /// <summary>Drops each move that asks more than another.</summary>
    private AutomatonMove[] Least(IEnumerable<AutomatonMove> moves)
    {
        _budget.ThrowIfExpired();
        List<AutomatonMove> kept = [];
        foreach (var move in moves.Where(move => !kept.Exists(other => other.AsksNoMoreThan(move))))
        {
            kept.RemoveAll(move.AsksNoMoreThan);
            kept.Add(move);
            if (kept.Count > MaxMoves)
            {
                throw new SearchStoppedException(new Stop(
                    StopReason.Unsupported, $"the formula's automaton has more than {MaxMoves} choices at one step; {Formula.SplitIt}"));
            }
        }

        return [.. kept];
    }

    /// <param name="Bit">Of its condition in a letter, or of what it leaves for later in a state.</param>
    private sealed record Term(Kind Kind, ulong Bit, Term[] Operands);
}
