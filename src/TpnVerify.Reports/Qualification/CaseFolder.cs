using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Qualification;

/// <summary>A temporary folder for one case. An input is written into it when the case first names it.</summary>
internal sealed class CaseFolder : IDisposable
{
    private readonly string _path = Guard(() => Directory.CreateTempSubdirectory("tpnverify-qualify-").FullName);
    private readonly IReadOnlyDictionary<string, string> _inputs;
    private readonly ExitCleanup _cleanup;

    public CaseFolder(IReadOnlyDictionary<string, string> inputs) =>
        (_inputs, _cleanup) = (inputs, new ExitCleanup(() => Directory.Delete(_path, recursive: true)));

    public string PathOf(string name)
    {
        string path = Path.Combine(_path, name);
        return !File.Exists(path) && _inputs.TryGetValue(name, out string? text) ? Write(name, text) : path;
    }

    /// <returns>The file's path.</returns>
    public string Write(string name, string text) => Guard(() =>
    {
        string path = Path.Combine(_path, name);
        File.WriteAllText(path, text);
        return path;
    });

    /// <summary>Leaves only the names of its files in a message, so that two reports can be compared.</summary>
    public string Shorten(string message) => message.Replace(_path + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    public void Dispose() => _cleanup.Dispose();

    private static string Guard(Func<string> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Usage.Error($"cannot write the cases' files under '{Path.GetTempPath()}'", "set TMPDIR, or TMP on Windows, to a folder that you may write to");
        }
    }
}
