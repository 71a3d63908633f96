using TpnVerify.Formats;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Makes instances of modules, and gives their parameters their arguments.</summary>
internal sealed class InstanceDeclarer
{
    public const int MaxInstances = 250_000;

    private int _count;

    public Frame[]? Declare(Frame frame, InstanceStatement statement)
    {
        if (DeclaredNames.IndicesOf(frame, statement.Name) is not { } indices
            || FindModule(frame, statement.Module) is not { } module)
        {
            return null;
        }

        var parameters = module.Syntax.Parameters;
        if (parameters.All(parameter => parameter.Default is null))
        {
            frame.Log.NoteFixedCount(frame.Source, statement.Arguments.Select(argument => argument.Value));
        }

        var arguments = MatchArguments(frame, statement, parameters);
        var (node, prefix) = Admit(frame, statement, indices, statement.Module.Text);
        var instance = new Instance(module.Frame.Source, InstanceRole.Net, node, prefix, module.Frame)
        {
            Origin = (frame, statement),
        };
        var body = new Frame(frame.Context, instance, module.Syntax.Body);
        foreach (var (parameter, argument) in parameters.Zip(arguments))
        {
            var (writtenIn, syntax) = argument is null ? (body, parameter.Default!) : (frame, argument);
            var value = frame.Context.Definitions.Defer(
                writtenIn, syntax, parameter.Name.Text, () => BindArgument(writtenIn, syntax, parameter));
            body.Entries[parameter.Name.Text] = new Entry(parameter.Kind, value, parameter.Name.Span);
        }

        DeclaredNames.Enter(frame.Root, frame, statement.Name, indices, NameKind.Instance, body.AsMembers());
        return [body];
    }

    /// <summary>Names one more instance of a module, a machine or an imported net, within the limits.</summary>
    public (ModuleInstance Node, string Prefix) Admit(Frame frame, Declaration statement, long[] indices, string kind)
    {
        string name = DeclaredNames.Spell(statement.Name, indices);
        var node = new ModuleInstance(name, frame.Instance.Module, kind);
        if (node.Depth > NetLimits.MaxNesting)
        {
            throw LimitException.At(
                frame.Source, statement.Span, $"instances of '{kind}' are nested more than {NetLimits.MaxNesting} deep",
                "a module that contains itself needs an 'if' that ends the recursion");
        }

        if (++_count > MaxInstances)
        {
            throw LimitException.At(
                frame.Source, statement.Span, $"the model has more than {MaxInstances:N0} instances",
                "use smaller ranges, or less recursion");
        }

        return (node, frame.Nodes.Counted($"{frame.Instance.Prefix}{name}.", frame, statement.Span));
    }

    private static ModuleValue? FindModule(Frame frame, Token name) => frame.Find(name.Text) switch
    {
        ModuleValue module => module,
        Refusal refusal => throw frame.Error(refusal.Problem, name.Span, refusal.Message, refusal.Hint),
        null =>
            throw frame.Error(Problem.UnknownName, name.Span, $"unknown module '{name.Text}'", ModuleHint(frame, name.Text)),
        var other when ReferenceEquals(other, Deferred.Failed) => null,
        _ => throw frame.Error(Problem.WrongKind, name.Span, $"'{name.Text}' is not a module", ModuleHint(frame, name.Text)),
    };

    private static string ModuleHint(Frame frame, string name)
    {
        const string Define = "define it with 'module', or import the file that does";
        if (!NearestName.IsWorthSeeking(frame.Log.Found))
        {
            return Define;
        }

        // Finding a name may declare others, so the names are listed first.
        var others = frame.ValueNames.Where(word => word != name).ToList();
        return NearestName.Hint(name, others.Where(word => frame.Find(word) is ModuleValue)) ?? Define;
    }

    /// <returns>For each parameter its argument, or null for its default.</returns>
    private static ExpressionSyntax?[] MatchArguments(
        Frame frame, InstanceStatement statement, IReadOnlyList<ModuleParameter> parameters)
    {
        string module = statement.Module.Text;
        string[] names = [.. parameters.Select(parameter => parameter.Name.Text)];
        var matched = new ExpressionSyntax?[names.Length];
        foreach (var (position, (name, value)) in statement.Arguments.Index())
        {
            int slot = name is { } word ? Array.IndexOf(names, word.Text) : position;
            if (slot < 0)
            {
                throw frame.Error(Problem.UnknownName, name!.Value.Span, $"'{module}' has no parameter '{name.Value.Text}'",
                    NearestName.Hint(name.Value.Text, names)
                        ?? $"{Listing()}; a comparison as an argument goes in parentheses");
            }

            if (slot >= names.Length || matched[slot] is not null)
            {
                string cause = slot >= names.Length ? $"too many arguments for '{module}'" : $"'{names[slot]}' is given twice";
                throw frame.Error(Problem.Arguments, value.Span, cause, Listing());
            }

            matched[slot] = value;
        }

        string[] missing = [.. names.Where((_, slot) => matched[slot] is null && parameters[slot].Default is null)];
        return missing.Length == 0
            ? matched
            : throw frame.Error(
                Problem.Arguments, statement.Module.Span, $"'{module}' needs {NameList.Of(missing)}", Listing());

        string Listing() => names.Length == 0 ? "it has no parameters" : $"its parameters are {NameList.Of(names)}";
    }

    private static Value? BindArgument(Frame frame, ExpressionSyntax syntax, ModuleParameter parameter)
    {
        string role = $"the parameter '{parameter.Name.Text}'";
        if (KindBinder.Bind(parameter.Kind, frame, syntax, role) is not { } value)
        {
            return null;
        }

        if (parameter.IsArray && value is not ArrayValue)
        {
            throw frame.Error(Problem.WrongKind, syntax.Span, $"{role} takes an array", "name the array without an index");
        }

        if (parameter is { IsArray: false, Kind: NameKind.Place or NameKind.Var } && value is ArrayValue)
        {
            throw frame.Error(
                Problem.WrongKind, syntax.Span, $"{role} takes one item, not an array",
                $"add an index, or declare it as '{parameter.Name.Text}[]'");
        }

        if (value is Quantity quantity && parameter.Default is NumberSyntax number
            && (number.Value.Sign != 0 || number.Unit != Unit.None))
        {
            UnitCheck.Require(frame, syntax.Span, quantity, number.Unit, role);
        }

        return value;
    }
}
