using System.Diagnostics;

namespace TpnVerify.Text.Files;

/// <summary>Lets one process at a time change a file. The system frees the lock of a process that is killed.</summary>
internal static class FileLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30), Pause = TimeSpan.FromMilliseconds(20);

    /// <summary>Locks a neighbour, since the file itself may not exist, and is replaced when it is written.</summary>
    /// <exception cref="IOException">Another process keeps the lock, or none can be made in this folder.</exception>
    public static IDisposable Take(FileTarget file)
    {
        string path = Path.Combine(file.Folder, $".{Path.GetFileName(file.RealPath)}.tpnverify-lock");
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(Pause))
        {
            try
            {
                var held = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
                return new ExitCleanup(held.Dispose);
            }
            catch (IOException failure) when (IsHeld(failure))
            {
                Interruptible.ThrowIfAbandoned(clock.Elapsed);
                if (clock.Elapsed > Patience)
                {
                    throw new IOException("another run is writing it", failure);
                }
            }
        }
    }

    // A sharing violation on Windows; EWOULDBLOCK elsewhere.
    private static bool IsHeld(IOException failure) =>
        failure.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
