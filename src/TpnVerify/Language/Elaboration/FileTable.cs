using TpnVerify.Formats;
using TpnVerify.Formats.Uml;
using TpnVerify.Language.Syntax;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The files of a model. It finds and reads each once, and opens the libraries that they import.</summary>
internal sealed class FileTable(ElaborationContext context, SourceReader reader, SymbolTable? symbols)
{
    private const int BytesPerStep = 16;

    private readonly List<ModelInput> _inputs = [];
    private readonly Dictionary<string, LoadedFile> _files = new(StringComparer.Ordinal);

    /// <summary>The full paths of the files whose imports are being opened, outermost first.</summary>
    private readonly List<string> _opening = [];

    public IReadOnlyList<ModelInput> Inputs => [.. _inputs.Distinct()];

    /// <summary>The names that each text of the model declares and mentions.</summary>
    public List<NameUsage> Usages { get; } = [];

    private DiagnosticLog Log => context.Log;

    public void NoteInputs(SourceText source, Model? foreign) => _inputs.AddRange(ModelLoader.InputsOf(source, foreign));

    public (Block Block, NameUsage Usage) Parse(SourceText source)
    {
        var tokens = Log.Open(source);
        Usages.Add(tokens.Usage);
        Log.AddRange(source.WarnOfLineSeparator());
        if (string.IsNullOrWhiteSpace(source.Text))
        {
            Log.Add(source.WarnOfMisreading(
                Problem.FileEmpty, SourceLocation.StartOf(source.Name), "the file is empty", "check that it was saved"));
        }

        var parser = new StatementParser(new StatementReader(tokens, Log.Found, symbols));
        return (parser.ParseFile(), tokens.Usage);
    }

    /// <summary>Makes the frame of a file, once the files that it imports have run.</summary>
    public Frame Open(Instance instance, Block block)
    {
        var frame = new Frame(context, instance, block);
        var libraries = new List<Frame>();
        _opening.Add(Path.GetFullPath(instance.Source.Name));
        foreach (var import in block.Statements.OfType<ImportStatement>())
        {
            var library = Log.Attempt(import, () => OpenLibrary(frame, import.Path));
            libraries.AddRange(library is null ? [] : [library, .. library.Instance.Libraries]);
            instance.LacksImport |= library?.Instance.LacksImport ?? true;
        }

        _opening.RemoveAt(_opening.Count - 1);
        instance.Libraries = [.. libraries.Distinct()];
        instance.LacksImport |= block.Statements.Any(statement => statement is BrokenStatement { Words: ["import", ..] });
        return frame;
    }

    public Frame OpenProperties(string path, Frame top)
    {
        var file = Read(path);
        return Open(new Instance(file.Source, InstanceRole.Properties, null, "", top), file.Block);
    }

    /// <summary>Reads a file that another format's reader is to parse.</summary>
    public SourceText ReadInput(string path)
    {
        var source = reader.Read(path);
        _inputs.Add(new ModelInput(source));
        return source;
    }

    /// <param name="open">The full paths of the files whose imports led here, outermost first.</param>
    public LoadedFile ReadImport(
        Frame frame, Token name, List<string> open, SettingLookup? settings = null, Func<string, bool>? isFused = null)
    {
        string folder = BuiltInModules.IsNamedBy(name.Text) ? "" : Path.GetDirectoryName(frame.Source.Name) ?? "";
        string path = Path.Combine(folder, name.Text.Replace('\\', '/'));
        if (name.Text.Length == 0)
        {
            throw frame.Error(Problem.InvalidValue, name.Span, "this is not a file name", "name a file, as in \"parts.htpn\"");
        }

        if (open.Count > NetLimits.MaxNesting)
        {
            throw frame.Error(
                Problem.Limit, name.Span, $"imports are nested more than {NetLimits.MaxNesting} deep",
                "import the file that has the definitions");
        }

        int cycleStart = open.IndexOf(Path.GetFullPath(path));
        if (cycleStart >= 0)
        {
            var cycle = open[cycleStart..].Append(path).Select(Path.GetFileName);
            throw frame.Error(Problem.Cycle, name.Span, $"import cycle: {string.Join(" imports ", cycle)}",
                "move what the files share into one that imports neither");
        }

        try
        {
            return Read(path, settings, isFused);
        }
        catch (InputException error) when (error.Diagnostics is [{ SourceLine: null } cause])
        {
            string? hint = reader.Has(path) || cause.SuggestsFile
                ? cause.Hint
                : "check the path, which starts at the folder of this file";
            throw frame.Error(cause.Problem, name.Span, $"cannot import '{path}': {cause.Message}", hint);
        }
    }

    private Frame OpenLibrary(Frame frame, Token path)
    {
        if (!ModelRecognition.HasHtpnExtension(path.Text))
        {
            throw frame.Error(
                Problem.WrongKind, path.Span, "only a .htpn file has modules to import",
                $"write instance NAME = import \"{path.Text}\" for a net");
        }

        var file = ReadImport(frame, path, _opening);
        if (file.Library is null)
        {
            file.Library = Open(new Instance(file.Source, InstanceRole.Library, null, "/", null), file.Block);
            file.Library.Run();
        }

        return file.Library;
    }

    private SourceText ReadText(string path) => BuiltInModules.IsNamedBy(path)
        ? (reader with { Provider = BuiltInModules.Provider }).Read(BuiltInModules.NameOf(path))
        : reader.Read(path);

    private LoadedFile Read(string path, SettingLookup? settings = null, Func<string, bool>? isFused = null)
    {
        string key = path.Length == 0 ? path : Path.GetFullPath(path);
        if (_files.TryGetValue(key, out var known))
        {
            return known;
        }

        var source = ReadText(path);
        bool isSettable = false;
        if (isFused is not null && UmlReader.Recognises(source))
        {
            (source, var warnings) = UmlReader.Translate(source, HtpnNames.Spell, FindSetting, isFused);
            Log.AddRange(warnings);
            isSettable = true;
        }

        var foreign = ModelRecognition.IsHtpn(source) ? null : NetReader.Read(source, FindSetting);
        var file = new LoadedFile(source, foreign is null ? Parse(source).Block : Block.Empty, foreign?.Net);

        // A net with parameters may differ in each instance.
        if (isSettable)
        {
            context.Limits.Spend(source.Text.Length / BytesPerStep, source, default);
        }
        else
        {
            _files[key] = file;
        }

        if (foreign is not null)
        {
            Log.AddRange(foreign.Warnings);
            symbols?.AddNodes(foreign);
        }

        NoteInputs(source, foreign);
        return file;

        Setting? FindSetting(string name)
        {
            isSettable = true;
            return settings?.Invoke(name);
        }
    }
}

/// <param name="Net">Set for a file in another tool's format.</param>
internal sealed record LoadedFile(SourceText Source, Block Block, Net? Net)
{
    public Frame? Library { get; set; }
}
