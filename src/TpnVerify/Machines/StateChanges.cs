namespace TpnVerify.Machines;

/// <summary>Adds to an effect what entering or leaving a state does to the marking.</summary>
internal sealed class StateChanges(StatePhases phases)
{
    /// <param name="targets">Those outside the region are ignored.</param>
    public void Enter(Vertex region, IReadOnlyList<Vertex> targets, Effect effect)
    {
        var state = targets.FirstOrDefault(region.Covers) is { } target ? region.ChildTowards(target) : region.Initial!;
        Vertex[] inner = [.. targets.Where(each => each != state && state.Covers(each))];
        effect.Given.Add(state.Place);
        effect.Run(state.Entry.Acts);
        if (!phases.Entering.TryGetValue(state, out var entering))
        {
            state.Children.ForEach(child => Enter(child, inner, effect));
            return;
        }

        if (!entering.Targets.Exists(known => known.SequenceEqual(inner)))
        {
            entering.Targets.Add(inner);
        }

        effect.Given.AddRange(
            Enumerable.Repeat(entering.Place, 1 + entering.Targets.FindIndex(known => known.SequenceEqual(inner))));
    }

    /// <param name="active">States that are sure to be active.</param>
    /// <param name="emptied">A region that has been left already.</param>
    public void Leave(Vertex state, IReadOnlyCollection<Vertex> active, Vertex? emptied, Effect effect)
    {
        foreach (var region in state.Children.Where(region => region != emptied))
        {
            foreach (var inner in active.FirstOrDefault(each => each.Parent == region) is { } only ? [only] : region.States)
            {
                Leave(inner, active, emptied, effect);
            }
        }

        LeaveAlone(state, active.Contains(state), effect);
    }

    public Effect LeaveAlone(Vertex state, bool isActive, Effect effect)
    {
        (isActive ? effect.Taken : effect.Cleared).Add(state.Place);
        effect.Cleared.AddRange(phases.EmptiedOnExit[state]);
        effect.Run(state.Exit.Acts, isActive ? null : state.Place);
        return effect;
    }
}
