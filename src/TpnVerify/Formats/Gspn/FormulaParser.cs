using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>Parses one formula of GreatSPN, TimeNET or PIPE. It throws <see cref="FormulaException"/>.</summary>
/// <param name="constructs">The names that give a <see cref="Construct"/> here.</param>
/// <param name="depth">How deep the formula that names this one is nested.</param>
internal sealed class FormulaParser(FormulaScope scope, string text, FormulaKind kind, string[] constructs, int depth)
{
    private const string BracketTheMinus = "put the minus sign and what it negates in brackets, as in (-a) + b";

    private readonly Notation _notation = scope.Notation;
    private readonly FormulaTokens _tokens = new(text);
    private readonly Quotients _quotients = new(scope.Notation.Integers, kind);
    private int _depth = depth;

    /// <summary>Set when a minus sign negated a whole sum, which its author may not expect.</summary>
    public bool HasNegatedSum { get; private set; }

    public FormulaTerm Parse()
    {
        var term = Formula();
        _tokens.ExpectEnd();
        return term;
    }

    private FormulaTerm Formula() => Nested(Equivalence);

    private FormulaTerm Equivalence()
    {
        var left = Implication();
        while (_tokens.TryTake("<->"))
        {
            var right = Implication();
            left = FormulaTerm.Any(FormulaTerm.All(left, right), FormulaTerm.All(left.Denied(), right.Denied()));
        }

        return left;
    }

    /// <summary>GreatSPN groups implications from the left.</summary>
    private FormulaTerm Implication()
    {
        var left = Disjunction();
        while (_tokens.TryTake("->"))
        {
            left = FormulaTerm.Any(left.Denied(), Disjunction());
        }

        return left;
    }

    private FormulaTerm Disjunction() => Junction(_notation.Or, Conjunction, FormulaTerm.Any);

    private FormulaTerm Conjunction() => Junction(_notation.And, Negation, FormulaTerm.All);

    private FormulaTerm Junction(IReadOnlyList<string> spellings, Func<FormulaTerm> operand, Func<FormulaTerm[], FormulaTerm> join)
    {
        List<FormulaTerm> parts = [operand()];
        while (_tokens.TryTakeAny(spellings))
        {
            parts.Add(operand());
        }

        return parts is [var only] ? only : join([.. parts]);
    }

    private FormulaTerm Negation()
    {
        if (_tokens.TryTakeAny(_notation.Not))
        {
            return Nested(Negation).Denied();
        }

        int mark = _quotients.Mark;
        var left = Sum();
        if (FormulaTokens.RelationOf(_tokens.Current) is not { } relation)
        {
            return left;
        }

        _tokens.Take();
        var right = Sum();
        _quotients.Settle(mark, isClear: left.IsWhole && right.IsWhole);
        return left.Compare(relation, right);
    }

    private FormulaTerm Sum()
    {
        bool isNegated = _notation.Minus == MinusOperand.Sum && _tokens.TryTake("-");
        List<FormulaTerm> added = [Product()], taken = [];
        while (_tokens.Current is "+" or "-")
        {
            (_tokens.Take() == "+" ? added : taken).Add(Product());
        }

        if (isNegated && added.Count + taken.Count > 1)
        {
            // The editor brackets the sum when it exports a real formula, and hands the others to its solvers as they stand.
            HasNegatedSum = kind == FormulaKind.Real ? true : throw UnclearMinus();
        }

        var sum = added is [var only] ? only : FormulaTerm.Apply(ArithmeticOperator.Add, [.. added]);
        var difference = taken.Count == 0 ? sum : FormulaTerm.Apply(ArithmeticOperator.Subtract, [sum, .. taken]);
        return isNegated ? difference.Negated() : difference;
    }

    private FormulaTerm Product()
    {
        var product = Factor();
        while (true)
        {
            if (_tokens.TryTake("/"))
            {
                product = _quotients.Of(product, Factor());
            }
            else if (_tokens.TryTake("*") || IsAtNeighbour())
            {
                product = FormulaTerm.Apply(ArithmeticOperator.Multiply, product, Factor());
            }
            else
            {
                return product;
            }
        }
    }

    /// <summary>Whether a factor follows with no operator, as the density does in 0.5R[1.0, 3.0].</summary>
    private bool IsAtNeighbour()
    {
        string next = _tokens.Current;
        if (!_notation.MultipliesNeighbours)
        {
            return constructs.Contains(next);
        }

        bool isKeyword = _notation.IsConnective(next) || next == _notation.When || next == _notation.Otherwise;
        return next is "#" or "(" || FormulaTokens.IsNumber(next) || (FormulaTokens.IsWord(next) && !isKeyword);
    }

