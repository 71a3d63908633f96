using System.Text.RegularExpressions;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Html;

/// <summary>
/// The folder of a report, which may hold other files too. A list in it names the report's own, and no other is ever replaced or
/// removed. All files are written in full before the first takes its name, and the page, which stands alone, takes its name last.
/// </summary>
internal sealed partial class ReportFolder(string path)
{
    public const string PageName = "index.html", JsonName = "report.json", ListName = "report-files.txt";

    /// <summary>The folder that keeps the last report until a run has written its own.</summary>
    public const string EarlierName = "report-earlier";

    private const string ListSignature = "# TpnVerify report files, format ";

    private const string ListHeading = ListSignature + "1. The next report in this folder replaces or removes these.";

    public string PagePath => PathOf(PageName);

    public static string NameOf(string stem, string extension) => $"report-{stem}.{extension}";

    /// <summary>Whether a report could need a file of this name.</summary>
    public static bool MayUse(string name) => OwnName().IsMatch(OperatingSystem.IsLinux() ? name : name.ToLowerInvariant());

    /// <summary>For use before a run that may take hours.</summary>
    /// <exception cref="InputException">Something that no report wrote is in the way.</exception>
    public void RequireFree() => Guard(() => RequireFree(Listed()));

    /// <exception cref="InputException">It cannot be written.</exception>
    public void Write(IEnumerable<ReportFile> files) => Guard(() =>
    {
        Directory.CreateDirectory(FileTarget.Of(path).RealPath);
        using var held = Lock();
        var earlier = Listed();
        RequireFree(earlier);
        Replace(earlier, files, []);
        FileLedger.Current?.NoteWritten(PagePath);
    });

    /// <summary>Copies an earlier report aside, and makes each of its files say that a later run has no result.</summary>
    /// <returns>Whether there was one.</returns>
    /// <exception cref="InputException">It cannot be written.</exception>
    public bool Supersede(UnfinishedRun run) => Guard(() =>
    {
        if (Listed().Count == 0)
        {
            return false;
        }

        using var held = Lock();
        var earlier = Listed();
        RequireNoInput(earlier);
        string[] stored = [.. earlier.Where(name => FileTarget.Of(PathOf(name)).IsStoredFile)];
        if (stored.Contains(PageName) && !UnfinishedRun.IsPage(PagePath))
        {
            SetAside(earlier, stored);
        }

        var files = stored.Select(name => new ReportFile(name, run.InPlaceOf(name, hasEarlier: earlier.Contains(EarlierName))));
        Replace(earlier, files, [.. earlier.Except(stored)]);
        return true;
    });

    private static string ListOf(IEnumerable<string> names) => string.Join('\n', [ListHeading, .. names.Order(StringComparer.Ordinal), ""]);

    [GeneratedRegex(@"\A(index\.html|report\.(json|csv)|report-files\.txt|report-earlier|report-(modules|net|classes|margins|faults|rates[0-9]*|(curve|map)[0-9]+|(run|witness)[0-9]+(-plot[0-9]+)?)\.(json|svg|dot))\z")]
    private static partial Regex OwnName();

    private string PathOf(string name) => Path.Combine(path, name);

    private IDisposable Lock() => FileLock.Take(FileTarget.Of(PathOf(ListName)));

    /// <param name="kept">Those of the earlier names that stay as they are.</param>
    private void Replace(HashSet<string> earlier, IEnumerable<ReportFile> files, string[] kept)
    {
        List<(string Name, StagedFile File)> staged = [];
        try
        {
            foreach (var file in files)
            {
                string name = MayUse(file.Name) ? file.Name : throw new InvalidOperationException($"'{file.Name}' is not among a report's names.");
                staged.Add((name, Stage(name, file.Text)));
            }

            // Until the old files are gone the list names both sets, so that a kill leaves no file that the next report takes for a user's.
            string[] names = [.. staged.Select(file => file.Name), .. kept];
            using var bothLists = Stage(ListName, ListOf(earlier.Union(names)));
            using var newList = Stage(ListName, ListOf(names));
            bothLists.Commit();
            foreach (var (_, file) in staged.OrderBy(file => file.Name == PageName))
            {
                file.Commit();
            }

            foreach (string name in earlier.Except(names))
            {
                Remove(name);
            }

            newList.Commit();
        }
        finally
        {
            staged.ForEach(file => file.File.Dispose());
        }
    }

