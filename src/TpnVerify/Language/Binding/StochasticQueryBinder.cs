using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds a call of steady, frequency, chance or meanTime.</summary>
internal sealed class StochasticQueryBinder(ExpressionBinder expressions)
{
    private BindingContext Context => expressions.Context;

    private IEnvironment Environment => Context.Environment;

    public MeasureTerm? Bind(CallSyntax call) => (call.Function, call.Range, call.Arguments) switch
    {
        ("steady", null, [var only]) =>
            expressions.BindValue(only) is { } value ? new MeasureTerm(new Steady(value.Expression), value.Unit) : null,
        ("frequency", _, [_, ..]) => BindFrequency(call) is { } query
            ? new MeasureTerm(query, Units.HasDimension(Environment.TimeUnit) ? Units.PerHour : Unit.None)
            : null,
        ("chance", null, [var goal, var time]) => BindChanceBy(goal, time),
        ("chance", null, [var goal]) =>
            expressions.BindCondition(goal) is { } condition ? new MeasureTerm(new Chance(condition, null), Unit.None) : null,
        ("meanTime", null, [var goal]) =>
            expressions.BindCondition(goal) is { } condition
                ? new MeasureTerm(new MeanTime(condition), Environment.TimeUnit)
                : null,
        ("steady" or "frequency" or "meanTime", _, _) => Context.Report<MeasureTerm>(
            Problem.Arguments, call.Span, $"'{call.Function}' takes one argument", $"write {call.Function}(C)"),
        ("chance", _, _) => Context.Report<MeasureTerm>(
            Problem.Arguments, call.Span, "'chance' takes one or two arguments",
            "write chance(C, T) for the probability that C is reached by the time T, or chance(C) for ever"),
        _ => Context.Report<MeasureTerm>(
            Problem.WrongKind, call.Span, $"'{call.Function}' is an exact measure, which takes part in no arithmetic",
            ClaimParser.ArithmeticHint),
    };

    private MeasureTerm? BindChanceBy(ExpressionSyntax goal, ExpressionSyntax time)
    {
        var condition = expressions.BindCondition(goal);
        var deadline = new ThresholdBinder(expressions).BindTime(time);
        return condition is null || deadline is null ? null : new MeasureTerm(new Chance(condition, deadline), Unit.None);
    }

    private Frequency? BindFrequency(CallSyntax call)
    {
        if (call is not { Range: null, Arguments: [var only] })
        {
            return BindFirings(call);
        }

        if (only is not NameSyntax syntax)
        {
            return BindEntries(only);
        }

        if (expressions.Names.FullName(syntax) is not { } name)
        {
            return null;
        }

        bool isValue = Context.IsName(name) || expressions.Paths.FindRoot(syntax) is not null
            || BuiltInNames.Conditions.ContainsKey(name);
        if (Environment.FindTransition(name) is null && (isValue || ResemblesValue(name)))
        {
            return BindEntries(only);
        }

        if (Context.IsName(name))
        {
            Context.Warn(Problem.Ambiguous, only.Span,
                $"this counts the firings of the transition '{name}', not the entries into the condition of that name",
                $"write frequency({Lexer.Spell(name)} > 0) for the condition");
        }

        return BindFirings(call);
    }

    private bool ResemblesValue(string name) => NearestName.Hint(name, Environment.ValueNames, Context.Diagnostics) is not null;

    private EntryFrequency? BindEntries(ExpressionSyntax syntax) =>
        expressions.BindCondition(syntax) is { } condition ? new EntryFrequency(condition) : null;

    private FiringFrequency? BindFirings(CallSyntax call)
    {
        FiringFrequency?[] each = [.. expressions.ArgumentsOf(call, BindTransition)];
        if (each.Length == 0)
        {
            return Context.Report<FiringFrequency>(
                Problem.InvalidValue, call.Span, "this range is empty, so there is no transition to count",
                "a range runs upwards, as in 1..3");
        }

        return each.Contains(null) ? null : new FiringFrequency([.. each.SelectMany(one => one!.Transitions).Distinct()]);
    }

    private FiringFrequency? BindTransition(ExpressionSyntax syntax)
    {
        if (syntax is not NameSyntax path)
        {
            return Context.Report<FiringFrequency>(Problem.WrongKind, syntax.Span,
                "expected the name of a transition", "'frequency' takes one condition, or any number of transitions");
        }

        if (expressions.Names.FullName(path) is not { } name)
        {
            return null;
        }

        if (Environment.FindTransition(name) is { } transition)
        {
            return new FiringFrequency([transition]);
        }

        expressions.Names.ReportUnknownTransition(syntax.Span, name);
        return null;
    }
}
