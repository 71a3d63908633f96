using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Reports.Runs;
using TpnVerify.Reports.Tests.Drawing;

namespace TpnVerify.Reports.Tests.Runs;

internal sealed class FoundRunTests
{
    private static readonly Rational Third = (Rational)1 / 3;
    private static readonly Net Net = new("n", [new("p", 1), new("q")], [Samples.Move("a", Interval.Closed(0, 1), [0], [1])]);
    private static readonly Trace Run = new([new("a", Third)]);

    [Test]
    public void AStatesTraceIsCutToDecimals() =>
        Assert.That(new FoundRun(Net, Run, 0, Samples.Violated(new("n", "n", new Never(new PlaceValue(1)))), null).ToScn(), Is.EqualTo("a@0.333333333\n"));

    [Test]
    public void AWitnessKeepsTheTimeThatItAttains()
    {
        var result = new MeasureResult(new Measure("m", "m", new Latest(new PlaceValue(1)), Unit.None)) { Value = Third };
        Assert.That(new FoundRun(Net, Run, 0, null, result).ToScn(), Does.EndWith("a@1/3\n"));
    }

    /// <summary>'b' must fire 1 after 'a', so a cut that moves 'a' to the limit less 1 leaves the run no time to be late in.</summary>
    [TestCase("1.3", "a@0.333333333\n")]
    [TestCase("1.333333333", "a@0.333333333333333333\n")]
    public void ACutTraceStillMissesItsDeadline(string limit, string expected)
    {
        Assert.That(Rational.TryParse(limit, out var within));
        var net = new Net("n", [.. Net.Places, new("r")], [.. Net.Transitions, Samples.Move("b", Interval.Closed(1, 1), [1], [2])]);
        var late = Samples.Violated(new("d", "d", new LeadsTo(Constant.True, new PlaceValue(2), within))) with { Deadline = new(0, within) };
        Assert.That(new FoundRun(net, Run, 0, late, null).ToScn(), Is.EqualTo(expected));
    }
}
