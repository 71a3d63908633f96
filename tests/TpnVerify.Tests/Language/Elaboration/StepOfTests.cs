#nullable enable
namespace TpnVerify.Tests.Language.Elaboration;

internal sealed class StepOfTests : HtpnFixture
{
    private const string Nodes = """
        place p
        var v: 0 km/h .. 90 km/h step 3 km/h, fine: 0 km/h .. 1 km/h step 0.5 km/h, still: 0 m .. 0 m step 25 m
        transition t: p -> nothing do v = fine; still = 0

        """;

    [TestCase("v", "3 km/h")]
    [TestCase("p", "1")]
    [TestCase("v > fine", "1")]
    [TestCase("still", "0 m")]
    [TestCase("40 km/h", "0 km/h")]
    [TestCase("v - 2 km/h + fine", "3 km/h")]
    [TestCase("-2 * v / 4", "1.5 km/h")]
    [TestCase("p * 100 m", "100 m")]
    [TestCase("ceil(fine, 5 km/h)", "5 km/h")]
    [TestCase("if p then fine else v", "3 km/h")]
    [TestCase("if p then 10 m else 35 m", "25 m")]
    [TestCase("v / (still + 1 m)", "0 per s")]
    public void ItIsAConstantInTheUnitOfItsArgument(string value, string step) =>
        AssertAllHold(Load(Nodes + $"const found = stepOf({value})\nproperty right: always found = {step}"));

    [Test]
    public void ItSeesThroughAModulesParameter() => Assert.That(
        Error(Nodes + "module M(let x) { require stepOf(x) <= 1 km/h \"too coarse\" }\ninstance a = M(fine)\ninstance b = M(v)").Message,
        Is.EqualTo("too coarse"));

    [Test]
    public void AModelsOwnFunctionOfThatNameWins() =>
        AssertAllHold(Load(Nodes + "let stepOf(x) = 7\nproperty right: always stepOf(v) = 7"));

    [Test]
    public void ItTakesOneValue() => Assert.That(Error(Nodes + "const c = stepOf(v, fine)").Message, Does.Contain("takes one value"));
}
