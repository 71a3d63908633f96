using System.Runtime.InteropServices;

namespace TpnVerify.Text.Files;

/// <summary>What Linux knows of a file and .NET does not tell: its type, its inode, its names and its owner.</summary>
internal static partial class Libc
{
    private const string Library = "libc";

    private const int CurrentFolder = -100, BasicFields = 0x7FF, GetDescriptorFlags = 1, CloseOnExec = 1;

    /// <summary>Follows links.</summary>
    /// <returns>Null if there is no such file, or if this system cannot be asked.</returns>
    public static Status? StatusOf(string path)
    {
        try
        {
            return OperatingSystem.IsLinux() && Statx(CurrentFolder, path, 0, BasicFields, out var status) == 0 ? status : null;
        }
        catch (Exception absent) when (absent is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Whether the process got this descriptor from its parent. The runtime marks all its own as closed on exec.</summary>
    public static bool IsInherited(int descriptor) => (Fcntl(descriptor, GetDescriptorFlags) & CloseOnExec) == 0;

    /// <summary>Gives a file as much of this ownership as the user may give.</summary>
    public static void TrySetOwner(int descriptor, uint user, uint group)
    {
        if (Fchown(descriptor, user, group) != 0)
        {
            _ = Fchown(descriptor, uint.MaxValue, group);
        }
    }

    [LibraryImport(Library, EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, out Status status);

    [LibraryImport(Library, EntryPoint = "fcntl")]
    private static partial int Fcntl(int descriptor, int command);

    [LibraryImport(Library, EntryPoint = "fchown")]
    private static partial int Fchown(int descriptor, uint user, uint group);

    /// <summary>The struct of statx(2), which has one layout on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    internal readonly struct Status
    {
        private const ulong MountRoot = 0x2000;

        [FieldOffset(8)] private readonly ulong _attributes;
        [FieldOffset(16)] private readonly uint _links;
        [FieldOffset(20)] private readonly uint _user;
        [FieldOffset(24)] private readonly uint _group;
        [FieldOffset(28)] private readonly ushort _mode;
        [FieldOffset(32)] private readonly ulong _inode;
        [FieldOffset(136)] private readonly ulong _device;

        public FileKind Kind => (_mode & 0xF000) switch
        {
            0x8000 => FileKind.Regular,
            0x4000 => FileKind.Folder,
            0x1000 => FileKind.Pipe,
            _ => FileKind.Device,
        };

        public (ulong Device, ulong Inode) Identity => (_device, _inode);

        public (uint User, uint Group) Owner => (_user, _group);

        /// <summary>It has hard links, or is mounted here from elsewhere, as a container's single file may be.</summary>
        public bool HasOtherNames => _links > 1 || (_attributes & MountRoot) != 0;
    }
}
