using System.Security.Cryptography;
using System.Text;
using TpnVerify.Text;

namespace TpnVerify.Studies.Sweeps;

/// <summary>
/// The saved points of a study, a file each. Every basis has a folder of its own, so nothing is ever mixed in or removed, and many
/// processes may write at once.
/// </summary>
internal sealed class SweepStore
{
    public const string FolderName = "points";

    private const string BasisName = "basis.txt";

    private readonly SweepStudy _study;
    private readonly string _root, _basis;

    public SweepStore(string output, SweepStudy study)
    {
        (_study, _root) = (study, Path.Combine(output, FolderName));
        _basis = string.Concat(study.Basis.Select(line => line.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\n", "\\n", StringComparison.Ordinal) + "\n"));
        Fingerprint = Digest(_basis);
        Folder = Path.Combine(_root, Fingerprint);
    }

    public string Fingerprint { get; }

    public string Folder { get; }

    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 12);

    /// <summary>If this basis is new here and another was used before: the latest such folder, and what differs from it.</summary>
    public (string Folder, string[] Changes)? Earlier() => Guard<(string, string[])?>(() =>
    {
        var folders = Directory.Exists(_root) && !Directory.Exists(Folder) ? Directory.GetDirectories(_root) : [];
        if (folders.Where(folder => File.Exists(Path.Combine(folder, BasisName))).MaxBy(Directory.GetLastWriteTimeUtc) is not { } latest)
        {
            return null;
        }

        string[] before = File.ReadAllLines(Path.Combine(latest, BasisName)), now = _basis.TrimEnd('\n').Split('\n');
        return (latest, [.. now.Except(before).Concat(before.Except(now)).Select(line => line.Split(": ")[0]).Distinct().DefaultIfEmpty("the order of options")]);
    });

    public void Create() => Write(BasisName, _basis);

    /// <summary>Keeps another file with the points.</summary>
    public void Write(string name, string text)
    {
        string path = Path.Combine(Folder, name);
        Guard(() => Directory.CreateDirectory(Path.GetDirectoryName(path)!));
        AtomicFile.Write(path, text);
    }

    public void Save(SweepPoint point, PointResult result) => Write(NameOf(point), new PointFile(PointFile.CurrentFormat, Fingerprint, point.Key, result).ToJson());

    /// <summary>Null if the point has yet to be run.</summary>
    public PointResult? Find(SweepPoint point) => Guard(() =>
    {
        string path = Path.Combine(Folder, NameOf(point));
        return File.Exists(path) && PointFile.Parse(File.ReadAllText(path)) is { } file
            && (file.Study, file.Point) == (Fingerprint, point.Key) && (file.Result.StoppedUnder ?? _study.Resources) == _study.Resources
            ? file.Result
            : null;
    });

    private static string NameOf(SweepPoint point) => $"point-{Digest(point.Key)}.json";

    private T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(Problem.FileUnwritable, SourceLocation.StartOf(_root),
                $"cannot keep the points here: {failure.Message}", "check the folder's permissions and free space");
        }
    }
}
