using TpnVerify.Checking;
using TpnVerify.Formats.Tina.Selt;
using TpnVerify.Language;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.Testing;
using TpnVerify.Text;
using static TpnVerify.Tests.Formats.Reading;

namespace TpnVerify.Tests.Formats;

internal sealed class SeltReaderTests
{
    private const string Chain = "pl a (1)\npl n (3)\npl U (1)\npl {x.y} (1)\ntr t a n -> b\ntr u b n*2 -> c";
    private const string Lazy = "pl a (1)\ntr t [2,w[ a -> b\ntr u [0,1] b -> a";

    public static Model With(string net, string commands) =>
        SeltReader.AddTo(Read("a.net", net), new SourceText("a.ltl", commands), SourceText.Load);

    private static PropertyResult Check(string net, string commands) => Checker.Check(With(net, commands)).Properties.Single();

    // The verdicts are those that selt 3.7.0 gives.
    [TestCase("<> t", true)]
    [TestCase("t /\\ () u /\\ () () dead", true)]
    [TestCase("[] (u => b)", true)]
    [TestCase("[] (b => dead)", false)]
    [TestCase("[] <> u", false)]
    [TestCase("[] (dead => () dead /\\ - u)", true)]
    [TestCase("F /\\ T \\/ T", false)]
    [TestCase("T \\/ T /\\ F", true)]
    [TestCase("F => F => F", true)]
    [TestCase("F <=> F => T", false)]
    [TestCase("F => T U F", false)]
    [TestCase("F /\\ a U a", true)]
    [TestCase("a U F U b", true)]
    [TestCase("(a U F) U b", false)]
    [TestCase("b V a", false)]
    [TestCase("b V (a \\/ b)", true)]
    [TestCase("1 + n * 2 = 7 /\\ ~ n + 3 = 0 /\\ n lt 4 /\\ n gt 2 /\\ n le 3", true)]
    [TestCase("n ge 4", false)]
    [TestCase("n + ~ 3", false)]
    [TestCase("~1", true)]
    [TestCase("t + u = 1 /\\ t * n = 3 /\\ dead + 1 = 1", true)]
    [TestCase("S.U /\\ {x.y} /\\ E.t /\\ (L./\\ a a)", true)]
    [TestCase("a /\\ # a remark\n b", false)]
    [TestCase("op f x y = x /\\ y;\nf - b a", true)]
    [TestCase("op f x y = x /\\ y;\nf a a /\\ b", false)]
    [TestCase("op g x = x + 1;\nop h x = g x;\nop g x = x;\nh 1 = 2", true)]
    [TestCase("op a = b;\n- a /\\ S.a", true)]
    [TestCase("op g T = T;\ng F", false)]
    [TestCase("infix x imp y = - x \\/ y;\nF => F imp F", false)]
    [TestCase("infix 2 x imp y = - x \\/ y;\nF /\\ F imp F", false)]
    [TestCase("infix 1 x imp y = - x \\/ y;\nF /\\ F imp F", true)]
    [TestCase("prefix ! x = - x;\n!b", true)]
    [TestCase("output quiet;\nverb false;\n;\nassert b \"yes\" \"no\";\nquit;\na", false)]
    public void AgreesWithSelt(string commands, bool holds) =>
        Assert.That(Check(Chain, commands).Verdict, Is.EqualTo(holds ? Verdict.Holds : Verdict.Violated));

    [TestCase("[]<>c")]
    [TestCase("n > 2 /\\-b")]
    public void TakesSpellingsThatSeltDoesNot(string commands) => Assert.That(Check(Chain, commands).Verdict, Is.EqualTo(Verdict.Holds));

    [TestCase("<> t", "waits for ever")]
    [TestCase("t", "waits at the start")]
    [TestCase("[] (u => () t)", "waits after step 2")]
    [TestCase("[] (t => <> u)", null)]
    [TestCase("[] (div <=> a)", null)]
    [TestCase("([] <> - div) => [] <> t", null)]
    public void ARunMayWaitWhereNoBoundForcesAFiring(string commands, string reason)
    {
        var model = With(Lazy, commands);
        var result = Checker.Check(model).Properties.Single();

        Assert.That(result.Verdict, Is.EqualTo(reason is null ? Verdict.Holds : Verdict.Violated));
        Assert.That(result.Reason, reason is null ? Is.Null : Does.Contain(reason));
    }

    [Test]
    public void AStateWithEveryClockSuspendedIsDead() =>
        Assert.That(Check("pl p (1)\ntr t [1,2] p q!1 ->", "dead").Verdict, Is.EqualTo(Verdict.Holds));

    [Test]
    public void PropertiesAreNamedByTheirText()
    {
        var model = With(Chain, "[] (a + # sum\n  b le 1);\n<> t;\n<> t;\nassert c \"yes\" \"no\"");

        Assert.That(model.Properties.Select(property => property.Name), Is.EqualTo(new[] { "[] (a + b le 1)", "<> t", "<> t (line 4)", "c" }));
        Assert.That(model.Properties[0].Claim, Is.InstanceOf<Always>());
        Assert.That(model.Properties[3].Description, Is.EqualTo("If it holds: yes. If not: no."));
    }

