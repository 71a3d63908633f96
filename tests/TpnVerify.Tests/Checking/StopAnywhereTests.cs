using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.Checking;

/// <summary>A check is interrupted at a counted look at its limits. Each result is then the whole check's, or unknown.</summary>
internal sealed class StopAnywhereTests
{
    private static readonly AnalysisOptions Reducing = ReductionTests.With(~Reduction.None);

    [Test]
    public void RandomChecksAreRightOrUnknown() => Compare(0, nets: 8, stops: 12);

    [Test, Category(Categories.Release)]
    public void ThousandsOfRandomChecksAreRightOrUnknown() => Compare(8, nets: 600, stops: 40);

    [TestCase(10, Verdict.Violated)]
    [TestCase(5000, Verdict.Unknown)]
    public void ARunThatWasFoundIsTimedAfterTheStopOnlyIfThatIsQuick(int steps, Verdict verdict)
    {
        // The search looks at its limits a few times for each class, so the run is found long before the second search ends.
        var model = ModelLoader.WithProperties(
            WorkedNet.Load($"pl fuel ({steps}); pl more (1000000); burn fuel -> ; idle more fuel?-1 -> "), ["never fuel = 0", "never more = 0"]);
        var (result, polls) = Check(model, new AnalysisOptions { Threads = 1, UseReductions = false }, stopAt: 100_000);
        Assert.That(result.Properties.Select(property => property.Verdict), Is.EqualTo(new[] { verdict, Verdict.Unknown }));
        Assert.That((result.Stop.Reason, polls), Is.EqualTo((StopReason.Interrupted, 100_000L)));
    }

    [Test]
    public void TheHeapsOfOneBudgetShareItsLimit()
    {
        var budget = new Budget(new AnalysisOptions { MaxMemory = 1000 });
        NativeHeap first = budget.NewHeap(), second = budget.NewHeap();
        using (second)
        {
            using (first)
            {
                Take(first, 600);
                Assert.That(() => Take(second, 600), Throws.TypeOf<MemoryLimitException>());
            }

            Assert.That(() => Take(second, 1000), Throws.Nothing);
        }

        static unsafe void Take(NativeHeap heap, int bytes) => _ = heap.Allocate<byte>(bytes);
    }

    private static void Compare(int firstSeed, int nets, int stops)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, nets))
        {
            var random = new Random(seed);
            var net = seed % 2 == 0 ? RandomNet.Generate(seed, NetFeatures.AnyTiming) : new ReplicatedNet(seed, NetFeatures.ClosedTiming, false).Net;
            if (ClassLister.List(net, new AnalysisOptions { MaxClasses = 1000 }) is not { Stop: null } listing)
            {
                continue;
            }

            var model = Questions(seed, net, [.. listing.Classes.Select(listed => listed.Marking)]);
            var (whole, polls) = Check(model, Reducing, long.MaxValue);
            for (int stop = 0; stop < stops; stop++)
            {
                long at = 1 + (long)(polls * Math.Pow(random.NextDouble(), 3));
                OracleComparison.Showing(net, () => AssertRightOrUnknown(Check(model, Reducing, at).Result, whole, tally));
            }
        }

        tally.AssertEachAtLeast(nets, "Holds", "Violated", "Unknown");
    }

    private static Model Questions(int seed, Net net, List<int[]> markings)
    {
        var measures = RandomQueries.Generate(new Random(seed), net, markings);
        var wait = measures.Select(measure => measure.Query).OfType<Longest>().First();
        var always = Formula.Henceforth(Formula.Eventually(new Formula.Atom(wait.Response)));
        Claim[] others = [new Bounded(), new Live(), new Reversible(), new LeadsTo(wait.Trigger, wait.Response, 3), new EveryRun(always)];
        return new Model("", net)
        {
            Properties = [.. RandomClaims.Generate(seed, net, markings), .. others.Select((claim, index) => new Property($"other{index}", "", claim))],
            Measures = measures,
        };
    }

    private static void AssertRightOrUnknown(CheckResult cut, CheckResult whole, Tally tally)
    {
        foreach (var (found, right) in cut.Properties.Zip(whole.Properties))
        {
            Assert.That(found.Verdict, Is.EqualTo(right.Verdict).Or.EqualTo(Verdict.Unknown), found.Name);
            Assert.That(found.Verdict == right.Verdict || cut.Stop is { Reason: StopReason.Interrupted }, found.Name);
            tally.Add($"{found.Verdict}");
        }

        foreach (var (found, right) in cut.Measures.Zip(whole.Measures).Where(pair => pair.First.IsKnown))
        {
            Assert.That((found.Value, found.Unbounded, found.Attained), Is.EqualTo((right.Value, right.Unbounded, right.Attained)), found.Name);
        }
    }

    /// <returns>With the result, the looks at the limits up to the interrupt.</returns>
    private static (CheckResult Result, long Polls) Check(Model model, AnalysisOptions options, long stopAt)
    {
        using var interrupt = new CancellationTokenSource();
        long polls = 0;
        void Count()
        {
            if (polls < stopAt && ++polls == stopAt)
            {
                interrupt.Cancel();
            }
        }

        var tuning = options.Tuning with { OnPoll = Count, Grace = TimeSpan.Zero };
        return (Checker.Check(model, options with { Cancellation = interrupt.Token, Tuning = tuning }), polls);
    }
}
