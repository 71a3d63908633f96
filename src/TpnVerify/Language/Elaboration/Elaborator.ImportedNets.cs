using TpnVerify.Formats;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

// Another file's whole net as an instance: its nodes copied, its places fused and its times scaled.
internal sealed partial class Elaborator
{
    private readonly List<Instance> _fusedInstances = [];
    private readonly List<ImportedNet> _importedNets = [];

    private Frame[]? DeclareImportedNet(Frame frame, NetImport import)
    {
        List<string> open = [];
        for (var caller = frame; caller is not null; caller = caller.Instance.Origin?.Frame)
        {
            if (caller.Instance.Outer is null)
            {
                open.Insert(0, Path.GetFullPath(caller.Source.Name));
            }
        }

        var fusions = new Dictionary<string, Fusion>(StringComparer.Ordinal);
        foreach (var fusion in import.Fusions)
        {
            if (BinderIn(frame).FullName(fusion.Inner) is not { } inner)
            {
                return null;
            }

            if (!fusions.TryAdd(inner, fusion))
            {
                throw frame.Error(fusion.Inner.Span, $"'{inner}' is fused twice", "keep one of them");
            }
        }

        if (IndicesOf(frame, import.Name) is not { } indices)
        {
            return null;
        }

        var file = ReadImport(
            frame, import.Path, open, name => fusions.Remove(name, out var given) ? SettingOf(frame, name, given.Outer) : null, fusions.ContainsKey);
        var (node, prefix) = NewInstance(frame, import, indices, Path.GetFileName(file.Source.Name));
        var instance = new Instance(file.Source, Role.Net, node, prefix, null) { Origin = (frame, import), Fusions = fusions };
        _fusedInstances.Add(instance);
        if (file.Net is not null)
        {
            return Enter(frame.Root, frame, import.Name, indices, NameKind.Instance, CopyNodes(frame, import, instance, file.Net));
        }

        var body = import.TimeUnit is null ? OpenFile(instance, file.Block) : throw frame.Error(
            import.TimeUnit.Span, "'unit' is for nets in other formats", "give units to the delays in that file itself");
        Enter(frame.Root, frame, import.Name, indices, NameKind.Instance, MembersOf(body));
        return [body];
    }

    /// <summary>What an import gives for a parameter of the net, or as the name of a project's net.</summary>
    private Setting SettingOf(Frame frame, string name, ExpressionSyntax given) => new(
        (name == Setting.NetChoice && given is NameSyntax net ? BinderIn(frame).FullName(net)
            : ConstantOf(frame, given, $"the value for '{name}'") is { Constant: { } value } quantity
            ? quantity.Unit == Unit.None ? value.ToString() : quantity.Unit.Format(value)
            : null) ?? throw frame.Error(given.Span, $"the import has no value for '{name}'", "name a param or a const"),
        frame.Source,
        frame.Locate(given.Span));

    /// <summary>The caller's place that stands for one of an imported net; null if there is none.</summary>
    private Value? Fuse(Instance instance, string name, Place own)
    {
        if (instance.Fusions is null || !instance.Fusions.Remove(name, out var fusion))
        {
            return null;
        }

        var (frame, syntax) = (instance.Origin!.Value.Frame, fusion.Outer);
        return Defer(frame, syntax, name, () =>
        {
            var value = BindAs(own.Variable is null ? NameKind.Place : NameKind.Var, frame, syntax, $"what '{name}' is fused with");
            if (value is not Quantity { Expression: PlaceValue outer })
            {
                return value is null ? null : throw frame.Error(syntax.Span, $"'{name}' cannot be fused with an array", "add an index");
            }

            var kept = Nodes.Places[outer.Place];
            if (own.Variable != kept.Variable)
            {
                throw frame.Error(syntax.Span, $"'{name}' and '{kept.Name}' have different ranges", "declare them alike");
            }

            if (own.InitialTokens != kept.InitialTokens)
            {
                _diagnostics.Add(frame.Diagnose(Severity.Warning, syntax.Span,
                    $"'{name}' starts at {own.Format(own.InitialTokens)} in its own file, but here at {kept.Format(kept.InitialTokens)}, as '{kept.Name}' does",
                    "give both the same initial value"));
            }

            return value;
        });
    }

