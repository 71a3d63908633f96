using System.Text;

namespace TpnVerify.Text.Files;

/// <summary>Checks on one output's path, made before a run that may take hours.</summary>
internal static class OutputFile
{
    private const int LongestName = 255;

    public static FileTarget RequireWritable(string path) => Guard(path, () =>
    {
        var target = FileTarget.Of(path);
        if (target.Kind == FileKind.Folder || Path.EndsInDirectorySeparator(path))
        {
            throw Error(path, "this is a folder", "name a file");
        }

        if (OperatingSystem.IsLinux() && Encoding.UTF8.GetByteCount(Path.GetFileName(target.RealPath)) > LongestName)
        {
            throw Error(path, $"cannot write the file: its name is longer than {LongestName} bytes", "choose a shorter name");
        }

        if (target.Descriptor is { } descriptor && !Libc.IsInherited(descriptor))
        {
            throw Error(path, "cannot write the file: its descriptor is closed", "redirect it in the shell, or name a file");
        }

        // A pipe is not tried, since its reader would take the closing for the end.
        if (!target.IsStream)
        {
            Probe(path, target.Folder);
        }

        return target;
    });

    public static void CreateFolderOf(string path) => Guard(path, () => Directory.CreateDirectory(FileTarget.Of(path).Folder));

    public static bool AreSame(string path, string other) =>
        FileTarget.TryOf(path) is { } first && FileTarget.TryOf(other) is { } second && first.IsSameAs(second);

    public static T Guard<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Some of the system's messages would name the probe file, which means nothing to the user.
            string cause = AtomicFile.CauseOf(failure);
            cause = failure is ArgumentException || cause.Contains('\'', StringComparison.Ordinal) ? "no file can be created at this path" : cause;
            throw Error(path, $"cannot write the file: {cause}", "choose a folder that you may write to");
        }
    }

    private static void Probe(string path, string folder)
    {
        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            folder = parent;
        }

        if (!Directory.Exists(folder))
        {
            throw Error(path, $"'{folder}' is not a folder", "choose another path");
        }

        File.Create(Path.Combine(folder, "." + Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
    }

    private static InputException Error(string path, string message, string hint) =>
        new(Problem.FileUnwritable, SourceLocation.StartOf(path), message, hint);
}
