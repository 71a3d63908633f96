using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Families;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.Checking;

/// <summary>Every combination of reductions, applied from the first class on, gives the verdicts of the unreduced search.</summary>
internal sealed class ReductionTests
{
    public static readonly AnalysisOptions Unreduced = new() { Threads = 1, MaxClasses = 4000, UseReductions = false };

    private static readonly string[] Outcomes =
    [
        "Slicing absent", "Slicing met", "Symmetry absent", "Symmetry met", "ConvexHull absent", "ExtremeRuns met",
        "Symmetry with one singled out", "Symmetry though spoiled", "Slicing of deadlock",
    ];

    [Test]
    public void RandomNetsKeepTheirVerdicts() => Compare(0, 60).AssertEachAtLeast(1, Outcomes);

    [TestCase(175, 5, Category = Categories.Validation)]
    [TestCase(700, 20, Category = Categories.Release)]
    public void ManyRandomNetsKeepTheirVerdicts(int nets, int least) => Compare(60, nets).AssertEachAtLeast(least, Outcomes);

    [TestCase("tr a [2,2] p -> q\ntr b [3,3] q -> r\ntr stop [0,0] s q?1 -> s\npl s (1)\ntr c x -> y\ntr d y -> x", "never r")]
    [TestCase("tr a [2,3] p -> q\ntr again [1,1] p -> p\ntr c x -> y\ntr d y -> x\ntr e x -> z\ntr go [1,1] g -> h\npl g (1)", "never q")]
    [TestCase("tr a [2,2] p -> q\ntr first [1,1] s -> s\npl s (1)\ntr up [0,5] u -> u\npl u (1)\npr up > a\ntr c x -> y\ntr d y -> x\ntr e x -> z", "never q")]
    public void ARunOfASliceIsNoRunIfTheRestOfTheNetPreventsIt(string net, string property)
    {
        var model = ModelLoader.WithProperties(TinaText.Load("pl p (1)\n" + net), [property]);
        Assert.That(Checker.Check(model, With(~Reduction.None)).Properties[0].Verdict, Is.EqualTo(Verdict.Holds));
    }

    [TestCase("tr pump [1,1] p -> p heap", Verdict.Violated)]
    [TestCase("tr pump [1,1] p -> p heap\ntr drain [0,0] heap ->", Verdict.Holds)]
    public void APlaceThatNothingReadsStillCountsForBounded(string net, Verdict verdict)
    {
        var model = TinaText.Load($"pl p (1)\n{net}\n" + string.Concat(Enumerable.Range(0, 3).Select(i => $"pl a{i} (1)\ntr on{i} a{i} -> b{i}\ntr off{i} b{i} -> a{i}\n")));
        Assert.That(Checker.Check(ModelLoader.WithProperties(model, ["bounded"]), With(~Reduction.None)).Properties[0].Verdict, Is.EqualTo(verdict));
    }

    public static AnalysisOptions With(Reduction reductions) => Unreduced with
    {
        UseReductions = true,
        MaxClasses = 20_000,
        Tuning = new EngineTuning { Reductions = reductions, ClassesBeforeReductions = 0, ClassesPerCrowdedMarking = 0 },
    };

    private static Tally Compare(int firstSeed, int nets)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            var random = new Random(seed);
            var features = random.Pick(NetFeatures.AnyTiming, NetFeatures.ClosedTiming, NetFeatures.AnyTiming | NetFeatures.Priorities, NetFeatures.None)
                | random.Pick(NetFeatures.None, NetFeatures.ReadArcs | NetFeatures.InhibitorArcs | NetFeatures.ResetArcs | NetFeatures.Weights, NetFeatures.Variables);
            bool spoiled = random.OneIn(3);
            var replicated = new ReplicatedNet(seed, features, spoiled);
            var net = seed % 5 == 0 ? RandomNet.Generate(seed, features) : replicated.Net;
            if (Checker.Check(new Model("", net) { Properties = [new Property("", "", new Bounded())] }, Unreduced).Properties[0].Verdict == Verdict.Holds)
            {
                var claims = net != replicated.Net
                    ? RandomClaims.Generate(seed, net, [.. ClassLister.List(net, Unreduced with { MaxClasses = 100 }).Classes.Select(listed => listed.Marking)])
                    : ClaimsOn(replicated, random);
                OracleComparison.Showing(net, () => AssertSame(net, claims, spoiled && net == replicated.Net, tally));
                tally.Add("nets");
            }
        }

        return tally;
    }

    private static Property[] ClaimsOn(ReplicatedNet replicated, Random random)
    {
        Expression[] a = replicated.Conditions(random), b = replicated.Conditions(random);
        return
        [
            new("any", "", new Never(new AnyOf(a))),
            new("two", "", new Always(new Comparison(new Arithmetic(ArithmeticOperator.Add, b), Relation.Less, new Constant(2)))),
            new("all", "", new Reachable(new AllOf([.. a, new AnyOf(b)]))),
            new("singled", "", new Never(new AllOf(a[0], new Not(new AnyOf(a[1..]))))),
            new("deadlock", "", new Always(new AnyOf(new Not(new IsDeadlock()), new AllOf(b)))),
            new("bounded", "", new Bounded()),
            new("final", "", new Never(new AllOf([.. b, new Not(new IsDeadlock())]))),
        ];
    }

    private static void AssertSame(Net net, Property[] claims, bool spoiled, Tally tally)
    {
        var model = new Model("", net) { Properties = claims };
        var expected = Checker.Check(model, Unreduced).Properties;
        for (var reductions = (Reduction)1; reductions < (Reduction)16; reductions++)
        {
            // Properties share searches, so each is also tried alone, with a combination that changes from net to net.
            foreach (var chosen in Enumerable.Range(0, claims.Length).Where(index => (index + (int)reductions + net.Places.Count) % 5 == 0).Select(index => index..(index + 1)).Append(..))
            {
                var result = Checker.Check(model with { Properties = claims[chosen] }, With(reductions));
                Assert.That(result.Properties.Select(found => found.Verdict), Is.EqualTo(expected.ToArray()[chosen].Select(found => found.Verdict)), $"{reductions} {chosen}");
                foreach (var found in result.Properties.Where(found => found.Trace is not null))
                {
                    var replay = TraceValidator.Validate(net, found.Trace);
                    Assert.That(replay.BadStep is null && new OracleRule(net).Holds(((StateClaim)found.Property.Claim).Target, replay.Marking), found.Name);
                }

                foreach (var used in Enum.GetValues<Reduction>().Where(used => result.Properties.Count == 1 && (result.Reductions & used) != 0))
                {
                    var only = result.Properties[0];
                    tally.Add($"{used} {(only.Trace is null ? "absent" : "met")}");
                    tally.Add($"{used} {only.Name switch { "singled" => "with one singled out", "deadlock" or "final" => "of deadlock", _ => spoiled ? "though spoiled" : "otherwise" }}");
                }
            }
        }
    }
}
