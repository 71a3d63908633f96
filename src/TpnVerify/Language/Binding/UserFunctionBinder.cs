using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>Binds a call of one of the model's own functions, by binding its body with the arguments in place.</summary>
internal sealed class UserFunctionBinder(ExpressionBinder expressions, BindingContext context)
{
    public Value? Find(CallSyntax call) =>
        BuiltInNames.Has(call.Function, asFunction: true) ? null : context.Model?.Find(call.Function);

    public IEnumerable<string> Names()
    {
        // Finding a name may declare others, so the names are listed first.
        foreach (string name in context.Model?.ValueNames.ToList() ?? [])
        {
            if (context.Model!.Find(name) is FunctionValue)
            {
                yield return name;
            }
        }
    }

    public Value? Bind(CallSyntax call, Value callee) => callee.Force() switch
    {
        null => null,
        FunctionValue function => BindBody(call, function),
        Refusal refusal => context.Report(refusal.Problem, call.Span, refusal.Message, refusal.Hint),
        _ => context.Report(
            Problem.WrongKind, call.Span, $"'{call.Function}' is not a function",
            "write '*' to multiply, or an index in square brackets"),
    };

    private Value? BindBody(CallSyntax call, FunctionValue function)
    {
        if (call.Range is not null || call.Arguments.Count != function.Parameters.Count)
        {
            return context.Report(
                Problem.Arguments, call.Span, $"'{call.Function}' takes {function.Parameters.Count} argument(s)",
                $"write {call.Function}({string.Join(", ", function.Parameters)})");
        }

        Value[] values = [.. call.Arguments.Select(expressions.BindAny).OfType<Value>()];
        if (values.Length < call.Arguments.Count)
        {
            return null;
        }

        var arguments = function.Parameters.Zip(values).ToDictionary();
        var environment = new CallEnvironment(function, arguments, context.Source.LocationOf(call.Span.Start));
        var body = new ExpressionBinder(function.Source, environment, context.Diagnostics);
        body.Context.CopyCountsFrom(context);
        var result = environment.Limits.Nested(context.Source, call.Span, () => body.BindAny(function.Body));
        context.CopyCountsFrom(body.Context);
        return result;
    }
}
