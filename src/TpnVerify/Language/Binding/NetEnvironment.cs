using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Language.Binding;

/// <summary>The places and transitions of a flat net, by their full names.</summary>
internal sealed class NetEnvironment(Net net) : IEnvironment
{
    public IEnumerable<string> ValueNames => net.Places.Select(place => place.Name);

    public IEnumerable<string> TransitionNames => net.Transitions.Select(transition => transition.Name);

    public Unit TimeUnit => net.TimeUnit;

    public Quantity? FindValue(string name) => net.FindPlace(name) is { } index
        ? new Quantity(new PlaceValue(index, net.Places[index].Variable), net.Places[index].Variable?.Unit ?? Unit.None)
        : null;

    public int? FindTransition(string name) => net.FindTransition(name);

    public bool IsFault(int transition) => net.Transitions[transition].IsFault;
}
