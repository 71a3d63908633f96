using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.Checking;

/// <summary>Random nets with random scopes, against a search in whole ticks that stops at each state outside them.</summary>
internal sealed class ScopeOracleTests
{
    private static readonly string[] Outcomes =
    [
        "inside Holds", "inside Violated", "left Unknown", "left Violated", "left Holds",
        "left LeadsTo Violated", "left LeadsTo Unknown", "left MeasureBound Violated", "reduced inside",
    ];

    [Test]
    public void RandomScopesAgreeWithTicks() => Compare(0, 80).AssertEachAtLeast(1, Outcomes);

    [Test, Category(Categories.Release)]
    public void ThousandsOfRandomScopesAgreeWithTicks() => Compare(80, 4000).AssertEachAtLeast(40, Outcomes);

    private static Tally Compare(int firstSeed, int count)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var random = new Random(seed);
            var features = random.Pick(NetFeatures.ClosedTiming, NetFeatures.ClosedTiming, NetFeatures.None)
                | random.Pick(NetFeatures.None, NetFeatures.ReadArcs | NetFeatures.InhibitorArcs | NetFeatures.Weights);
            var replicated = new ReplicatedNet(seed, features, spoiled: false);
            var free = seed % 3 == 0 ? replicated.Net : RandomNet.Generate(seed, features);
            if (IntegerTimeSearch.Explore(free, 1500) is not { } whole)
            {
                continue;
            }

            int[][] markings = [.. whole.Markings];
            var conditions = free == replicated.Net ? OfComponents(replicated, random) : [Condition(free, markings, random), Condition(free, markings, random)];
            var net = free.WithScopes([.. conditions.Select((condition, index) => new Scope($"scope{index}", "", condition))]);
            OracleComparison.Showing(net, () => AssertAgrees(net, seed, markings, tally));
        }

        return tally;
    }

    /// <summary>Either every component has a scope, which keeps the symmetry, or only the last, which breaks it.</summary>
    private static Expression[] OfComponents(ReplicatedNet replicated, Random random)
    {
        var initial = replicated.Net.InitialMarking();
        var conditions = replicated.Conditions(random).Where(condition => !condition.Parts().Any(part => part is IsEnabled or IsDeadlock));
        Expression[] atFirst = [.. conditions.Select(condition => condition.Holds(initial, replicated.Net.Rule) ? condition : new Not(condition))];
        return random.OneIn(2) ? atFirst : [.. atFirst.TakeLast(1)];
    }

    private static Expression Condition(Net net, int[][] markings, Random random)
    {
        int place = random.Next(net.Places.Count);
        int most = markings.Max(marking => marking[place]);
        return random.OneIn(3)
            ? RandomClaims.Compare(net.Places[place], place, Relation.NotEqual, markings[^1][place])
            : RandomClaims.Compare(net.Places[place], place, Relation.LessOrEqual, most - (random.OneIn(4) ? 1 : 0));
    }

    private static void AssertAgrees(Net net, int seed, int[][] markings, Tally tally)
    {
        var graph = IntegerTimeSearch.Explore(net, 1500);
        var (rule, ticks) = (new OracleRule(net), new TickMeasures(graph, 1));
        bool isLeft = !graph.Markings.All(rule.IsInScope);
        var queries = RandomQueries.Generate(new Random(seed), net, markings);
        Property[] ofStates = RandomClaims.Generate(seed, net, markings);
        Property[] claims = [.. ofStates, .. queries.SelectMany(query => Bounds(query, ticks))];
        var model = new Model("", net) { Properties = claims, Measures = queries };

        Verdict Expected(Claim claim)
        {
            bool hasRun = claim switch
            {
                StateClaim state => graph.Markings.Any(marking => rule.Holds(state.Target, marking)),
                LeadsTo deadline => ticks.Of(new Longest(deadline.Trigger, deadline.Response)) is not { } wait || wait > deadline.Within,
                _ => ticks.Of(((MeasureBound)claim).Measure.Query) > ((MeasureBound)claim).Limit,
            };
            return !hasRun && isLeft ? Verdict.Unknown : hasRun == (claim is Reachable) ? Verdict.Holds : Verdict.Violated;
        }

        void AssertChecked(Model asked, AnalysisOptions options)
        {
            var result = Checker.Check(asked, options);
            foreach (var found in result.Properties.Concat(result.Scopes))
            {
                Assert.That(found.Verdict, Is.EqualTo(Expected(found.Property.Claim)), $"{found.Property} {found.Reason}");
                Assert.That(found.Trace is null || TraceValidator.Validate(net, found.Trace).BadStep is null, found.Name);
                tally.Add($"{(isLeft ? "left" : "inside")} {found.Verdict}");
                tally.Add($"{(isLeft ? "left" : "inside")} {found.Property.Claim.GetType().Name} {found.Verdict}");
            }

            Assert.That(result.Measures.Select(measure => measure.IsKnown), Is.All.EqualTo(!isLeft));
            Assert.That(result.Stop?.Reason, Is.EqualTo(isLeft ? StopReason.OutOfScope : null));
            tally.Add(result.Reductions == Reduction.None ? "whole" : isLeft ? "reduced left" : "reduced inside");
        }

        AssertChecked(model, ReductionTests.Unreduced with { MaxClasses = 200_000 });
        foreach (var claim in ofStates)
        {
            AssertChecked(model with { Properties = [claim], Measures = [] }, ReductionTests.With(~Reduction.None));
        }

        var explored = Explorer.Explore(model);
        Assert.That((explored.Markings, explored.Complete), Is.EqualTo((graph.Markings.Count(), !isLeft)));
    }

    /// <summary>Bounds at the oracle's value and just below it.</summary>
    private static IEnumerable<Property> Bounds(Measure measure, TickMeasures ticks)
    {
        if (measure.Query is not (Longest or Extreme { Highest: true }))
        {
            return [];
        }

        var value = ticks.Of(measure.Query) ?? 7;
        return new[] { value, value - 1 }.Where(limit => limit.Sign >= 0).Select(limit => new Property(
            $"{measure.Name} {limit}",
            measure.Text,
            measure.Query is Longest longest ? new LeadsTo(longest.Trigger, longest.Response, limit) : new MeasureBound(measure, Relation.LessOrEqual, limit)));
    }
}
