using System.Text.RegularExpressions;
using TpnVerify.Cli.Arguments;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Manual;

/// <summary>The manual is whole: its links lead somewhere, and it has every page, verb and option.</summary>
internal sealed class PageTests
{
    private static IEnumerable<Page> Pages => Page.All;

    private static IEnumerable<string> VerbNames => Tool.Verbs.Select(type => new VerbSyntax(type).Name);

    [TestCaseSource(nameof(Pages))]
    public void EveryLinkLeadsSomewhere(Page page)
    {
        string prose = Regex.Replace(page.Text, "```.*?```|`[^`\n]*`", "", RegexOptions.Singleline);
        var links = Regex.Matches(prose, @"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)");
        Assert.That(links.Where(link => !Exists(link.Groups[1].Value, link.Groups[2].Value)).Select(link => link.Value), Is.Empty);

        bool Exists(string file, string anchor)
        {
            string path = Repository.PathOf(file.Length == 0 ? page.Path : Path.Combine(Path.GetDirectoryName(page.Path), file));
            return Path.Exists(path) && (anchor.Length == 0 || File.ReadLines(path).Any(line => line.StartsWith('#') && AnchorOf(line) == anchor));
        }
    }

    [Test]
    public void TheIndexListsEveryPage()
    {
        string index = new Page("docs/README.md").Text;
        var files = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(Path.GetFileName);
        Assert.That(files.Where(file => !index.Contains($"]({file})")), Is.EqualTo(new[] { "README.md" }));
    }

    [Test]
    public void ASharedOptionIsListedWithExactlyItsVerbs()
    {
        var helps = VerbNames.ToDictionary(verb => verb, verb => Outcome.Of(verb, "--help").Expect(0).Out);
        string table = new Page("docs/command-line.md").Text.Split("## Shared options")[1].Split("\n## ")[0];
        var rows = Regex.Matches(table, @"^\| `(?<option>--[\w-]+)[^|]*\| (?<verbs>[^|]*)\|", RegexOptions.Multiline);
        Assert.That(rows, Is.Not.Empty);
        foreach (Match row in rows)
        {
            string option = row.Groups["option"].Value;
            string cell = row.Groups["verbs"].Value;
            var named = Regex.Matches(cell, @"`(\w+)`").Select(verb => verb.Groups[1].Value);
            var listed = cell.StartsWith("all", StringComparison.Ordinal) ? VerbNames.Except(named) : named;
            var taking = VerbNames.Where(verb => Regex.IsMatch(helps[verb], $@"^  {option}[= ]", RegexOptions.Multiline));
            Assert.That(listed, Is.EquivalentTo(taking), option);
        }
    }

    /// <summary>Only shell blocks are run, so a command must not hide in a block of no kind.</summary>
    [Test]
    public void NoCommandIsInAPlainBlock() =>
        Assert.That(Pages.Where(page => page.Blocks("").Any(block => Regex.IsMatch(block, "^tpnverify ", RegexOptions.Multiline))), Is.Empty);

    [TestCaseSource(nameof(VerbNames))]
    public void AVerbHasExamplesAndItsOptionsAreInTheManual(string verb)
    {
        string help = Outcome.Of(verb, "--help").Expect(0).Out, manual = string.Concat(Pages.Select(page => page.Text));
        Assert.That(help.Split("Examples:")[1], Does.Contain($"\n  tpnverify {verb}"));
        Assert.That(new Page("docs/command-line.md").Blocks("text")[0], Does.Contain($"tpnverify {verb} "));
        Assert.That(Regex.Matches(help, @"^  (?:-\w, )?(--[\w-]+)", RegexOptions.Multiline).Select(option => option.Groups[1].Value).Where(option => !manual.Contains(option)), Is.Empty);
    }

    private static string AnchorOf(string heading) => Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');
}
