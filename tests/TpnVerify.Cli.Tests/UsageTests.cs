using TpnVerify.Cli.Arguments;
using TpnVerify.Text;

namespace TpnVerify.Cli.Tests;

internal sealed class UsageTests : CommandFixture
{
    [TestCase("", "a verb is missing")]
    [TestCase("chek m.net", "did you mean 'check'?")]
    [TestCase("explore", "MODEL is missing")]
    [TestCase("replay m.net", "TRACE is missing")]
    [TestCase("check m.net --property never late", "unexpected argument 'late'")]
    [TestCase("check m.net --propery x", "did you mean '--property'?")]
    [TestCase("check m.net --property --json", "--property needs a value")]
    [TestCase("explore m.net --json=yes", "--json takes no value")]
    [TestCase("explore m.net --threads 0", "--threads cannot be '0'")]
    [TestCase("explore m.net --threads -1", "--threads cannot be '-1'")]
    [TestCase("explore m.net --max-classes 1.5", "--max-classes cannot be '1.5'")]
    [TestCase("explore m.net --max-memory lots", "such as 500MB")]
    [TestCase("explore m.net --timeout Infinity", "such as 500ms")]
    [TestCase("draw m.net", "-o net.svg")]
    [TestCase("draw m.net -o a.svg --property x", "add --classes")]
    public void MistakesAreNamedWithAFix(string line, string expected)
    {
        var run = Outcome.Of(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Expect(2);
        Assert.That(run.Out, Is.Empty);
        Assert.That(run.Error, Does.StartWith("tpnverify:1:1: error: ").And.Contain("hint: ").And.Contain(expected));
    }

    [TestCase("--help", "replay")]
    [TestCase("help draw", "--classes")]
    [TestCase("check m.net -h", "--property")]
    [TestCase("explore --help", "--max-memory")]
    [TestCase("--version", "tpnverify ")]
    public void HelpGoesToStandardOutput(string line, string expected) =>
        Assert.That(Outcome.Of(line.Split(' ')).Expect(0).Out, Does.Contain(expected));

    [Test]
    public void PropertiesKeepTheirOrderAroundTheModel()
    {
        var run = Outcome.Of(
            "check", "--property", "never p = 2", Net(Chain), "--property=always r <= 2", "--json", "--property", "never p = 3");
        Assert.That(run.Expect(0).OfEachProperty("name"), Is.EqualTo(new[] { "never p = 2", "always r <= 2", "never p = 3" }));
    }

    [Test]
    public void CheckWithoutAPropertyIsNoProof() =>
        Assert.That(Outcome.Of("check", Fixed).Expect(2).Error, Does.Contain("no property").And.Contain("--property"));

    [TestCase("4GB", 4294967296)]
    [TestCase("1.5 mb", 1572864)]
    [TestCase("1000B", 1000)]
    [TestCase("2000000", 2000000)]
    public void Sizes(string text, long bytes) => Assert.That(Amounts.Size("--max-memory", text), Is.EqualTo(bytes));

    [TestCase("500ms", 0.5)]
    [TestCase("60", 60)]
    [TestCase("10min", 600)]
    [TestCase("2h", 7200)]
    public void Durations(string text, double seconds) => Assert.That(Amounts.Duration("--timeout", text).TotalSeconds, Is.EqualTo(seconds));
}
