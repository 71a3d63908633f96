using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

internal enum CompositionKind
{
    /// <summary>Side by side.</summary>
    Merge,

    /// <summary>Fuses transitions by label.</summary>
    Sync,

    /// <summary>Fuses places by label.</summary>
    Chain,
}

/// <summary>A net on a script's stack, with the name that its module will get.</summary>
internal sealed record Component(Net Net, string Title);

/// <summary>Builds one net out of others, for the command at one place in a script.</summary>
internal sealed class Composition(SourceFiles files, CopyBudget budget, SourceLocation at)
{
    private const double Gap = 100;

    private readonly NetBuilder _builder = new(files);
    private readonly List<Member> _members = [];

    /// <summary>A builder that holds the net as it is.</summary>
    public NetBuilder Copy(Net net)
    {
        _builder.Name = net.Name;
        AddMembers(net, 0, "", module => module, 0);
        Build(fused: null);
        return _builder;
    }

    public Net Compose(CompositionKind kind, IReadOnlyList<Component> components)
    {
        RequireRoom(components.Sum(component => (double)component.Net.Places.Count + component.Net.Transitions.Count), kind);
        budget.Spend(components.Sum(component => 1.0 + (component.Net.Name.Length / CopyBudget.CharactersPerItem)), at);
        string separator = kind switch { CompositionKind.Sync => " | ", CompositionKind.Chain => " ; ", _ => " " };
        _builder.Name = $"({string.Join(separator, components.Select((component, index) => $"{component.Net.Name}.{index + 1}"))})";
        double left = 0;
        foreach (var (index, (net, title)) in components.Index())
        {
            // The components' drawings go side by side.
            double[] xs = [.. NodeLayout.OwnPositions(net).OfType<Position>().Select(position => position.X)];
            var root = new ModuleInstance($"{title}[{index + 1}]", null, title);
            var moved = new Dictionary<ModuleInstance, ModuleInstance>();
            AddMembers(net, index, $".{index + 1}", module => Move(module, root, moved), xs.Length == 0 ? 0 : left + Gap - xs.Min());
            left += xs.Length == 0 ? 0 : xs.Max() - xs.Min() + Gap;
        }

        Build(kind switch { CompositionKind.Sync => NodeKind.Transition, CompositionKind.Chain => NodeKind.Place, _ => null });
        return _builder.BuildNet();
    }

    private void RequireRoom(double nodes, CompositionKind kind)
    {
        if (nodes > NetLimits.MaxNodes)
        {
            throw files.Error(
                Problem.Limit, at, $"the composed net has more than {NetLimits.MaxNodes} places and transitions",
                kind == CompositionKind.Merge ? "compose fewer nets" : "compose fewer nets, or give fewer nodes the same label");
        }
    }

    private ModuleInstance Move(ModuleInstance? module, ModuleInstance root, Dictionary<ModuleInstance, ModuleInstance> moved)
    {
        if (module is null)
        {
            return root;
        }

        if (!moved.TryGetValue(module, out var copy))
        {
            budget.Spend(1, at);
            copy = moved[module] = module.Depth < NetLimits.MaxNesting
                ? new ModuleInstance(module.Name, Move(module.Parent, root, moved), module.Kind)
                : throw files.Error(Problem.Limit, at, $"compositions are nested more than {NetLimits.MaxNesting} deep",
                    "compose many nets in one command");
        }

        return copy;
    }

    private void AddMembers(Net net, int component, string suffix, Func<ModuleInstance?, ModuleInstance?> move, double shift)
    {
        budget.Spend(
            net.Places.Select(place => place.Name).Concat(net.Transitions.Select(transition => transition.Name))
                .Sum(name => 1.0 + (name.Length / CopyBudget.CharactersPerItem)),
            at);
        Position? Shift(Position? position) => position is { } old ? old with { X = old.X + shift } : null;
        int places = _members.Count, transitions = places + net.Places.Count;
        _members.AddRange(net.Places.Select(place => new Member(component, place.Name + suffix, place.Label, place.Source)
        {
            Tokens = place.InitialTokens,
            Module = move(place.Module),
            Position = Shift(place.Position),
        }));
        _members.AddRange(net.Transitions.Select(transition => new Member(component, transition.Name + suffix, transition.Label, transition.Source)
        {
            Transition = transition,
            Module = move(transition.Module),
            Position = Shift(transition.Position),
            FirstPlace = places,
            FirstTransition = transitions,
        }));
    }

