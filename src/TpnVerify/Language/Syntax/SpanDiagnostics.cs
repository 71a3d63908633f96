using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Diagnostics that cover a span of a source.</summary>
internal static class SpanDiagnostics
{
    public static SourceRange RangeOf(this SourceText source, TextSpan span) =>
        new(source.LocationOf(span.Start), source.LocationOf(span.End));

    public static Diagnostic Diagnose(
        this SourceText source, Severity severity, Problem problem, TextSpan span, string message, string? hint)
    {
        var (start, end) = source.RangeOf(span);
        return source.Diagnose(severity, problem, start, message, hint) with { End = end };
    }
}
