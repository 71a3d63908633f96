using TpnVerify.Language.Syntax;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds what a property claims.</summary>
internal sealed class ClaimBinder(ExpressionBinder expressions, MeasureNames measureNames)
{
    private readonly ThresholdBinder _thresholds = new(expressions);

    private BindingContext Context => expressions.Context;

    public Claim? Bind(ClaimSyntax syntax) => syntax switch
    {
        NeverSyntax never => expressions.BindCondition(never.Condition) is { } condition ? new Never(condition) : null,
        AlwaysSyntax always => expressions.BindCondition(always.Condition) is { } condition ? new Always(condition) : null,
        ReachableSyntax reachable =>
            expressions.BindCondition(reachable.Condition) is { } condition ? new Reachable(condition) : null,
        NoDeadlockSyntax => BindNoDeadlock(syntax.Span),
        LtlSyntax ltl => new LtlBinder(expressions).Bind(ltl),
        BoundedSyntax => new Bounded(),
        LiveSyntax => new Live(),
        ReversibleSyntax => new Reversible(),
        LeadsToSyntax leadsTo => BindLeadsTo(leadsTo),
        LastsAtMostSyntax lasts => BindLastsAtMost(lasts),
        MeasureBoundSyntax bound => BindMeasureBound(bound),
        _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
    };

    private LeadsTo? BindLeadsTo(LeadsToSyntax syntax)
    {
        var trigger = expressions.BindCondition(syntax.Trigger);
        var response = expressions.BindCondition(syntax.Response);
        var within = _thresholds.BindTime(syntax.Within);
        return trigger is null || response is null || within is null ? null : new LeadsTo(trigger, response, within.Value);
    }

    private LastsAtMost? BindLastsAtMost(LastsAtMostSyntax syntax)
    {
        var condition = expressions.BindCondition(syntax.Condition);
        var limit = _thresholds.BindTime(syntax.Limit);
        return condition is null || limit is null ? null : new LastsAtMost(condition, limit.Value);
    }

    private NoDeadlock BindNoDeadlock(TextSpan span)
    {
        if (Context.Environment.FindValue("deadlock") is not null)
        {
            Context.Warn(Problem.Ambiguous, span,
                "'no deadlock' is about markings that enable nothing, not about the place 'deadlock'",
                "write 'never {deadlock}' for the place, or 'never deadlock()' to silence this warning");
        }

        return new NoDeadlock();
    }

    private MeasureBound? BindMeasureBound(MeasureBoundSyntax syntax)
    {
        var measures = new MeasureBinder(expressions, measureNames);
        if (syntax.Query is { Kind: QueryKind.Formula, Arguments: [var formula] } && !measures.MentionsMeasure(formula))
        {
            var first = new Lexer(Context.Source.Text).Next(syntax.Span.Start);
            return Context.Report<MeasureBound>(
                Problem.Syntax, syntax.Span, $"expected a property, found '{first.Text}'", measures.SimilarMeasure(formula)
                    ?? ClaimParser.Forms);
        }

        var measure = measures.Bind(measures.TextOf(syntax.Query), syntax.Query);
        bool isTime = syntax.Query.Kind is not (QueryKind.Lowest or QueryKind.Highest or QueryKind.Formula);
        var limit = isTime ? _thresholds.BindTime(syntax.Limit) : _thresholds.BindBound(syntax.Limit, measure);
        return measure is null || limit is null ? null : new MeasureBound(measure, syntax.Relation, limit.Value);
    }
}
