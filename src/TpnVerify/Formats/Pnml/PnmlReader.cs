using TpnVerify.Formats.Pnml.Dialects;
using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml;

/// <summary>
/// Reads a PNML place/transition net. <see cref="PnmlStructure"/> finds the nodes and arcs, <see cref="PnmlLabels"/> and the
/// dialects read what is written on them, and anything that none took is refused unless <see cref="PnmlExtras"/> knows it to be
/// harmless. Files seldom say which tool saved them, so every dialect's spelling is accepted in every file.
/// </summary>
internal sealed class PnmlReader
{
    private const string UseStandard = "it could change the net's behaviour; export a standard place/transition net (ptnet), or TINA's PNML";

    private readonly Element _root;
    private readonly Element[] _nets;
    private readonly NetBuilder _builder;
    private readonly Tapaal _tapaal;
    private readonly Capacities _capacities;
    private readonly StochasticAnnotations _stochastic;
    private readonly PipeTokens _tokens = new();

    private PnmlReader(Element root)
    {
        _root = root;
        _builder = new NetBuilder(root.Source);
        _nets = FindNets();
        _tapaal = new Tapaal(root, _builder);
        _capacities = new Capacities(_builder);
        _stochastic = new StochasticAnnotations(_nets[0], _builder);
    }

    public static Model Read(Element root)
    {
        Colours.Refuse(root);
        return new PnmlReader(root).Build();
    }

    private Model Build()
    {
        string? id = _nets[0].Attribute("id");
        _builder.Name = _nets.Length > 1 ? Path.GetFileNameWithoutExtension(_root.Source.Name) : PnmlLabels.Name(_nets[0]) ?? id ?? "";

        var structure = new PnmlStructure(_root, _nets);
        string[] names = ReadableNames.Choose([.. structure.Nodes.Select(node => (node.Id, node.Name))]);
        var nodes = structure.Nodes.Select((node, index) => AddNode(node, names[index])).ToArray();
        foreach (var (copy, index) in structure.Copies)
        {
            CheckCopy(copy, structure.Nodes[index]);
        }

        foreach (var arc in structure.Arcs)
        {
            AddArc(arc, end => nodes[structure.EndOf(arc, end)]);
        }

        _capacities.Enforce();
        _stochastic.CheckNet();

        // PNML gives meaning to labels only, and real files have remarks between them.
        var objects = structure.Pages.Concat(structure.Nodes.Select(node => node.Element)).Concat(structure.Arcs);
        foreach (var element in objects.Where(element => element.Text.Length > 0))
        {
            _builder.Warn(
                Problem.Ignored, element.Location,
                $"the text {Quantities.Quote(element.ReadText())} directly inside <{element.Name}> is ignored",
                "put a marking in <initialMarking>, a weight in <inscription>, and a remark in an XML comment");
        }

        _root.RefuseUnread(new PnmlExtras(_builder).Skips, UseStandard);
        var model = _builder.Build() with { NamesById = structure.Nodes.Zip(names).ToDictionary(node => node.First.Id, node => node.Second) };
        var net = new Net(model.Net.Name, model.Net.Places, [.. _stochastic.Apply(model.Net.Transitions)]);
        if (net.Transitions.Any(transition => transition.Above.Count > 0) && net.Transitions.Any(transition => transition.Priority != 0))
        {
            throw _nets[0].Error(Problem.Unsupported,
                "TINA's priority arcs beside another tool's immediate transitions are not supported",
                "keep only one of the two");
        }

        return model with { Net = net, Warnings = _builder.Warnings };
    }

    private Element[] FindNets()
    {
        // ProM puts a net and its final markings in a module.
        var holders = _root.Ignore("id", "version").Children.Where(child => child.Name == "module").Select(module => module.Read());
        var nets = holders.Prepend(_root).SelectMany(holder => holder.Children).Where(child => child.Name == "net").ToArray();
        if (nets.Length > 1 && !nets.All(Tapaal.IsComponent))
        {
            throw nets[1].Error(Problem.Ambiguous, $"the file has {nets.Length} nets", "save each net in a file of its own");
        }

        var active = new List<Element>();
        foreach (var net in nets)
        {
            if (!PnmlNetTypes.IsReadable(net.Read()))
            {
                throw net.Error(Problem.Unsupported,
                    $"the net type {Quantities.Quote(net.Attribute("type"))} is not supported", UseStandard);
            }

            if (net.Attribute("active") == "false")
            {
                net.Skip();
                _builder.Warn(Problem.Ignored, net.Location, $"the inactive component '{net.Attribute("id")}' is left out",
                    "activate it in TAPAAL to include it");
            }
            else
            {
                active.Add(net);
            }
        }

        return active.Count > 0
            ? [.. active]
            : throw _root.Error(Problem.Missing, $"the file has no {(nets.Length > 0 ? "active " : "")}<net>",
                "put the places and transitions in <net> and <page>");
    }

