using System.Runtime.CompilerServices;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>A model is past a limit, and nothing more of it is loaded.</summary>
internal sealed class LimitException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic { get; } = diagnostic;

    public static LimitException At(SourceText source, TextSpan span, string message, string hint) =>
        new(source.Diagnose(Severity.Error, Problem.Limit, span, message, hint));
}

/// <summary>What it takes to evaluate an expression, with every shared part counted each time it is used.</summary>
internal readonly record struct Cost(long Parts, int Depth, bool TestsEnabling);

/// <summary>Keeps the loading of one model, and the expressions that it makes, within limits.</summary>
internal sealed class LoadLimits(CancellationToken cancellation = default)
{
    public const long MaxSteps = 30_000_000;

    /// <summary>Definitions and calls that wait for one another, and the levels of an expression with its lets written out.</summary>
    public const int MaxDepth = 1000;

    private const string ShortenHint = "end the recursion with an 'if' on constants, or shorten the chain";

    private readonly Dictionary<Expression, Cost> _costs = [];
    private long _steps;
    private int _depth;

    public void Spend(long steps, SourceText source, TextSpan span)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((_steps += steps) > MaxSteps)
        {
            throw LimitException.At(source, span, $"the model has more than {MaxSteps:N0} parts once it is written out",
                "use smaller ranges, or name a repeated expression with 'let'");
        }

        // Each of many nested calls may itself be deeply nested, so the two limits alone do not bound the stack.
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw LimitException.At(
                source, span, "definitions, calls and their parentheses are nested too deeply here", ShortenHint);
        }
    }

    public T Nested<T>(SourceText source, TextSpan span, Func<T> work)
    {
        if (_depth == MaxDepth)
        {
            throw LimitException.At(
                source, span, $"definitions and calls are nested more than {MaxDepth} deep here", ShortenHint);
        }

        _depth++;
        try
        {
            return work();
        }
        finally
        {
            _depth--;
        }
    }

    public Cost CostOf(Expression expression)
    {
        var operands = expression.Operands;
        if (operands.Count == 0)
        {
            return new Cost(1, 1, expression is IsEnabled or IsDeadlock);
        }

        if (!_costs.TryGetValue(expression, out var cost))
        {
            Cost[] inner = [.. operands.Select(CostOf)];
            long parts = expression is Choice
                ? inner[0].Parts + Math.Max(inner[1].Parts, inner[2].Parts)
                : inner.Sum(part => part.Parts);
            int depth = inner.Max(part => part.Depth) + 1;
            cost = new Cost(Math.Min(parts + 1, int.MaxValue), depth, inner.Any(part => part.TestsEnabling));
            _costs[expression] = cost;
        }

        return cost;
    }
}
