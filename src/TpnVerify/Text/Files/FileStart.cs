namespace TpnVerify.Text.Files;

/// <summary>The first lines of a file, which tell what wrote it. To look at them does not make the file an input.</summary>
internal static class FileStart
{
    private const int Characters = 1024;

    public static string Of(string path)
    {
        using var reader = File.OpenText(path);
        char[] start = new char[Characters];
        return new string(start, 0, reader.ReadBlock(start));
    }
}
