namespace TpnVerify.Formats.Uml;

/// <summary>Writes the machine block.</summary>
internal sealed class MachineWriter(UmlScope scope, TranslatedText text, IReadOnlyList<UmlEdge> edges)
{
    /// <summary>An edge within one region stands there. The others, under null, come last and use whole paths.</summary>
    private readonly ILookup<UmlVertex?, UmlEdge> _edgesByRegion = edges.ToLookup(edge =>
        edge is { GivesWayTo: [], Guard: null or { NamesStates: false } } && edge.Sources.Concat(edge.Targets).All(end => end.Parent == edge.Sources[0].Parent)
            ? edge.Sources[0].Parent
            : null);

    public void Write(UmlVertex machine) => text.Block(machine.Element, $"machine {scope.Spell(machine.Name)}", () =>
    {
        WriteRegions(machine);
        WriteEdges(null);
    });

    private static string? Actions(IReadOnlyList<UmlAction> actions) => actions switch
    {
        [] => null,
        [{ Assigns: null } send] => send.Text,
        _ => "do " + string.Join("; ", actions.Select(action => action.Text)),
    };

    private static string Words(params string?[] words) => string.Join(' ', words.OfType<string>());

    private void WriteRegions(UmlVertex owner)
    {
        foreach (var region in owner.Children)
        {
            if (region.IsOnlyRegion)
            {
                WriteContent(region);
            }
            else
            {
                text.Block(region.Element, $"region {scope.Spell(region.Name)}", () => WriteContent(region));
            }
        }
    }

    private void WriteContent(UmlVertex region)
    {
        foreach (var vertex in region.Children.Where(child => child.Kind is UmlVertexKind.State or UmlVertexKind.Final or UmlVertexKind.Branching))
        {
            string head = Words(vertex.IsInitial ? "initial" : null, vertex.Kind switch
            {
                UmlVertexKind.State => "state",
                UmlVertexKind.Final => "final state",
                _ => vertex.Outgoing.Exists(branch => branch.Probability is not null) ? "choice" : "junction",
            }, scope.Spell(vertex.Name));
            if (vertex is { Entry: null, Do: null, Exit: null, Children: [] })
            {
                text.Line(vertex.Element, head);
                continue;
            }

            text.Block(vertex.Element, head, () =>
            {
                WriteBehavior("entry", vertex.Entry);
                WriteBehavior("do", vertex.Do);
                WriteBehavior("exit", vertex.Exit);
                WriteRegions(vertex);
            });
        }

        WriteEdges(region);
    }

    private void WriteBehavior(string role, Behavior? behavior)
    {
        if (behavior is not null)
        {
            text.Line(behavior.Element, Words(role, behavior.Timing, Actions(behavior.Actions)));
        }
    }

    private void WriteEdges(UmlVertex? region)
    {
        foreach (var edge in _edgesByRegion[region])
        {
            text.Line(edge.Element, Words(
                edge.IsInternal ? "internal" : null,
                XmiDocument.NameOf(edge.Element) is { } name ? scope.Spell(scope.Fresh(name)) + ":" : null,
                edge.IsInternal ? Ends(edge.Sources) : $"{Ends(edge.Sources)} -> {Ends(edge.Targets)}",
                edge.Triggers is [var trigger] ? (trigger.IsTimer ? "" : "on ") + trigger.Text : null,
                edge.IsElse ? "else" : null,
                edge.Probability is { } share ? $"probability {share}" : null,
                Guard(edge),
                Actions(edge.Actions)));
        }

        string Ends(IEnumerable<UmlVertex> ends) => string.Join(", ", ends.Select(end => region is null ? scope.PathOf(end) : scope.Spell(end.Name)));
    }

    private string? Guard(UmlEdge edge)
    {
        if (edge.GivesWayTo is [])
        {
            return edge.Guard is null ? null : $"when {edge.Guard.Text}";
        }

        var innerDisabled = edge.GivesWayTo.Select(inner => $"not ({string.Join(" and ", inner.Sources.Select(scope.PathOf).Concat(Own(inner)))})");
        return "when " + string.Join(" and ", Own(edge).Concat(innerDisabled.Distinct()));

        static string[] Own(UmlEdge guarded) => guarded.Guard is { } guard ? [$"({guard.Text})"] : [];
    }
}
