using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Language.Writing;
using TpnVerify.Nets;
using TpnVerify.Studies.Grid;
using TpnVerify.Testing;
using TpnVerify.Tests.Language.Elaboration;
using TpnVerify.Text;

namespace TpnVerify.Tests.Language;

internal sealed class UnitTests : HtpnFixture
{
    // The right sides are the values that NIST Special Publication 811 lists; a pound-force is 4.4482216152605 N.
    [TestCase("1 mph", "0.44704 m/s")]
    [TestCase("36 kph", "10 m/s")]
    [TestCase("1 bar", "100 kPa")]
    [TestCase("1 psi * 0.00064516 m²", "0.0044482216152605 kN")]
    [TestCase("25‰", "2.5 %")]
    [TestCase("0.7m/s²", "0.7 m/s^2")]
    [TestCase("1 t * 1 m/s²", "1 kN")]
    [TestCase("1 kN * 1 m/s", "1 kW")]
    [TestCase("1 kPa * 1 m^2", "1 kN")]
    [TestCase("3 kN/t", "3 m/s²")]
    [TestCase("3 kN / t", "3 kN per t")]
    [TestCase("2 mph/s", "0.89408 m/s²")]
    [TestCase("6 bar/min", "10 kPa/s")]
    [TestCase("4 s/bar * 50 kPa", "2 s")]
    [TestCase("8 s / 4 s/bar", "2 bar")]
    public void AUnitHasItsExactValue(string left, string right) => Assert.That(Sample.Show($"{left} = {right}"), Is.EqualTo("1"));

    [TestCase("2 * 45 mph", "90 mph")]
    [TestCase("5 ‰ + 1 %", "15 ‰")]
    [TestCase("0.5 m/s²", "0.5 m/s^2")]
    [TestCase("120 t * 0.5 m/s²", "60 kN")]
    [TestCase("200 kN * 72 kph", "4000 kW")]
    [TestCase("300 kN / 2 m/s²", "150 t")]
    [TestCase("3.8 bar * 0.05 m²", "19 kN")]
    [TestCase("2 t * 3 m/s", "6000 kg*m/s")]
    [TestCase("2 kPa * 3 m^2", "6000 Pa*m^2")]
    public void AValueIsShownInAFittingUnit(string text, string shown) => Assert.That(Sample.Show(text), Is.EqualTo(shown));

    [Test]
    public void OnlyUnitsOfOneKindCompare()
    {
        string[][] kinds = [["kph", "mph", "km/h"], ["bar", "psi", "kPa"], ["t"], ["kN"], ["kW"], ["‰", "%"], ["m/s²", "kN/t"], ["m"], ["s"]];
        foreach (var (left, right) in kinds.SelectMany(kind => kind).SelectMany(_ => kinds.SelectMany(kind => kind), (left, right) => (left, right)))
        {
            bool isOneKind = kinds.Any(kind => kind.Contains(left) && kind.Contains(right));
            Assert.That(() => Sample.Bind($"1 {left} < 2 {right}"), isOneKind ? Throws.Nothing : Throws.TypeOf<InputException>(), $"{left}, {right}");
        }
    }

    // The places hold 1, 2 and 3 tokens.
    [TestCase("12 m/t", "6 m")]
    [TestCase("12 m / bar", "4 m")]
    [TestCase("24 m / 4 s/t", "3 m/s")]
    [TestCase("12 kN / t", "6 kN")]
    [TestCase("12 kN per t", "12 kN/t")]
    [TestCase("t * 5 t", "10 t")]
    [TestCase("sum(psi in 1..2: 2 s/psi)", "3 s")]
    public void ANameKeepsItsMeaningAfterASlash(string text, string shown) =>
        Assert.That(Sample.Show(text, Sample.WithPlaces("a", "t", "bar")), Is.EqualTo(shown));

    [Test]
    public void AQuotientOfTwoSuchUnitsIsRefusedBesideTheName() =>
        Assert.That(Sample.Errors("3 kN/t > 0", Sample.WithPlaces("t")).Single().Hint, Does.Contain("'kN per t'"));

    [Test]
    public void ATransitionHidesNoUnit() =>
        AssertAllHold(Load("place p = 1\ntransition t: p -> nothing after 1 s\nproperty same: always 3 kN/t = 3 m/s^2"));

    [TestCase("80 km/hr", "'km/hr'", "'km/h'")]
    [TestCase("80 kmh", "'kmh'", "'km/h'")]
    [TestCase("80 Km/h", "'Km'", "'km'")]
    [TestCase("80 km per hour", "'km per hour'", "'km per h'")]
    [TestCase("80 MPH", "'MPH'", "'mph'")]
    [TestCase("5 m/sec", "'m/sec'", "'m/s'")]
    [TestCase("0.5 m/s2", "'m/s2'", "'m/s^2'")]
    [TestCase("0.5 m/s/s", "'m/s/s'", "'m/s^2'")]
    [TestCase("2 km/h/s", "'km/h/s'", "'kph/s'")]
    [TestCase("1e-5/h", "'/h'", "'per h'")]
    [TestCase("1e-5/hr", "'per hr'", "'per h'")]
    [TestCase("15secs", "'secs'", "'s'")]
    [TestCase("500 KPA", "'KPA'", "'kPa'")]
    [TestCase("3 days", "'days'", "24 h")]
    [TestCase("5 MPa", "'MPa'", "1000 kPa")]
    [TestCase("5 mn", "'mn'", "'min'")]
    [TestCase("5 MN", "'MN'", "1000 kN")]
    [TestCase("30 tons", "'tons'", "short ton")]
    public void ANearMissIsNamed(string text, string written, string fix)
    {
        var error = Sample.Errors($"{text} > 0").Single();
        Assert.That(error.Message, Is.EqualTo($"{written} is not a unit"));
        Assert.That(error.Hint, Does.Contain(fix));
    }

    [Test]
    public void ANameThatResemblesAUnitStillDivides() => Assert.That(Sample.Show("80 km/hr", Sample.WithPlaces("a", "hr")), Is.EqualTo("40 km"));

    [Test]
    public void SettingsAndGridsTakeThem()
    {
        var model = Load("param limit = 80 km/h, grade = 1 %\nrequire limit * grade > 0 \"both are used\"", "limit=50mph", "grade=8‰");
        Assert.That(model.Parameters.Select(parameter => parameter.Text), Is.EqualTo(new[] { "80.4672 km/h", "0.8 %" }));
        var axis = GridParser.Parse(model, ["grade=5‰..10‰:2.5‰"]).Single();
        Assert.That(axis.Points.Select(point => point.Value), Is.EqualTo(new[] { Rational.Of(5, 1000), Rational.Of(75, 10_000), Rational.Of(1, 100) }));
    }

    [Test]
    public void TheStoredModelKeepsItsValuesWhenItIsWrittenOut()
    {
        var model = ModelLoader.Load(Stored.PathOf("units-1.htpn"));
        foreach (var version in new[] { model, Load(ModelWriter.Write(model, "flat.htpn").Text) })
        {
            AssertAllHold(version);
            Assert.That(Checker.Check(version).Measures.Select(measure => measure.Value), Is.EqualTo(new Rational?[] { 2, 350_000 }));
        }
    }

    [Test]
    public void AWrittenUnitIsNotTakenForAPlace()
    {
        var model = Load("place t = 2\nvar pull: 0 .. 4 kN per t step 1 kN per t = 3 kN per t\nproperty p: always pull * t = 6 m/s^2");
        AssertAllHold(Load(ModelWriter.Write(model, "flat.htpn").Text));
    }
}
