using TpnVerify.Checking;
using TpnVerify.Cli.Output;
using TpnVerify.Reports;
using TpnVerify.Reports.Pages;
using TpnVerify.Reports.Terminal;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Tests.Output;

internal sealed class TerminalTests : CommandFixture
{
    [Test]
    public void NamesAreNeitherMarkupNorControlCodes()
    {
        var run = Outcome.Of("check", Net("pl p (1)\ntr {[red]:smile:\u009B2J} p -> q {[/]\u202E}\n"), "--property", "never q").Expect(1);
        Assert.That(run.Out, Does.Contain(@"[red]:smile:\u009B2J").And.Contain(@"[/]\u202E: 0 → 1"));
        Assert.That(run.Out.Where(char.IsControl), Is.All.EqualTo('\n'));
    }

    [Test]
    public void AnErrorShowsItsLineCaretNotesAndHint() =>
        Assert.That(Show("\ta\e oops", column: 5), Is.EqualTo("""
            m.net:3:5: error: cause
                 a\u001B oops
                         ^
              note: context
              hint: fix

            """));

    [Test]
    public void ALongLineIsCutAroundTheCaret()
    {
        string[] lines = Show(new string('a', 5000) + "!" + new string('b', 5000), column: 5001).Split('\n');
        Assert.That(lines[1], Has.Length.LessThan(160));
        Assert.That(lines[1][lines[2].Length - 1], Is.EqualTo('!'));
    }

    [Test]
    public void ABadModelIsLocated()
    {
        string model = Net("pl p (1)\ntr t [3,2] p -> q\n");
        var run = Outcome.Of("explore", model, "--json").Expect(2);
        Assert.That(run.Error, Does.StartWith(model + ":2:").And.Contain("tr t [3,2] p -> q"));
        Assert.That(run.Out, Is.Empty);
    }

    [Test]
    public void ColourFollowsTheChannel([Values] bool colour)
    {
        using var text = new StringWriter();
        var channel = new Channel(text) { IsTerminal = true, HasColour = colour };
        new TerminalRenderer(channel, channel).Write([ResultLines.OfVerdict(Verdict.Holds, "safe")]);
        Assert.That(text.ToString().Contains('\e'), Is.EqualTo(colour));
    }

    [Test]
    public void ProgressIsShownAndThenErased()
    {
        using var text = new StringWriter();
        var line = new ProgressLine(new Channel(text));
        line.Report(new RunProgress { IsSearching = true, Classes = 3000, Bytes = 5 << 20, Elapsed = TimeSpan.FromSeconds(2) });
        line.Report(new RunProgress());

        Assert.That(text.ToString(), Does.Contain("3,000 classes, 1,500 a second, 5 MB").And.EndWith("\r\e[K"));
    }

    [Test]
    public void AnUnexpectedExceptionIsADefect()
    {
        using StringWriter closed = new(), error = new();
        closed.Close();
        var code = Tool.Run(["--version"], new Invocation(new Channel(closed), new Channel(error), CancellationToken.None));
        Assert.That((int)code, Is.EqualTo(70));
        Assert.That(error.ToString(), Does.Contain("defect"));
    }

    private static string Show(string line, int column)
    {
        using var text = new StringWriter();
        var problem = new Diagnostic(Severity.Error, new SourceLocation("m.net", 3, column), "cause");
        DiagnosticText.Write(new Channel(text), [problem with { SourceLine = line, Notes = ["context"], Hint = "fix" }]);
        return text.ToString();
    }
}
