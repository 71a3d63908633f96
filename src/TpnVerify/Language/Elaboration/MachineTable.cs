using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Machines;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The state machines of a model, whose translation it adds to the net.</summary>
internal sealed class MachineTable(ElaborationContext context)
{
    private readonly List<DeclaredMachine> _declared = [];

    public IReadOnlyList<Machine> Machines => [.. _declared.Select(declared => declared.Machine)];

    /// <summary>Where an error about all machines points; null if the model has neither a machine nor an event.</summary>
    public (Frame Frame, TextSpan Span)? FirstDeclaration => _declared switch
    {
        [var first, ..] => (first.Frame, first.Syntax.Span),
        _ => Nodes.Events.Count > 0 ? Nodes.Events.First().Value : null,
    };

    private NodeTable Nodes => context.Nodes;

    public Frame[]? Declare(Frame frame, MachineStatement syntax)
    {
        if (DeclaredNames.IndicesOf(frame, syntax.Name) is not { } indices)
        {
            return null;
        }

        var (module, prefix) = context.Instances.Admit(frame, syntax, indices, "machine");
        var machine = new Machine(prefix[..^1], module, frame.Source, frame.Locate(syntax.Span));
        var declared = new VertexDeclarer(frame, machine).Declare(syntax);
        DeclaredNames.Enter(frame.Root, frame, syntax.Name, indices, NameKind.Instance, declared.Names.ValueOf(machine.Root));
        _declared.Add(declared);
        return [];
    }

    /// <summary>Runs once the nets' own transitions have their levels.</summary>
    public void Translate(bool reduce)
    {
        _declared.ForEach(declared => context.Log.Attempt(declared.Syntax, () => new MachineBinder(declared).Bind()));
        if (FirstDeclaration is var (frame, span) && !context.Log.HasErrors)
        {
            context.Log.Attempt(_declared, () => AddTranslation(frame, span, reduce));
        }
    }

    public void RefuseNext(Property property)
    {
        if (_declared is [var first, ..])
        {
            first.Frame.Report(Problem.Unsupported, first.Syntax.Span,
                $"a step of a machine may be several firings, which the 'next' in '{property.Name}' would count",
                "say it with 'until'");
        }
    }

    private List<Transition> AddTranslation(Frame frame, TextSpan span, bool reduce)
    {
        var machines = Machines;
        var edgeLevels = machines.SelectMany(machine => machine.Edges).Select(edge => edge.Priority);
        var levels = Nodes.Transitions.Select(transition => transition.Priority).Concat(edgeLevels);
        if (levels.Any(level => level > Translator.MaxPriority))
        {
            throw frame.Error(Problem.Limit, span, "steps need priorities above all others, and none are left",
                "lower the highest priority");
        }

        var host = new HostNet(Nodes.Places, Nodes.Transitions, [.. Nodes.Events.Keys], IsTaken, IsAffordable);
        var (places, transitions) = Translator.Translate(machines, host, reduce);

        // The translation gives the host's places their initial tokens.
        int known = Nodes.Places.Count;
        Nodes.Places.Clear();
        Nodes.Places.AddRange(places[..known]);
        places[known..].ForEach(place => Nodes.Add(place, frame, span));
        transitions.ForEach(transition => Nodes.Add(transition, frame, span));
        return transitions;
    }

    private bool IsTaken(string name) => Nodes.FindPlace(name) is not null || Nodes.FindTransition(name) is not null;

    private bool IsAffordable(Expression expression) =>
        context.Limits.CostOf(expression) is { Parts: <= DraftNet.MaxParts, Depth: <= LoadLimits.MaxDepth };
}
