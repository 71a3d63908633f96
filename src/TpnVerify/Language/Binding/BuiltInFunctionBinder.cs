using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds calls of the built-in functions, over lists of arguments and over ranges.</summary>
internal sealed class BuiltInFunctionBinder(ExpressionBinder expressions, BindingContext context)
{
    private ArithmeticBinder Arithmetic => expressions.Arithmetic;

    public Quantity? Bind(CallSyntax call) => call.Function switch
    {
        "all" or "any" or "sum" or "min" or "max" when call.Arguments.Count == 0 => WrongArguments(
            call.Span, $"'{call.Function}' needs arguments",
            $"write {call.Function}(a, b) or {call.Function}(i in 1..3: p[i])"),
        "all" or "any" =>
            LogicBinder.Join(call.Function == "all", expressions.ArgumentsOf(call, expressions.Logic.ConditionOf)),
        "sum" => BindAggregate(call, ArithmeticOperator.Add, "add"),
        "min" => BindAggregate(call, ArithmeticOperator.Min, "compare"),
        "max" => BindAggregate(call, ArithmeticOperator.Max, "compare"),
        _ when call.Range is not null && BuiltInNames.Functions.Contains(call.Function) => WrongArguments(
            call.Range.Span, $"'{call.Function}' takes no range", "a range goes with all, any, sum, min or max"),
        "floor" => BindRounding(call, ArithmeticOperator.Floor),
        "ceil" => BindRounding(call, ArithmeticOperator.Ceiling),
        "abs" => BindAbsolute(call),
        "enabled" => BindEnabled(call),
        "size" => BindSize(call),
        "stepOf" => BindStepOf(call),
        _ when BuiltInNames.Conditions.TryGetValue(call.Function, out var builtIn) => call.Arguments.Count == 0
            ? Quantity.Plain(builtIn)
            : WrongArguments(call.Span, $"'{call.Function}' takes no arguments", $"write {call.Function}()"),
        _ => ReportUnknown(call),
    };

    private Quantity? WrongArguments(TextSpan span, string message, string hint) =>
        context.Report(Problem.Arguments, span, message, hint);

    private Quantity? ReportUnknown(CallSyntax call)
    {
        string hint = context.Suggest(
            call.Function, BuiltInNames.Functions.Concat(expressions.UserFunctions.Names()), "functions");
        return context.Report(Problem.UnknownName, call.Span, $"unknown function '{call.Function}'", hint);
    }

    private Quantity? BindAggregate(CallSyntax call, ArithmeticOperator @operator, string verb)
    {
        var bound = expressions.ArgumentsOf(
            call, argument => expressions.OperandOf(argument) is { Value: not null } operand ? operand : null);
        Operand[] operands = [.. bound.Select(operand => operand ?? new Operand(call.Span, null))];
        if (operands.Length > 0)
        {
            return Arithmetic.CommonUnit(verb, operands) is { } unit
                ? Arithmetic.Apply(call.Span, @operator, operands, unit)
                : null;
        }

        return @operator == ArithmeticOperator.Add
            ? Quantity.Plain(new Constant(0))
            : context.Report(Problem.InvalidValue, call.Span, $"'{call.Function}' of an empty range has no value",
                "a range runs upwards, as in 1..3");
    }

    private Quantity? BindRounding(CallSyntax call, ArithmeticOperator @operator)
    {
        if (call.Arguments.Count is not (1 or 2))
        {
            return WrongArguments(call.Span, $"'{call.Function}' takes a value and a step", $"write {call.Function}(x, step)");
        }

        bool hasStep = call.Arguments.Count == 2;
        var value = expressions.OperandOf(call.Arguments[0]);
        var step = hasStep ? expressions.OperandOf(call.Arguments[1]) : new Operand(call.Span, Quantity.Plain(new Constant(1)));
        if (!hasStep && value.Value is not null && Units.HasDimension(value.Unit))
        {
            return WrongArguments(
                call.Span, $"rounding {Units.Describe(value.Unit)} needs a step",
                $"write {call.Function}(x, 1 {value.Unit.Symbol})");
        }

        if (step.Value?.Constant is { Sign: <= 0 })
        {
            return context.Report(
                Problem.InvalidValue, step.Span, "a step must be above zero",
                $"write a positive step, as in {call.Function}(x, 5)");
        }

        var unit = Arithmetic.CommonUnit("round with", [value, step]);
        return unit is null ? null : Arithmetic.Apply(call.Span, @operator, [value, step], unit);
    }

    private Quantity? BindStepOf(CallSyntax call)
    {
        if (call is not { Range: null, Arguments: [var argument] })
        {
            return WrongArguments(call.Span, "'stepOf' takes one value", "write stepOf(speed)");
        }

        return expressions.BindPart(argument) is { } value
            ? new Quantity(new Constant(Resolution.Of(value.Expression)), value.Unit)
            : null;
    }

    private Quantity? BindAbsolute(CallSyntax call)
    {
        if (call.Arguments is not [var argument])
        {
            return WrongArguments(call.Span, "'abs' takes one value", "write abs(x)");
        }

        // max(x, -x) evaluates x twice, so x counts twice.
        long before = context.Parts;
        if (expressions.BindPart(argument) is not { } value || !context.Spend(context.Parts - before, call.Span))
        {
            return null;
        }

        var greater = new Arithmetic(ArithmeticOperator.Max, value.Expression, Folding.Negate(value.Expression));
        return value with { Expression = Folding.Fold(greater) };
    }

    private Quantity? BindEnabled(CallSyntax call)
    {
        if (call.Arguments is not [NameSyntax syntax])
        {
            return WrongArguments(
                call.Span, "'enabled' takes the name of one transition",
                "a name that is not a plain word goes in braces: enabled({t-1})");
        }

        if (expressions.Names.FullName(syntax) is not { } name)
        {
            return null;
        }

        if (context.Environment.FindTransition(name) is { } transition)
        {
            return !context.Environment.IsFault(transition) ? Quantity.Plain(new IsEnabled(transition)) : context.Report(
                Problem.WrongKind, syntax.Span,
                $"'{name}' is a fault, which a check leaves out, so it would never count as enabled",
                "test the places that it takes from instead");
        }

        if (context.Environment.FindValue(name) is not null)
        {
            return context.Report(
                Problem.WrongKind, syntax.Span, $"'{name}' is not a transition",
                $"write {Lexer.Spell(name)} alone to test that it is marked");
        }

        expressions.Names.ReportUnknownTransition(syntax.Span, name);
        return null;
    }

    private Quantity? BindSize(CallSyntax call)
    {
        var argument = call is { Range: null, Arguments: [var only] } ? expressions.BindItem(only) : Deferred.Failed;
        if (argument is not ArrayValue array)
        {
            return argument is null ? null : WrongArguments(call.Span, "'size' takes one list or array", "write size(track)");
        }

        array.IsClosed = true;
        return Quantity.Plain(new Constant(array.Items.Count));
    }
}
