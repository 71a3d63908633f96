using System.Text.RegularExpressions;
using TpnVerify.Cli.Arguments;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Manual;

/// <summary>Runs every tpnverify command that the manual or the help shows.</summary>
[Platform("Linux")]
[Category(Categories.Validation)]
internal sealed class CommandTests : CommandFixture
{
    /// <summary>
    /// These take from ten seconds to minutes, so they get a Ctrl-C after a few. That shows that their files, names and options are right.
    /// The tests of the shipped models hold their results.
    /// </summary>
    private static readonly Regex Long = new(
        @"authority\.htpn|(sweep|simulate) nets/etcs|regress nets/suite\.json(?! --case)|supervisor\.htpn.*--(vary|order)|^tpnverify qualify");

    private static IEnumerable<Page> PagesWithCommands => Page.All.Where(page => page.Commands.Any(IsOurs));

    [TestCaseSource(nameof(PagesWithCommands))]
    public void EveryCommandOfAPageRuns(Page page)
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

        foreach (string command in page.Commands.Where(IsOurs))
        {
            if (command.Contains("--slurm", StringComparison.Ordinal))
            {
                Assert.That(shell.Run(command).Expect(2).Error, Does.Contain("PATH"), command);
                continue;
            }

            AssertRuns(shell, command, toTheEnd: false);
        }
    }

    /// <summary>The example of qualify takes longer than all the others together, and repeats the tests of that verb.</summary>
    [TestCase(false)]
    [TestCase(true, Category = Categories.Release)]
    public void EveryExampleOfTheHelpRuns(bool toTheEnd)
    {
        Outcome.Of("new", Scratch.Root).Expect(0);
        File.Copy(Scratch.PathOf("model.htpn"), Scratch.PathOf("old.htpn"));
        File.Copy(Faulty, Scratch.PathOf("crossing.net"));
        File.Copy(Repository.PathOf("nets/etcs/radio-link.htpn"), Scratch.PathOf("link.htpn"));
        var shell = Shell.WithOnlyTheCommand(Scratch);
        foreach (var (_, arguments) in Examples.All)
        {
            AssertRuns(shell, $"tpnverify {arguments}", toTheEnd);
        }
    }

    private static void AssertRuns(Shell shell, string command, bool toTheEnd)
    {
        // A background job inherits an ignored SIGINT, which env undoes.
        bool isCut = !toTheEnd && Long.IsMatch(command);
        var run = shell.Run(isCut ? $"/usr/bin/timeout --foreground --preserve-status -s INT 3 /usr/bin/env --default-signal=INT {command}" : command);
        Assert.That(run.Code, isCut ? Is.AnyOf(0, 1, 130) : Is.AnyOf(0, 1), $"{command}\n{run.Error}");
    }

    private static bool IsOurs(string command) => command.StartsWith("tpnverify ", StringComparison.Ordinal);
}
