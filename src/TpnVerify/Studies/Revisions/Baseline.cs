using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using TpnVerify.Formats.Json;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Studies.Revisions;

/// <summary>Its names are keys of the baseline file.</summary>
internal enum FigureGroup
{
    /// <summary>The text of each property, so that none is dropped or reworded unseen.</summary>
    Properties,

    /// <summary>The value of each measure.</summary>
    Bounds,

    /// <summary>The error interval of each stochastic measure. It moves when the new one does not overlap it.</summary>
    Estimates,

    /// <summary>The counts of the linear state class graph, which depend on the net alone.</summary>
    Counts,

    /// <summary>The size of a net and of a check's search, which may move while every result stays.</summary>
    Sizes,
}

internal sealed record BaselineFigure(FigureGroup Group, string Name, string Value);

/// <summary>The figures of each case of a suite when they were last accepted. It holds no verdicts: only the suite says what is expected.</summary>
internal sealed record Baseline(OrderedDictionary<string, IReadOnlyList<BaselineFigure>> Cases)
{
    private const int Schema = 1;

    private static readonly Dictionary<string, FigureGroup> Groups = Enum.GetValues<FigureGroup>().ToDictionary(KeyOf);

    public static string KeyOf(FigureGroup group) => JsonNamingPolicy.CamelCase.ConvertName(group.ToString());

    public static string PathBeside(string suitePath) => Path.ChangeExtension(suitePath, ".baseline.json");

    /// <summary>A file that does not exist is an empty baseline.</summary>
    public static Baseline Read(string path)
    {
        if (FileTarget.TryOf(path) is { Kind: FileKind.Missing })
        {
            return new Baseline([]);
        }

        var json = new JsonSource(SourceText.Load(path));
        using var document = json.Parse(JsonSource.Lenient, "restore the baseline, or delete it and run with --update");
        json.RequireSchema(document.RootElement, Schema);
        var cases = json.Members(document.RootElement, "schema", "cases").TryGetValue("cases", out var all) ? json.Members(all) : [];
        return new Baseline(Cases: new(cases.Select(entry => KeyValuePair.Create(entry.Key, Figures(entry.Value)))));

        IReadOnlyList<BaselineFigure> Figures(JsonElement entry) => [.. json.Members(entry, [.. Groups.Keys]).SelectMany(
            group => json.Members(group.Value).Select(figure => new BaselineFigure(Groups[group.Key], figure.Key, json.TextOf(figure.Value))))];
    }

    /// <summary>Stores what this baseline changes, and keeps what other runs have stored since the original was read.</summary>
    /// <returns>Whether the file changed.</returns>
    /// <exception cref="InputException">Another run has changed one of the same cases in another way. Nothing is written.</exception>
    public bool Store(string path, Baseline original)
    {
        bool changes = ToJson() != original.ToJson();
        if (changes)
        {
            AtomicFile.Update(path, () =>
            {
                var stored = Read(path);
                string merged = MergedWith(stored, original, path).ToJson();
                changes = merged != stored.ToJson();
                return changes ? merged : null;
            });
        }

        return changes;
    }

    public string ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            json.WriteStartObject("cases");
            foreach (var (name, figures) in Cases)
            {
                json.WriteStartObject(name);
                foreach (var group in figures.GroupBy(figure => figure.Group))
                {
                    json.WriteStartObject(KeyOf(group.Key));
                    group.ToList().ForEach(figure => json.WriteString(figure.Name, figure.Value));
                    json.WriteEndObject();
                }

                json.WriteEndObject();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    private static bool AreEqual(IReadOnlyList<BaselineFigure>? entry, IReadOnlyList<BaselineFigure>? other) =>
        entry is null || other is null ? entry == other : entry.ToHashSet().SetEquals(other);

    /// <summary>A three-way merge, case by case.</summary>
    private Baseline MergedWith(Baseline stored, Baseline original, string path)
    {
        var merged = new Baseline([]);
        foreach (string name in Cases.Keys.Union(stored.Cases.Keys))
        {
            var before = original.Cases.GetValueOrDefault(name);
            var ours = Cases.GetValueOrDefault(name);
            var theirs = stored.Cases.GetValueOrDefault(name);
            bool isOurs = !AreEqual(ours, before);
            if (isOurs && !AreEqual(theirs, before) && !AreEqual(theirs, ours))
            {
                throw new InputException(
                    Problem.Request, SourceLocation.StartOf(path),
                    $"the entry of the case '{name}' was changed while this run was under way, so nothing was written",
                    "run again, to see what has moved from the baseline as it is now");
            }

            if ((isOurs ? ours : theirs) is { } figures)
            {
                merged.Cases.Add(name, figures);
            }
        }

        return merged;
    }
}
