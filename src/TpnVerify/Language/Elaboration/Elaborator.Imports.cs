using TpnVerify.Formats;
using TpnVerify.Formats.Contest;
using TpnVerify.Formats.Tina.Selt;
using TpnVerify.Formats.Uml;
using TpnVerify.Language.Syntax;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

// Other files: finding and reading them once, libraries of definitions, and files of properties.
internal sealed partial class Elaborator
{
    private const int BytesPerStep = 16;

    private readonly List<ModelInput> _inputs = [];
    private readonly Dictionary<string, LoadedFile> _files = new(StringComparer.Ordinal);
    private readonly List<string> _opening = [];

    /// <summary>Makes the frame of a file, once the files that it imports have run.</summary>
    private Frame OpenFile(Instance instance, Block block)
    {
        var frame = new Frame(this, instance, block);
        var libraries = new List<Frame>();
        _opening.Add(Path.GetFullPath(instance.Source.Name));
        foreach (var import in block.Statements.OfType<ImportStatement>())
        {
            var library = Attempt(import, () => OpenLibrary(frame, import.Path));
            libraries.AddRange(library is null ? [] : [library, .. library.Instance.Libraries]);
            instance.LacksImport |= library?.Instance.LacksImport ?? true;
        }

        _opening.RemoveAt(_opening.Count - 1);
        instance.Libraries = [.. libraries.Distinct()];
        instance.LacksImport |= block.Statements.Any(statement => statement is BrokenStatement { Words: ["import", ..] });
        return frame;
    }

    private Frame OpenLibrary(Frame frame, Token path)
    {
        if (!IsHtpn(path.Text))
        {
            throw frame.Error(path.Span, "only a .htpn file has modules to import", $"write instance NAME = import \"{path.Text}\" for a net");
        }

        var file = ReadImport(frame, path, _opening);
        if (file.Library is null)
        {
            file.Library = OpenFile(new Instance(file.Source, Role.Library, null, "/", null), file.Block);
            file.Library.Run();
        }

        return file.Library;
    }

    private Frame OpenPropertyFile(string path, Frame top)
    {
        var file = Read(path);
        return OpenFile(new Instance(file.Source, Role.Properties, null, "", top), file.Block);
    }

    private Model AddForeignProperties(Model model, string path)
    {
        var source = LoadInput(path);

        // A formula of selt's may start with <>, which XML cannot.
        if (source.Text.AsSpan().TrimStart() is ['<', not '>', ..])
        {
            return ContestReader.AddTo(model, source);
        }

        if (!SeltReader.Recognises(path))
        {
            throw new InputException(
                SourceLocation.StartOf(path), "a file of properties must be a .htpn file, TINA's .ltl, or the Model Checking Contest's XML",
                "write them as 'property NAME: …' in a .htpn file");
        }

        var extended = SeltReader.AddTo(model with { Warnings = [] }, source, LoadInput);
        _diagnostics.AddRange(extended.Warnings);
        return extended;
    }

    private SourceText LoadInput(string path)
    {
        var source = _reader.Read(path);
        _inputs.Add(new ModelInput(source));
        return source;
    }

    /// <param name="open">The full paths of the files whose imports led here, outermost first.</param>
    private LoadedFile ReadImport(Frame frame, Token name, List<string> open, SettingLookup? settings = null, Func<string, bool>? isFused = null)
    {
        string folder = BuiltInModules.IsNamedBy(name.Text) ? "" : Path.GetDirectoryName(frame.Source.Name) ?? "";
        string path = Path.Combine(folder, name.Text.Replace('\\', '/'));
        if (name.Text.Length == 0)
        {
            throw frame.Error(name.Span, "this is not a file name", "name a file, as in \"parts.htpn\"");
        }

        if (open.Count > NetLimits.MaxNesting)
        {
            throw frame.Error(name.Span, $"imports are nested more than {NetLimits.MaxNesting} deep", "import the file that has the definitions");
        }

        if (open.IndexOf(Path.GetFullPath(path)) is >= 0 and var start)
        {
            throw frame.Error(name.Span, $"import cycle: {string.Join(" imports ", open[start..].Append(path).Select(Path.GetFileName))}",
                "move what the files share into one that imports neither");
        }

        try
        {
            return Read(path, settings, isFused);
        }
        catch (InputException error) when (error.Diagnostics is [{ SourceLine: null } cause])
        {
            throw frame.Error(name.Span, $"cannot import '{path}': {cause.Message}", _reader.Has(path) || cause.Hint?.EndsWith('?') == true
                ? cause.Hint
                : "check the path, which starts at the folder of this file");
        }
    }

    private LoadedFile Read(string path, SettingLookup? settings = null, Func<string, bool>? isFused = null)
    {
        string key = path.Length == 0 ? path : Path.GetFullPath(path);
        if (!_files.TryGetValue(key, out var file))
        {
            var source = BuiltInModules.IsNamedBy(path)
                ? (_reader with { Provider = BuiltInModules.Provider }).Read(BuiltInModules.NameOf(path))
                : _reader.Read(path);
            bool isSettable = false;
            if (isFused is not null && UmlReader.Recognises(source))
            {
                (source, var warnings) = UmlReader.Translate(source, HtpnNames.Spell, name => settings?.Invoke(name), isFused);
                _diagnostics.AddRange(warnings);
                isSettable = true;
            }

            var foreign = ModelRecognition.IsHtpn(source) ? null : NetReader.Read(source, name =>
            {
                isSettable = true;
                return settings?.Invoke(name);
            });
            file = new LoadedFile(source, foreign is null ? Parse(source).Block : Block.Empty, foreign?.Net);

            // A net with parameters may differ in each instance.
            if (isSettable)
            {
                Work.Spend(source.Text.Length / BytesPerStep, source, default);
            }
            else
            {
                _files[key] = file;
            }

            _diagnostics.AddRange(foreign?.Warnings ?? []);
            _inputs.AddRange(ModelLoader.InputsOf(source, foreign));
        }

        return file;
    }

    /// <param name="Net">Set for a file in another tool's format.</param>
    private sealed record LoadedFile(SourceText Source, Block Block, Net? Net)
    {
        public Frame? Library { get; set; }
    }
}
