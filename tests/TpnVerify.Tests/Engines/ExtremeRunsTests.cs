using TpnVerify.Engines;
using TpnVerify.Engines.Reductions;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Traces;

namespace TpnVerify.Tests.Engines;

/// <summary>The runs that are guessed: the quickest, the slowest, and a slice's run among the rest of the net.</summary>
internal sealed class ExtremeRunsTests
{
    private const string Places = "place p = 1, q, r, s = 1, u\n";

    [TestCase("transition a: p -> q in [1, 3]", "q", false, "a at 1")]
    [TestCase("transition a: p -> q in [1, 3]", "q", true, "a at 3")]
    [TestCase("transition a: p -> q in (1, 3)", "q", false, "a at 2")]
    [TestCase("transition a: p -> q in (1, 3)", "q", true, "a at 2")]
    [TestCase("transition a: p -> q in (2, inf)", "q", false, "a at 3.5")]
    [TestCase("transition a: p -> q in [2, inf)", "q", true, "a at 2")]
    [TestCase("transition a: p -> q in [1, 5); transition b: s -> u after 2", "q and u", true, "b a at 3.5")]
    [TestCase("transition a: p -> q in [3, 5]; transition b: s -> u after 2", "q", false, "b a at 3")]
    [TestCase("transition a: p -> q in [1, 5]; transition b: s -> u in [1, 2]", "q and u", false, "a b at 1")]
    [TestCase("transition a: p -> q in [1, 5]; transition b: s -> u in [1, 2]", "q and u", true, "b a at 5")]
    [TestCase("transition a: p -> r after 1; transition b: p -> q after 1", "q", false, "b at 1")]
    [TestCase("transition a: p -> r after 1; transition b: p -> u after 1; transition c: p -> q after 1", "q", false, "c at 1")]
    [TestCase("transition a: s -> r after 1; transition b: p -> nothing after 1", "not p", false, "b at 1")]
    [TestCase("transition a: p -> p + r; transition b: s -> s + u", "r = 2 and u = 2", false, "a b a b at 0")]
    [TestCase("transition a: p -> q", "p", false, " at 0")]
    [TestCase("transition a: p -> q", "r", false, null)]
    [TestCase("var v: 0..1; transition a: p -> p do v = v + 1", "r", false, null)]
    [TestCase("transition a: p -> p + q", "q = 205", false, "205 steps")]
    [TestCase("transition a: p -> p + q", "q = 206", false, null)]
    [TestCase("transition a: p -> p + q; transition b: r -> r", "q = 209", false, "209 steps")]
    public void ARunFiresEverythingAtOneEndOfItsInterval(string net, string target, bool slow, string expected)
    {
        var bench = new Bench(Places + net, $"never {target}");
        var walk = ExtremeRuns.Play(bench.Agenda.Net, ((Reachability)bench.Asked[0]).Target, bench.Agenda.Budget, slow);
        string found = walk is null ? null : walk.Firings.Count > 9 ? $"{walk.Firings.Count} steps" : $"{Names(bench.Agenda.Net, walk.Firings)} at {walk.State.Now}";
        Assert.That(found, Is.EqualTo(expected));
    }

    [TestCase("q and not u", "a")]
    [TestCase("u and not q", "b")]
    [TestCase("q and u", "a b")]
    public void TheQuickRunIsTriedBeforeTheSlowOne(string target, string expected)
    {
        var bench = new Bench(Places + "transition a: p -> q in [1, 5]; transition b: s -> u in [2, 3]", $"never {target}");
        var firings = ExtremeRuns.Reaching(bench.Agenda.Net, ((Reachability)bench.Asked[0]).Target, bench.Agenda.Budget);
        Assert.That(Names(bench.Agenda.Net, firings), Is.EqualTo(expected));
    }

    [TestCase("transition b: s -> u in [1, 4]", "a")]
    [TestCase("transition b: s -> u in [1, 4)", "b a")]
    [TestCase("transition b: s -> r in [1, 3]; transition c: r -> u after 0.5; transition d: nothing -> nothing", "b c a")]
    [TestCase("place t = 1; transition b: s -> u after 3; transition c: t -> r after 2", "c b a")]
    [TestCase("transition c: s -> r in [1, 9]; transition b: s -> u after 3", "b a")]
    [TestCase("transition b: s -> u after 3; transition c: s -> r in [1, 9] above b", "c a")]
    [TestCase("transition b: s -> s in [1, 3)", "b a")]
    [TestCase("transition b: s -> s immediately", null)]
    public void OtherTransitionsFireOnlyWhenTimeNeedsThem(string others, string expected)
    {
        var bench = new Bench($"{Places}transition a: p -> q after 4; {others}", "never q");
        var (whole, budget) = (bench.Agenda.Net, bench.Agenda.Budget);
        var slice = new Slice(whole, bench.Context.Influence.ConeOf(((Reachability)bench.Asked[0]).Target)).Net;
        var lifted = Lifting.Lift(whole, slice, Scheduler.Schedule(slice, [0], budget).Trace, budget);
        Assert.That(lifted is null ? null : Names(whole, lifted), Is.EqualTo(expected));
    }

    [TestCase("a", 3)]
    [TestCase("b", 1)]
    public void ARunThatTheWholeNetDoesNotHaveIsNotLifted(string transition, int time)
    {
        var net = new Bench(Places + "var v: 0..0; transition a: p -> q after 4; transition b: s -> u do v = 1", "never q").Agenda.Net;
        Assert.That(Lifting.Lift(net, net, new Trace([new TraceStep(transition, time)]), new Budget(new AnalysisOptions())), Is.Null);
    }

    private static string Names(Net net, IEnumerable<int> firings) => string.Join(' ', firings.Select(fired => net.Transitions[fired].Name));
}
