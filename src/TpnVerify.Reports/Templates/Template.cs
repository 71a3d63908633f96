using TpnVerify.Text;

namespace TpnVerify.Reports.Templates;

/// <summary>The files of a new project: those of one embedded folder, and those that all templates share.</summary>
internal static class Template
{
    private const string Root = "Templates/", Common = "common";

    /// <returns>The text of each file, by its path in the project.</returns>
    public static SortedDictionary<string, string> FilesOf(string template)
    {
        var assembly = typeof(Template).Assembly;
        var folders = assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Root, StringComparison.Ordinal))
            .Select(resource => (Resource: resource, Parts: resource[Root.Length..].Replace('\\', '/').Split('/', 2)))
            .ToLookup(file => file.Parts[0]);
        string[] names = [.. folders.Select(folder => folder.Key).Where(name => name != Common).Order(StringComparer.Ordinal)];
        if (!names.Contains(template))
        {
            throw Usage.Error($"there is no template '{template}'", NearestName.Hint(template, names) ?? $"the templates are {NameList.Of(names)}");
        }

        var files = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (resource, parts) in folders[Common].Concat(folders[template]))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            files.Add(parts[1], reader.ReadToEnd());
        }

        return files;
    }
}
