using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>
/// Turns syntax into expressions, handing each kind of part to its own binder. A part with an error binds to null and adds
/// a diagnostic, and its neighbours are still checked.
/// </summary>
internal sealed class ExpressionBinder(SourceText source, IEnvironment environment, List<Diagnostic> diagnostics)
{
    public BindingContext Context { get; } = new(source, environment, diagnostics);

    public NameBinder Names => field ??= new NameBinder(this, Context);

    public PathBinder Paths => field ??= new PathBinder(this, Context);

    public LogicBinder Logic => field ??= new LogicBinder(this, Context);

    public ArithmeticBinder Arithmetic => field ??= new ArithmeticBinder(this, Context);

    public UserFunctionBinder UserFunctions => field ??= new UserFunctionBinder(this, Context);

    private BuiltInFunctionBinder BuiltInFunctions => field ??= new BuiltInFunctionBinder(this, Context);

    public Expression? BindCondition(ExpressionSyntax syntax) => Logic.AsCondition(new Operand(syntax.Span, BindValue(syntax)));

    public Quantity? BindValue(ExpressionSyntax syntax)
    {
        Context.BeginExpression();
        return Context.Affordable(BindPart(syntax), syntax.Span);
    }

    /// <summary>Binds what may also be a list, an array or an instance.</summary>
    public Value? BindAny(ExpressionSyntax syntax) => Context.Affordable(BindItem(syntax), syntax.Span);

    public long? BindInteger(ExpressionSyntax syntax, string role)
    {
        if (BindIndex(syntax) is not { } value)
        {
            return null;
        }

        if (value.Constant is not { } constant)
        {
            Context.Report(Problem.NotConstant, syntax.Span, $"{role} must be constant, but this depends on the marking",
                "test each case, as in 'any(i in 1..3: n = i and p[i])'");
            return null;
        }

        if (!Units.HasDimension(value.Unit) && constant.TryGetInteger(out long whole))
        {
            return whole;
        }

        Context.Report(Problem.InvalidValue, syntax.Span,
            $"{role} must be a whole number of at most 18 digits, but this is {value.Unit.Format(constant)}",
            "use a plain number; floor(x) and ceil(x) round one");
        return null;
    }

    /// <summary>Binds a part of the expression that is being bound.</summary>
    public Quantity? BindPart(ExpressionSyntax syntax) => !Context.Admits(syntax) ? null : syntax switch
    {
        NumberSyntax number => Names.BindNumber(number),
        NameSyntax name when Paths.FindRoot(name) is { } root => AsQuantity(Paths.Bind(name, root), name.Span),
        NameSyntax name => Names.Bind(name),
        ListSyntax list => AsQuantity(BindItem(list), list.Span),
        ContestedSyntax contested => Names.IsUncontested(contested) ? BindPart(contested.Reading) : null,
        NotSyntax not => Logic.BindNot(not),
        NegationSyntax negation => Arithmetic.BindNegation(negation),
        LogicSyntax logic => Logic.BindConnective(logic),
        TemporalSyntax temporal => Context.Report(Problem.Misplaced, temporal.Span,
            $"'{temporal.Operator}' is about a run, so it has no value in one marking",
            "combine temporal formulas only with not, and, or, implies, all and any"),
        ComparisonSyntax comparison => Logic.BindComparison(comparison),
        SumSyntax sum => Arithmetic.BindSum(sum),
        ProductSyntax product => Arithmetic.BindProduct(product),
        IfSyntax choice => (Quantity?)Logic.BindIf(choice, BindPart),
        CallSyntax call when UserFunctions.Find(call) is { } callee => AsQuantity(UserFunctions.Bind(call, callee), call.Span),
        CallSyntax call => BuiltInFunctions.Bind(call),
        _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
    };

    /// <summary>Binds a part that need not be a single value.</summary>
    public Value? BindItem(ExpressionSyntax syntax) => !Context.Admits(syntax) ? null : syntax switch
    {
        ListSyntax list => ArrayValue.Of(list.Items.Select((item, position) => (position + 1L, BindAny(item)))),
        NameSyntax name when Paths.FindRoot(name) is { } root => Paths.Bind(name, root),
        CallSyntax call when UserFunctions.Find(call) is { } callee => UserFunctions.Bind(call, callee),
        IfSyntax choice => Logic.BindIf(choice, BindItem),
        _ => BindPart(syntax),
    };

    public Quantity? BindIndex(ExpressionSyntax syntax)
    {
        bool wasInIndex = Context.InIndex;
        Context.InIndex = true;
        var value = BindPart(syntax);
        Context.InIndex = wasInIndex;
        return value;
    }

    public Operand OperandOf(ExpressionSyntax syntax) => new(syntax.Span, BindPart(syntax));

    /// <summary>Binds each argument, or the body for each value of the range, when it is drawn.</summary>
    public IEnumerable<T?> ArgumentsOf<T>(CallSyntax call, Func<ExpressionSyntax, T?> bind)
        where T : class =>
        call.Range is { } range ? Expand(range, () => bind(call.Arguments[0])) : call.Arguments.Select(bind);

    public Quantity? AsQuantity(Value? value, TextSpan span)
    {
        if (value is null or Quantity)
        {
            return (Quantity?)value;
        }

        string hint = value switch
        {
            ArrayValue => "pick an item with an index, as in 'p[1]', or use all, any or sum over a range",
            Members members => Context.Suggest("", members.Names, "names that may follow its dot"),
            FunctionValue => "call it with its arguments in parentheses",
            _ => "make an instance of it, and name one of its places",
        };
        return Context.Report(Problem.WrongKind, span, $"expected a single value, but this is {value.Noun}", hint);
    }

    /// <summary>A range stops at its first error.</summary>
    private IEnumerable<T?> Expand<T>(RangeSyntax range, Func<T?> bindBody)
        where T : class
    {
        long? low = BindInteger(range.Low, "the start of a range");
        long? high = BindInteger(range.High, "the end of a range");
        if (low is null || high is null)
        {
            yield return null;
            yield break;
        }

        long count = (long)Int128.Clamp((Int128)high.Value - low.Value + 1, 0, BindingContext.MaxExpansion + 1);
        if (!Context.Spend(count, range.Span))
        {
            yield return null;
            yield break;
        }

        var variables = Context.RangeVariables;
        for (long step = 0; step < count; step++)
        {
            variables.Add((range.Variable, low.Value + step));
            var result = bindBody();
            variables.RemoveAt(variables.Count - 1);
            yield return result;
            if (result is null)
            {
                yield break;
            }
        }
    }
}