    private StagedFile Stage(string name, string text) => new(FileTarget.Of(PathOf(name)), AtomicFile.Utf8(text));

    private void SetAside(HashSet<string> listed, string[] names)
    {
        string folder = PathOf(EarlierName);
        if (listed.Contains(EarlierName))
        {
            Remove(EarlierName);
        }
        else if (FilesSetAside().Count > 0)
        {
            throw InTheWay(folder);
        }

        listed.Add(EarlierName);
        AtomicFile.Write(PathOf(ListName), ListOf(listed));
        try
        {
            Directory.CreateDirectory(folder);
            Array.ForEach(names, name => File.Copy(PathOf(name), Path.Combine(folder, name), overwrite: true));
        }
        catch (IOException)
        {
            Remove(EarlierName);
            throw;
        }
    }

    private void Remove(string name)
    {
        string entry = PathOf(name);
        if (name != EarlierName || new FileInfo(entry).LinkTarget is not null)
        {
            File.Delete(entry);
        }
        else if (Directory.Exists(entry))
        {
            FilesSetAside().ForEach(File.Delete);
            if (Directory.GetFileSystemEntries(entry).Length == 0)
            {
                Directory.Delete(entry);
            }
        }
    }

    private List<string> FilesSetAside() => Directory.Exists(PathOf(EarlierName))
        ? [.. Directory.GetFiles(PathOf(EarlierName)).Where(file => MayUse(Path.GetFileName(file)))]
        : [];

    private HashSet<string> Listed() => (FileTarget.Of(PathOf(ListName)).IsStoredFile ? File.ReadAllLines(PathOf(ListName)) : []) switch
    {
        [ListHeading, .. var names] => [.. names.Where(MayUse)],
        [var heading, ..] when heading.StartsWith(ListSignature, StringComparison.Ordinal) => throw new InputException(
            SourceLocation.StartOf(PathOf(ListName)), "the report here is in a format that this version does not know", "choose another folder"),
        _ => [],
    };

    private void RequireFree(HashSet<string> listed)
    {
        var entries = Directory.Exists(path) ? Directory.GetFileSystemEntries(path) : [];
        string[] names = [.. entries.Select(entry => Path.GetFileName(entry)).Where(MayUse).Order(StringComparer.Ordinal)];
        RequireNoInput(names);
        foreach (string name in names)
        {
            // A pipe, a device and a link to nothing hold nothing that could be lost.
            bool isFree = FileTarget.Of(PathOf(name)).Kind switch
            {
                FileKind.Regular => name == ListName ? listed.Count > 0 : listed.Contains(name),
                FileKind.Folder => name == EarlierName && (listed.Contains(name) || FilesSetAside().Count == 0),
                _ => true,
            };
            if (!isFree)
            {
                throw InTheWay(PathOf(name));
            }
        }
    }

    private void RequireNoInput(IEnumerable<string> names)
    {
        foreach (string file in names.Select(PathOf).Concat(FilesSetAside()))
        {
            FileLedger.Current?.RequireNotRead(file);
        }
    }

    private static InputException InTheWay(string entry) => new(
        SourceLocation.StartOf(entry), "a report needs this name, and no earlier report wrote what is there", "move it, or choose another folder");

    private void Guard(Action action) => Guard(() =>
    {
        action();
        return true;
    });

    private T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                SourceLocation.StartOf(path), $"cannot write the report: {AtomicFile.CauseOf(failure)}", "check the folder's permissions and free space");
        }
    }
}
