using TpnVerify.Testing;

namespace TpnVerify.Tests.Language.Elaboration;

internal sealed class LimitTests : HtpnFixture
{
    [TestCase("for i in 1..1000000000000 { place p[i] }", "1,000,000 rounds")]
    [TestCase("for i in 1..2 { for j in 1..999999 { } }", "1,000,000 rounds")]
    [TestCase("for i in 1..600000 { place p[i], q[i] }", "1,000,000 places and transitions")]
    [TestCase("place p[1..100000][1..100000]", "1,000,000 places and transitions")]
    [TestCase("module M { instance a = M; instance b = M }; instance m = M", "nested more than 200 deep")]
    [TestCase("module A { instance b = B }; module B { instance a = A }; instance a = A", "nested more than 200 deep")]
    [TestCase("let f(n) = f(n + 1); const c = f(0)", "nested more than 1000 deep")]
    [TestCase("place p; let c = sum(i in 1..1000000000: p)", "2,000,000 parts")]
    public void AModelPastALimitIsRefused(string text, string message) => AssertRefused(text, message);

    [TestCase("module M { }; for i in 1..250001 { instance m[i] = M }", "250,000 instances")]
    [TestCase("module M(n) { if n > 0 { instance a = M(n - 1); instance b = M(n - 1) } }; instance m = M(40)", "250,000 instances", Category = Categories.Release)]
    [TestCase("for i in 1..1000 { const c = all(j in 1..100000: 1) }", "30,000,000 parts", Category = Categories.Release)]
    [TestCase("let f(n) = if n = 0 then 1 else f(n - 1) + f(n - 1); const c = f(60)", "2,000,000 parts")]
    [Category(Categories.Validation)]
    public void AModelThatGrowsPastALimitIsRefused(string text, string message) => AssertRefused(text, message);

    [Test]
    [Category(Categories.Validation)]
    public void AModelAtTheLimitsLoads() =>
        Assert.That(Load("module M { place p }\nfor i in 1..250000 { instance m[i] = M }\nfor i in 1..750000 { }").Net.Places, Has.Count.EqualTo(250_000));

    [Test]
    public void AChainOfDefinitionsHasALimit()
    {
        Assert.That(Places(Load(Chain(990))), Is.EqualTo("p=990"));
        AssertRefused(Chain(1010), "nested more than 1000 deep");

        static string Chain(int length) => "place p = c1\n" + Lines(length, i => $"const c{i} = c{i + 1} + 1") + $"const c{length + 1} = 0";
    }

    [Test]
    public void AChainOfImportsHasALimit()
    {
        for (int i = 1; i <= 210; i++)
        {
            Folder.Write($"{i}.htpn", $"import \"{i + 1}.htpn\"");
        }

        AssertRefused("import \"1.htpn\"", "imports are nested more than 200 deep");
    }

    [TestCase("if true { ", "", " }")]
    [TestCase("(", "1", ")", "const c = ")]
    [TestCase("[", "1", "]", "const c = ")]
    public void DeepTextIsRefused(string opening, string middle, string closing, string start = "") =>
        Assert.That(Errors(start + Around(opening, middle, closing, 2000))[0].Message, Does.Contain("nested more than 200"));

    /// <summary>Each garbage collection walks the deep stack, so a test that allocates beside it would stall both.</summary>
    [Test, NonParallelizable]
    [Category(Categories.Validation)]
    public void DeepCallsOfDeepBodiesDoNotOverflowTheStack() =>
        AssertRefused($"let f(n) = {Around("max(0, 1 + 2 * ", "f(n + 1)", ")", 190)}\nconst c = f(0)", "nested");

    [Test]
    public void DeepInstancesOfDeepBodiesDoNotOverflowTheStack() =>
        AssertRefused($"module M {{ {Around("if true { ", "instance m = M", " }", 190)} }}\ninstance m = M", "nested more than 200 deep");

    [TestCase("e{0} + b", 990)]
    [TestCase("not (not e{0})", 490)]
    [TestCase("if b then e{0} else e{0}", 990)]
    public void TheDeepestExpressionsCanBeChecked(string step, int length)
    {
        AssertAllHold(Load(Chain(length)));
        Assert.That(Errors(Chain(1100))[0].Message, Does.Contain("1000 levels"));

        string Chain(int count) => "place a = 1, b\nlet e0 = a\n"
            + Lines(count, i => $"let e{i} = " + step.Replace("{0}", $"{i - 1}", StringComparison.Ordinal))
            + $"transition t: a -> b when e{count} after 1\nproperty p: e{count} leads to b within 1\nproperty q: reachable b and e{count} < 5000";
    }

    [Test]
    public void LetsThatDoubleAreRefused() => AssertRefused("place e0\n" + Lines(60, i => $"let e{i} = e{i - 1} + e{i - 1}"), "2,000,000 parts");

    [Test]
    public void TenThousandInstancesGiveTheirFlatNet()
    {
        var net = Load("""
            module Stage(place line[], n) { place seen; transition pass: line[n - 1] -> seen + line[n] after 1 s }
            place line[0..10000]
            for i in 1..10000 { instance stage[i] = Stage(line, i) }
            property all: reachable all(i in 1..10000: stage[i].seen)
            """).Net;
        Assert.That((net.Places.Count, net.Transitions.Count), Is.EqualTo((20_001, 10_000)));
        Assert.That(net.Transitions[^1].Arcs.Select(arc => net.Places[arc.Place].Name), Is.EqualTo(new[] { "line[9999]", "stage[10000].seen", "line[10000]" }));
    }

    private static string Around(string opening, string middle, string closing, int levels) =>
        string.Concat(Enumerable.Repeat(opening, levels)) + middle + string.Concat(Enumerable.Repeat(closing, levels));

    private void AssertRefused(string text, string message) => Assert.That(Error(text).Message, Does.Contain(message));
}
