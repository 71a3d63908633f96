using System.Runtime.Versioning;
using System.Security.Cryptography;
using System.Text;
using TpnVerify.Cli.Tests.Report;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Output;

/// <summary>Outputs that are links, pipes and descriptors. No test names a real device as an output, lest a defect replace it.</summary>
[Platform("Linux")]
[SupportedOSPlatform("linux")]
internal sealed class WriteThroughTests : ReportFixture
{
    private static readonly string Command = $"dotnet '{typeof(Tool).Assembly.Location}'";

    private static readonly string[][] Outputs =
    [
        ["check --property bounded --junit", "out.xml", "<testsuites"],
        ["check --property bounded --certificate", "out.cert", "tpnverify-certificate"],
        ["check --measure latest(r) --trace", "out.json", "\"transition\""],
        ["explore --graph", "out.aut", "des (0, 2, 3)"],
        ["draw -o", "out.dot", "digraph"],
        ["convert", "out.pnml", "<pnml"],
    ];

    [Test]
    public void ALinkStaysALink([ValueSource(nameof(Outputs))] string[] output, [Values("existing", "dangling", "hard")] string kind)
    {
        string link = Scratch.PathOf(output[1]), target = Scratch.PathOf("elsewhere/target");
        if (kind != "dangling")
        {
            Scratch.Write("elsewhere/target", new string('x', output[1] == "out.aut" ? 5000 : 5));
        }

        Links.Make(link, target, isHard: kind == "hard");
        Write(output[0], link);

        Assert.That(File.ReadAllText(target), Does.Contain(output[2]).And.Not.Contain("xxx").And.EqualTo(File.ReadAllText(link)));
        Assert.That(new FileInfo(link).LinkTarget, Is.EqualTo(kind == "hard" ? null : "elsewhere/target"));
        Assert.That(Directory.GetFiles(Scratch.Root, ".*", SearchOption.AllDirectories), Is.Empty);
    }

    [TestCaseSource(nameof(Outputs))]
    [TestCase("check --measure latest(r) --trace", "pipe", "a")]
    [TestCase("explore --graph", "pipe", "TpnVerify class graph")]
    [TestCase("draw -o", "pipe", "<svg")]
    [TestCase("convert", "pipe", "transition a")]
    public void APipeGetsTheWholeOutputAndStaysAPipe(string command, string name, string expected)
    {
        string pipe = Pipe(name);
        var read = Read(pipe);
        Write(command, pipe);

        Assert.That(read.Result, Does.Contain(expected));
        Assert.That(new FileInfo(pipe).Length, Is.Zero, "A file has taken the pipe's place.");
    }

    [Test]
    public void AReportGivesTheHashOfACertificateThatWentIntoAPipe()
    {
        string pipe = Pipe("pipe");
        var read = Read(pipe);
        Run("check", Net(Chain), "--property", "bounded", "--certificate", pipe).Expect(0);
        Assert.That(Html, Does.Contain(Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(read.Result)))));
    }

    [Test]
    public void AnInterruptOrTheTimeoutEndsTheWaitForAPipesReader([Values] bool isTimeout)
    {
        string pipe = Pipe("pipe");
        using var interrupt = new CancellationTokenSource(isTimeout ? Timeout.Infinite : 300);
        string[] check = ["check", Net(Chain), "--property", "bounded", "--junit", pipe, "--timeout", isTimeout ? "300ms" : "1h"];
        Outcome.Of(check, interrupt.Token).Expect(isTimeout ? 3 : 130);

        // This frees the thread that was left waiting.
        File.Open(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
    }

    [Test]
    public void AReplacedFileKeepsItsPermissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string[] check = ["check", Net(Chain), "--property", "bounded", "--junit", Scratch.PathOf("junit.xml")];
        string[] files = [check[^1], PagePath, Path.Combine(Folder, "report.json")];
        Run(check).Expect(0);
        Array.ForEach(files, file => File.SetUnixFileMode(file, Private));
        Run(check).Expect(0);
        Assert.That(files.Select(file => File.GetUnixFileMode(file)), Is.All.EqualTo(Private));
    }

    [Test]
    public void AReportsFolderAndPageMayBeLinks()
    {
        Directory.CreateSymbolicLink(Folder, "store/reports");
        Run("check", Net(Chain), "--property", "bounded").Expect(0);
        File.Move(PagePath, Scratch.PathOf("published.html"));
        File.CreateSymbolicLink(PagePath, "../../published.html");
        Run("check", Net(Chain), "--property", "never r").Expect(1);

        Assert.That(File.ReadAllText(Scratch.PathOf("published.html")), Does.Contain("Violated"));
        Assert.That(new[] { Folder, PagePath }.Select(link => new FileInfo(link).LinkTarget), Has.None.Null);
    }

    [Test]
    public void ADescriptorIsWrittenWhereItStands()
    {
        string log = Scratch.PathOf("log"), copy = Scratch.PathOf("copy"), link = Scratch.PathOf("stdout");
        File.CreateSymbolicLink(link, "/proc/self/fd/1");
        string check = $"{Command} check '{Net(Chain)}' --property bounded --junit '{link}' --certificate >(cat > '{copy}')";
        Outcome.OfProcess(["bash", "-c", $"{{ echo before; {check}; wait $!; echo after; }} > '{log}'"]).Expect(0);

        Assert.That(File.ReadAllText(log), Does.Match(@"(?s)\Abefore\n.*holds.*<\?xml.*</testsuites>\nWrote .*\nafter\n\z"));
        Outcome.Of("audit", copy).Expect(0);
    }

    [Test]
    public void AnOutputDoesNotReplaceTheFileThatTakesStandardOutput()
    {
        string log = Scratch.PathOf("log");
        var run = Outcome.OfProcess(["bash", "-c", $"{Command} check '{Net(Chain)}' --property bounded --junit '{log}' > '{log}'"]);
        Assert.That(run.Expect(2).Error, Does.Contain("standard output needs this name"));
    }

    [TestCase(">&- 2>&-", 1, "")]
    [TestCase("2> /dev/full --json", 1, "", Category = Categories.Release)]
    [TestCase("> /dev/full", 2, "cannot write the output: No space left")]
    public void AClosedOrFullChannelCostsNoFile(string redirection, int code, string error)
    {
        string model = Net(Chain), trace = Scratch.PathOf("run.scn");
        var run = Outcome.OfProcess(["bash", "-c", $"{Command} check '{model}' --property 'never r' --trace '{trace}' {redirection}"]);
        Assert.That(run.Expect(code).Error, Does.Contain(error));
        Outcome.Of("replay", model, trace).Expect(0);
    }

    private static Task<string> Read(string pipe) => Task.Factory.StartNew(
        () =>
        {
            using var reader = new StreamReader(new FileStream(pipe, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return reader.ReadToEnd();
        },
        TaskCreationOptions.LongRunning).WaitAsync(TimeSpan.FromMinutes(2));

    private string Pipe(string name)
    {
        Links.MakePipe(Scratch.PathOf(name));
        return Scratch.PathOf(name);
    }

    private void Write(string command, string output)
    {
        string[] words = command.Split(' ');
        Outcome.Of([words[0], Net(Chain), .. words[1..], output]).Expect(0);
    }
}
