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

/// <summary>Clock zones on random nets: priorities against regions, plain nets against firing domains, stopwatches against a grid.</summary>
internal sealed class ZoneOracleTests
{
    private const int Horizon = 12;

    private static readonly AnalysisOptions Options = new() { Threads = 1, MaxClasses = 200_000 };

    [Test]
    public void PrioritiesAgreeWithRegions() => ForSeeds(0, 20, ComparePriorities).AssertEachAtLeast(3, "ClockZones", "attained", "unbounded");

    [TestCase(300, 12, Category = Categories.Validation)]
    [TestCase(1200, 50, Category = Categories.Release)]
    public void ManyNetsWithPrioritiesAgreeWithRegions(int nets, int least) =>
        ForSeeds(20, nets, ComparePriorities).AssertEachAtLeast(least, "ClockZones", "attained", "approached", "unbounded");

    [Test]
    public void ZonesAgreeWithFiringDomains() => ForSeeds(0, 60, CompareWithDomains).AssertEachAtLeast(30, "nets");

    [TestCase(600, Category = Categories.Validation)]
    [TestCase(2000, Category = Categories.Release)]
    public void ManyZonesAgreeWithFiringDomains(int nets) => ForSeeds(60, nets, CompareWithDomains).AssertEachAtLeast(nets / 2, "nets");

    [Test]
    public void StopwatchesAreSound() => ForSeeds(0, 50, CompareStopwatches).AssertEachAtLeast(5, "Holds", "Violated", "value");

    [TestCase(600, 3, Category = Categories.Validation)]
    [TestCase(2000, 10, Category = Categories.Release)]
    public void ManyNetsWithStopwatchesAreSound(int nets, int least) =>
        ForSeeds(50, nets, CompareStopwatches).AssertEachAtLeast(least, "Holds", "Violated", "Unknown", "value");

