using TpnVerify.Formats;
using TpnVerify.Formats.Uml;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Elaboration;
using TpnVerify.Language.Syntax;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language;

/// <summary>Loads a model from a file of any supported format.</summary>
public static class ModelLoader
{
    private const string PropertyLabel = "--property";

    /// <summary>Reads the file and what it imports, and builds its flat net.</summary>
    /// <exception cref="InputException">The file cannot be read, or it or a property is wrong.</exception>
    public static Model Load(string path, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var culture = new InvariantScope();
        options ??= new LoadOptions();
        if (UnreadFormats.ByBinaryName(path, options.Reader) is { } refusal)
        {
            throw refusal;
        }

        return Load(options.Reader.Read(path), options);
    }

    /// <summary>Loads a model from its text, as if a file held it.</summary>
    /// <param name="path">Names the text in diagnostics. Its imports start at this path's folder.</param>
    /// <exception cref="InputException">The text or a property is wrong, or an import cannot be read.</exception>
    public static Model LoadText(string text, string path = "model.htpn", LoadOptions? options = null)
    {
        options ??= new LoadOptions();
        return Load(path, options with { Sources = options.Sources.WithText(path, text) });
    }

    internal static Model Load(SourceText source, LoadOptions options)
    {
        if (ModelRecognition.IsHtpn(source))
        {
            return Elaborator.Load(source, null, options);
        }

        // What the file has no parameter for is left to the files of properties, and is an error if they have none either.
        var left = options.Settings.ToList();
        if (UmlReader.Recognises(source))
        {
            var (machine, warnings) = UmlReader.Translate(source, HtpnNames.Spell, name => TakeSetting(left, name), _ => false);
            var model = Elaborator.Load(machine, null, options with { Settings = left });
            bool isWhole = options is { Properties: [], PropertyFiles: [], Measures: [] };
            return model with { Warnings = [.. warnings, .. model.Warnings], Translation = isWhole ? machine.Text : null };
        }

        var net = NetReader.Read(source, name => TakeSetting(left, name));
        options.Symbols?.AddNodes(net);
        options = options with { Settings = left };
        return options is { Settings: [], PropertyFiles: [], Measures: [] }
            ? WithProperties(net with { Inputs = InputsOf(source, net) }, options.Properties)
            : Elaborator.Load(source, net, options);
    }

    /// <summary>A file, and then those that its reader opened for it.</summary>
    internal static ModelInput[] InputsOf(SourceText source, Model? read) =>
        [.. (read?.Inputs ?? []).Prepend(new ModelInput(source)).Distinct()];

    /// <summary>Adds properties, each named by its text. The errors of all of them come in one exception.</summary>
    internal static Model WithProperties(Model model, IEnumerable<string> texts)
    {
        var environment = new NetEnvironment(model.Net);
        var diagnostics = new List<Diagnostic>();
        var measures = MeasureNames.Of(model.Measures);
        var added = texts.Select(text => BindProperty(text, environment, measures, diagnostics)).OfType<Property>();
        Property[] properties = [.. model.Properties.Concat(added).OrderBy(property => property.Claim is Ranges)];
        return diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error)
            ? throw new InputException([.. diagnostics.OrderByDescending(diagnostic => diagnostic.Severity)])
            : model with { Properties = properties, Warnings = [.. model.Warnings, .. diagnostics] };
    }

    /// <summary>A property that is named by its text; null after an error.</summary>
    /// <param name="noteUsage">Is told which names the text mentions.</param>
    internal static Property? BindProperty(
        string text, IEnvironment environment, MeasureNames measures, List<Diagnostic> diagnostics,
        Action<NameUsage>? noteUsage = null)
    {
        var source = new SourceText(PropertyLabel, text);
        var binder = new ClaimBinder(new ExpressionBinder(source, environment, diagnostics), measures);
        return Parse(source, ParseClaim, diagnostics) is { } syntax && binder.Bind(syntax) is { } claim
            ? new Property(text, text, claim) { Source = source.LocationOf(syntax.Span.Start) }
            : null;

        ClaimSyntax ParseClaim(TokenCursor tokens)
        {
            noteUsage?.Invoke(tokens.Usage);
            return new ClaimParser(tokens).ParseClaim();
        }
    }

    private static Setting? TakeSetting(List<string> settings, string name)
    {
        bool Names(string text) => text.Split('=', 2) is [var key, _] && key.Trim() == name;
        if (settings.FindLast(Names) is not { } last)
        {
            return null;
        }

        settings.RemoveAll(Names);
        var source = new SourceText("--set", last);
        int start = source.Text.IndexOf('=', StringComparison.Ordinal) + 1;
        return new Setting(source.Text[start..].Trim().Trim('"'), source, source.LocationOf(start));
    }

    internal static T? Parse<T>(SourceText source, Func<TokenCursor, T> parse, List<Diagnostic> diagnostics)
        where T : class
    {
        var tokens = new TokenCursor(source);
        try
        {
            var syntax = parse(tokens);
            tokens.ExpectEnd();
            diagnostics.AddRange(tokens.Numbers.Warnings([]));
            return syntax;
        }
        catch (InputException error)
        {
            diagnostics.AddRange([.. error.Diagnostics, .. tokens.Numbers.Warnings(error.Diagnostics)]);
            return null;
        }
    }
}
