using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>A net in another tool's format as an instance: its nodes copied, its places fused and its times scaled.</summary>
internal sealed class NetCopy
{
    private readonly Instance _instance;
    private readonly Net _net;
    private readonly Dictionary<ModuleInstance, ModuleInstance> _modules = [];
    private readonly Dictionary<string, Value> _places;
    private readonly int _firstTransition;

    /// <summary>Adds the nodes to the model. Their arcs are not right until <see cref="Connect"/> has run.</summary>
    public NetCopy(Frame frame, NetImport syntax, Instance instance, Net net)
    {
        (Frame, Syntax, _instance, _net) = (frame, syntax, instance, net);
        _places = net.Places.ToDictionary(
            place => place.Name, place => PlaceFusion.Find(instance, place.Name, place) ?? Add(place));
        _firstTransition = frame.Nodes.Transitions.Count;
        foreach (var transition in net.Transitions)
        {
            frame.Limits.Spend(transition.Arcs.Count + transition.Above.Count, frame.Source, syntax.Span);
            string name = instance.Prefix + transition.Name;
            var copy = transition with { Name = name, Module = Moved(transition.Module), Position = null };
            frame.Nodes.Add(copy, frame, syntax.Span);
        }
    }

    public Frame Frame { get; }

    public NetImport Syntax { get; }

    public Members Members => new(_places.GetValueOrDefault, _places.Keys);

    public bool HasTimes => _net.Transitions.Any(
        transition => transition is { Delay: not null } or { Interval: { Earliest.Sign: > 0 } or { Latest.Sign: > 0 } });

    /// <summary>Points the transitions at their new places and neighbours, and scales their times. Null after an error.</summary>
    public NetCopy? Connect()
    {
        var values = _net.Places.Select(place => (_places[place.Name].Force() as Quantity)?.Expression);
        int[] places = [.. values.OfType<PlaceValue>().Select(value => value.Place)];
        var scale = Syntax.TimeUnit is null ? 1 : TimingBinder.BindDelay(Frame, Syntax.TimeUnit);
        if (places.Length < _net.Places.Count || scale is not { } factor)
        {
            return null;
        }

        if (factor.Sign == 0)
        {
            throw Frame.Error(Problem.InvalidValue, Syntax.TimeUnit!.Span, "a unit of time must be above zero",
                "write 'unit 1 s', for example");
        }

        var moved = new Dictionary<Expression, Expression>();
        var copies = Frame.Nodes.Transitions;
        foreach (var (offset, original) in _net.Transitions.Index())
        {
            var interval = original.Interval;
            var delay = original.Delay is Exponential exponential ? new Exponential(Move(exponential.Rate)!) : original.Delay;
            var arcs = original.Arcs.Select(
                arc => arc with { Place = places[arc.Place], VaryingWeight = Move(arc.VaryingWeight) });
            copies[_firstTransition + offset] = copies[_firstTransition + offset] with
            {
                Interval = interval with { Earliest = interval.Earliest * factor, Latest = interval.Latest * factor },
                Delay = delay?.Stretched(factor),
                Arcs = ParallelArcs.Merge(arcs, Frame, Syntax.Span),
                Guard = Move(original.Guard),
                Running = Move(original.Running),
                Weight = Move(original.Weight),
                Updates = [.. original.Updates.Select(update => new Update(places[update.Place], Move(update.Value)!))],
                Above = [.. original.Above.Select(lower => _firstTransition + lower)],
            };
        }

        return this;

        // Shared parts stay shared.
        Expression? Move(Expression? part) => part switch
        {
            null => null,
            _ when moved.TryGetValue(part, out var known) => known,
            PlaceValue value => moved[part] = new PlaceValue(places[value.Place], value.Variable),
            _ => moved[part] = part.With([.. part.Operands.Select(operand => Move(operand)!)]),
        };
    }

    private Quantity Add(Place place)
    {
        var copy = place with { Name = _instance.Prefix + place.Name, Module = Moved(place.Module), Position = null };
        return Frame.Nodes.Add(copy, Frame, Syntax.Span);
    }

    private ModuleInstance Moved(ModuleInstance? module) => module switch
    {
        null => _instance.Module!,
        _ when _modules.TryGetValue(module, out var known) => known,
        _ => _modules[module] = new ModuleInstance(module.Name, Moved(module.Parent), module.Kind),
    };
}
