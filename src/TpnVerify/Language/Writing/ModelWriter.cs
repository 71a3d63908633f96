using TpnVerify.Formats.Conversion;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Language.Writing;

/// <summary>Writes a model in the format that a file's extension names, exactly or not at all.</summary>
internal static class ModelWriter
{
    private const string OwnExtension = ".htpn";

    public static IReadOnlyList<string> Extensions { get; } = [OwnExtension, .. ForeignFormat.All.Select(format => format.Extension)];

    /// <exception cref="InputException">No format has this extension.</exception>
    public static string ExtensionOf(string path) =>
        Extensions.FirstOrDefault(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)) ?? throw new InputException(
            Problem.Request, SourceLocation.StartOf(path), "the extension names no format that can be written",
            $"end the name with one of {string.Join(", ", Extensions)}");

    /// <exception cref="InputException">The format cannot express the model.</exception>
    public static ConvertedModel Write(Model model, string path)
    {
        string extension = ExtensionOf(path);
        if (extension == OwnExtension && model.Translation is { } translation)
        {
            return new ConvertedModel(WithSettings(translation, model), 1, ["comments and diagrams are left behind"]);
        }

        var converted = ForeignFormat.All.FirstOrDefault(format => format.Extension == extension)?.Write(model) ?? HtpnWriter.Write(model);
        RequireReadable(converted.Text, path);
        return model.Parameters.Count == 0 ? converted : converted with
        {
            Notes = [.. converted.Notes, $"parameters are fixed at {string.Join(", ", model.Parameters.Select(p => $"{p.Name} = {p.Text}"))}"],
        };
    }

    /// <summary>Gives each param of a translation, which has a line to itself, the value that the model was loaded with.</summary>
    private static string WithSettings(string translation, Model model)
    {
        var standard = ModelLoader.Load(new SourceText(model.Path, translation), new LoadOptions()).Parameters;
        var changed = model.Parameters.Except(standard).ToDictionary(parameter => parameter.Name, parameter => parameter.Text);
        return string.Join('\n', translation.Split('\n').Select(line =>
            line.StartsWith("param ", StringComparison.Ordinal) && NameIn(line) is var name && changed.TryGetValue(name.Text, out string? value)
                ? $"{line[..name.Span.End]} = {value}"
                : line));

        static Token NameIn(string line)
        {
            var tokens = new TokenCursor(new SourceText("", line));
            tokens.ExpectName();
            return tokens.ExpectName();
        }
    }

    // Writing out loops and lets can take a model past the readers' limits of size and nesting.
    private static void RequireReadable(string text, string path)
    {
        try
        {
            ModelLoader.Load(new SourceText(path, text), new LoadOptions());
        }
        catch (InputException unreadable)
        {
            throw new InputException(Problem.Unsupported, SourceLocation.StartOf(path),
                $"the converted model could not be read back: {unreadable.Diagnostics[0].Message}", "choose another format, or a smaller model");
        }
    }
}
