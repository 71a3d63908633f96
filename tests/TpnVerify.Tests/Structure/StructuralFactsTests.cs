using System.Numerics;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Structure;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;
using TpnVerify.Tests.Checking;

namespace TpnVerify.Tests.Structure;

internal sealed class StructuralFactsTests
{
    private const string ReadersAndWriters =
        "pl key (3); pl idle (5); read idle key -> reading; close reading -> idle key; write idle key*3 -> writing; save writing -> idle key*3";

    [TestCase("a p -> q; b q -> p", "p q", "a b")]
    [TestCase("a p -> q*2; b q*3 -> r", "2p q 3r", "")]
    [TestCase("a p -> p q", "p", "")]
    [TestCase("a p q?1 r?-1 -> p", "p|q|r", "a")]
    [TestCase("a p -> q*2; b q*3 -> p; c -> p", "", "3a 2b c")]
    [TestCase(ReadersAndWriters, "idle reading writing|key reading 3writing|p", "close read|save write")]
    public void WorkedNetsHaveTheirInvariants(string lines, string ofPlaces, string ofTransitions)
    {
        var facts = new StructuralFacts(WorkedNet.Load(lines).Net);
        Assert.That(Show(facts.PlaceInvariants, place => facts.Net.Places[place].Name), Is.EquivalentTo(Split(ofPlaces)));
        Assert.That(Show(facts.TransitionInvariants, transition => facts.Net.Transitions[transition].Name), Is.EquivalentTo(Split(ofTransitions)));
    }

    [TestCase("writing", 1)]
    [TestCase("reading", 3)]
    [TestCase("idle", 5)]
    public void TheTightestInvariantGivesTheBound(string place, int tokens)
    {
        var net = WorkedNet.Load(ReadersAndWriters).Net;
        Assert.That(new StructuralFacts(net).Bounds[net.FindPlace(place).Value].Tokens, Is.EqualTo((BigInteger)tokens));
    }

    [Test]
    public void WeightsOutgrowMachineWords()
    {
        var net = WorkedNet.Load("t p -> p0; " + string.Join("; ", Enumerable.Range(0, 30).Select(i => $"t{i} p{i} -> p{i + 1}*1000"))).Net;
        Assert.That(new StructuralFacts(net).Bounds[net.FindPlace("p30").Value].Tokens, Is.EqualTo(BigInteger.Pow(1000, 30)));
    }

    [Test]
    public void AChangeThatDependsOnTheMarkingIsInNoInvariant([Range(0, 2)] int way)
    {
        Transition there = new("there") { Arcs = [new(ArcKind.Input, 0), new(ArcKind.Output, 1)] };
        Transition back = new("back") { Arcs = [new(ArcKind.Input, 1), new(ArcKind.Output, 0)] };
        there = way switch
        {
            0 => there with { Arcs = [.. there.Arcs, new(ArcKind.Reset, 1)] },
            1 => there with { Updates = [new Update(1, new Constant(7))] },
            _ => there with { Arcs = [there.Arcs[0], there.Arcs[1] with { VaryingWeight = new PlaceValue(0) }] },
        };
        var facts = new StructuralFacts(new Net("ring", [new Place("p", 2), new Place("q")], [there, back]));
        Assert.That(facts.PlaceInvariants.Found.Concat(facts.TransitionInvariants.Found), Is.Empty);
        Assert.That((facts.PlaceInvariants.LeftOut.Single(), facts.TransitionInvariants.LeftOut.Single()), Is.EqualTo((1, 0)));
    }

    /// <summary>A ring of n forks and joins has an invariant for each of the 2^n ways round.</summary>
    [Test]
    public void ABudgetKeepsOnlyTrueMinimalInvariants()
    {
        var net = WorkedNet.Load(string.Join("; ", Enumerable.Range(0, 8).Select(i => $"t{i} a{i} b{i} -> a{(i + 1) % 8} b{(i + 1) % 8}"))).Net;
        Invariants whole = new StructuralFacts(net).PlaceInvariants, cut = new StructuralFacts(net, steps: 500).PlaceInvariants;
        Assert.That((whole.Complete, whole.Found.Count, cut.Complete), Is.EqualTo((true, 256 + 1, false)));
        Assert.That(Show(cut, place => $"p{place}"), Is.Not.Empty.And.SubsetOf(Show(whole, place => $"p{place}")));
    }

