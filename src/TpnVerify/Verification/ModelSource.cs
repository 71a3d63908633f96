using TpnVerify.Language;

namespace TpnVerify.Verification;

/// <summary>Where a model comes from. A study loads it again for each value of a parameter.</summary>
/// <param name="path">A file of any supported format.</param>
public sealed class ModelSource(string path, LoadOptions? options = null)
{
    /// <summary>The model's file.</summary>
    public string Path { get; } = path ?? throw new ArgumentNullException(nameof(path));

    /// <summary>Its settings, and the properties to add to it.</summary>
    public LoadOptions Options { get; } = options ?? new LoadOptions();

    /// <summary>A model from its text, as if a file held it.</summary>
    /// <param name="path">Names the text in diagnostics. Its imports start at this path's folder.</param>
    public static ModelSource FromText(string text, string path = "model.htpn", LoadOptions? options = null)
    {
        options ??= new LoadOptions();
        return new ModelSource(path, options with { Sources = options.Sources.WithText(path, text) });
    }

    internal ModelSource With(params IEnumerable<string> settings) =>
        new(Path, Options with { Settings = [.. Options.Settings, .. settings] });
}
