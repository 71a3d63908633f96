using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Where one expression stands, and how much of its limits on size and on errors it has used.</summary>
internal sealed class BindingContext(SourceText source, IEnvironment environment, List<Diagnostic> diagnostics)
{
    /// <summary>The most parts in one expression, once its ranges are written out.</summary>
    public const int MaxExpansion = 2_000_000;

    /// <summary>The most errors reported for one expression.</summary>
    public const int MaxErrors = 20;

    private int _errors;

    public SourceText Source => source;

    public IEnvironment Environment => environment;

    /// <summary>Null where the names are those of a flat net.</summary>
    public IModelEnvironment? Model { get; } = environment as IModelEnvironment;

    public List<Diagnostic> Diagnostics => diagnostics;

    /// <summary>The variables of the enclosing ranges, innermost last.</summary>
    public List<(string Name, long Value)> RangeVariables { get; } = [];

    /// <summary>Binding an index or the end of a range, where no place can be meant.</summary>
    public bool InIndex { get; set; }

    /// <summary>The last hyphenated name that was refused. Its words get no errors of their own.</summary>
    public TextSpan RefusedName { get; set; }

    public long Parts { get; private set; }

    public void BeginExpression() => (Parts, _errors, RefusedName) = (0, 0, default);

    /// <summary>The body of a function counts towards the limits of the expression that calls it.</summary>
    public void CopyCountsFrom(BindingContext other) => (Parts, _errors) = (other.Parts, other._errors);

    public long? FindRangeVariable(string name)
    {
        int position = RangeVariables.FindLastIndex(variable => variable.Name == name);
        return position >= 0 ? RangeVariables[position].Value : null;
    }

    public bool IsName(string word) => Model?.Find(word) is not (null or Refusal) || environment.FindValue(word) is not null;

    public bool IsNameOrRangeVariable(string word) => FindRangeVariable(word) is not null || IsName(word);

    /// <summary>Whether one more part may be bound.</summary>
    public bool Admits(ExpressionSyntax syntax) => _errors < MaxErrors && Spend(1, syntax.Span);

    /// <summary>Counts parts against <see cref="MaxExpansion"/>. Past it, nothing more of this expression is bound.</summary>
    public bool Spend(long parts, TextSpan span)
    {
        Model?.Limits.Spend(Math.Min(parts, 1), source, span);
        Parts += parts;
        if (Parts <= MaxExpansion)
        {
            return true;
        }

        Report(Problem.Limit, span, $"this expression has more than {MaxExpansion:N0} parts once it is written out",
            "use smaller ranges, or split it");
        _errors = MaxErrors;
        return false;
    }

    /// <summary>The value, unless it would take too long to evaluate.</summary>
    public T? Affordable<T>(T? value, TextSpan span)
        where T : Value
    {
        if (value is not Quantity quantity || Model is null)
        {
            return value;
        }

        var cost = Model.Limits.CostOf(quantity.Expression);
        if (cost is { Parts: <= MaxExpansion, Depth: <= LoadLimits.MaxDepth })
        {
            return value;
        }

        string excess = cost.Parts > MaxExpansion ? $"{MaxExpansion:N0} parts" : $"{LoadLimits.MaxDepth} levels";
        return Report<T>(Problem.Limit, span, $"this expression has more than {excess} once its lets are written out",
            "build it with all, any or sum over a range");
    }

    /// <returns>Null, the value of a part with an error.</returns>
    public Quantity? Report(Problem problem, TextSpan span, string message, string? hint) =>
        Report<Quantity>(problem, span, message, hint);

    /// <returns>Null, the value of a part with an error.</returns>
    public T? Report<T>(Problem problem, TextSpan span, string message, string? hint)
        where T : class
    {
        if (_errors++ < MaxErrors)
        {
            var variables = RangeVariables.Select(variable => $"with {variable.Name} = {variable.Value}");
            var error = source.Diagnose(Severity.Error, problem, span, message, hint);
            diagnostics.Add(error with { Notes = [.. Model?.Notes ?? [], .. variables] });
        }

        return null;
    }

    public void Warn(Problem problem, TextSpan span, string message, string hint) =>
        diagnostics.Add(source.Diagnose(Severity.Warning, problem, span, message, hint));

    /// <summary>The hint for an unknown name: the nearest candidate, or else some of them.</summary>
    public string Suggest(string name, IEnumerable<string> candidates, string kind)
    {
        const int Shown = 8;
        if (!NearestName.IsWorthSeeking(diagnostics))
        {
            return "check its spelling";
        }

        if (NearestName.Find(name, candidates) is { } nearest)
        {
            return $"did you mean '{Lexer.Spell(nearest)}'?";
        }

        var first = candidates.Take(Shown + 1);
        string[] some = [.. first.Select((candidate, position) => position < Shown ? Lexer.Spell(candidate) : "…")];
        return some.Length == 0 ? $"the model has no {kind}" : $"the {kind} are {string.Join(", ", some)}";
    }
}