    private FormulaTerm Factor()
    {
        if (_notation.Minus == MinusOperand.Atom)
        {
            var power = SignedAtom();
            while (_tokens.TryTake("^"))
            {
                power = Functions.Power(power, SignedAtom()) with { IsWhole = false };
            }

            return power;
        }

        if (_tokens.TryTake("-"))
        {
            var negated = Nested(Factor).Negated();

            // How much of what follows the editor would negate depends on the types of the operands.
            return _notation.Minus == MinusOperand.Sum && _tokens.Current is "+" or "-" or "*" or "/" ? throw UnclearMinus() : negated;
        }

        var atom = Atom();
        return _tokens.TryTake("^") ? Functions.Power(atom, Nested(Factor)) : atom;
    }

    private FormulaTerm SignedAtom() => _tokens.TryTake("-") ? Nested(SignedAtom).Negated() : Atom();

    private FormulaTerm Atom()
    {
        if (_tokens.TryTake("("))
        {
            var inner = Formula();
            _tokens.Expect(")");
            return inner;
        }

        if (_tokens.TryTake("#"))
        {
            bool enclosed = _tokens.TryTake("(");
            var tokens = scope.TokensOf(FormulaTokens.IsWord(_tokens.Current) ? _tokens.Take() : throw _tokens.Unexpected("the name of a place"));
            return !enclosed || _tokens.TryTake(")") ? tokens : throw _tokens.Unexpected("')'");
        }

        if (_tokens.Current == _notation.When || _tokens.Current == _notation.Otherwise)
        {
            return Cases();
        }

        if (!FormulaTokens.IsWord(_tokens.Current))
        {
            return Number();
        }

        string name = _tokens.Take();
        return constructs.Contains(name) && _tokens.TryTake("[") ? Call(name, "]")
            : _tokens.TryTake(_notation.Open) ? Call(name, _notation.Close)
            : scope.ValueOf(name, _depth);
    }

    private FormulaTerm Number()
    {
        if (!Rational.TryParse(_tokens.Current, out var number))
        {
            throw _tokens.Unexpected("a number, a name or #place");
        }

        string digits = _tokens.Take();
        bool isWhole = digits.All(char.IsAsciiDigit), isC = _notation.Integers == Integers.AsInC;
        bool standsAlone = _tokens.Position == 1 && _tokens.Current is "" or ";";
        return isC && isWhole && digits[0] == '0' && number > 7 && !standsAlone
            ? throw new FormulaException(Problem.Ambiguous, $"TimeNET takes {Quantities.Quote(digits)} for an octal number",
                "remove the leading zero")
            : new FormulaTerm(new Constant(number), isWhole && !isC);
    }

    /// <summary>TimeNET's releases differ on the semicolon after a case, so it is optional.</summary>
    private FormulaTerm Cases()
    {
        var cases = new Stack<(FormulaTerm Condition, FormulaTerm Value)>();
        while (_tokens.TryTake(_notation.When))
        {
            var condition = _quotients.Within(FormulaKind.Test, Formula);
            _tokens.Expect(":");
            cases.Push((condition, Formula()));
            _tokens.TryTake(";");
        }

        _tokens.Expect(_notation.Otherwise);
        var last = Formula();
        _tokens.TryTake(";");
        return cases.Aggregate(last, (otherwise, each) => FormulaTerm.Choose(each.Condition, each.Value, otherwise));
    }

    private FormulaTerm Call(string name, string close)
    {
        string function = name.ToUpperInvariant();
        List<FormulaTerm> arguments = [];
        do
        {
            arguments.Add(function switch
            {
                "FLOOR" or "CEIL" or "ROUND" => _quotients.ToBeRounded(isFloor: function == "FLOOR", Formula),
                "IF" when arguments.Count == 0 => _quotients.Within(FormulaKind.Test, Formula),
                _ => Formula(),
            });
        }
        while (_tokens.TryTake(","));
        _tokens.Expect(close);

        if (constructs.Contains(name))
        {
            return FormulaTerm.Over(new Construct(name, [.. arguments.Select(argument => argument.Value)]), [.. arguments]) with { Varies = true };
        }

        var value = (_notation.HasScientificFunctions ? Functions.Scientific(name, arguments, _quotients) : null)
            ?? Functions.Common(function, arguments)
            ?? throw new FormulaException(
                Problem.Unsupported,
                $"the function {Quantities.Quote(name)} with {arguments.Count} {(arguments.Count == 1 ? "argument" : "arguments")} is not supported",
                constructs.Length > 0 ? $"use {string.Join(", ", constructs)}" : Functions.Hint);
        return _notation.Integers == Integers.AsInC ? value with { IsWhole = false } : value;
    }

    private FormulaTerm Nested(Func<FormulaTerm> parse)
    {
        var term = ++_depth > NetLimits.MaxNesting ? throw FormulaTerm.TooDeep() : parse();
        _depth--;
        return term;
    }

    private static FormulaException UnclearMinus() =>
        new(Problem.Ambiguous, "GreatSPN's editor and its solvers differ on how much this minus sign negates", BracketTheMinus);
}
