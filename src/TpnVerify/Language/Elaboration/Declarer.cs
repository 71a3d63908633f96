using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Hands each statement to what declares its kind, and unrolls the loops and choices around them.</summary>
internal sealed class Declarer(
    ElaborationContext context,
    ParameterTable parameters,
    TransitionTable transitions,
    ImportedNetTable importedNets,
    MachineTable machines,
    ClaimTable claims)
{
    /// <summary>The rounds of all loops together.</summary>
    public const int MaxRounds = 1_000_000;

    private Int128 _rounds;

    /// <returns>The frames inside the statement, which have yet to run.</returns>
    public Frame[] Declare(Frame frame, Statement statement)
    {
        var limits = context.Limits;
        limits.Spend(1, frame.Source, statement.Span);
        var inner = context.Log.Attempt(
            statement, () => limits.Nested(frame.Source, statement.Span, () => Dispatch(frame, statement)));
        if (inner is null)
        {
            frame.Instance.Doubtful ??= new(StringComparer.Ordinal);
            frame.Instance.Doubtful.UnionWith(statement.Names(inLoop: false));
        }

        return inner ?? [];
    }

    /// <summary>Notes what is left to do for a statement once every name is declared.</summary>
    public void Schedule(Frame frame, Statement statement) => claims.Note(frame, statement);

    private static Frame[] DeclareModule(Frame frame, ModuleStatement module)
    {
        DeclaredNames.Enter(frame.Root, frame, module.Name, [], NameKind.Module, new ModuleValue(module, frame));
        return [];
    }

    private static Frame[]? Choose(Frame frame, IfStatement choice) =>
        ConstantBinder.BindCondition(frame, choice.Condition, "if") is { } holds
            ? [frame.Inner(holds ? choice.Then : choice.Else)]
            : null;

    private static Frame[]? Require(Frame frame, RequireStatement require) =>
        ConstantBinder.BindCondition(frame, require.Condition, "require") switch
        {
            null => null,
            true => [],
            false => throw frame.Error(
                Problem.UnmetRequirement, require.Span, require.Message, "choose values that meet this requirement"),
        };

    /// <returns>Null after an error.</returns>
    private Frame[]? Dispatch(Frame frame, Statement statement)
    {
        bool addsToNet = statement is PlaceStatement or TransitionStatement or InstanceStatement or NetImport or MachineStatement;
        return statement switch
        {
            _ when addsToNet && frame.Instance.Role == InstanceRole.Library => [],
            _ when addsToNet && frame.Instance.Role == InstanceRole.Properties => throw frame.Error(
                Problem.Misplaced, statement.Span, "a file of properties cannot add to the net", "move this into the model"),
            BrokenStatement => null,
            Definition definition => DeclareDefinition(frame, definition),
            ModuleStatement module => DeclareModule(frame, module),
            PlaceStatement place => PlaceDeclarer.Declare(frame, place),
            TransitionStatement transition => transitions.Declare(frame, transition),
            MachineStatement machine => machines.Declare(frame, machine),
            InstanceStatement instance => context.Instances.Declare(frame, instance),
            NetImport import => importedNets.Declare(frame, import),
            ForStatement loop => Unroll(frame, loop),
            IfStatement choice => Choose(frame, choice),
            RequireStatement require => Require(frame, require),
            _ => [],
        };
    }

    private Frame[]? DeclareDefinition(Frame frame, Definition definition)
    {
        if (DeclaredNames.IndicesOf(frame, definition.Name) is not { } indices)
        {
            return null;
        }

        string name = definition.Name.Word.Text;
        Value value = definition switch
        {
            { Parameters: { } names } => new FunctionValue(names, definition.Value, frame.Source, frame),
            { Kind: NameKind.Param } => parameters.Declare(frame, definition),
            _ => context.Definitions.Defer(
                frame, definition.Value, name, () =>
                    KindBinder.Bind(definition.Kind, frame, definition.Value, $"the const '{name}'")),
        };
        DeclaredNames.Enter(
            indices.Length == 0 ? frame.Home : frame.Root, frame, definition.Name, indices, definition.Kind, value);
        return [];
    }

    private Frame[]? Unroll(Frame frame, ForStatement loop)
    {
        if (ConstantBinder.BindRange(frame, loop.Range.Low, loop.Range.High) is not var (low, count))
        {
            return null;
        }

        _rounds += count;
        if (_rounds > MaxRounds)
        {
            throw LimitException.At(
                frame.Source, loop.Span, $"this 'for' takes the model past the limit of {MaxRounds:N0} rounds",
                $"use a smaller range; a net has at most {NetLimits.MaxNodes:N0} places and transitions");
        }

        bool addsOwnNodes = frame.Instance is { Role: InstanceRole.Net, Fusions: null };
        int nodesPerRound = addsOwnNodes
            ? loop.Body.Statements.Count(inner => inner is TransitionStatement or PlaceStatement)
            : 0;
        context.Nodes.MakeRoom(count * nodesPerRound, frame, loop.Span);
        return [.. Enumerable.Range(0, (int)count).Select(step => frame.Inner(loop.Body, (loop.Range.Variable, low + step)))];
    }
}