    private void Build(NodeKind? fused)
    {
        // For each label that several components share, the candidates of each of them.
        var products = _members.Where(member => member.Kind == fused && member.Label is not null)
            .GroupBy(member => member.Label, StringComparer.Ordinal)
            .Select(sharing => sharing.GroupBy(member => member.Component).Select(choices => choices.ToArray()).ToArray())
            .Where(product => product.Length > 1).ToList();
        var replaced = products.SelectMany(product => product).SelectMany(choices => choices).ToHashSet();
        RequireRoom(_members.Count - replaced.Count + products.Sum(SizeOf), fused is null ? CompositionKind.Merge : CompositionKind.Sync);
        foreach (var product in products)
        {
            double size = SizeOf(product);
            foreach (var choices in product)
            {
                Array.ForEach(choices, member => member.Copies = size / choices.Length);
            }
        }

        budget.Spend(
            replaced.Sum(member => member.Copies * (1 + (member.Name.Length / CopyBudget.CharactersPerItem)))
                + _members.Sum(member => member.Copies * Neighbours(member).Sum(neighbour => neighbour.Copies)),
            at);
        foreach (var member in _members.Where(member => !replaced.Contains(member)))
        {
            AddNode([member]);
        }

        products.ForEach(AddProduct);
        _members.ForEach(Connect);
    }

    private static double SizeOf(Member[][] product) => product.Aggregate(1.0, (size, choices) => size * choices.Length);

    private IEnumerable<Member> Neighbours(Member member) => member.Transition is not { } transition ? [] : transition.Arcs
        .Select(arc => _members[member.FirstPlace + arc.Place]).Concat(transition.Above.Select(lower => _members[member.FirstTransition + lower]));

    private void AddProduct(Member[][] product)
    {
        var chosen = new Member[product.Length];
        for (int number = 0, size = (int)SizeOf(product); number < size; number++)
        {
            for (int index = product.Length - 1, rest = number; index >= 0; rest /= product[index--].Length)
            {
                chosen[index] = product[index][rest % product[index].Length];
            }

            AddNode(chosen);
        }
    }

    private void AddNode(Member[] members)
    {
        var first = members[0];
        string name = members.Length == 1 ? first.Name : string.Join('|', members.Select(member => member.Name));
        if (_builder.Find(name) is not null)
        {
            throw files.Error(Problem.Duplicate, at, $"two nodes of the composed net get the name {Quantities.Quote(name)}",
                "rename the one with '|' in its name");
        }

        // A fused node belongs to no one component.
        var node = _builder.Mention(first.Kind, name, first.Source ?? at);
        _builder.Describe(node, first.Label, first.Position, members.Length == 1 ? first.Module : null);
        var common = Interval.Anytime;
        foreach (var member in members)
        {
            member.Images.Add(node);
            if (member.Transition is not { Interval: var interval })
            {
                _builder.AddTokens(node, member.Tokens, at);
            }
            else if ((common = common.Intersect(interval)).IsEmpty)
            {
                throw files.Error(
                    Problem.InvalidValue, at,
                    $"the interval of {Quantities.Quote(name)} is empty: {interval} of '{member.Name}' does not meet the others",
                    "the intervals of synchronised transitions intersect, so time only one of them");
            }
        }

        if (!common.IsAnytime)
        {
            _builder.Restrict(node, common, at);
        }
    }

    private void Connect(Member member)
    {
        if (member.Transition is not { } transition)
        {
            return;
        }

        foreach (var image in member.Images)
        {
            foreach (var arc in transition.Arcs)
            {
                foreach (var place in _members[member.FirstPlace + arc.Place].Images)
                {
                    _builder.AddArc(image, place, arc.Kind, arc.Weight, at);
                }
            }

            foreach (var lower in transition.Above.SelectMany(lower => _members[member.FirstTransition + lower].Images))
            {
                _builder.AddPriority(image, lower, at);
            }
        }
    }

    /// <summary>A node of a component, and the nodes of the new net that stand for it.</summary>
    private sealed class Member(int component, string name, string? label, SourceLocation? source)
    {
        public int Component => component;

        public string Name => name;

        public string? Label => label;

        public SourceLocation? Source => source;

        /// <summary>Null for a place.</summary>
        public Transition? Transition { get; init; }

        public NodeKind Kind => Transition is null ? NodeKind.Place : NodeKind.Transition;

        public int Tokens { get; init; }

        public ModuleInstance? Module { get; init; }

        public Position? Position { get; init; }

        /// <summary>Where its component's places start among all members.</summary>
        public int FirstPlace { get; init; }

        public int FirstTransition { get; init; }

        /// <summary>How many images it will have, known before they are made.</summary>
        public double Copies { get; set; } = 1;

        public List<Node> Images { get; } = new(1);
    }
}