    private Members CopyNodes(Frame frame, NetImport import, Instance instance, Net net)
    {
        var modules = new Dictionary<ModuleInstance, ModuleInstance>();
        var places = net.Places.ToDictionary(place => place.Name, place => Fuse(instance, place.Name, place) ?? Nodes.Add(
            place with { Name = instance.Prefix + place.Name, Module = Moved(place.Module), Position = null }, frame, import.Span));
        _importedNets.Add(new ImportedNet(frame, import, net, places, Nodes.Transitions.Count));
        foreach (var transition in net.Transitions)
        {
            Work.Spend(transition.Arcs.Count + transition.Above.Count, frame.Source, import.Span);
            Nodes.Add(
                transition with { Name = instance.Prefix + transition.Name, Module = Moved(transition.Module), Position = null }, frame, import.Span);
        }

        return new Members(places.GetValueOrDefault, places.Keys);

        ModuleInstance Moved(ModuleInstance? module) => module is null ? instance.Module!
            : modules.TryGetValue(module, out var moved) ? moved
            : modules[module] = new ModuleInstance(module.Name, Moved(module.Parent), module.Kind);
    }

    private void ReportUnknownFusions()
    {
        foreach (var instance in _fusedInstances.Where(instance => instance.Doubtful is null))
        {
            foreach (var (name, syntax) in instance.Fusions!.Where(fusion => _failed.Add(fusion.Value)))
            {
                _diagnostics.Add(instance.Origin!.Value.Frame.Diagnose(
                    Severity.Error, syntax.Inner.Span, $"{instance.Module!.Kind} has no place '{name}'",
                    NearestName.Hint(name, Nodes.PlacesUnder(instance.Prefix), _diagnostics) ?? "write 'with ITS_PLACE = YOUR_PLACE'"));
            }
        }
    }

    /// <summary>Points the transitions of an imported net at their new places and neighbours, and scales their times.</summary>
    private ImportedNet? Connect(ImportedNet imported)
    {
        var (frame, import, net, byName, first) = imported;
        int[] places = [.. net.Places.Select(place => (byName[place.Name].Force() as Quantity)?.Expression).OfType<PlaceValue>().Select(p => p.Place)];
        var scale = import.TimeUnit is null ? 1 : BindDelay(frame, import.TimeUnit);
        if (places.Length < net.Places.Count || scale is not { } factor)
        {
            return null;
        }

        if (factor.Sign == 0)
        {
            throw frame.Error(import.TimeUnit!.Span, "a unit of time must be above zero", "write 'unit 1 s', for example");
        }

        var moved = new Dictionary<Expression, Expression>();
        foreach (var (offset, transition) in net.Transitions.Index())
        {
            var (earliest, latest) = (transition.Interval.Earliest * factor, transition.Interval.Latest * factor);
            Nodes.Transitions[first + offset] = Nodes.Transitions[first + offset] with
            {
                Interval = transition.Interval with { Earliest = earliest, Latest = latest },
                Delay = (transition.Delay is Exponential delay ? new Exponential(Move(delay.Rate)!) : transition.Delay)?.Stretched(factor),
                Arcs = Merged(transition.Arcs.Select(arc => arc with { Place = places[arc.Place], VaryingWeight = Move(arc.VaryingWeight) }), frame, import.Span),
                Guard = Move(transition.Guard),
                Running = Move(transition.Running),
                Weight = Move(transition.Weight),
                Updates = [.. transition.Updates.Select(update => new Update(places[update.Place], Move(update.Value)!))],
                Above = [.. transition.Above.Select(lower => first + lower)],
            };
        }

        return imported;

        Expression? Move(Expression? part) => part is null ? null : moved.GetValueOrDefault(part) ?? (moved[part] = part is PlaceValue value
            ? new PlaceValue(places[value.Place], value.Variable)
            : part.With([.. part.Operands.Select(operand => Move(operand)!)]));
    }

    private void WarnOfAssumedSeconds()
    {
        foreach (var (frame, import, net, _, _) in _importedNets.DistinctBy(imported => imported.Syntax, ReferenceEqualityComparer.Instance))
        {
            if (TimeUnit != Unit.None && import.TimeUnit is null
                && net.Transitions.Any(transition => transition is { Delay: not null } or { Interval: { Earliest.Sign: > 0 } or { Latest.Sign: > 0 } }))
            {
                _diagnostics.Add(frame.Diagnose(Severity.Warning, import.Path.Span, $"the times in '{import.Path.Text}' have no unit, and are read as seconds",
                    $"say how long its unit is: import \"{import.Path.Text}\" unit 1 s"));
            }
        }
    }

    private sealed record ImportedNet(Frame Frame, NetImport Syntax, Net Net, Dictionary<string, Value> Places, int FirstTransition);
}
