using System.Numerics;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>
/// Guesses identical components by colour refinement (McKay and Piperno, "Practical graph isomorphism, II", 2014): a component is what
/// becomes unique once one place is singled out. The colours are hashes and prove nothing; each exchange is then verified exactly.
/// </summary>
internal sealed class SymmetryFinder
{
    /// <summary>With two, singling out one singles out the other, and there is little to gain.</summary>
    private const int LeastComponents = 3;

    private readonly NetGraph _graph;
    private readonly Budget? _budget;
    private readonly ulong[] _seen;
    private long _nodeVisitsLeft = 30_000_000;

    private SymmetryFinder(NetGraph graph, Budget? budget)
    {
        (_graph, _budget) = (graph, budget);
        _seen = new ulong[BitOperations.RoundUpToPowerOf2((uint)(2 * graph.Nodes.Count))];
    }

    /// <summary>Null if none is found that keeps the net and each of the conditions as they are.</summary>
    public static Symmetry? Find(Net net, IReadOnlyList<Expression> conditions, Budget? budget = null) =>
        net.Transitions.Any(transition => transition.HasStopwatch || transition.Above.Count > 0)
            ? null
            : new SymmetryFinder(new NetGraph(net, conditions, budget), budget).Find();

    private static ulong Mix(ulong a, ulong b)
    {
        ulong value = ((a ^ (a >> 31)) * 0x9E3779B97F4A7C15) + b;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        return value ^ (value >> 27);
    }

    private Symmetry? Find()
    {
        ulong[] colours = Refined([.. _graph.Nodes.Select(node => Mix((ulong)node.Head, 1))]);
        List<Family> families = [];
        HashSet<int> taken = [];
        var classes = Enumerable.Range(0, _graph.Places).GroupBy(place => colours[place]).ToList();
        int[] alike = [.. classes.Where(same => same.Count() >= LeastComponents).SelectMany(same => same)];
        foreach (var same in classes.Where(same => same.Count() >= LeastComponents).OrderBy(same => same.Count()))
        {
            if (!taken.Overlaps(same) && FamilyOf([.. same], alike, colours, taken) is { } family)
            {
                families.Add(family);
                taken.UnionWith(family.Components.SelectMany(places => places));
            }
        }

        return families.Count == 0 ? null : new Symmetry(families);
    }

    private Family? FamilyOf(int[] anchors, int[] alike, ulong[] colours, HashSet<int> taken)
    {
        List<int[]> components = [], exchanges = [];
        HashSet<int> used = [.. taken];
        foreach (int anchor in anchors)
        {
            _budget?.ThrowIfExpired();
            ulong[] singled = [.. colours];
            singled[anchor] = Mix(singled[anchor], 2);
            singled = Refined(singled);
            int[] component = [.. alike.GroupBy(place => singled[place]).Where(same => same.Count() == 1).OrderBy(same => same.Key).Select(same => same.First())];
            components.Add(component);
            if (_nodeVisitsLeft < 0 || component.Length == 0 || component.Length != components[0].Length || !Array.TrueForAll(component, used.Add))
            {
                return null;
            }

            int[] places = [.. Enumerable.Range(0, _graph.Places)];
            foreach (var (first, other) in components[0].Zip(component))
            {
                (places[first], places[other]) = (other, first);
            }

            if (_graph.TransitionsUnder(places) is not { } transitions)
            {
                return null;
            }

            exchanges.Add(transitions);
        }

        return new Family([.. components], [.. exchanges]);
    }

    /// <summary>Colours are hashes already, so a bare table counts them several times faster than a set does.</summary>
    private int CountDistinct(ulong[] colours)
    {
        Array.Clear(_seen);
        int distinct = 0, mask = _seen.Length - 1;
        foreach (ulong colour in colours)
        {
            int slot = (int)(colour >> 32) & mask;
            while (_seen[slot] != 0 && _seen[slot] != colour)
            {
                slot = (slot + 1) & mask;
            }

            distinct += _seen[slot] == 0 ? 1 : 0;
            _seen[slot] = colour;
        }

        return distinct;
    }

    /// <summary>Mixes each node's colour with its neighbours' until that tells no more nodes apart.</summary>
    private ulong[] Refined(ulong[] colours)
    {
        for (int distinct = 0, before = -1; distinct > before && (_nodeVisitsLeft -= colours.Length) >= 0;)
        {
            _budget?.ThrowIfExpired();
            ulong[] next = Array.ConvertAll(colours, colour => Mix(colour, 3));
            for (int node = 0; node < colours.Length; node++)
            {
                foreach (var (label, child) in _graph.Nodes[node].Edges)
                {
                    next[node] += Mix(colours[child], 4 + (2 * (ulong)label));
                    next[child] += Mix(colours[node], 5 + (2 * (ulong)label));
                }
            }

            (colours, before, distinct) = (next, distinct, CountDistinct(next));
        }

        return colours;
    }
}
