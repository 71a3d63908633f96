using System.Net;
using System.Text.RegularExpressions;
using TpnVerify.Reports;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Terminal;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Tests.Output;

/// <summary>The two renderers of the document model.</summary>
internal sealed class RendererTests
{
    /// <summary>Would be obeyed by a browser, by Spectre.Console and by a terminal.</summary>
    private const string Name = "<i>[red]name\e[2J";

    private static readonly DocumentBlock[] WithText =
    [
        new Subheading(Name),
        new Heading(3, "id", Name) { Badge = Name },
        new Listing([Name]),
        new Paragraph(Name),
        new Note(Name),
        new Bullets([Name]),
        new Facts([new(Name, Name)]),
        new TableBlock([Name], [[new Cell(Name).WithDetails(Name)]]),
        new ResultLine(Name, Name) { Details = [Name] },
        new Remark(Name),
        new DiagnosticList(new InputException(SourceLocation.StartOf("m.net"), Name).Diagnostics),
        new RunBlock(() => [new Paragraph(Name)]),
        new FigureBlock(Name, new Markup("<svg/>"), "a.svg"),
        new StepperBlock(null, "", "{}", [new StepRow("1", "0", Name, Name)]),
    ];

    [Test]
    public void EveryKindOfBlockHasASample() => Assert.That(
        WithText.Select(block => block.GetType()).Append(typeof(BlankLine)),
        Is.EquivalentTo(typeof(DocumentBlock).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(DocumentBlock)))));

    [Test]
    public void BothShowEveryKindAndKeepItsTextAsText()
    {
        foreach (var block in WithText)
        {
            var (output, error) = OnATerminal(block);
            Assert.That(output + error, Does.Contain("<i>[red]name").And.Not.Contain("\e"), block.Kind);
            Assert.That(output + error, Does.Contain(@"\u001B"), block.Kind);
            string html = HtmlRenderer.Fragment([block]);
            Assert.That(html, Does.Contain("&lt;i&gt;[red]name").And.Not.Contain("<i>"), block.Kind);
        }
    }

    [Test]
    public void OnlyRemarksGoToStandardError()
    {
        var (output, error) = OnATerminal(Remark.Warning("odd"), new ResultLine("holds", "safe") { Details = ["why"] });
        Assert.That(output, Is.EqualTo("holds     safe\n          why\n"));
        Assert.That(error, Is.EqualTo("tpnverify: warning: odd\n"));
    }

    [Test]
    public void ARunIsMadeOnlyAfterWhatPrecedesItIsPrinted()
    {
        using var text = new StringWriter();
        var channel = new Channel(text);
        var run = new RunBlock(() => [new Paragraph($"after {text.ToString().Trim()}")]);
        new TerminalRenderer(channel, channel).Write([new Paragraph("first"), run]);
        Assert.That(text.ToString(), Is.EqualTo("first\nafter first\n"));
    }

    [Test]
    public void TheTextAndTheHtmlOfACheckHaveTheSameWords()
    {
        var response = Verifier.Check(new CheckRequest(ModelSource.FromText("""
            place open = 1, shut
            transition close: open -> shut in [1, 5]
            property inTime "Shuts <b>soon</b>": open leads to shut within 4
            measure last: latest(shut)
            """)));
        string shown = WebUtility.HtmlDecode(Regex.Replace(Rendering.Html(response), "<[^>]*>", " "));
        Assert.That(WordsOf(shown), Is.EqualTo(WordsOf(Rendering.Text(response))));
        Assert.That(shown, Does.Contain("Counterexample to").And.Contain("Shuts <b>soon</b>"));
    }

    private static string[] WordsOf(string text) => Regex.Split(text.Trim(), @"\s+");

    private static (string Output, string Error) OnATerminal(params DocumentBlock[] blocks)
    {
        using StringWriter output = new(), error = new();
        new TerminalRenderer(new Channel(output), new Channel(error)).Write(blocks);
        return (output.ToString(), error.ToString());
    }
}
