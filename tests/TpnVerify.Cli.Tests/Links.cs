using System.Runtime.InteropServices;
using System.Text;

namespace TpnVerify.Cli.Tests;

/// <summary>What .NET cannot make, and a process for each would be slow.</summary>
internal static class Links
{
    public static void Make(string link, string target, bool isHard)
    {
        if (isHard)
        {
            Assert.That(Link(Bytes(target), Bytes(link)), Is.Zero);
        }
        else
        {
            File.CreateSymbolicLink(link, Path.GetRelativePath(Path.GetDirectoryName(link), target));
        }
    }

    public static void MakePipe(string path) => Assert.That(MakeFifo(Bytes(path), 0b110_000_000), Is.Zero);

    private static byte[] Bytes(string path) => Encoding.UTF8.GetBytes(path + "\0");

    [DllImport("libc", EntryPoint = "link")]
    private static extern int Link(byte[] existing, byte[] name);

    [DllImport("libc", EntryPoint = "mkfifo")]
    private static extern int MakeFifo(byte[] path, uint mode);
}
