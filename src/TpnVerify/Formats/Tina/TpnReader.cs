using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>Runs a TINA composition script, and the files that it names, on a stack of nets.</summary>
internal sealed class TpnReader
{
    /// <summary>Files that each name the next one twice would run for ever, though none names itself.</summary>
    public const int MaxFileRuns = 100_000;

    /// <summary>The text of files that are run again, after their first time.</summary>
    public const int MaxRepeatedCharacters = 16 << 20;

    private const string Commands =
        "a line of a script is a line of a .net or .ndr file, or starts with new, dup, load, source, ren, merge, sync or chain";

    private const string RenameForm = "a renaming reads: ren NEW/OLD, or ren /OLD to remove a label";
    private const string FileForm = "give the name of a .net, .ndr or .tpn file, without quotes";
    private const string CountForm = "this command takes a number of nets, as in: sync 2";

    private readonly SourceFiles _files;
    private readonly NetStack _stack;
    private readonly Dictionary<string, SourceText> _loaded = new(StringComparer.Ordinal);
    private readonly List<SourceText> _running = [];
    private int _fileRuns;
    private long _repeatedCharacters;

    private TpnReader(SourceText source)
    {
        _files = new SourceFiles(source);
        _stack = new NetStack(_files);
        _loaded[FullPath(source.Name)] = source;
    }

    /// <summary>Whether the text is in TINA's syntax and needs a script's reader: it has a command, or mixes .net and .ndr lines.</summary>
    public static bool Recognises(SourceText source)
    {
        var scanner = new TinaScanner(source);
        bool hasText = false, hasDrawing = false;
        while (!(hasText && hasDrawing) && scanner.NextLine())
        {
            string word = scanner.ReadWord().ToString();
            if (!TinaNetReader.IsKeyword(word) && !NdrReader.IsKeyword(word))
            {
                return word is "new" or "dup" or "load" or "source" or "ren" or "merge" or "sync" or "chain";
            }

            hasText |= TinaNetReader.IsKeyword(word);
            hasDrawing |= NdrReader.IsKeyword(word);
        }

        return hasText && hasDrawing;
    }

    public static Model Read(SourceText source)
    {
        var reader = new TpnReader(source);
        bool isEmpty = !reader.Run(source);
        var net = reader._stack.Finish();
        if (isEmpty)
        {
            new NetBuilder(reader._files).WarnOfEmptyFile();
        }

        return new Model(source.Name, net)
        {
            Warnings = reader._files.Warnings,
            Inputs = [.. reader._files.All.Select(file => new ModelInput(file))],
        };
    }

    // A text in memory may have a name that is no path.
    private static string FullPath(string path) => path.Length == 0 || path.Contains('\0', StringComparison.Ordinal) ? path : Path.GetFullPath(path);

    private bool Run(SourceText file)
    {
        var scanner = new TinaScanner(file);
        _running.Add(file);
        bool any = scanner.ReadLines((keyword, at) => RunLine(scanner, keyword, at), Commands);
        _running.RemoveAt(_running.Count - 1);
        return any;
    }

    private string? RunLine(TinaScanner scanner, string keyword, SourceLocation at)
    {
        switch (keyword)
        {
            case "new":
                _stack.PushEmpty("net", at);
                return "'new' stands alone on its line";
            case "dup":
                _stack.Duplicate(ReadCount(scanner), at);
                return CountForm;
            case "merge" or "sync" or "chain":
                if (scanner.Accept("ring"))
                {
                    _files.Warn(Problem.Assumed, at,
                        $"'ring' is taken to declare a symmetry, so the nets are composed as by a plain {keyword}",
                        "remove 'ring'");
                }

                _stack.Compose(Enum.Parse<CompositionKind>(keyword, ignoreCase: true), ReadCount(scanner), at);
                return CountForm;
            case "ren":
                _stack.Relabel(ReadRenaming(scanner), at);
                return RenameForm;
            case "load" or "source":
                var file = Open(scanner);
                if (keyword == "load")
                {
                    _stack.PushEmpty(Path.GetFileNameWithoutExtension(file.Name), at);
                }

                Run(file);
                return FileForm;
            default:
                return TinaNetReader.IsKeyword(keyword) ? new TinaNetReader(scanner, _stack.Edit(at)).ReadLine(keyword)
                    : NdrReader.IsKeyword(keyword) ? new NdrReader(scanner, _stack.Edit(at), superposes: true).ReadLine(keyword)
                    : null;
        }
    }

    private static int ReadCount(TinaScanner scanner) =>
        scanner.AtLineEnd ? 1 : Quantities.Count(scanner.Source, scanner.Location, scanner.ReadRest(), "number of nets");

    /// <summary>For each old label its new one, or null to remove it.</summary>
    private static Dictionary<string, string?> ReadRenaming(TinaScanner scanner)
    {
        var renaming = new Dictionary<string, string?>(StringComparer.Ordinal);
        while (!scanner.AtLineEnd)
        {
            string? label = scanner.Next != '/' && scanner.ReadName("a label", RenameForm) is { Length: > 0 } name ? name : null;
            scanner.Expect("/", RenameForm);
            var at = scanner.Location;
            string old = scanner.ReadName("the old label", RenameForm);
            if (!renaming.TryAdd(old, label) && renaming[old] != label)
            {
                throw scanner.Source.Error(
                    Problem.Conflict, at, $"the label {Quantities.Quote(old)} is renamed in two ways", "keep one of them");
            }
        }

        return renaming;
    }

    private SourceText Open(TinaScanner scanner)
    {
        var at = scanner.Location;
        string name = scanner.ReadRest();
        if (Path.GetExtension(name).ToUpperInvariant() is not (".NET" or ".NDR" or ".TPN"))
        {
            throw _files.Error(
                Problem.UnknownFormat, at, $"{Quantities.Quote(name)} does not end in .net, .ndr or .tpn", FileForm);
        }

        // Scripts written on Windows separate folders with backslashes.
        string path = Path.Combine(Path.GetDirectoryName(scanner.Source.Name) ?? "", name.Replace('\\', '/'));
        if (_loaded.TryGetValue(FullPath(path), out var file))
        {
            _repeatedCharacters += file.Text.Length;
        }
        else
        {
            _files.Add(file = _loaded[FullPath(path)] = Load(path, at));
        }

        if (_running.IndexOf(file) is >= 0 and var first)
        {
            string loop = string.Join(" -> ", _running[first..].Append(file).Select(script => Path.GetFileName(script.Name)));
            throw _files.Error(Problem.Cycle, at, $"the script loads itself: {loop}", "remove this line");
        }

        string? excess = _running.Count > NetLimits.MaxNesting ? $"scripts are nested more than {NetLimits.MaxNesting} deep"
            : ++_fileRuns > MaxFileRuns ? $"the script runs files more than {MaxFileRuns} times"
            : _repeatedCharacters > MaxRepeatedCharacters ? $"the script runs more than {MaxRepeatedCharacters >> 20} MiB of text over again"
            : null;
        return excess is null ? file : throw _files.Error(Problem.Limit, at, excess, "load a file once and copy it with dup");
    }

    private SourceText Load(string path, SourceLocation at)
    {
        try
        {
            return _files.Main.Reader.Read(path);
        }
        catch (InputException unreadable)
        {
            var cause = unreadable.Diagnostics[0];
            bool isLost = !_files.Main.Reader.Has(path) && !cause.SuggestsFile;
            throw _files.Error(
                cause.Problem, at, $"cannot load '{path}': {cause.Message}", isLost
                    ? "check the path, which starts at this script's folder"
                    : cause.Hint);
        }
    }
}
