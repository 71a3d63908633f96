namespace TpnVerify.Audit.Tests;

/// <summary>The auditor's numbers and terms, against values worked out on paper. A wrong one would certify a hazard away.</summary>
internal sealed class ArithmeticTests
{
    private static readonly Net Net = new([new PlaceEntry("p", 3), new PlaceEntry("v", 2, new RangeEntry("-1/2", "3/4", 4))], [], [], withFaults: false, Limits.None);

    [TestCase("+", "1/6 3/10 2", "37/15")]
    [TestCase("-", "1/6 3/10 2", "-32/15")]
    [TestCase("*", "-2/3 9/10", "-3/5")]
    [TestCase("/", "2/3 -10/9", "-3/5")]
    [TestCase("/", "-2/3 -10/9", "3/5")]
    [TestCase("min", "1/2 1/3 2/5", "1/3")]
    [TestCase("max", "1/3 1/2 2/5", "1/2")]
    [TestCase("floor", "7/4 1/2", "3/2")]
    [TestCase("floor", "-7/4 1/2", "-2/1")]
    [TestCase("floor", "-3/2 1/2", "-3/2")]
    [TestCase("ceil", "7/4 1/2", "2/1")]
    [TestCase("ceil", "-7/4 1/2", "-3/2")]
    [TestCase("ceil", "3/2 1/2", "3/2")]
    [TestCase("if", "-1 4 5", "4/1")]
    [TestCase("if", "0 4 5", "5/1")]
    [TestCase("not", "1/2", "0/1")]
    [TestCase("not", "0", "1/1")]
    [TestCase("and", "1 2 0", "0/1")]
    [TestCase("and", "1 2 3", "1/1")]
    [TestCase("or", "0 0 2", "1/1")]
    [TestCase("or", "0 0 0", "0/1")]
    public void AnOperatorHasItsValue(string name, string operands, string expected) => Assert.That(Apply(name, operands.Split(' ')), Is.EqualTo(expected));

    [TestCase("<", "100")]
    [TestCase("<=", "110")]
    [TestCase("=", "010")]
    [TestCase("!=", "101")]
    [TestCase(">=", "011")]
    [TestCase(">", "001")]
    public void ARelationTellsBelowEqualAndAbove(string relation, string expected) =>
        Assert.That(string.Concat("3/5 -4/-6 3/4".Split(' ').Select(left => Apply(relation, left, "2/3")[0])), Is.EqualTo(expected));

    [TestCase("tokens 1", "2/1")]
    [TestCase("value 1", "1/1")]
    [TestCase("value 0", "3/1")]
    public void ALeafReadsTheMarking(string leaf, string expected) => Assert.That(Evaluate(leaf), Is.EqualTo(expected));

    [TestCase("number 1", "number 0", "/ 0 1")]
    [TestCase("undefined")]
    [TestCase("number 1", "< 0")]
    public void ATermWithoutAValueIsRefused(params string[] texts) => Assert.That(() => Evaluate(texts), Throws.TypeOf<InvalidDataException>());

    [Test]
    public void AGuardCannotAskWhatIsEnabled() =>
        Assert.That(() => Terms.Read(["deadlock"], Net, inProperty: false), Throws.TypeOf<InvalidDataException>());

    [Test]
    public void ATermIsNestedAThousandDeepAtMost()
    {
        static string[] Nested(int count) => ["number 1", .. Enumerable.Range(0, count).Select(term => $"and {term} 0")];
        Assert.That(Evaluate(Nested(999)), Is.EqualTo("1/1"));
        Assert.That(() => Evaluate(Nested(1000)), Throws.TypeOf<NotSupportedException>());
    }

    private static string Apply(string name, params string[] numbers) =>
        Evaluate([.. numbers.Select(number => $"number {number}"), $"{name} {string.Join(' ', Enumerable.Range(0, numbers.Length))}"]);

    private static string Evaluate(params string[] texts)
    {
        var value = Terms.Read(texts, Net, inProperty: true).Terms[^1](Net.Initial);
        return $"{value.Above}/{value.Below}";
    }
}
