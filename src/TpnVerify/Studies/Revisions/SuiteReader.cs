using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Formats;
using TpnVerify.Formats.Json;
using TpnVerify.Language;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Text;

namespace TpnVerify.Studies.Revisions;

/// <summary>Reads a regression suite. It opens no model, so that a broken one fails only its own case.</summary>
internal sealed class SuiteReader
{
    private const int Schema = 1, MostCases = 10_000;
    private const string Form = """a suite reads { "schema": 1, "cases": [{ "model": "train.htpn" }] }""";

    private static readonly string[] CommonKeys = ["name", "model", "run", "set"], ClaimKeys = ["expect", "property", "properties", "measure"];

    private static readonly Dictionary<CaseVerb, string[]> KeysOf = new()
    {
        [CaseVerb.Check] = [.. ClaimKeys, "faults"],
        [CaseVerb.Explore] = [],
        [CaseVerb.Solve] = ClaimKeys,
        [CaseVerb.Simulate] = [.. ClaimKeys, "seed", "confidence", "precision", "events", "rare"],
    };

    private static readonly string[] CaseKeys = [.. CommonKeys.Union(KeysOf.Values.SelectMany(keys => keys))];

    private readonly JsonSource _json;
    private readonly string _folder;

    private SuiteReader(SourceText source) => (_json, _folder) = (new JsonSource(source), Path.GetDirectoryName(source.Name) ?? "");

    /// <exception cref="InputException">The file cannot be read, or is no suite.</exception>
    public static List<SuiteCase> Read(string path) => new SuiteReader(SourceText.Load(path)).Read();

    private List<SuiteCase> Read()
    {
        using var document = _json.Parse(JsonSource.Lenient, Form);
        var root = document.RootElement;
        _json.RequireSchema(root, Schema);
        if (!_json.Members(root, "schema", "cases", "$schema").TryGetValue("cases", out var list) || list.ValueKind != JsonValueKind.Array || list.GetArrayLength() == 0)
        {
            throw _json.Error(Problem.Missing, list.ValueKind == JsonValueKind.Undefined ? root : list,
                "the suite has no list of cases", Form);
        }

        if (list.GetArrayLength() > MostCases)
        {
            throw _json.Error(
                Problem.Limit, list, $"the suite has more than {MostCases} cases", "split it into several suites");
        }

        HashSet<string> names = [];
        return [.. list.EnumerateArray().Select(element => ReadCase(element) is var read && names.Add(read.Name)
            ? read
            : throw _json.Error(Problem.Duplicate, element, $"an earlier case is also called {Quantities.Quote(read.Name)}",
                "give each a \"name\" of its own"))];
    }

    private SuiteCase ReadCase(JsonElement element)
    {
        var members = _json.Members(element, CaseKeys);
        var model = Member("model") ?? throw _json.Error(Problem.Missing, element, "this case has no \"model\"", Form);
        var run = Member("run") is { } verb ? ReadWord<CaseVerb>(verb) : CaseVerb.Check;
        if (CaseKeys.Except(CommonKeys).Except(KeysOf[run]).FirstOrDefault(members.ContainsKey) is { } unused)
        {
            throw _json.Error(Problem.Misplaced, members[unused], $"{Word(run)} does not take \"{unused}\"",
                $"remove it, or run {Word(KeysOf.First(verb => verb.Value.Contains(unused)).Key)}");
        }

        string[] settings = Member("set") is { } set ? [.. _json.Members(set).Select(setting => $"{setting.Key}={ReadValue(setting.Value)}")] : [];
        int faults = Member("faults") is { } count ? ReadCount(count) : 0;
        string[] command = [.. run == CaseVerb.Check ? [] : new[] { Word(run) }, _json.TextOf(model), .. settings, .. faults == 0 ? [] : new[] { $"--faults {faults}" }];
        return new SuiteCase(Member("name") is { } name ? ReadText(name) : string.Join(' ', command), ReadPath(model), _json.LocationOf(element))
        {
            Run = run,
            Faults = faults,
            Simulation = ReadSimulation(Member),
            Options = new LoadOptions
            {
                Settings = settings,
                Properties = [.. Items("property").Select(ReadText)],
                PropertyFiles = [.. Items("properties").Select(ReadPath)],
                Measures = [.. Items("measure").Select(ReadText)],
            },
            Expected = Member("expect") is { } expect ? _json.Members(expect).ToDictionary(entry => entry.Key, entry => ReadWord<Verdict>(entry.Value)) : [],
        };

        JsonElement? Member(string key) => members.TryGetValue(key, out var value) ? value : null;

        JsonElement[] Items(string key) => Member(key) switch { null => [], { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()], { } one => [one] };
    }

