using System.Text.Json;
using System.Text.Json.Serialization;

namespace TpnVerify.Reports.Qualification;

/// <summary>The tool's requirements with their validation cases, and the files that those read.</summary>
internal sealed class Catalogue
{
    private const string ResourcePrefix = "Qualification/", TopicSuffix = ".cases.json";

    // Strict, so that a misspelt key cannot switch a comparison off.
    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    /// <param name="files">Texts by name. Topics are taken in the order of their names.</param>
    public Catalogue(IReadOnlyDictionary<string, string> files)
    {
        var byKind = files.OrderBy(file => file.Key, StringComparer.Ordinal).ToLookup(file => file.Key.EndsWith(TopicSuffix, StringComparison.Ordinal));
        Topics = [.. byKind[true].Select(file => JsonSerializer.Deserialize<Topic>(file.Value, Json)!)];
        Inputs = new SortedDictionary<string, string>(byKind[false].ToDictionary(), StringComparer.Ordinal);
        if (Topics.Count == 0 || Requirements.Any(requirement => requirement.Cases.Count == 0))
        {
            throw new InvalidDataException("There are no requirements, or one has no case.");
        }
    }

    public IReadOnlyList<Topic> Topics { get; }

    public IReadOnlyDictionary<string, string> Inputs { get; }

    public IEnumerable<Requirement> Requirements => Topics.SelectMany(topic => topic.Requirements);

    public IEnumerable<ValidationCase> Cases => Requirements.SelectMany(requirement => requirement.Cases);

    public static Dictionary<string, string> EmbeddedFiles()
    {
        var assembly = typeof(Catalogue).Assembly;
        return assembly.GetManifestResourceNames().Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .ToDictionary(name => name[ResourcePrefix.Length..], Read);

        string Read(string name)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            return reader.ReadToEnd().ReplaceLineEndings("\n");
        }
    }
}

internal sealed record Topic(string Title, IReadOnlyList<Requirement> Requirements);

internal sealed record Requirement(string Id, string Text, IReadOnlyList<ValidationCase> Cases);

/// <param name="Source">Why the expected values are right, without appeal to TpnVerify's own output.</param>
internal sealed record ValidationCase(string Id, string Title, Basis Basis, string Source, IReadOnlyList<CaseStep> Steps);

/// <summary>The kind of a case's source of truth.</summary>
internal enum Basis
{
    Published,
    SecondProgram,
    ClosedForm,
    Worked,
    PlantedError,
    Altered,
    Specified,
}

/// <summary>Either an edit, or a command and what it must give.</summary>
/// <param name="Run">Arguments, separated by blanks. <c>@NAME</c> is a file in the case's folder.</param>
/// <param name="Expect">An <see cref="JsonExpectation"/> for each <see cref="JsonPath"/> into the command's output.</param>
/// <param name="Error">Text that standard error must contain.</param>
/// <param name="SameOutput">The output must equal that of the command before.</param>
internal sealed record CaseStep(
    string? Run = null, int Exit = 0, OrderedDictionary<string, JsonElement>? Expect = null, string? Error = null, bool SameOutput = false, FileEdit? Edit = null);
