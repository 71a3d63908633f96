using System.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Text;

/// <summary>Writes a file whole or not at all, through any links, and never over a file that the run has read.</summary>
internal static class AtomicFile
{
    /// <summary>Writes UTF-8 without a byte order mark.</summary>
    public static void Write(string path, string text) => Write(path, Utf8(text));

    /// <exception cref="InputException">The file cannot be written. What was stored at the path is untouched.</exception>
    public static void Write(string path, Action<Stream> write) => Guard(path, () =>
    {
        FileLedger.Current?.RequireNotRead(path);
        Replace(path, write);
    });

    /// <summary>Changes a file that is an input too. No other run updates it between the start of the revision and the write.</summary>
    /// <param name="revise">Reads the file, and gives its new text, or null to leave it.</param>
    public static void Update(string path, Func<string?> revise) => Guard(path, () =>
    {
        var target = FileTarget.Of(path);
        using var held = target.IsStream ? null : FileLock.Take(target);
        if (revise() is { } text)
        {
            Replace(path, Utf8(text));
        }
    });

    /// <summary>The extension that names an output's format. A pipe or a device such as /dev/stdout needs none.</summary>
    public static string ExtensionOf(string path, string ofStream) =>
        !Path.HasExtension(path) && FileTarget.TryOf(path) is { IsStream: true } ? ofStream : Path.GetExtension(path).ToLowerInvariant();

    /// <summary>The system's words, less the path, which may be that of a temporary file.</summary>
    public static string CauseOf(Exception failure) =>
        failure is UnauthorizedAccessException ? "permission denied" : failure.Message.Split(" : '")[0];

    public static Action<Stream> Utf8(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void Replace(string path, Action<Stream> write)
    {
        using var staged = new StagedFile(FileTarget.Of(path), write);
        staged.Commit();
        FileLedger.Current?.NoteWritten(path);
    }

    private static void Guard(string path, Action write)
    {
        var start = SourceLocation.StartOf(path);
        if (Directory.Exists(path) || Path.GetFileName(path).Length == 0)
        {
            throw new InputException(
                Problem.FileUnwritable, start, "cannot write the file: this names a folder", "add a file name");
        }

        try
        {
            write();
        }
        catch (DirectoryNotFoundException)
        {
            string folder = FileTarget.Of(path).Folder;
            throw new InputException(Problem.FileUnwritable, start,
                $"cannot write the file: the folder '{folder}' does not exist", "create the folder first");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string hint = FileTarget.TryOf(path) is { IsStream: true }
                ? "check the device, or the program that reads the pipe"
                : "check the folder's permissions and free space";
            throw new InputException(Problem.FileUnwritable, start, $"cannot write the file: {CauseOf(failure)}", hint);
        }
    }
}
