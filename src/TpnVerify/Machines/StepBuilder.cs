using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Machines;

/// <summary>Drafts what follows the trigger of a step: the choice among its compound edges, and the firing that ends it.</summary>
internal sealed class StepBuilder(DraftNet net, StatePhases phases, CompoundEdgeFinder finder, FiringBuilder firing)
{
    /// <summary>Adds the firing that ends a step.</summary>
    public void Commit(Draft lead, Effect effect)
    {
        var step = net.Sequel(lead.Transition, " (step)") with { IsAuxiliary = true };
        net.Drafts.Add(new Draft(firing.Perform(step, [(null, effect)]), lead.To, null));
    }

    /// <summary>Adds the choice among compound edges after their trigger, and hands each to what ends it.</summary>
    public void Branch(Draft trigger, IEnumerable<CompoundEdge> compounds, Action<Draft, Effect> end)
    {
        foreach (var compound in compounds)
        {
            var choice = net.Sequel(trigger.Transition, compound.Name.Length > 0 ? compound.Name : " (way)") with
            {
                Guard = compound.Guard,
                Weight = compound.Share == 1 ? null : new Constant(compound.Share),
                IsAuxiliary = compound.IsStuck || compound.Name.Length == 0,
            };
            end(net.Lead(choice, trigger.To), compound.Effect);
        }
    }

    /// <summary>What the step does in which an edge is triggered. For one that leaves slowly, this also adds its last step.</summary>
    public List<CompoundEdge> FirstStepOf(Edge edge)
    {
        if (!phases.LeavingBy.TryGetValue(edge, out int leaving))
        {
            return finder.Of(edge);
        }

        var top = StatePhases.TopOf(edge);
        var exit = Phase(top, "exit", top.Exit, [new Arc(ArcKind.Read, leaving), .. StatePhases.NoInnerState(top)]);
        Branch(net.Lead(exit with { Name = $"{edge.Name} (exit)", Source = edge.At }), finder.Of(edge), Commit);

        // An update, unlike a reset, does not restart the inner exits that are under way.
        var effect = new Effect { Given = { leaving } };
        var innerExits = top.Subtree().Skip(1).SelectMany(inner => phases.Leaving.GetValueOrDefault(inner, []));
        effect.Run(innerExits.Select(place => new Assign(new Update(place, Constant.False))));
        net.Spend(top.Subtree().Count() + effect.Size, top);
        return [new CompoundEdge("", edge.CommonRegion!, effect, null, 1)];
    }

    /// <summary>The transition that waits out an entry, a 'do' or an exit.</summary>
    public Transition Phase(Vertex state, string word, Activity activity, Arc[] tests)
    {
        var immediate = net.Immediate($"{state.FullName}.{word}", state, state.At, net.Levels.Untriggered);
        return DraftNet.Timed(immediate, activity.Duration) with { Arcs = tests };
    }
}
