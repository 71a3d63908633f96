using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

// What only a .htpn model has: paths through arrays and instances, lists, and functions of its own.
internal sealed partial class Binder
{
    private readonly IModelScope? _model = scope as IModelScope;

    public static bool IsBuiltIn(string word, bool asFunction) =>
        BuiltIns.ContainsKey(word) || (asFunction && Functions.Contains(word));

    /// <summary>Binds what may also be a list, an array or an instance.</summary>
    public Value? BindAny(ExpressionSyntax syntax) => Affordable(BindItem(syntax), syntax.Span);

    private T? Affordable<T>(T? value, TextSpan span)
        where T : Value
    {
        if (value is not Quantity quantity || _model?.Work.CostOf(quantity.Expression) is not { } cost
            || cost is { Parts: <= MaxExpansion, Depth: <= Workload.MaxDepth })
        {
            return value;
        }

        string excess = cost.Parts > MaxExpansion ? $"{MaxExpansion:N0} parts" : $"{Workload.MaxDepth} levels";
        Report(span, $"this expression has more than {excess} once its lets are written out", "build it with all, any or sum over a range");
        return null;
    }

    private Value? BindItem(ExpressionSyntax syntax) => syntax switch
    {
        _ when _errors >= MaxErrors || !Spend(1, syntax.Span) => null,
        ListSyntax list => Table.Of(list.Items.Select((item, position) => (position + 1L, BindAny(item)))),
        NameSyntax name when FindRoot(name) is { } root => BindPath(name, root),
        CallSyntax call when FindFunction(call) is { } function => BindUserCall(call, function),
        IfSyntax choice => BindIf(choice, BindItem),
        _ => Bind(syntax),
    };

    private Quantity? AsQuantity(Value? value, TextSpan span) => value is null or Quantity ? (Quantity?)value : Report(
        span, $"expected a single value, but this is {value.Noun}", value switch
        {
            Table => "pick an item with an index, as in 'p[1]', or use all, any or sum over a range",
            Members members => Suggest("", members.Names, "names that may follow its dot"),
            Function => "call it with its arguments in parentheses",
            _ => "make an instance of it, and name one of its places",
        });

    private bool IsName(string word) => _model?.Find(word) is not (null or Refusal) || scope.FindValue(word) is not null;

    private Value? FindRoot(NameSyntax name) =>
        FindIndex(name.Parts[0].Name.Text) is not null || (name.BareWord is { } word && BuiltIns.ContainsKey(word))
            ? null
            : _model?.Find(name.Parts[0].Name.Text);

    private Value? BindPath(NameSyntax name, Value root)
    {
        if (StartsHyphenatedName(name.Span))
        {
            return null;
        }

        var steps = new List<Step>();
        foreach (var part in name.Parts)
        {
            steps.Add(new Step(part.Name.Span, part.Name.Text, null));
            foreach (var index in part.Indices)
            {
                bool outer = _inIndex;
                _inIndex = true;
                var value = Bind(index);
                _inIndex = outer;
                if (value is null || Units.HasDimension(value.Unit))
                {
                    return value is null ? null : Report(
                        index.Span, $"an index must be a plain number, but this is {Units.Describe(value.Unit)}", "divide it by its step");
                }

                steps.Add(new Step(index.Span, null, value));
            }
        }

        return Follow(root, steps, 1, steps[0].Member!);
    }

    private Value? Follow(Value from, List<Step> steps, int next, string path)
    {
        var value = from.Force();
        if (value is Refusal refusal)
        {
            return Report(steps[0].Span, refusal.Message, refusal.Hint);
        }

        if (value is null || next == steps.Count)
        {
            return value;
        }

        var step = steps[next];
        switch (value, step)
        {
            case (Quantity { Inner: { } inner }, { Member: not null }):
                return Follow(inner, steps, next, path);
            case (Members members, { Member: { } member }):
                return members.Find(member) is { } found ? Follow(found, steps, next + 1, $"{path}.{member}") : FollowFlat(members, steps, next, path);
            case (Table table, { Index.Constant: { } index }):
                return index.TryGetInteger(out long whole) && table.Items.TryGetValue(whole, out var item)
                    ? Follow(item, steps, next + 1, $"{path}[{index}]")
                    : Report(step.Span, $"the index {index} is out of range for '{path}'", DescribeIndices(table));
            case (Table table, { Index: { } index }):
                table.IsClosed = true;
                long[] keys = [.. table.Items.Keys.Order()];
                Value[] items = [.. keys.Select(key => Follow(table.Items[key], steps, next + 1, $"{path}[{key}]")).TakeWhile(v => v is not null)!];
                return items.Length < keys.Length ? null : Choose(new Lookup(step.Span, path, index.Expression, keys), items);
            default:
                return step.Member is null
                    ? Report(step.Span, $"'{path}' is {value.Noun}, which takes no index", "remove the index")
                    : Report(step.Span, $"'{path}' is {value.Noun}, which has no members", value is Table ? "add an index" : "remove the dot");
        }
    }

