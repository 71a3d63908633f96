using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Output;

/// <summary>
/// Every file that a run may write. Before a run that may take hours, it refuses an output that is an input or another output,
/// under whatever name.
/// </summary>
internal sealed class OutputPlan(FileLedger ledger)
{
    private readonly List<Output> _outputs = [];
    private readonly List<Family> _families = [];
    private readonly FileSet<Output> _files = new();
    private readonly Dictionary<string, Output> _folders = new(FileTarget.PathComparer);

    /// <summary>The outputs that options name, and where a file from an earlier run still stands.</summary>
    public IEnumerable<string> Stale => _outputs
        .Where(output => output.Family is null && output.Target.IsStoredFile && !ledger.WasWritten(output.Path))
        .Select(output => output.Path);

    /// <summary>Keeps other outputs off a file that the shell has opened, such as the one that takes standard output.</summary>
    public void ReserveRedirection(string name, string path)
    {
        if (FileTarget.TryOf(path) is { Kind: FileKind.Regular } target)
        {
            _files.Add(target, new Output(name, path, target, null));
        }
    }

    /// <param name="option">What asks for it, such as "--junit".</param>
    public void Reserve(string option, string path) => Add(new Output(option, path, OutputFile.RequireWritable(path), null));

    /// <summary>For an output of which the verb has said why it is not written.</summary>
    public void Withdraw(string path) => _outputs.RemoveAll(output => output.Path == path);

    /// <summary>Reserves names that only the results will choose among, such as those of numbered traces.</summary>
    /// <param name="purpose">For a name in the folder: null if it is not among them, else words that end "OPTION needs this name".</param>
    public void ReserveNames(string option, string folder, Func<string, string?> purpose) => OutputFile.Guard(folder, () =>
    {
        var family = new Family(option, FileTarget.Of(Path.Combine(folder, ".")), purpose);
        _outputs.ForEach(output => RequireOutside(family, output));
        _families.Add(family);

        // Those that exist may be links to anywhere.
        var entries = family.Folder.Kind == FileKind.Folder ? Directory.EnumerateFileSystemEntries(family.Folder.RealPath) : [];
        foreach (string name in entries.Select(entry => Path.GetFileName(entry)).Where(name => purpose(name) is not null))
        {
            string path = Path.Combine(folder, name);
            Add(new Output(option, path, FileTarget.Of(path), family));
        }

        return family;
    });

    /// <summary>For when more files have been read since the outputs were reserved.</summary>
    public void RequireNoInput() => _outputs.ForEach(RequireNoInput);

    private static IEnumerable<string> Ancestors(string path)
    {
        for (string? folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private static InputException Clash(Output output, string option, string purpose) =>
        new(SourceLocation.StartOf(output.Path), $"{option} needs this name {purpose}", $"choose another name for {output.Option}");

    private static void RequireOutside(Family family, Output output)
    {
        if (output.Family == family)
        {
            return;
        }

        string path = output.Target.RealPath;
        if (Ancestors(family.Folder.RealPath).Prepend(family.Folder.RealPath).Contains(path, FileTarget.PathComparer))
        {
            throw Clash(output, family.Option, "too, for a folder");
        }

        string? entry = Ancestors(path).Prepend(path)
            .FirstOrDefault(entry => FileTarget.PathComparer.Equals(Path.GetDirectoryName(entry), family.Folder.RealPath));
        if (entry is not null && family.Purpose(Path.GetFileName(entry)) is { } purpose)
        {
            throw Clash(output, family.Option, purpose);
        }
    }

    private void Add(Output output)
    {
        RequireNoInput(output);
        _families.ForEach(family => RequireOutside(family, output));
        RequireOwnFile(output);
        _outputs.Add(output);
        _files.Add(output.Target, output);
        foreach (string folder in Ancestors(output.Target.RealPath))
        {
            _folders.TryAdd(folder, output);
        }
    }

    private void RequireNoInput(Output output) => OutputFile.Guard(output.Path, () =>
    {
        ledger.RequireNotRead(output.Path);
        return output;
    });

    private void RequireOwnFile(Output output)
    {
        // A device or an open descriptor takes one output after another. The reader of a named pipe would stop at the first.
        var target = output.Target;
        if (target.Kind != FileKind.Device && _files.Find(target) is { } other
            && (target.Descriptor is null || other.Target.Descriptor is null))
        {
            throw Clash(output, other.Option, "too");
        }

        if (_folders.TryGetValue(target.RealPath, out var inside))
        {
            throw Clash(output, inside.Option, "too, for a folder");
        }

        var above = Ancestors(target.RealPath).Select(folder => _files.FindByPath(folder)).FirstOrDefault(file => file is not null);
        if (above is not null)
        {
            throw Clash(above, output.Option, "too, for a folder");
        }
    }

    private sealed record Output(string Option, string Path, FileTarget Target, Family? Family);

    private sealed record Family(string Option, FileTarget Folder, Func<string, string?> Purpose);
}