    private SimulationOptions ReadSimulation(Func<string, JsonElement?> member)
    {
        var standard = new SimulationOptions();
        return new SimulationOptions
        {
            Seed = (ulong?)Whole("seed", 0) ?? standard.Seed,
            Confidence = Share("confidence") ?? standard.Confidence,
            Precision = Share("precision") ?? standard.Precision,
            MaxEvents = Whole("events", 1) ?? standard.MaxEvents,
            Rare = member("rare") is { ValueKind: not JsonValueKind.False } rare
                && (rare.ValueKind == JsonValueKind.True ? true : throw _json.Error(
                    Problem.InvalidValue, rare, "\"rare\" is not true or false", "write \"rare\": true")),
        };

        long? Whole(string key, int least) => member(key) is not { } given ? null
            : _json.WholeOf(given) is { } count && count >= least ? count
            : throw _json.Error(Problem.InvalidValue, given, $"\"{key}\" is not a whole number from {least}",
                $"write it as in \"{key}\": 1000000");

        double? Share(string key) => member(key) is not { } given ? null
            : given.ValueKind == JsonValueKind.Number && given.TryGetDouble(out double share) && share is > 0 and < 1 ? share
            : throw _json.Error(Problem.InvalidValue, given, $"\"{key}\" is not a number between 0 and 1",
                "write it as in \"confidence\": 0.95, \"precision\": 0.05");
    }

    private static string Word(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private T ReadWord<T>(JsonElement element)
        where T : struct, Enum
    {
        var words = Enum.GetValues<T>().ToDictionary(value => Word(value), StringComparer.OrdinalIgnoreCase);
        string word = _json.TextOf(element).Trim();
        return words.TryGetValue(word, out var known)
            ? known
            : throw _json.Error(Problem.UnknownName, element,
                $"{Quantities.Quote(word)} is not one of {NameList.Of(words.Keys)}", NearestName.Hint(word, words.Keys)
                    ?? "write one of them");
    }

    private string ReadText(JsonElement element) =>
        _json.TextOf(element) is var text && !string.IsNullOrWhiteSpace(text)
            ? text
            : throw _json.Error(Problem.InvalidValue, element, "this string is empty", "fill it in, or leave it out");

    // A suite written on Windows also runs on a Linux build server.
    private string ReadPath(JsonElement element) => ReadText(element) is var path && !path.Any(char.IsControl)
        ? Path.Combine(_folder, path.Replace('\\', '/'))
        : throw _json.Error(Problem.InvalidValue, element, "this path has a control character, as from \\t or \\n",
            "separate folders with /");

    private string ReadValue(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => element.GetRawText(),
        JsonValueKind.String => ReadText(element),
        _ => throw _json.Error(Problem.InvalidValue, element, "this is no value for a param",
            "write a number, true, false or a string such as \"4.5 s\""),
    };

    private int ReadCount(JsonElement element) => _json.WholeOf(element) is >= 0 and <= int.MaxValue and var count
        ? (int)count
        : throw _json.Error(Problem.InvalidValue, element, "\"faults\" is not a whole number from 0",
            "give the most faults in one run, as in \"faults\": 1");
}
