using System.Text.RegularExpressions;
using TpnVerify.Cli.Arguments;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Manual;

/// <summary>Runs every tpnverify command that the manual or the help shows, and holds it to its exit code.</summary>
[Platform("Linux")]
[Category(Categories.Validation)]
internal sealed class CommandTests : CommandFixture
{
    private const int BadUsage = 2;
    private const int Interrupted = 130;

    /// <summary>A background job inherits an ignored SIGINT, which env undoes.</summary>
    private const string InterruptSoon =
        "/usr/bin/timeout --foreground --preserve-status -s INT 3 /usr/bin/env --default-signal=INT";

    /// <summary>
    /// These take from ten seconds to minutes, so only the release tier runs them to the end. Elsewhere they get a
    /// Ctrl-C after a few seconds, which shows that their files, names and options are right.
    /// </summary>
    private static readonly Regex Long = new(
        @"authority\.htpn|(sweep|simulate) nets/etcs|regress nets/suite\.json(?! --case)"
        + @"|supervisor\.htpn.*--(vary|order)|^tpnverify qualify");

    /// <summary>The examples of the help that find a violation, and so exit with 1.</summary>
    private static readonly Regex Violating = new(@"^check crossing\.net|--set deadline=4\.9s|^faults |^sweep ");

    private static IEnumerable<Page> PagesWithCommands => Page.All.Where(page => CommandsOf(page).Any());

    private static IEnumerable<Page> PagesWithLongCommands =>
        Page.All.Where(page => CommandsOf(page).Any(command => Long.IsMatch(command.Line)));

    [TestCaseSource(nameof(PagesWithCommands))]
    public void EveryCommandOfAPageExitsAsShown(Page page) => Follow(page, toTheEnd: false);

    [TestCaseSource(nameof(PagesWithLongCommands))]
    [Category(Categories.Release)]
    public void EveryLongCommandOfAPageExitsAsShown(Page page) => Follow(page, toTheEnd: true);

    [TestCase(false)]
    [TestCase(true, Category = Categories.Release)]
    public void EveryExampleOfTheHelpExitsAsExpected(bool toTheEnd)
    {
        Outcome.Of("new", Scratch.Root).Expect(0);
        File.Copy(Scratch.PathOf("model.htpn"), Scratch.PathOf("old.htpn"));
        File.Copy(Faulty, Scratch.PathOf("crossing.net"));
        File.Copy(Repository.PathOf("nets/etcs/radio-link.htpn"), Scratch.PathOf("link.htpn"));
        var shell = Shell.WithOnlyTheCommand(Scratch);
        foreach (var (_, arguments) in Examples.All)
        {
            AssertExits(shell, new Command($"tpnverify {arguments}", Violating.IsMatch(arguments) ? 1 : 0), toTheEnd);
        }
    }

    private static IEnumerable<Command> CommandsOf(Page page) =>
        page.Commands.Where(line => line.StartsWith("tpnverify ", StringComparison.Ordinal)).Select(Command.Parse);

    private static void AssertExits(Shell shell, Command command, bool toTheEnd)
    {
        bool isCut = !toTheEnd && Long.IsMatch(command.Line);
        var run = shell.Run(isCut ? $"{InterruptSoon} {command.Line}" : command.Line);
        int[] allowed = isCut ? [command.ExitCode, Interrupted] : [command.ExitCode];
        Assert.That(run.Code, Is.AnyOf(allowed), $"{command.Line}\n{run.Error}");
    }

    private void Follow(Page page, bool toTheEnd)
    {
        var shell = Shell.WithOnlyTheCommand(Scratch);
        shell.Copy(".", "nets");

        // A model whose first line names its file is saved under that name.
        foreach (string model in page.Blocks("htpn"))
        {
            if (Regex.Match(model, @"\A// (\S+\.htpn)") is { Success: true } named)
            {
                Scratch.Write(named.Groups[1].Value, model);
            }
        }

        foreach (var command in CommandsOf(page))
        {
            if (command.Line.Contains("--slurm", StringComparison.Ordinal))
            {
                Assert.That(shell.Run(command.Line).Expect(BadUsage).Error, Does.Contain("PATH"), command.Line);
                continue;
            }

            AssertExits(shell, command, toTheEnd);
        }
    }
}
