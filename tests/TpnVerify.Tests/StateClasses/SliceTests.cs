using TpnVerify.Engines.Reductions;
using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Testing.Oracles;
using TpnVerify.Text;

namespace TpnVerify.Tests.StateClasses;

/// <summary>What a cone must hold, and its slice keep.</summary>
internal sealed class SliceTests
{
    private static readonly PlaceValue Q = new(1), X = new(2);

    [TestCase("transition b: s -> nothing", true)]
    [TestCase("transition b: s -> x", false)]
    public void AConeDecidesAPlaceOnlyWithAllItsWriters(string other, bool decides) =>
        Assert.That(new Influence(Load($"transition a: p -> q + x\n{other}")).ConeOf(Q).Decides(X), Is.EqualTo(decides));

    [Test]
    public void DeadlockDependsOnEveryTransition() =>
        Assert.That(new Influence(Load("transition a: p -> q\ntransition b: s -> x")).ConeOf(new IsDeadlock()).Size, Is.EqualTo(2));

    [TestCase("x", 1)]
    [TestCase("(s - 2)*x", 2)]
    public void AWeightThatMayFailIsInEveryCone(string output, int size) =>
        Assert.That(new Influence(Load($"transition a: p -> q\ntransition b: s -> {output}")).ConeOf(Q).Size, Is.EqualTo(size));

    [Test]
    public void ASliceKeepsAVaryingWeight()
    {
        var net = Load("transition a: p -> (s + 2)*q");
        var slice = new Slice(net, new Influence(net).ConeOf(Q)).Net;
        Assert.That(NaiveExplorer.Explore(slice, limit: 10).Markings.Select(marking => marking[slice.FindPlace("q").Value]), Is.EqualTo(new[] { 0, 3 }));
    }

    private static Net Load(string text) => ModelLoader.Load(new SourceText("model.htpn", $"place p = 1, q, x, s = 1\n{text}"), new LoadOptions()).Net;
}