    /// <summary>The names of an imported net are flat, whatever dots and brackets they have.</summary>
    private Quantity? FollowFlat(Members instance, List<Step> steps, int next, string path)
    {
        string member = string.Concat(steps.Skip(next).Select(step => step.Member is { } word ? "." + word : $"[{step.Index!.Constant}]"))[1..];
        string name = $"{path}.{member}";
        if (instance.Find(member) is { } found)
        {
            return AsQuantity(found.Force(), steps[next].Span);
        }

        return scope.FindValue(name) ?? (scope.FindTransition(name) is not null
            ? ReportUnknownValue(steps[0].Span, name)
            : Report(steps[next].Span, $"'{path}' has no '{steps[next].Member}'", Suggest(steps[next].Member!, instance.Names, "names in it")));
    }

    private string DescribeIndices(Table table)
    {
        if (table.Items.Count == 0 || !NearestName.IsWorthSeeking(diagnostics))
        {
            return $"it has {(table.Items.Count == 0 ? "no items" : Plural.Of(table.Items.Count, "item"))}";
        }

        long first = table.Items.Keys.Min(), last = table.Items.Keys.Max();
        return $"its indices run from {first} to {last}{(last - first >= table.Items.Count ? ", with gaps" : "")}";
    }

    /// <summary>The item at an index that depends on the marking. Among rows it is a row of such choices.</summary>
    private Value? Choose(Lookup lookup, Value[] items)
    {
        if (!Spend(items.Length, lookup.Span))
        {
            return null;
        }

        if (items is [Table first, ..] && items.All(item => item is Table row && row.Items.Count == first.Items.Count
            && row.Items.Keys.All(first.Items.ContainsKey)))
        {
            return Table.Of(first.Items.Keys.Select(key =>
            {
                Value[] column = [.. items.Select(row => ((Table)row).Items[key].Force()).OfType<Value>()];
                return (key, column.Length < items.Length ? null : _model!.Work.Nested(source, lookup.Span, () => Choose(lookup, column)));
            }));
        }

        if (items.Length == 0 || !items.All(item => item is Quantity))
        {
            return Report(lookup.Span, $"this index depends on the marking, so '{lookup.Path}' must hold values, or rows of one length",
                "use a constant index, or go on to a single value");
        }

        Operand[] cells = [.. items.Select(item => new Operand(lookup.Span, (Quantity)item))];
        var undefined = new Undefined($"the index of '{lookup.Path}' at {source.LocationOf(lookup.Span.Start)} is out of range");
        return CommonUnit("choose between", cells) is { } unit ? new Quantity(Tree(0, cells.Length), unit) : null;

        Choice Tree(int start, int end)
        {
            int middle = (start + end) / 2;
            var key = new Constant(lookup.Keys[middle]);
            return end - start == 1
                ? new Choice(new Comparison(lookup.Index, Relation.Equal, key), cells[start].Expression, undefined)
                : new Choice(new Comparison(lookup.Index, Relation.Less, key), Tree(start, middle), Tree(middle, end));
        }
    }

    private Quantity? BindSize(CallSyntax call)
    {
        var argument = call is { Range: null, Arguments: [var only] } ? BindItem(only) : Deferred.Failed;
        if (argument is not Table table)
        {
            return argument is null ? null : Report(call.Span, "'size' takes one list or array", "write size(track)");
        }

        table.IsClosed = true;
        return Quantity.Plain(new Constant(table.Items.Count));
    }

    private Value? FindFunction(CallSyntax call) => IsBuiltIn(call.Function, asFunction: true) ? null : _model?.Find(call.Function);

    private Value? BindUserCall(CallSyntax call, Value callee)
    {
        if (callee.Force() is not { } found)
        {
            return null;
        }

        if (found is not Function function)
        {
            return found is Refusal refusal
                ? Report(call.Span, refusal.Message, refusal.Hint)
                : Report(call.Span, $"'{call.Function}' is not a function", "write '*' to multiply, or an index in square brackets");
        }

        if (call.Range is not null || call.Arguments.Count != function.Parameters.Count)
        {
            return Report(call.Span, $"'{call.Function}' takes {function.Parameters.Count} argument(s)",
                $"write {call.Function}({string.Join(", ", function.Parameters)})");
        }

        Value[] values = [.. call.Arguments.Select(BindAny).OfType<Value>()];
        if (values.Length < call.Arguments.Count)
        {
            return null;
        }

        var inner = new CallScope(function, function.Parameters.Zip(values).ToDictionary(), source.LocationOf(call.Span.Start));
        var body = new Binder(function.Source, inner, diagnostics) { _parts = _parts, _errors = _errors };
        var result = inner.Work.Nested(source, call.Span, () => body.BindAny(function.Body));
        (_parts, _errors) = (body._parts, body._errors);
        return result;
    }

    /// <summary>One step of a path: a member, or an index.</summary>
    private sealed record Step(TextSpan Span, string? Member, Quantity? Index);

    private sealed record Lookup(TextSpan Span, string Path, Expression Index, long[] Keys);
}
