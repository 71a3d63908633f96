using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds the clauses of a transition. Each method gives null after an error that has been reported.</summary>
internal static class TransitionBinder
{
    /// <summary>Each clause is tried on its own, so that one run shows the errors of all.</summary>
    public static Transition Bind(Frame frame, TransitionStatement syntax, Transition transition)
    {
        Apply(syntax.Inputs, inputs => WithArcs(frame, inputs, ArcKind.Input, transition));
        Apply(syntax.Outputs, outputs => WithArcs(frame, outputs, ArcKind.Output, transition));
        Apply(syntax.Timing, timing => TimingBinder.WithTiming(frame, timing, transition));
        Apply(syntax.Guard, guard => BindTest(frame, guard) is { } test ? transition with { Guard = UnlessTrue(test) } : null);
        Apply(syntax.Running, running =>
            BindTest(frame, running) is { } test ? transition with { Running = UnlessTrue(test) } : null);
        Apply(syntax.Priority, priority =>
            ConstantBinder.BindPriority(frame, priority) is { } level ? transition with { Priority = level } : null);
        Apply(syntax.Servers, servers => WithServers(frame, servers, transition));
        Apply(syntax.Weight, weight => BindWeight(frame, weight) is { } share ? transition with { Weight = share } : null);
        foreach (var reset in syntax.Resets)
        {
            Apply(reset, place => WithReset(frame, place, transition));
        }

        foreach (var each in syntax.Updates)
        {
            Apply(each, update =>
                BindUpdate(frame, update) is { } bound ? transition with { Updates = [.. transition.Updates, bound] } : null);
        }

        return transition;

        void Apply<T>(T? clause, Func<T, Transition?> bind)
            where T : class
        {
            if (clause is not null)
            {
                transition = frame.Log.Attempt(clause, () => bind(clause)) ?? transition;
            }
        }

        static Expression? UnlessTrue(Expression test) => test is Constant { Value.Sign: not 0 } ? null : test;
    }

    public static Expression? BindTest(Frame frame, ExpressionSyntax syntax) =>
        OfMarking(frame, syntax.Span, frame.NewBinder().BindCondition(syntax));

    public static Update? BindUpdate(Frame frame, UpdateSyntax update)
    {
        var target = frame.NewBinder().BindValue(update.Target);
        var value = frame.NewBinder().BindValue(update.Value);
        if (target is null || value is null)
        {
            return null;
        }

        string name = $"'{update.Target.Span.In(frame.Source.Text)}'";
        if (target.Expression is not PlaceValue place)
        {
            throw frame.Error(
                Problem.WrongKind, update.Target.Span, $"{name} cannot be set",
                "'do' sets a variable or a place, and its indices must be constant");
        }

        UnitCheck.Require(frame, update.Value.Span, value, target.Unit, name);
        return new Update(place.Place, OfMarking(frame, update.Value.Span, value.Expression)!);
    }

    /// <summary>Refuses an expression that reads more than the marking.</summary>
    public static Expression? OfMarking(Frame frame, TextSpan span, Expression? expression)
    {
        if (expression is not null && frame.Limits.CostOf(expression).TestsEnabling)
        {
            throw frame.Error(
                Problem.Misplaced, span, "a transition cannot depend on enabled() or deadlock",
                "test the places themselves, or use 'priority'");
        }

        return expression;
    }

    private static Transition? WithArcs(Frame frame, ExpressionSyntax side, ArcKind kind, Transition transition)
    {
        if (new ArcBinder(frame.NewBinder(), kind).Bind(side) is not { } arcs)
        {
            return null;
        }

        arcs.ForEach(arc => OfMarking(frame, side.Span, arc.VaryingWeight));
        return transition with { Arcs = [.. transition.Arcs, .. ParallelArcs.Merge(arcs, frame, side.Span)] };
    }

    private static Transition? WithReset(Frame frame, NameSyntax place, Transition transition) =>
        WithArcs(frame, place, ArcKind.Reset, transition) is { } reset
            ? reset with { Arcs = [.. reset.Arcs.Distinct()] }
            : null;

    private static Transition? WithServers(Frame frame, ExpressionSyntax syntax, Transition transition)
    {
        if (syntax is NameSyntax { BareWord: "inf" })
        {
            return transition with { Servers = null };
        }

        return ConstantBinder.BindCount(frame, syntax, "the number of servers", 1) is { } count
            ? transition with { Servers = count }
            : null;
    }

    private static Expression? BindWeight(Frame frame, ExpressionSyntax syntax)
    {
        if (frame.NewBinder().BindValue(syntax) is not { } weight)
        {
            return null;
        }

        if (Units.HasDimension(weight.Unit) || weight.Constant is { Sign: < 0 })
        {
            throw frame.Error(Problem.InvalidValue, syntax.Span, "a weight must be a plain number that is not negative",
                "write it as in 'weight 2'");
        }

        return OfMarking(frame, syntax.Span, weight.Expression);
    }
}
