using TpnVerify.Text;
using TpnVerify.Text.Files;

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

    /// <summary>Whether something is at this path that could be a model: neither JUnit results, nor an .xml file that is no XML.</summary>
    public static bool MayBeAModel(string path) => FileTarget.TryOf(path) is { IsStoredFile: true } && OutputFile.Guard(path, () =>
    {
        string start = FileStart.Of(path).TrimStart();
        bool isResults = start.Contains("<testsuite", StringComparison.Ordinal);
        bool isNamedXml = path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
        return start.Length > 0 && !isResults && (start.StartsWith('<') || !isNamedXml);
    });

    public void Write(string xml, Channel announce)
    {
        OutputFile.CreateFolderOf(_path);
        AtomicFile.Write(_path, xml);
        announce.Line($"Wrote {_path}");
    }
}
