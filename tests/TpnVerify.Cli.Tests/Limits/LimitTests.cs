using System.Globalization;
using System.Text.RegularExpressions;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Limits;

/// <summary>Holds the command to docs/limits.md.</summary>
internal sealed partial class LimitTests : CommandFixture
{
    private static IEnumerable<Limit> Exact => Limit.All.Where(limit => !limit.OnlyPast);

    [Test]
    public void TheManualAndTheCasesStateTheSameLimits()
    {
        var rows = File.ReadLines(Repository.PathOf("docs/limits.md"))
            .Where(line => line.StartsWith('|'))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells[1] is not ("Limit" or "---"))
            .Select(cells => (cells[1], ValueOf(cells[2]), ExcessOf(cells[3])));
        Assert.That(rows, Is.EquivalentTo(Limit.All.Select(limit => (limit.Row, limit.Value, limit.Past)).Distinct()));
    }

    [TestCaseSource(typeof(Limit), nameof(Limit.All))]
    [Category(Categories.Validation)]
    public void JustPast(Limit limit)
    {
        var files = new Inputs(Scratch);
        var run = Outcome.OfProcess(
            ["dotnet", typeof(Tool).Assembly.Location, .. limit.Command(files, limit.Value + 1)],
            environment: new() { ["DOTNET_GCHeapHardLimit"] = $"{(long)limit.HeapMiB << 20:X}" });

        Assert.That(run.Error, Does.Not.Match(@"(?m)Exception|^\s+at |memory ran out"));
        Assert.That(Says(limit, run, files), $"The note is missing: {Start(run)}");
        Assert.That(run.Code, limit.Past switch { Excess.Refused => Is.EqualTo(2), Excess.Undecided => Is.EqualTo(3), _ => Is.AnyOf(0, 1) }, Start(run));
        if (limit.Past == Excess.Refused)
        {
            Assert.That(run.Error, Does.Match(@"(?m)^\S.*: error: "));
            Assert.That(files.Written(), Is.Empty);
        }
    }

    [TestCaseSource(nameof(Exact))]
    [Category(Categories.Validation)]
    public void ExactlyAt(Limit limit)
    {
        var files = new Inputs(Scratch);
        var run = Outcome.Of(limit.Command(files, limit.Value));
        Assert.That(run.Code, Is.AnyOf(0, 1), Start(run));
        Assert.That(Says(limit, run, files), Is.False, Start(run));
    }

    private static bool Says(Limit limit, Outcome run, Inputs files) => GroupSeparator().Replace(run.Error + run.Out + files.Written(), "")
        .Contains(limit.Says.Replace("#", $"{limit.Value}", StringComparison.Ordinal), StringComparison.Ordinal);

    private static string Start(Outcome run) => string.Concat((run.Error + run.Out).Take(1000));

    private static long ValueOf(string cell) => cell.Split('^') is ["10", var exponent]
        ? (long)Math.Pow(10, int.Parse(exponent, CultureInfo.InvariantCulture))
        : long.Parse(cell, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);

    private static Excess ExcessOf(string cell) => cell.Split('.')[0] switch { "Exit 2" => Excess.Refused, "Exit 3" => Excess.Undecided, _ => Excess.Abridged };

    [GeneratedRegex(@"(?<=\d),(?=\d{3})")]
    private static partial Regex GroupSeparator();
}