    private static Tally ForSeeds(int first, int count, Action<Net, int, Tally> compare)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(first, count))
        {
            var net = Draw(seed);
            OracleComparison.Showing(net, () => compare(net, seed, tally));
        }

        return tally;
    }

    /// <summary>Transitions that nothing forces make most waits endless, so half the nets have none.</summary>
    private static Net Draw(int seed)
    {
        var features = (seed % 3 == 0 ? NetFeatures.ClosedTiming : NetFeatures.AnyTiming) | (seed % 7 < 3 ? NetFeatures.AnyStructure : 0);
        var unforced = new Random(seed).Pick(Interval.Anytime, Interval.Closed(1, 2), new Interval(1, false, null, true), Interval.Closed(0, 1));
        return Change(RandomNet.Generate(seed, features | NetFeatures.Priorities), t => t.Interval.IsAnytime ? t with { Interval = unforced } : t);
    }

    private static Net Change(Net net, Func<Transition, Transition> change) => new(net.Name, net.Places, [.. net.Transitions.Select(change)]);

    private static Net WithoutPriorities(Net net) => Change(net, transition => transition with { Priority = 0, Above = [] });

    private static Model Questions(Net net, int seed, IReadOnlyList<int[]> markings) => new(net.Name, net)
    {
        Properties = RandomClaims.Generate(seed, net, [.. markings]),
        Measures = RandomQueries.Generate(new Random(seed), net, markings),
    };

    private static void ComparePriorities(Net net, int seed, Tally tally)
    {
        if (RegionSearch.Explore(net, limit: 600) is not { } regions)
        {
            return;
        }

        tally.Add($"{Abstractions.For(net)}");
        var options = Options with { Tuning = new EngineTuning { Zones = true } };
        var listed = ClassLister.List(net, options).Classes.Select(found => OracleGraph.KeyOf(found.Marking));
        Assert.That(listed.Distinct().Order(), Is.EqualTo(regions.Markings.Select(OracleGraph.KeyOf).Order()), "markings");

        var model = Questions(net, seed, [.. regions.Markings]);
        List<bool> holds = [.. model.Properties.Select(property => Shows(net, property, regions.Markings) == property.Claim is Reachable)];
        List<Measure> finite = [];
        foreach (var found in WorkedNet.Check(model, options).Measures)
        {
            Assert.That(found.IsKnown, $"{found.Measure.Text}: {found.Reason}");
            if (found.Measure.Query is Extreme || TimeByRegions(regions, found.Measure.Query, found.Value + 1 ?? Horizon) is not var (value, attained))
            {
                continue;
            }

            Assert.That((found.Value, found.Attained), Is.EqualTo((value, attained)), found.Measure.Text);
            tally.Add(value is null ? "unbounded" : attained ? "attained" : "approached");
            finite.AddRange(value is null && found.Measure.Query is Earliest ? [] : [found.Measure]); // That search needs inclusion to end.
            foreach (var within in new[] { value ?? 5, (value ?? 9) - Rational.Of(1, 7) }.Where(within => within.Sign >= 0))
            {
                if (found.Measure.Query is Longest wait)
                {
                    var deadline = new Property($"deadline{holds.Count}", found.Measure.Text, new LeadsTo(wait.Trigger, wait.Response, within));
                    model = model with { Properties = [.. model.Properties, deadline] };
                    holds.Add(value <= within);
                }
            }
        }

        model = model with { Measures = finite };
        var values = Values(Checker.Check(model, options));
        foreach (var tuning in new[] { options.Tuning, options.Tuning with { Inclusion = false } })
        {
            var alone = CheckWithWitnesses(model, options with { Tuning = tuning });
            Assert.That(Verdicts(alone), Is.EqualTo(holds.Select(each => each ? Verdict.Holds : Verdict.Violated)), $"{tuning} {alone.Stop}");
            Assert.That(Values(alone), Is.EqualTo(values), $"{tuning} {alone.Stop}");

            // Handing single classes between threads costs several times the search itself.
            if (seed % 4 == 0)
            {
                var shared = Checker.Check(model, options with { Threads = 2, Tuning = tuning with { ChunkSize = 1 } });
                Assert.That(OracleComparison.Outcomes(shared), Is.EqualTo(OracleComparison.Outcomes(alone)), "two threads");
                Assert.That(Values(shared), Is.EqualTo(values), "two threads");
            }
        }
    }

    /// <summary>A time, which is null from the horizon on, and whether a run attains it. Null when there are too many regions.</summary>
    private static (Rational? Value, bool Attained)? TimeByRegions(OracleGraph<Region> plain, Query query, Rational horizon)
    {
        var rule = plain.States[0].State.Rule;
        var (start, end) = query switch
        {
            Longest longest => (longest.Trigger, longest.Response),
            Earliest earliest => (null, earliest.Condition),
            _ => ((Expression)null, ((Latest)query).Condition),
        };
        if (start is null && !plain.Markings.Any(marking => rule.Holds(end, marking)))
        {
            return (null, false);
        }

        var search = new RegionSearch(rule.Net, marking => start is not null && rule.Holds(start, marking), end, horizon);
        if (search.Explore(limit: 2500, once: start is null) is not { } graph)
        {
            return null;
        }

        var time = query is Earliest
            ? graph.States.Where(region => rule.Holds(end, region.Marking)).Min(region => region.Watch.Value)
            : graph.States.Max(region => region.Watch ?? 0);
        return time == horizon ? (null, false) : (query is Earliest ? time.Floor() : time.Ceiling(), time.IsInteger);
    }

    private static void CompareWithDomains(Net drawn, int seed, Tally tally)
    {
        var net = WithoutPriorities(drawn);
        if (ClassLister.List(net, Options with { MaxClasses = 2000 }) is not { Stop: null } listing)
        {
            return;
        }

        var model = Questions(net, seed, [.. listing.Classes.Select(found => found.Marking)]);
        model = model with { Properties = [.. model.Properties, new Property("live", "live", new Live()), new Property("back", "back", new Reversible())] };
        var (domains, zones) = (Checker.Check(model, Options), CheckWithWitnesses(model, Options with { Tuning = new EngineTuning { Zones = true } }));
        Assert.That(Verdicts(zones), Is.EqualTo(Verdicts(domains)), $"{zones.Stop}");
        Assert.That(Values(zones), Is.EqualTo(Values(domains)), $"{zones.Stop}");
        tally.Add("nets");
    }

    private static void CompareStopwatches(Net drawn, int seed, Tally tally)
    {
        var (random, tick) = (new Random(seed), Rational.Of(1, 2 + (seed % 2)));
        Arc Stopwatch() => new(random.Pick(ArcKind.Stopwatch, ArcKind.StopwatchInhibitor), random.Next(drawn.Places.Count));
        var net = Change(seed % 4 == 0 ? drawn : WithoutPriorities(drawn), t => random.OneIn(3) ? t with { Arcs = [.. t.Arcs, Stopwatch()] } : t);
        if (IntegerTimeSearch.Explore(net, limit: 2000, tick) is not { } grid)
        {
            return;
        }

        var (model, onGrid) = (Questions(net, seed, [.. grid.Markings]), new TickMeasures(grid, tick));
        foreach (var query in model.Measures.Select(measure => measure.Query).OfType<Longest>())
        {
            var deadline = new LeadsTo(query.Trigger, query.Response, (onGrid.Of(query) ?? 6) is { Sign: > 0 } time ? time - (tick * random.Next(2)) : 0);
            model = model with { Properties = [.. model.Properties, new Property($"deadline{model.Properties.Count}", "", deadline)] };
        }

        var result = CheckWithWitnesses(model, Options with { MaxClasses = 20_000, Threads = 1 + (seed % 2) });
        foreach (var found in result.Properties)
        {
            tally.Add($"{found.Verdict}");
            bool hasRun = found.Property.Claim is LeadsTo deadline
                ? !(onGrid.Of(new Longest(deadline.Trigger, deadline.Response)) <= deadline.Within)
                : Shows(net, found.Property, grid.Markings);
            Assert.That(!hasRun || found.Verdict == Verdict.Unknown || found.Trace is not null, $"a run on the grid contradicts {found.Property}");
        }

        foreach (var found in result.Measures.Where(measure => measure.IsKnown))
        {
            var (query, seen) = (found.Measure.Query, onGrid.Of(found.Measure.Query));
            bool unreached = query is Latest latest && onGrid.Where(latest.Condition).Count == 0;
            bool covers = query is Earliest or Extreme { Highest: false } ? seen is null || found.Value <= seen : found.Unbounded || found.Value >= seen;
            Assert.That(covers || unreached, $"{found.Measure.Text} is {found.Value}, and {seen} on the grid");
            tally.Add("value");
        }
    }

    /// <summary>Whether one of the markings is a counterexample or a witness.</summary>
    private static bool Shows(Net net, Property property, IEnumerable<int[]> markings) =>
        markings.Any(marking => OracleComparison.IsTarget(new OracleRule(net), property, marking));

    private static CheckResult CheckWithWitnesses(Model model, AnalysisOptions options)
    {
        var result = WorkedNet.Check(model, options);
        foreach (var found in result.Properties.Where(found => found is { Trace: not null, Property.Claim: StateClaim }))
        {
            var run = TraceValidator.Validate(model.Net, found.Trace);
            Assert.That(run.BadStep is null && Shows(model.Net, found.Property, [run.Marking]), $"the trace of {found.Property}");
        }

        return result;
    }

    private static Verdict[] Verdicts(CheckResult result) => [.. result.Properties.Select(found => found.Verdict)];

    private static string Values(CheckResult result) =>
        string.Join("; ", result.Measures.Select(found => $"{found.Measure.Text}: {found.Value} {found.Attained} {found.Unbounded}"));
}
