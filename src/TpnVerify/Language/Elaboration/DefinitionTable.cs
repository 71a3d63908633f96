using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>
/// The definitions and arguments of a model. Each is worked out at its first use, or else once all names are declared.
/// </summary>
internal sealed class DefinitionTable
{
    private readonly List<Deferred> _outsideLibraries = [];

    public Deferred Defer(Frame frame, ExpressionSyntax syntax, string name, Func<Value?> compute)
    {
        var deferred = new Deferred(
            () => frame.Log.Attempt(syntax, () => frame.Limits.Nested(frame.Source, syntax.Span, compute)),
            () => frame.Report(Problem.Cycle, syntax.Span, $"'{name}' depends on itself", "break the circle of definitions"));
        if (frame.Instance.Role != InstanceRole.Library)
        {
            _outsideLibraries.Add(deferred);
        }

        return deferred;
    }

    /// <summary>Shows the errors of those that nothing uses.</summary>
    public void ForceAll() => _outsideLibraries.ForEach(definition => definition.Force());
}
