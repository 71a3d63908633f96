namespace TpnVerify.Text;

/// <summary>A known way of mistyping something, in the words of a diagnostic.</summary>
internal sealed record Mistake(string Cause, string Hint, Problem Problem = Problem.Syntax);
