using TpnVerify.Text.Files;

namespace TpnVerify.Text;

/// <summary>Reads a file's bytes, and turns every failure into a message for the user.</summary>
internal static class InputFile
{
    private const int MostNeighboursCompared = 2000;

    public static byte[] ReadBytes(string path, int maxBytes) => Guard(path, () =>
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return ReadAtMost(stream, maxBytes) ?? throw TooLarge(path, maxBytes);
    });

    /// <summary>Runs code that reads the file in its own way.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        var start = SourceLocation.StartOf(path);
        if (Directory.Exists(path))
        {
            throw new InputException(Problem.FileUnreadable, start, "this is a folder, not a file", "name a file inside it");
        }

        FileLedger.Current?.NoteRead(path);
        try
        {
            return read();
        }
        catch (Exception missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
        {
            throw NotFound(path);
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            throw Unreadable(path, failure);
        }
    }

    public static InputException TooLarge(string path, int maxBytes) => new InputException(
        Problem.Limit, SourceLocation.StartOf(path), $"the file is larger than the limit of {maxBytes >> 20} MiB",
        "check that this is the file you meant");

    public static InputException Unreadable(string path, Exception failure) => new InputException(
        Problem.FileUnreadable, SourceLocation.StartOf(path), $"cannot read the file: {failure.Message}",
        "check the path and its permissions");

    public static bool IsFileFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    private static InputException NotFound(string path)
    {
        var pasted = Typography.Find(Path.GetFileName(path));
        string message = pasted is null ? "file not found" : $"file not found; in its name, {pasted.Cause}";
        string? similar = SimilarFileHint(path);
        var error = new Diagnostic(Severity.Error, SourceLocation.StartOf(path), message)
        {
            Problem = pasted?.Problem ?? Problem.FileNotFound,
            Hint = similar ?? "check the path, which starts at the current folder",
            SuggestsFile = similar is not null,
        };
        return new InputException([error]);
    }

    // A pipe has no length, so the limit is also applied while reading.
    private static byte[]? ReadAtMost(FileStream stream, int maxBytes)
    {
        long expected = stream.CanSeek ? stream.Length : 0;
        if (expected > maxBytes)
        {
            return null;
        }

        using var content = new MemoryStream((int)expected);
        byte[] chunk = new byte[1 << 16];
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            if (content.Length + count > maxBytes)
            {
                return null;
            }

            content.Write(chunk, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    private static string? SimilarFileHint(string path)
    {
        try
        {
            string folder = Path.GetDirectoryName(path) ?? "";
            var neighbours = new DirectoryInfo(folder.Length == 0 ? "." : folder).EnumerateFiles().Take(MostNeighboursCompared);
            return NearestName.Find(Path.GetFileName(path), neighbours.Select(file => file.Name)) is { } nearest
                ? $"did you mean '{Path.Combine(folder, nearest)}'?"
                : null;
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            return null;
        }
    }
}
