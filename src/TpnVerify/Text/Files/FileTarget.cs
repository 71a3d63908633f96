using System.Globalization;

namespace TpnVerify.Text.Files;

internal enum FileKind
{
    Missing,
    Regular,
    Folder,
    Pipe,
    Device,
}

/// <summary>What a path leads to at this moment, with every symbolic link followed.</summary>
internal sealed class FileTarget
{
    /// <summary>Where Linux, too, takes a chain of links for a loop.</summary>
    private const int MostLinks = 40;

    private readonly Libc.Status? _status;

    private FileTarget(string realPath)
    {
        (RealPath, _status) = (realPath, Libc.StatusOf(realPath));
        Descriptor = DescriptorOf(realPath);
        Kind = _status?.Kind ?? KindByName(realPath);
    }

    public static StringComparer PathComparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>A full path with no link in it. It need not exist.</summary>
    public string RealPath { get; }

    public string Folder => Path.GetDirectoryName(RealPath) ?? RealPath;

    public FileKind Kind { get; }

    /// <summary>The open file of this process that the path stands for: 1 for /dev/stdout, and 63 for /dev/fd/63.</summary>
    public int? Descriptor { get; }

    /// <summary>It takes bytes as they come, and cannot be replaced.</summary>
    public bool IsStream => Kind is FileKind.Pipe or FileKind.Device || Descriptor is not null;

    /// <summary>A file that holds what was last written to it, and gives it back.</summary>
    public bool IsStoredFile => Kind == FileKind.Regular && !IsStream;

    /// <summary>The same for all hard links of a file. Null where that is not known.</summary>
    public (ulong Device, ulong Inode)? Identity => _status?.Identity;

    public (uint User, uint Group)? Owner => _status?.Owner;

    /// <summary>A new file under this name would cut a link. Where the system does not tell, an empty file may be a pipe.</summary>
    public bool MustStayInPlace => Kind == FileKind.Regular && (_status?.HasOtherNames ?? new FileInfo(RealPath).Length == 0);

    /// <summary>The file that .NET opens by this path. It cancels each '..' against the name before it, even that of a link.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static FileTarget Of(string path) => new(Resolve(Path.GetFullPath(path)));

    /// <summary>The file that a shell opens by this path, which is another if '..' follows a linked folder.</summary>
    public static FileTarget AsShellOpens(string path) =>
        path.Contains("..", StringComparison.Ordinal) && !OperatingSystem.IsWindows()
            ? new(Resolve(Path.IsPathRooted(path) ? path : Path.Combine(Environment.CurrentDirectory, path)))
            : Of(path);

    /// <summary>Null for a path that can name no file.</summary>
    public static FileTarget? TryOf(string path)
    {
        try
        {
            return Of(path);
        }
        catch (Exception failure) when (InputFile.IsFileFailure(failure))
        {
            return null;
        }
    }

    public bool IsSameAs(FileTarget other) =>
        PathComparer.Equals(RealPath, other.RealPath) || (Identity is not null && Identity == other.Identity);

    private static string Resolve(string fullPath)
    {
        string real = "";
        Stack<string> names = [];
        Enter(fullPath);
        for (int links = 0; names.TryPop(out string? name);)
        {
            string entry = name == ".." ? Path.GetDirectoryName(real) ?? real : Path.Combine(real, name);

            // The link of a descriptor names a file that may be gone, or none at all, as in "pipe:[7]".
            bool isDescriptor = names.Count == 0 && DescriptorOf(entry) is not null;
            if (isDescriptor || new FileInfo(entry).LinkTarget is not { } target)
            {
                real = entry;
            }
            else if (++links > MostLinks)
            {
                throw new IOException("its symbolic links form a loop");
            }
            else
            {
                Enter(target);
            }
        }

        return real;

        void Enter(string path)
        {
            string root = Path.GetPathRoot(path) ?? "";
            real = root.Length > 0 ? root : real;
            string[] parts = path[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]);
            foreach (string part in parts.Where(part => part is not ("" or ".")).Reverse())
            {
                names.Push(part);
            }
        }
    }

    private static int? DescriptorOf(string realPath)
    {
        string? number = realPath.Split('/') switch
        {
            ["", "dev", "fd", var last] => last,
            ["", "proc", var process, .., "fd", var last] when process == new FileInfo("/proc/self").LinkTarget => last,
            _ => null,
        };
        return int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int descriptor) ? descriptor : null;
    }

    private static FileKind KindByName(string realPath) =>
        realPath.StartsWith(@"\\.\", StringComparison.Ordinal) ? FileKind.Device
        : Directory.Exists(realPath) ? FileKind.Folder
        : !File.Exists(realPath) ? FileKind.Missing
        : Path.GetDirectoryName(realPath) == "/dev" ? FileKind.Device
        : FileKind.Regular;
}
