using System.IO.Compression;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Manual;

/// <summary>Packs and installs as the manual says, and uses the result where no source is left.</summary>
[Platform("Linux")]
[Category(Categories.Validation)]
internal sealed class PackageTests : CommandFixture
{
    private const string Checkout = "checkout";

    /// <summary>The linter has seen this source already, and no build server may outlive the test.</summary>
    private const string Quickly = "export RunAnalyzers=false UseSharedCompilation=false MSBUILDDISABLENODEREUSE=1";

    private Shell _shell;

    [SetUp]
    public void CopyTheSource()
    {
        _shell = new Shell(Scratch) { Prelude = Quickly };
        _shell.Copy(Checkout, "src", "nets", "docs", "Directory.Build.props", "Directory.Packages.props", "global.json", ".editorconfig", ".gitignore", ".gitattributes");
    }

    [TestCase(false)]
    [TestCase(true, Category = Categories.Release)]
    public void ThePackagesWorkOutsideTheCheckout(bool repeatsLongProofs)
    {
        var library = new Page("docs/library.md");
        foreach (string command in new Page("docs/command-line.md").Commands.Concat(library.Commands).Where(line => line.StartsWith("dotnet ", StringComparison.Ordinal)))
        {
            _shell.Run(command.Replace("--global", $"--tool-path '{Scratch.PathOf("tool")}'", StringComparison.Ordinal), Checkout).Expect(0);
        }

        Directory.CreateDirectory(Scratch.PathOf("brake"));
        Directory.Move(Scratch.PathOf($"{Checkout}/artifacts"), Scratch.PathOf("brake/artifacts"));
        Directory.Delete(Scratch.PathOf(Checkout), recursive: true);
        var installed = new Shell(Scratch) { Prelude = $"PATH='{Scratch.PathOf("tool")}':$PATH" };
        UseTheCommand(installed);
        UseTheLibrary(library);
        if (repeatsLongProofs)
        {
            ProveAndQualify(installed);
        }
    }

    [Test]
    [Category(Categories.Release)]
    public void TheJobOfANewProjectInstallsFromAGitUrlAndAuditsItsProof()
    {
        if (_shell.Run("command -v git").Code != 0)
        {
            Assert.Ignore("git is not on the PATH.");
        }

        _shell.Run("git init -q && git add -A && git -c user.name=test -c user.email= -c commit.gpgsign=false commit -qm source", Checkout).Expect(0);
        Outcome.Of("new", Scratch.PathOf("brake")).Expect(0);

        // The job would use a tpnverify that the machine has, so its folder leaves the PATH.
        const string Hide = "PATH=$(IFS=:; for folder in $PATH; do [ -e \"$folder/tpnverify\" ] || printf '%s:' \"$folder\"; done)";
        var job = _shell.Run($"{Hide}; TPNVERIFY_GIT='file://{Scratch.PathOf(Checkout)}' sh ci.sh", "brake").Expect(0);
        Assert.That(job.Out, Does.Contain("successfully installed").And.Contain("inTime"));
        Assert.That(new[] { "suite.xml", "model.cert", "report/index.html" }.Select(file => Scratch.PathOf($"brake/results/{file}")), Has.All.Exist);
        Assert.That(File.ReadAllText(Scratch.PathOf("brake/results/audit.txt")), Does.Contain("inTime").And.Contain("certified"));
    }

    private void UseTheCommand(Shell installed)
    {
        Assert.That(installed.Run("tpnverify --version").Expect(0).Out, Is.EqualTo($"tpnverify {Tool.Version}\n"));
        installed.Run("tpnverify new train --template heavy-haul").Expect(0);
        installed.Run("tpnverify info model.htpn", "train").Expect(0);

        installed.Run("tpnverify new brake && tpnverify new slow && sed -i 's/travel = 4 s/travel = 5 s/' slow/model.htpn").Expect(0);
        installed.Run("sh ci.sh", "slow").Expect(1);
        Assert.That(File.ReadAllText(Scratch.PathOf("slow/results/suite.xml")), Does.Contain("<failure"));
    }

    /// <summary>Other tests do both with the command as it is built.</summary>
    private void ProveAndQualify(Shell installed)
    {
        installed.Run("tpnverify check model.htpn --set keepGoing=true --report report --certificate model.cert", "train").Expect(0);
        installed.Run("tpnverify audit model.cert --model model.htpn --set keepGoing=true", "train").Expect(0);
        Assert.That(File.ReadAllText(Scratch.PathOf("train/report/index.html")), Does.Contain("@tpnverify/heavy-haul/train.htpn"));
        installed.Run("tpnverify qualify --report qualification").Expect(0);
        Assert.That(Scratch.PathOf("qualification/index.html"), Does.Exist);
    }

    private void UseTheLibrary(Page page)
    {
        Assert.That(EntriesOf("nupkg"), Does.Contain("lib/net10.0/TpnVerify.xml"));
        Assert.That(EntriesOf("snupkg"), Does.Contain("lib/net10.0/TpnVerify.pdb"));
        Scratch.Write("brake/Example.csproj", page.Blocks("xml").Single());
        Scratch.Write("brake/Program.cs", page.Blocks("csharp").Single());

        // In the machine's cache, a package of the same version would hide this one.
        _shell.Run($"dotnet build --packages '{Scratch.PathOf("cache")}' -o out", "brake").Expect(0);
        Assert.That(_shell.Run("dotnet out/Example.dll", "brake").Expect(0).Out, Is.EqualTo(page.Blocks("text").Single()));

        string[] EntriesOf(string extension)
        {
            using var package = ZipFile.OpenRead(Scratch.PathOf($"brake/artifacts/package/TpnVerify.{Tool.Version}.{extension}"));
            return [.. package.Entries.Select(entry => entry.FullName)];
        }
    }
}
