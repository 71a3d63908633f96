using TpnVerify.Reports.Html;
using TpnVerify.Text;

namespace TpnVerify.Cli.Tests.Report;

internal sealed class ReportFolderTests : ReportFixture
{
    [Test]
    public void ANewReportRemovesTheOldOnesFilesAndNoOthers()
    {
        Scratch.Write("out/notes.txt", "mine");
        Scratch.Write("out/report-notes.json", "mine");
        Scratch.Write("outside.txt", "mine");
        new ReportFolder(Folder).Write([new("report-run1.svg", "old"), new("index.html", "old")]);
        File.AppendAllText(Path.Combine(Folder, "report-files.txt"), "notes.txt\n../outside.txt\n");
        new ReportFolder(Folder).Write([new("index.html", "new")]);

        Assert.That(Contents().Keys, Is.EquivalentTo(new[] { "notes.txt", "report-notes.json", "index.html", "report-files.txt" }));
        Assert.That(Html, Is.EqualTo("new"));
        Assert.That(Scratch.PathOf("outside.txt"), Does.Exist);
    }

    [TestCase("index.html")]
    [TestCase("report-run3.svg")]
    [TestCase("report-files.txt")]
    public void AUsersFileInTheWayIsRefusedBeforeTheSearch(string name)
    {
        Scratch.Write($"out/{name}", "mine");
        var outcome = Run("check", Fixed, "--property", Hazard).Expect(2);

        Assert.That(outcome.Error, Does.Contain(name).And.Contain("no earlier report wrote"));
        Assert.That(outcome.Out, Is.Empty);
        Assert.That(Contents(), Is.EquivalentTo(new Dictionary<string, string> { [name] = "mine" }));
    }

    [Test]
    public void APathThatCannotBeTheFolderIsRefusedBeforeTheSearch()
    {
        Assert.That(Run("check", Fixed, "--property", Hazard, "--certificate", PagePath).Expect(2).Error, Does.Contain("--report needs this name too"));
        Scratch.Write("out", "a file");
        Assert.That(Run("check", Fixed, "--property", Hazard).Expect(2).Error, Does.Contain("is not a folder"));
    }

    [Test]
    public void NothingOfTheEarlierReportChangesUntilAllOfTheNewOneIsWritten()
    {
        var folder = new ReportFolder(Folder);
        folder.Write([new("report.json", "old"), new("index.html", "old")]);
        var earlier = Contents();

        var failure = Assert.Throws<InputException>(() => folder.Write(UntilTheDiskIsFull()));

        Assert.That(failure.Diagnostics[0].Message, Is.EqualTo("cannot write the report: No space left on device"));
        Assert.That(Contents(), Is.EquivalentTo(earlier));

        IEnumerable<ReportFile> UntilTheDiskIsFull()
        {
            yield return new ReportFile("index.html", "new");
            yield return new ReportFile("report.json", "new");

            // What a kill at this moment would leave.
            Assert.That(Directory.GetFiles(Folder).Where(file => Path.GetFileName(file)[0] != '.').ToDictionary(Path.GetFileName, File.ReadAllText), Is.EquivalentTo(earlier));
            throw new IOException("No space left on device : 'staged'");
        }
    }
}
