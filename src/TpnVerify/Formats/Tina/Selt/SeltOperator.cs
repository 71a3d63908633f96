using TpnVerify.Text;

namespace TpnVerify.Formats.Tina.Selt;

internal enum Fixity
{
    Functional,
    Prefix,
    Infix,
}

/// <summary>What a name stands for: a node of the net, a number, one of selt's operators, a declared one, or a parameter.</summary>
internal abstract record SeltOperator(int Arity)
{
    public Fixity Fixity { get; init; }

    /// <summary>Of an infix. A higher one binds tighter.</summary>
    public int Precedence { get; init; }

    /// <summary>Whether a chain of this infix may be applied to all of its operands at once.</summary>
    public bool IsAssociative { get; init; }

    internal sealed record Primitive(int Arity, Func<SeltValue[], SeltValue> Apply) : SeltOperator(Arity)
    {
        /// <summary>What its operands come to in its result, which is known before the work is done.</summary>
        public Func<SeltValue[], long> SizeOfOperands { get; init; } = operands => operands.Sum(operand => operand.SizeAsFormula);
    }

    internal sealed record Declared(int Arity, SeltTerm Body) : SeltOperator(Arity);

    internal sealed record Parameter(int Index) : SeltOperator(0);
}

/// <summary>An operator with its operands. Names are bound as they are read, so a later declaration does not change a term.</summary>
internal sealed class SeltTerm(SeltOperator head, SeltTerm[] operands, SourceText source, int offset)
{
    public SeltOperator Head => head;

    public IReadOnlyList<SeltTerm> Operands => operands;

    /// <summary>How deep its evaluation goes, through declared operators too.</summary>
    public int Depth { get; } = 1 + Math.Max(
        (head as SeltOperator.Declared)?.Body.Depth ?? 0, operands.Select(operand => operand.Depth).DefaultIfEmpty().Max());

    public InputException Error(Problem problem, string message, string hint) =>
        source.Error(problem, source.LocationOf(offset), message, hint);
}
