using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

// Properties and measures.
internal sealed partial class Binder
{
    public Claim? BindClaim(ClaimSyntax syntax) => syntax switch
    {
        NeverSyntax never => BindCondition(never.Condition) is { } condition ? new Never(condition) : null,
        AlwaysSyntax always => BindCondition(always.Condition) is { } condition ? new Always(condition) : null,
        ReachableSyntax reachable => BindCondition(reachable.Condition) is { } condition ? new Reachable(condition) : null,
        NoDeadlockSyntax => BindNoDeadlock(syntax.Span),
        LtlSyntax ltl => BindLtl(ltl),
        BoundedSyntax => new Bounded(),
        LiveSyntax => new Live(),
        ReversibleSyntax => new Reversible(),
        LeadsToSyntax leads =>
            (BindCondition(leads.Trigger), BindCondition(leads.Response), BindTime(leads.Within)) is ({ } trigger, { } response, { } within)
                ? new LeadsTo(trigger, response, within)
                : null,
        LastsAtMostSyntax lasts =>
            (BindCondition(lasts.Condition), BindTime(lasts.Limit)) is ({ } condition, { } limit) ? new LastsAtMost(condition, limit) : null,
        MeasureBoundSyntax bound => BindBound(bound),
        _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
    };

    public Measure? BindMeasure(string name, QuerySyntax syntax)
    {
        var (bound, importance) = (BindQuery(syntax), syntax.Importance is null ? null : BindValue(syntax.Importance));
        if (bound is null || (importance is null && syntax.Importance is not null))
        {
            return null;
        }

        if (importance is not null && (bound.Query is not StochasticQuery || importance.Constant is not null))
        {
            Report(syntax.Importance!.Span, bound.Query is StochasticQuery ? "an importance must depend on the marking" : "an exact measure takes no importance",
                "an importance guides 'simulate --rare': give a number that rises as the rare condition comes nearer");
            return null;
        }

        return new Measure(name, TextOf(syntax), bound.Query, bound.Unit)
        {
            Importance = importance?.Expression ?? bound.Importance,
            Source = source.LocationOf(syntax.Span.Start),
        };
    }

    private Estimated? BindQuery(QuerySyntax syntax)
    {
        var first = syntax.Arguments[0];
        if (syntax.Kind == QueryKind.Formula)
        {
            return MentionsMeasure(first) ? BindEstimated(first) : NoMeasure(first.Span, $"expected a measure, found '{TextOf(syntax)}'", MistypedMeasure(first)
                ?? $"{ClaimParser.QueryForms}, or arithmetic on the last four and on earlier measures");
        }

        if (syntax.Kind is QueryKind.Lowest or QueryKind.Highest)
        {
            return BindValue(first) is { } value ? new Estimated(new Extreme(value.Expression, syntax.Kind == QueryKind.Highest), value.Unit) : null;
        }

        Expression?[] conditions = [.. syntax.Arguments.Select(BindCondition)];
        return (syntax.Kind, conditions) switch
        {
            (QueryKind.Earliest, [{ } condition]) => new Estimated(new Earliest(condition), scope.TimeUnit),
            (QueryKind.Latest, [{ } condition]) => new Estimated(new Latest(condition), scope.TimeUnit),
            (QueryKind.Longest, [{ } trigger, { } response]) => new Estimated(new Longest(trigger, response), scope.TimeUnit),
            _ => null,
        };
    }

    private string? MistypedMeasure(ExpressionSyntax syntax) =>
        syntax is NameSyntax { BareWord: { } word } && !IsName(word) ? NearestName.Hint(word, Measures.Keys, diagnostics) : null;

    private string TextOf(QuerySyntax syntax) => string.Join(' ', syntax.Span.In(source.Text).Split('\n', StringSplitOptions.TrimEntries));

    private NoDeadlock BindNoDeadlock(TextSpan span)
    {
        if (scope.FindValue("deadlock") is not null)
        {
            diagnostics.Add(source.Diagnose(Severity.Warning, source.LocationOf(span.Start),
                "'no deadlock' is about markings that enable nothing, not about the place 'deadlock'",
                "write 'never {deadlock}' for the place, or 'never deadlock()' to silence this warning"));
        }

        return new NoDeadlock();
    }

    private MeasureBound? BindBound(MeasureBoundSyntax syntax)
    {
        if (syntax.Query is { Kind: QueryKind.Formula, Arguments: [var formula] } && !MentionsMeasure(formula))
        {
            Report(syntax.Span, $"expected a property, found '{_lexer.Next(syntax.Span.Start).Text}'", MistypedMeasure(formula) ?? ClaimParser.Forms);
            return null;
        }

        var measure = BindMeasure(TextOf(syntax.Query), syntax.Query);
        var limit = syntax.Query.Kind is QueryKind.Lowest or QueryKind.Highest or QueryKind.Formula ? BindLimit(syntax.Limit, measure) : BindTime(syntax.Limit);
        return measure is not null && limit is { } value ? new MeasureBound(measure, syntax.Relation, value) : null;
    }

    private Rational? BindLimit(ExpressionSyntax syntax, Measure? measure)
    {
        var limit = BindClaimConstant(syntax, "a bound");
        if (limit is { IsPlainZero: false } && measure is not null && limit.Unit.Dimension != measure.Unit.Dimension)
        {
            Report(syntax.Span, $"cannot compare {Units.Describe(measure.Unit)} and {Units.Describe(limit.Unit)}",
                Units.HasDimension(measure.Unit) ? $"give the bound a unit such as '{measure.Unit.Symbol}'" : "leave out the bound's unit");
            return null;
        }

        return limit?.Constant;
    }

    /// <summary>A time has a unit exactly when the net's times do: nothing says whether a TINA net counts in seconds.</summary>
    private Rational? BindTime(ExpressionSyntax syntax)
    {
        if (BindClaimConstant(syntax, "a time") is not { Constant: { } value, Unit: var unit } time)
        {
            return null;
        }

        bool hasUnits = Units.HasDimension(scope.TimeUnit);
        if (!time.IsPlainZero && (hasUnits ? unit.Dimension != Dimension.Duration : unit != Unit.None))
        {
            Report(syntax.Span, $"this is {Units.Describe(unit)}, but the model's times {(hasUnits ? "have units" : "are plain numbers")}",
                hasUnits
                    ? $"write a time such as '{value / unit.Factor} s'; the units of time are ms, s, min and h"
                    : $"write a number on the model's own scale, such as '{value / unit.Factor}'");
            return null;
        }

        if (value.Sign < 0)
        {
            Report(syntax.Span, $"a time cannot be negative, but this is {unit.Format(value)}", "write a time of 0 or more");
            return null;
        }

        return value;
    }

    private Quantity? BindClaimConstant(ExpressionSyntax syntax, string role)
    {
        var value = BindValue(syntax);
        return value is { Constant: null }
            ? Report(syntax.Span, $"{role} must be constant, but this depends on the marking", "use numbers, parameters and constants")
            : value;
    }
}
