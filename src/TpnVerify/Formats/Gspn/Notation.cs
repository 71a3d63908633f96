namespace TpnVerify.Formats.Gspn;

/// <summary>How one tool spells its formulas, and how it binds their operators.</summary>
/// <param name="Open">Starts the arguments of a function.</param>
/// <param name="When">Starts a case, as in "IF #p > 1: 2 ELSE 3".</param>
internal sealed record Notation(string Open, string Close, string When, string Otherwise)
{
    public static Notation Pipe { get; } = new("(", ")", "IF", "ELSE");

    /// <summary>The grammar of proc_tn, which translates a formula into C.</summary>
    public static Notation TimeNet { get; } = Pipe with { Minus = MinusOperand.Atom, Integers = Integers.AsInC };

    /// <summary>The editor's grammar, ExprLang.g4.</summary>
    public static Notation GreatSpn { get; } = new("[", "]", "when", "ever")
    {
        Minus = MinusOperand.Sum,
        Integers = Integers.ByContext,
        HasScientificFunctions = true,
    };

    /// <summary>The solvers' grammars, newparser.lyy and mdr_stndrd.y, in which .net and .def files are written.</summary>
    public static Notation GreatSpnSolvers { get; } = GreatSpn with
    {
        Minus = MinusOperand.Power,
        And = ["&&", "&", "and"],
        Or = ["||", "|", "or", "o"],
        Not = ["!", "~", "not"],
        MultipliesNeighbours = true,
    };

    public IReadOnlyList<string> And { get; init; } = ["&&", "AND"];

    public IReadOnlyList<string> Or { get; init; } = ["||", "OR"];

    public IReadOnlyList<string> Not { get; init; } = ["!", "NOT"];

    public MinusOperand Minus { get; init; }

    public Integers Integers { get; init; }

    /// <summary>Whether it has Sqrt, Exp, Factorial and the like.</summary>
    public bool HasScientificFunctions { get; init; }

    /// <summary>Whether "2 #p" is a product.</summary>
    public bool MultipliesNeighbours { get; init; }

    public bool IsConnective(string token) => And.Contains(token) || Or.Contains(token) || Not.Contains(token);
}

/// <summary>What a minus sign negates.</summary>
internal enum MinusOperand
{
    /// <summary>As in mathematics: -2^2 is -4, and powers group from the right.</summary>
    Power,

    /// <summary>-2^2 is 4, and powers group from the left.</summary>
    Atom,

    /// <summary>-1 + 2 is -3.</summary>
    Sum,
}

/// <summary>Which values are integers, whose quotient drops its remainder.</summary>
internal enum Integers
{
    None,

    /// <summary>Token counts are, and numbers and parameters are not. A count that has a fraction loses it.</summary>
    AsInC,

    /// <summary>Token counts, whole numbers and integer parameters are, except in a <see cref="FormulaKind.Real"/> formula.</summary>
    ByContext,
}

/// <summary>What a formula stands for.</summary>
internal enum FormulaKind
{
    Real,
    Count,
    Test,
}
