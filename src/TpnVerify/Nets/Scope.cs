using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Nets;

/// <summary>
/// The markings in which a net stands for reality. A run may enter a marking outside, and ends there: nothing fires, and no time
/// passes. The condition reads places only, never enabledness.
/// </summary>
/// <param name="Text">The condition as its author wrote it.</param>
internal sealed record Scope(string Name, string Text, Expression Condition)
{
    public string? Description { get; init; }

    public SourceLocation? Source { get; init; }

    /// <summary>Its name and what it says, for a sentence.</summary>
    public string Describe() => $"the scope '{Name}' ({Description ?? Text})";
}
