namespace TpnVerify.Text;

/// <summary>A stretch of one input. <paramref name="End"/> is just past its last character.</summary>
public readonly record struct SourceRange(SourceLocation Start, SourceLocation End);
