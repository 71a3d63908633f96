using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Machines;

/// <summary>Follows each edge through its choices and junctions to states.</summary>
internal sealed class CompoundEdgeFinder(DraftNet net, StatePhases phases, StateChanges changes)
{
    private const string SeparateHint = "put a state between them";

    private readonly Dictionary<Edge, List<CompoundEdge>> _known = [];

    /// <summary>The compound edges that start with an edge; for one that leaves slowly, those of its last step.</summary>
    public List<CompoundEdge> Of(Edge edge)
    {
        if (_known.TryGetValue(edge, out var compounds))
        {
            return compounds;
        }

        var effect = new Effect();
        if (phases.LeavingBy.TryGetValue(edge, out int leaving))
        {
            changes.LeaveAlone(StatePhases.TopOf(edge), isActive: true, effect).Taken.Add(leaving);
        }
        else if (!edge.IsInternal)
        {
            changes.Leave(StatePhases.TopOf(edge), [.. edge.Sources.SelectMany(source => source.Outwards())], null, effect);
        }

        compounds = _known[edge] = [];
        Follow(edge, new CompoundEdge("", edge.CommonRegion!, effect, null, 1), [], compounds);
        return compounds;
    }

    /// <summary>Goes on from a compound edge that has left the states which this edge leaves.</summary>
    private void Follow(Edge edge, CompoundEdge compound, List<Vertex> passed, List<CompoundEdge> compounds)
    {
        compound.Effect.Run(edge.Acts);
        if (edge.Targets is not [{ IsBranching: true } fork])
        {
            if (!edge.IsInternal)
            {
                changes.Enter(compound.CommonRegion, edge.Targets, compound.Effect);
            }

            net.Spend(1 + compound.Effect.Size, edge.Sources[0]);
            compounds.Add(compound);
            return;
        }

        if (passed.Contains(fork))
        {
            throw net.MachineOf(fork).Error(
                Problem.Cycle, edge.At, $"the branches lead back to '{fork.Name}' in a circle", SeparateHint);
        }

        if (passed.Count == NetLimits.MaxNesting)
        {
            throw net.MachineOf(fork).Error(
                Problem.Limit, edge.At, $"more than {NetLimits.MaxNesting} choices and junctions follow one another",
                SeparateHint);
        }

        FollowBranches(fork, compound, passed, compounds);
    }

    private void FollowBranches(Vertex fork, CompoundEdge compound, List<Vertex> passed, List<CompoundEdge> compounds)
    {
        net.Spend((1 + compound.Effect.Size + passed.Count) * fork.Branches.Count, fork);
        var guards = fork.Branches.Where(branch => fork.Kind == VertexKind.Junction && !branch.IsElse)
            .ToDictionary(branch => branch, branch => compound.Effect.Foresee(branch.Guard ?? Constant.True, net.ValueOf));
        if (!guards.Values.All(net.Host.IsAffordable))
        {
            throw net.MachineOf(fork).Error(
                Problem.Limit, fork.At, $"the guards of '{fork.Name}' grow too large with the actions before them",
                "put a state before the junction");
        }

        var rest = fork.Branches.Aggregate(Rational.One, (left, branch) => left - (branch.Probability ?? 0));
        foreach (var branch in fork.Branches)
        {
            var share = fork.Kind == VertexKind.Junction ? 1 : branch.Probability ?? rest;
            if (share.Sign > 0)
            {
                var guard = Guards.Both(
                    compound.Guard, branch.IsElse ? Guards.Unless(guards.Values) : guards.GetValueOrDefault(branch));
                var next = compound with
                {
                    Name = compound.Name + CompoundEdge.Towards(branch.Targets),
                    Effect = compound.Effect.Copy(),
                    Guard = guard,
                    Share = compound.Share * share,
                };
                Follow(branch, Widen(next, branch), [.. passed, fork], compounds);
            }
        }

        if (fork.Kind == VertexKind.Junction
            && fork.Branches.TrueForAll(branch => branch is { IsElse: false, Guard: not null }))
        {
            var stuck = new Undefined($"no guard of the junction '{fork.FullName}' holds");
            var guard = Guards.All([compound.Guard, Guards.Unless(guards.Values), stuck]);
            string name = compound.Name + " (stuck)";
            compounds.Add(new CompoundEdge(name, compound.CommonRegion, new Effect(), guard, 1) { IsStuck = true });
        }
    }

    /// <summary>Leaves the further states that a branch leads out of.</summary>
    private CompoundEdge Widen(CompoundEdge compound, Edge branch)
    {
        var region = Edge.RegionAround(branch.Targets.Append(compound.CommonRegion))!;
        if (region != compound.CommonRegion)
        {
            var top = region.ChildTowards(compound.CommonRegion);
            if (phases.HasExitDuration.Contains(top))
            {
                throw net.MachineOf(top).Error(
                    Problem.Unsupported, branch.At, $"this branch leaves '{top.Name}', which has or holds an exit duration",
                    $"declare '{branch.Sources[0].Name}' outside '{top.Name}'");
            }

            changes.Leave(top, [.. compound.CommonRegion.Outwards()], compound.CommonRegion, compound.Effect);
        }

        return compound with { CommonRegion = region };
    }
}