    [Test]
    public void WarnsOfANodeThatABuiltInNameHides() =>
        Assert.That(With("pl dead (1)", "dead").Warnings.Single().Hint, Does.Contain("S.dead"));

    [Test]
    public void ALongChainIsNotDeep() =>
        Assert.That(Check(Chain, $"[] ({string.Join(" + ", Enumerable.Repeat("a", 5000))} le 5000)").Verdict, Is.EqualTo(Verdict.Holds));

    [Test]
    public void AChoiceAmongManyTransitionsIsOneCondition()
    {
        string[] names = [.. Enumerable.Range(0, 3000).Select(index => $"t{index}")];
        string net = "pl p (1)\n" + string.Concat(names.Select(name => $"tr {name} p -> p\n"));

        Assert.That(Check(net, $"[] ({string.Join(" \\/ ", names)})").Verdict, Is.EqualTo(Verdict.Holds));
        Assert.That(Check(net, $"[] ({string.Join(" \\/ ", names.Skip(1))})").Verdict, Is.EqualTo(Verdict.Violated));
        Assert.That(() => With(net, string.Join(" + ", names)), Throws.TypeOf<InputException>().With.Message.Contains("parts"));
    }

    [Test]
    public void ConvertLeavesBehindWhatOurLanguageCannotSay() => Assert.That(
        ModelWriter.Write(With(Lazy, "<> b;\n[] (a \\/ b)"), "out.htpn").Notes.Single(), Does.Contain("'<> b' is left behind"));

    [Test]
    public void SourcedFilesAreInputs()
    {
        using var folder = new ScratchFolder();
        folder.Write("my library.ltl", "infix y follows x = [] (x => <> y);");
        var options = new LoadOptions { PropertyFiles = [folder.Write("a.ltl", "<> t;\nsource \"my library.ltl\";\nu follows t;")] };
        var model = ModelLoader.Load(folder.Write("a.net", Chain), options);

        Assert.That(Checker.Check(model).Properties.Select(result => result.Verdict), Is.EqualTo(new[] { Verdict.Holds, Verdict.Holds }));
        Assert.That(model.Inputs, Has.Count.EqualTo(3));
        options = options with { PropertyFiles = [folder.Write("loop.ltl", "source loop.ltl;")] };
        AssertRefused(() => ModelLoader.Load(folder.Write("a.net", Chain), options), "1:1", "more than 100 files");
    }

    [TestCase("a;\n[] zz", "2:4", "'zz' is not a place, a transition")]
    [TestCase("<> div", "1:4", "without intervals")]
    [TestCase("S.t", "1:1", "'t' is not a place")]
    [TestCase("[] n = 3", "1:6", "takes numbers")]
    [TestCase("n - 1 = 2", "1:3", "expected an infix")]
    [TestCase("a\nb", "2:1", "expected an infix")]
    [TestCase("(a", "1:3", "expected ')'")]
    [TestCase("a /\\", "1:5", "the end of the file")]
    [TestCase("a ∧ b", "1:3", "U+2227")]
    [TestCase("{a", "1:1", "not closed")]
    [TestCase("op f x y = x;\nf a", "2:1", "takes 2 operands, but has 1")]
    [TestCase("op f x x = x;", "1:8", "two parameters")]
    [TestCase("op f x = f x;", "1:10", "'f' is not")]
    [TestCase("infix 6 x f y = x;", "1:7", "does not have the form")]
    [TestCase("forget a;\na", "2:1", "'a' is not")]
    [TestCase("assert a \"yes\";", "1:15", "a text in quotes")]
    [TestCase("output loud;", "1:8", "a setting of 'output'")]
    [TestCase("source absent.ltl;", "1:1", "does not exist")]
    [TestCase("op x = a;", "1:1", "no formula")]
    public void RefusesByName(string commands, string position, string cause) => AssertRefused(() => With(Chain, commands), position, cause);

    [TestCase("", "(", "a", 100_000, "nested")]
    [TestCase("", "a => ", "a", 100_000, "nested")]
    [TestCase("", "() ", "a", 61, "temporal operators")]
    [TestCase("prefix d x = x /\\ x;\n", "d ", "a", 60, "more than 2,000,000 parts")]
    [TestCase("op f x = x;\n", "op f x = f (f x);\n", "f a", 60, "more than 2,000,000 parts")]
    public void RefusesWhatIsTooLarge(string start, string repeated, string end, int times, string cause) => Assert.That(
        () => With(Chain, start + string.Concat(Enumerable.Repeat(repeated, times)) + end),
        Throws.TypeOf<InputException>().With.Message.Contains(cause));
}