    [Test]
    public void EveryReachableMarkingOfRandomNetsKeepsTheFacts()
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(0, 400))
        {
            var net = RandomNet.Generate(seed, NetFeatures.AnyStructure);
            var (facts, rule) = (new StructuralFacts(net, steps: seed % 4 == 0 ? 20 : StructuralFacts.Steps), new OracleRule(net));
            tally.Add(facts.Complete ? "complete" : "cut short");
            foreach (int[] marking in NaiveExplorer.Explore(net, limit: 200)?.Markings ?? [])
            {
                Assert.That(facts.PlaceInvariants.Found.All(found => Weigh(found, place => marking[place]) == facts.TotalOf(found)), net.Name);
                Assert.That(facts.Bounds.Zip(marking).All(place => place.First is null || place.Second <= place.First.Tokens), net.Name);
            }

            int[] plenty = [.. net.Places.Select(_ => 100)];
            foreach (var found in facts.TransitionInvariants.Found)
            {
                var firings = found.SelectMany(term => Enumerable.Repeat(term.Index, (int)term.Weight));
                Assert.That(firings.Aggregate(plenty, (marking, transition) => rule.Fire(transition, marking).Marking), Is.EqualTo(plenty), net.Name);
                tally.Add("cycles");
            }
        }

        tally.AssertEachAtLeast(50, "complete", "cut short", "cycles");
    }

    /// <summary>Tries every small weighting. Each that cancels must contain an answer, and none may lie strictly inside one.</summary>
    [Test]
    public void EliminationFindsExactlyTheMinimalCombinations()
    {
        var random = new Random(1);
        for (int round = 0; round < 150; round++)
        {
            int[][] matrix = [.. Enumerable.Range(0, 6).Select(_ => new[] { random.Next(-1, 2), random.Next(-1, 2), random.Next(-2, 3) })];
            SparseEntry[][] rows = [.. matrix.Select(row => row.Select((weight, column) => new SparseEntry(column, weight)).Where(term => term.Weight != 0).ToArray())];
            bool Cancels(SparseEntry[] weights) => Enumerable.Range(0, 3).All(column => Weigh(weights, row => matrix[row][column]).IsZero);
            int Support(SparseEntry[] weights) => weights.Sum(term => 1 << term.Index);
            var found = Farkas.Solve(rows, long.MaxValue, CancellationToken.None).Found;
            int[] supports = [.. found.Select(Support)];
            var tried = Enumerable.Range(1, (1 << 12) - 1)
                .Select(code => Enumerable.Range(0, 6).Select(row => new SparseEntry(row, (code >> (2 * row)) & 3)).Where(term => term.Weight > 0).ToArray());
            Assert.That(found.All(Cancels) && supports.Distinct().Count() == supports.Length);
            foreach (int support in tried.Where(Cancels).Select(Support).Concat(supports).Distinct())
            {
                Assert.That(supports.Any(known => (known & support) == known), "one is missing");
                Assert.That(supports.All(known => known == support || (known & support) != support), "one is not minimal");
            }
        }
    }

    private static BigInteger Weigh(SparseEntry[] terms, Func<int, int> value) => terms.Aggregate(BigInteger.Zero, (sum, term) => sum + (term.Weight * value(term.Index)));

    private static string[] Split(string invariants) => invariants.Split('|', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Show(Invariants invariants, Func<int, string> nameOf) => [.. invariants.Found.Select(found =>
        string.Join(' ', found.OrderBy(term => nameOf(term.Index)).Select(term => $"{(term.Weight.IsOne ? "" : term.Weight)}{nameOf(term.Index)}")))];
}
