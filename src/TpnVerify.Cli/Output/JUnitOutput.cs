using TpnVerify.Text;

namespace TpnVerify.Cli.Output;

/// <summary>The file of --junit. Its path is checked at once, before a run that may take hours.</summary>
internal sealed class JUnitOutput
{
    private readonly string _path;

    private JUnitOutput(string path) => _path = path;

    /// <returns>Null when there is no path.</returns>
    public static JUnitOutput? For(Invocation invocation, string? path)
    {
        if (path is null)
        {
            return null;
        }

        invocation.Files.Outputs.Reserve("--junit", path);
        return new JUnitOutput(path);
    }

    public void Write(string xml, Channel announce)
    {
        OutputFile.CreateFolderOf(_path);
        AtomicFile.Write(_path, xml);
        announce.Line($"Wrote {_path}");
    }
}
