using System.Text.Json;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Json;

/// <summary>Reads a trace from a trace file, a bare list of steps, or the results of a check that has one trace.</summary>
internal sealed class JsonTraceReader
{
    private const int Schema = 1;
    private const string StepForm = """a step reads {"transition": "enter", "time": "2.5"}""";
    private const string SaveOne = "save one trace with check --trace FILE.json";

    private readonly JsonSource _json;

    private JsonTraceReader(SourceText source) => _json = new JsonSource(source);

    public static Trace Read(SourceText source) => new JsonTraceReader(source).Read();

    private Trace Read()
    {
        using var document = _json.Parse(JsonSource.Lenient with { AllowDuplicateProperties = false }, SaveOne);
        var (holder, steps) = FindSteps(document.RootElement);
        return new Trace([.. steps.EnumerateArray().Select(ReadStep)])
        {
            LoopStart = Member(holder, "loopStart") is { } start ? ReadLoopStart(start, steps.GetArrayLength()) : null,
        };
    }

    private int ReadLoopStart(JsonElement written, int steps) =>
        _json.WholeOf(written) is >= 0 and var start && start <= steps
            ? (int)start
            : throw _json.Error(Problem.InvalidValue, written, $"\"loopStart\" is not a whole number from 0 to {steps}",
                "give the number of steps before the loop");

    private (JsonElement Holder, JsonElement Steps) FindSteps(JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
        {
            return (root, root);
        }

        if (Member(root, "schema") is { } schema
            && !(schema.ValueKind == JsonValueKind.Number && schema.TryGetDecimal(out decimal found) && found == Schema))
        {
            throw _json.Error(Problem.Unsupported, schema,
                $"the schema is {Quantities.Quote(schema.GetRawText())}, but this version reads schema {Schema}",
                schema.ValueKind == JsonValueKind.Number
                    ? "replay it with the version of TpnVerify that wrote it"
                    : $"write the number {Schema}");
        }

        JsonElement[] holders = Member(root, "trace") is null && Member(root, "properties") is { ValueKind: JsonValueKind.Array } properties
            ? [.. properties.EnumerateArray()]
            : [root];
        return holders.Select(holder => Member(holder, "trace")).OfType<JsonElement>().ToArray() switch
        {
            [{ ValueKind: JsonValueKind.Array } steps] => (holders.First(holder => Member(holder, "trace") is not null), steps),
            [var other] => throw _json.Error(Problem.Syntax, other, "the trace is not a list of steps", StepForm),
            [] => throw _json.Error(Problem.Missing, root, "the file holds no trace", SaveOne),
            var several => throw _json.Error(
                Problem.Ambiguous, several[1], $"the file holds {several.Length} traces, and a replay takes one", SaveOne),
        };
    }

    private TraceStep ReadStep(JsonElement step)
    {
        if (Member(step, "transition") is not { ValueKind: JsonValueKind.String } transition)
        {
            throw _json.Error(Problem.Missing, step, "this step names no \"transition\"", StepForm);
        }

        var time = Member(step, "time") ?? throw _json.Error(Problem.Missing, step, "this step has no \"time\"", StepForm);
        string written = time.ValueKind == JsonValueKind.String ? _json.TextOf(time) : time.GetRawText();
        if (NumberSpelling.Explain(written.Trim()) is { } mistake)
        {
            throw _json.Error(mistake.Problem, time, mistake.Cause, mistake.Hint);
        }

        return Rational.TryParse(written.AsSpan().Trim(), out var date) && date.Sign >= 0
            ? new TraceStep(_json.TextOf(transition), date)
            : throw _json.Error(Problem.InvalidValue, time, $"{Quantities.Quote(written)} is not a time of 0 or more",
                "write \"2.5\" or \"7/3\", with no unit");
    }

    private static JsonElement? Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null
            ? value
            : null;
}
