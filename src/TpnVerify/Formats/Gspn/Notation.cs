namespace TpnVerify.Formats.Gspn;

/// <summary>How one tool spells its formulas.</summary>
/// <param name="Open">Starts the arguments of a function.</param>
/// <param name="When">Starts a case, as in "IF #p > 1: 2; ELSE 3;".</param>
/// <param name="HasWholeDivision">Whether a quotient of two integers can be an integer.</param>
internal sealed record Notation(string Open, string Close, string When, string Otherwise, bool HasWholeDivision)
{
    public static Notation GreatSpn { get; } = new("[", "]", "when", "ever", HasWholeDivision: true);

    public static Notation Pipe { get; } = new("(", ")", "IF", "ELSE", HasWholeDivision: false);

    public static Notation TimeNet { get; } = new("(", ")", "IF", "ELSE", HasWholeDivision: false);
}

/// <summary>What a formula stands for, which decides how it divides two integers.</summary>
internal enum FormulaKind
{
    /// <summary>The quotient is exact.</summary>
    Real,

    /// <summary>The remainder is dropped.</summary>
    Count,

    /// <summary>A remainder is refused, because GreatSPN's grammar allows either reading here.</summary>
    Test,
}
