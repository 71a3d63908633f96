using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

// Instances of modules, and their arguments.
internal sealed partial class Elaborator
{
    public const int MaxInstances = 250_000;

    private int _instances;

    private Frame[]? DeclareInstance(Frame frame, InstanceStatement statement)
    {
        if (IndicesOf(frame, statement.Name) is not { } indices || FindModule(frame, statement.Module) is not { } module)
        {
            return null;
        }

        var parameters = module.Syntax.Parameters;
        if (parameters.All(parameter => parameter.Default is null))
        {
            NoteFixedCount(frame, statement.Arguments.Select(argument => argument.Value));
        }

        var arguments = MatchArguments(frame, statement, parameters);
        var (node, prefix) = NewInstance(frame, statement, indices, statement.Module.Text);
        var instance = new Instance(module.Scope.Source, Role.Net, node, prefix, module.Scope) { Origin = (frame, statement) };
        var body = new Frame(this, instance, module.Syntax.Body);
        foreach (var (parameter, argument) in parameters.Zip(arguments))
        {
            var (scope, syntax) = argument is null ? (body, parameter.Default!) : (frame, argument);
            var value = Defer(scope, syntax, parameter.Name.Text, () => BindArgument(scope, syntax, parameter));
            body.Entries[parameter.Name.Text] = new Entry(parameter.Kind, value, parameter.Name.Span);
        }

        Enter(frame.Root, frame, statement.Name, indices, NameKind.Instance, MembersOf(body));
        return [body];
    }

    private static Members MembersOf(Frame body) => new(word => body.Own(word)?.Value, body.Entries.Keys);

    private (ModuleInstance Node, string Prefix) NewInstance(Frame frame, Declaration statement, long[] indices, string kind)
    {
        string name = Spell(statement.Name, indices);
        var node = new ModuleInstance(name, frame.Instance.Module, kind);
        if (node.Depth > NetLimits.MaxNesting)
        {
            throw LimitException.At(frame.Source, statement.Span, $"instances of '{kind}' are nested more than {NetLimits.MaxNesting} deep",
                "a module that contains itself needs an 'if' that ends the recursion");
        }

        return ++_instances <= MaxInstances ? (node, Nodes.Counted($"{frame.Instance.Prefix}{name}.", frame, statement.Span)) : throw LimitException.At(
            frame.Source, statement.Span, $"the model has more than {MaxInstances:N0} instances", "use smaller ranges, or less recursion");
    }

    private ModuleValue? FindModule(Frame frame, Token name) => frame.Find(name.Text) switch
    {
        ModuleValue module => module,
        Refusal refusal => throw frame.Error(name.Span, refusal.Message, refusal.Hint),
        var other when ReferenceEquals(other, Deferred.Failed) => null,
        var other => throw frame.Error(name.Span, other is null ? $"unknown module '{name.Text}'" : $"'{name.Text}' is not a module",
            SimilarModule(frame, name.Text) ?? "define it with 'module', or import the file that does"),
    };

    private string? SimilarModule(Frame frame, string name) => NearestName.IsWorthSeeking(_diagnostics)
        ? NearestName.Hint(name, frame.ValueNames.Where(word => word != name).ToList().Where(word => frame.Find(word) is ModuleValue))
        : null;

    /// <returns>For each parameter its argument, or null for its default.</returns>
    private static ExpressionSyntax?[] MatchArguments(Frame frame, InstanceStatement statement, IReadOnlyList<ModuleParameter> parameters)
    {
        string module = statement.Module.Text;
        string[] names = [.. parameters.Select(parameter => parameter.Name.Text)];
        var matched = new ExpressionSyntax?[names.Length];
        foreach (var (position, (name, value)) in statement.Arguments.Index())
        {
            int slot = name is { } word ? Array.IndexOf(names, word.Text) : position;
            if (slot < 0)
            {
                throw frame.Error(name!.Value.Span, $"'{module}' has no parameter '{name.Value.Text}'",
                    NearestName.Hint(name.Value.Text, names) ?? $"{Listing()}; a comparison as an argument goes in parentheses");
            }

            if (slot >= names.Length || matched[slot] is not null)
            {
                throw frame.Error(
                    value.Span, slot >= names.Length ? $"too many arguments for '{module}'" : $"'{names[slot]}' is given twice", Listing());
            }

            matched[slot] = value;
        }

        string[] missing = [.. names.Where((_, slot) => matched[slot] is null && parameters[slot].Default is null)];
        return missing.Length == 0 ? matched : throw frame.Error(statement.Module.Span, $"'{module}' needs {NameList.Of(missing)}", Listing());

        string Listing() => names.Length == 0 ? "it has no parameters" : $"its parameters are {NameList.Of(names)}";
    }

    private Value? BindArgument(Frame frame, ExpressionSyntax syntax, ModuleParameter parameter)
    {
        string role = $"the parameter '{parameter.Name.Text}'";
        var value = BindAs(parameter.Kind, frame, syntax, role);
        if (value is not null && parameter.IsArray != value is Table && (parameter.IsArray || parameter.Kind is NameKind.Place or NameKind.Var))
        {
            throw frame.Error(syntax.Span, $"{role} takes {(parameter.IsArray ? "an array" : "one item, not an array")}",
                parameter.IsArray ? "name the array without an index" : $"add an index, or declare it as '{parameter.Name.Text}[]'");
        }

        if (value is Quantity quantity && parameter.Default is NumberSyntax number && (number.Value.Sign != 0 || number.Unit != Unit.None))
        {
            RequireUnit(frame, syntax.Span, quantity, number.Unit, role);
        }

        return value;
    }
}
