using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Language.Binding;

// The built-in functions, over lists of arguments and over ranges.
internal sealed partial class Binder
{
    private static readonly string[] Functions = ["all", "any", "sum", "min", "max", "floor", "ceil", "abs", "enabled", "size"];

    private Quantity? BindCall(CallSyntax call) => call.Function switch
    {
        "all" or "any" or "sum" or "min" or "max" when call.Arguments.Count == 0 =>
            Report(call.Span, $"'{call.Function}' needs arguments", $"write {call.Function}(a, b) or {call.Function}(i in 1..3: p[i])"),
        "all" or "any" => Join(call.Function == "all", Arguments(call, AsCondition)),
        "sum" => BindAggregate(call, ArithmeticOperator.Add, "add"),
        "min" => BindAggregate(call, ArithmeticOperator.Min, "compare"),
        "max" => BindAggregate(call, ArithmeticOperator.Max, "compare"),
        _ when call.Range is not null && Functions.Contains(call.Function) =>
            Report(call.Range.Span, $"'{call.Function}' takes no range", "a range goes with all, any, sum, min or max"),
        "floor" => BindRounding(call, ArithmeticOperator.Floor),
        "ceil" => BindRounding(call, ArithmeticOperator.Ceiling),
        "abs" => BindAbsolute(call),
        "enabled" => BindEnabled(call),
        "size" => BindSize(call),

        // Not among the Functions, so that a model may define a function of this name.
        "stepOf" => BindStep(call),
        _ when BuiltIns.TryGetValue(call.Function, out var builtIn) => call.Arguments.Count == 0
            ? Quantity.Plain(builtIn)
            : Report(call.Span, $"'{call.Function}' takes no arguments", $"write {call.Function}()"),
        _ => Report(call.Span, $"unknown function '{call.Function}'", Suggest(call.Function, Functions.Concat(OwnFunctions()), "functions")),
    };

    private IEnumerable<string> OwnFunctions()
    {
        // Finding a name may declare others, so the names are listed first.
        foreach (string name in _model?.ValueNames.ToList() ?? [])
        {
            if (_model!.Find(name) is Function)
            {
                yield return name;
            }
        }
    }

    /// <summary>Binds each argument, or the body for each value of the range, when it is drawn. A range stops at its first error.</summary>
    private IEnumerable<T?> Arguments<T>(CallSyntax call, Func<Operand, T?> convert)
        where T : class =>
        call.Range is { } range
            ? Expand(range, () => convert(OperandOf(call.Arguments[0])))
            : call.Arguments.Select(argument => convert(OperandOf(argument)));

    private IEnumerable<T?> Expand<T>(RangeSyntax range, Func<T?> bindBody)
        where T : class
    {
        long? low = BindInteger(range.Low, "the start of a range"), high = BindInteger(range.High, "the end of a range");
        long count = low is null || high is null ? 0 : (long)Int128.Clamp((Int128)high.Value - low.Value + 1, 0, MaxExpansion + 1);
        if (low is null || high is null || !Spend(count, range.Span))
        {
            yield return null;
            yield break;
        }

        for (long step = 0; step < count; step++)
        {
            _indices.Add((range.Variable, low.Value + step));
            var result = bindBody();
            _indices.RemoveAt(_indices.Count - 1);
            yield return result;
            if (result is null)
            {
                yield break;
            }
        }
    }

    private Quantity? BindAggregate(CallSyntax call, ArithmeticOperator @operator, string verb)
    {
        Operand[] operands =
            [.. Arguments(call, operand => operand.Value is null ? null : operand).Select(operand => operand ?? new Operand(call.Span, null))];
        if (operands.Length == 0)
        {
            return @operator == ArithmeticOperator.Add
                ? Quantity.Plain(new Constant(0))
                : Report(call.Span, $"'{call.Function}' of an empty range has no value", "a range runs upwards, as in 1..3");
        }

        return CommonUnit(verb, operands) is { } unit ? Apply(call.Span, @operator, operands, unit) : null;
    }

    private Quantity? BindRounding(CallSyntax call, ArithmeticOperator @operator)
    {
        if (call.Arguments.Count is not (1 or 2))
        {
            return Report(call.Span, $"'{call.Function}' takes a value and a step", $"write {call.Function}(x, step)");
        }

        var value = OperandOf(call.Arguments[0]);
        var step = call.Arguments.Count == 2 ? OperandOf(call.Arguments[1]) : new Operand(call.Span, Quantity.Plain(new Constant(1)));
        if (call.Arguments.Count == 1 && value.Value is not null && Units.HasDimension(value.Unit))
        {
            return Report(call.Span, $"rounding {Units.Describe(value.Unit)} needs a step", $"write {call.Function}(x, 1 {value.Unit.Symbol})");
        }

        if (step.Value?.Constant is { Sign: <= 0 })
        {
            return Report(step.Span, "a step must be above zero", $"write a positive step, as in {call.Function}(x, 5)");
        }

        return CommonUnit("round with", [value, step]) is { } unit ? Apply(call.Span, @operator, [value, step], unit) : null;
    }

    private Quantity? BindStep(CallSyntax call)
    {
        if (call is not { Range: null, Arguments: [var argument] })
        {
            return Report(call.Span, "'stepOf' takes one value", "write stepOf(speed)");
        }

        return Bind(argument) is { } value ? new Quantity(new Constant(Resolution.Of(value.Expression)), value.Unit) : null;
    }

    private Quantity? BindAbsolute(CallSyntax call)
    {
        if (call.Arguments is not [var argument])
        {
            return Report(call.Span, "'abs' takes one value", "write abs(x)");
        }

        // max(x, -x) evaluates x twice, so x counts twice.
        long before = _parts;
        return Bind(argument) is { Expression: var x } value && Spend(_parts - before, call.Span)
            ? value with { Expression = Folding.Fold(new Arithmetic(ArithmeticOperator.Max, x, Folding.Negate(x))) }
            : null;
    }
}