    private Node AddNode(PnmlNode declared, string name)
    {
        var element = declared.Element;
        var node = _builder.Mention(declared.Kind, name, element.Location);
        string? displacedName = declared.Name == name ? null : declared.Name;
        _builder.Describe(node, PnmlLabels.Label(element) ?? displacedName, PnmlLabels.Position(element), declared.Module);
        _tapaal.CheckNode(element.Ignore("x", "y", "width", "height"), declared.Kind);
        PnmlExtras.CheckToolData(element);
        if (declared.Kind == NodeKind.Place)
        {
            int tokens = Marking(element);
            _builder.AddTokens(node, tokens, element.Location);
            _capacities.Read(element, node, tokens);
            return node;
        }

        DataNets.RefuseGuard(element.Ignore("invisible", "silent"));
        _stochastic.Read(element, node);
        if (element.Child("delay") is { } delay)
        {
            _builder.Restrict(node, PnmlLabels.Interval(delay), delay.Location);
        }

        return node;
    }

    private void CheckCopy(Element copy, PnmlNode original)
    {
        PnmlLabels.Name(copy);
        _tapaal.CheckNode(copy, original.Kind);
        if (original.Kind == NodeKind.Place && Marking(copy) is > 0 and var tokens && tokens != Marking(original.Element))
        {
            _builder.Warn(
                Problem.Conflict, copy.Location,
                $"this copy of '{original.Id}' has another marking; that of line {original.Element.Location.Line} counts",
                "give both the same marking");
        }
    }

    // Where a file says a thing in two ways, the second stays unread and is refused.
    private int Marking(Element place) => _tapaal.Marking(place) ?? _tokens.Count(PnmlLabels.ValueOf(place, "initialMarking"), "marking") ?? 0;

    private void AddArc(Element arc, Func<string, Node> end)
    {
        arc.Ignore("id", "name").Child("name")?.Skip();
        PnmlExtras.CheckToolData(arc);
        var kind = PnmlLabels.KindOf(arc);
        int weight = _tapaal.Weight(arc) ?? _tokens.Count(PnmlLabels.ValueOf(arc, "inscription"), "weight") ?? 1;
        if ((kind is ArcKind.Inhibitor or ArcKind.StopwatchInhibitor && weight == 0) || (kind == ArcKind.Reset && weight != 1))
        {
            throw arc.Error(Problem.Ambiguous, $"the weight {weight} has no agreed meaning on this kind of arc",
                "remove the arc's <inscription>");
        }

        bool isPipeOrProm = arc.Child("arctype") is not null
            || PnmlLabels.ValueOf(arc, "inscription")?.Text.Contains(',', StringComparison.Ordinal) == true;
        if (kind == ArcKind.Inhibitor && weight > 1 && isPipeOrProm)
        {
            _builder.Warn(
                Problem.Assumed, arc.Location,
                $"this inhibitor arc is read as blocking from {weight} tokens up, but PIPE 5 and pm4py block from 1 whatever the weight",
                "give it the weight 1 if the net is from one of those");
        }

        var (source, target) = (end("source"), end("target"));
        if (arc.Name == "transportArc")
        {
            Join(arc, source, end("transition"), kind, weight);
            source = end("transition");
        }

        if (arc.Name != "arc" && (source.Kind == NodeKind.Transition) != (arc.Name is "outputArc" or "transportArc"))
        {
            throw arc.Error(Problem.WrongKind, $"this <{arc.Name}> runs the wrong way", "swap its source and target");
        }

        Join(arc, source, target, kind, weight);
    }

    private void Join(Element arc, Node source, Node target, ArcKind kind, int weight)
    {
        bool joinsTransitions = source.Kind == NodeKind.Transition && target.Kind == NodeKind.Transition;
        if (joinsTransitions && kind == ArcKind.Input && weight == 1 && PnmlNetTypes.IsTina(_nets[0]))
        {
            _builder.AddPriority(source, target, arc.Location);
            return;
        }

        if (source.Kind == target.Kind)
        {
            throw arc.Error(Problem.WrongKind, $"the arc joins two {NetBuilder.Noun(source.Kind)}s",
                "an arc joins a place and a transition");
        }

        if (source.Kind == NodeKind.Transition && !Yasper.Reverses(_nets[0], kind))
        {
            kind = kind == ArcKind.Input
                ? ArcKind.Output
                : throw arc.Error(Problem.WrongKind,
                    "a read, inhibitor, reset or stopwatch arc cannot start at a transition", "swap its source and target");
        }

        var (transition, place) = source.Kind == NodeKind.Place ? (target, source) : (source, target);
        _builder.AddArc(transition, place, kind, weight, arc.Location);
        _capacities.NoteArc(transition, place, kind, weight);
    }
}
