using System.Globalization;
using TpnVerify.Nets;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>One player's draws of a delay with a <see cref="HeavyTail"/>. Each counts for the weight of its trial.</summary>
internal struct DrawRecord
{
    public double Weights, SquaredWeights;

    /// <summary>The latest draw, and the longest before it that ran to its end.</summary>
    public double Latest, LongestFired;
}

/// <summary>Heavy tails that the runs have not yet shown.</summary>
/// <param name="Time">Twice the time that their long outcomes would be expected to add to all the runs.</param>
/// <param name="Growth">How many times the effort so far would show them.</param>
internal sealed record UnseenTails(Caveat Caveat, double Time, double Growth);

/// <summary>Compares the draws that were made of each delay with those that its tail needs.</summary>
/// <param name="runLength">The time of a long run, which must hold several long outcomes. Infinite where every run goes to its end.</param>
internal sealed class TailEvidence(Setup setup, ConeOfInfluence influence, IReadOnlyList<Player> players, double runLength)
{
    private const int LongOutcomesInARun = 8;

    private readonly PreparedNet _prepared = setup.PreparedNet;
    private readonly int[] _heavy = [.. influence.Transitions.Where(transition => setup.PreparedNet.Timings[transition].Tail is not null)];

    public UnseenTails? Unseen()
    {
        List<int> unseen = [];
        double time = 0, growth = 1;
        foreach (int transition in _heavy)
        {
            var tail = _prepared.Timings[transition].Tail!;
            double draws = EffectiveDraws(transition), shortfall = Math.Max(tail.Draws / draws, LongOutcomesInARun * tail.Length / runLength);
            if (draws == 0 || tail.Draws <= HeavyTail.DrawsOfALightTail || shortfall <= 1)
            {
                continue;
            }

            var rare = tail.Beyond(Math.Min(1, HeavyTail.EnoughDraws / Math.Min(draws, tail.Draws)));
            if (!IsAlwaysPreempted(transition, rare.Start))
            {
                unseen.Add(transition);
                time += 2 * rare.Mean * players.Sum(player => player.Draws[transition].Weights);
                growth = Math.Max(growth, shortfall);
            }
        }

        return unseen.Count == 0 ? null : new UnseenTails(new Caveat(Describe(unseen, growth), Remedy.LongerRuns, IsGrave: true), time, growth);
    }

    /// <summary>Splitting copies a timer and does not draw it again, so it misses an event that one long outcome causes by itself.</summary>
    public Caveat? MissedBySplitting()
    {
        int[] missed = [.. _heavy.Where(transition => setup.IsSplit && IsPartlyDrawn(transition))];
        return missed.Length == 0 ? null : new Caveat(
            $"splitting cannot find what a single rare outcome of these delays causes: {_prepared.NamesOf(missed)}", Remedy.None);

        bool IsPartlyDrawn(int transition) => EffectiveDraws(transition) is > 0 and var draws && draws < _prepared.Timings[transition].Tail!.DrawsForAll;
    }

    private string Describe(List<int> unseen, double growth)
    {
        string effort = growth < 1e12 ? string.Create(CultureInfo.InvariantCulture, $"{Math.Ceiling(growth):N0} times as many events") : "far more events";
        return $"these delays owe much of their mean or variance to long outcomes that are too rare to have been drawn enough: {_prepared.NamesOf(unseen)}; "
            + $"it takes {effort} to see them";
    }

    /// <summary>Kish's effective sample size, which without splitting is the number of draws.</summary>
    private double EffectiveDraws(int transition)
    {
        double weights = players.Sum(player => player.Draws[transition].Weights);
        return weights == 0 ? 0 : weights * weights / players.Sum(player => player.Draws[transition].SquaredWeights);
    }

    /// <summary>Whether every long draw was cut short, as by a timeout. Two heavy tails that race would wrongly excuse each other.</summary>
    private bool IsAlwaysPreempted(int transition, double length)
    {
        var net = _prepared.Stochastic.Net;
        if (setup.IsSplit || net.Transitions[transition].Servers != 1 || players.Any(player => LongestNotCut(player, transition) > length * (1 - 1e-9)))
        {
            return false;
        }

        var tested = _prepared.Rule.PlacesTested(transition).ToHashSet();
        return !_heavy.Any(other => other != transition && net.Transitions[other].Arcs.Any(arc => arc.Kind == ArcKind.Input && tested.Contains(arc.Place)));
    }

    private double LongestNotCut(Player player, int transition)
    {
        var draws = player.Draws[transition];
        bool isWaiting = double.IsFinite(runLength) && (player.State.EventQueue[transition] != EventQueue.Never || player.State.Frozen[transition] > 0);
        return Math.Max(draws.LongestFired, isWaiting || player.FiredAt[transition] > player.StartedAt[transition] ? draws.Latest : 0);
    }
}
