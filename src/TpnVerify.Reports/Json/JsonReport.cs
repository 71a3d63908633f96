using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Reports.Json;

/// <summary>The frame of every JSON document, and the members that several of them share.</summary>
internal static class JsonReport
{
    private const int Schema = 1;

    // Relaxed escaping keeps "a < b" readable. It still escapes control characters, but the text is not fit to embed in HTML.
    private static readonly JsonWriterOptions Options =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    // Null unless the document that this thread is writing must stay small. Negative once a trace was left out.
    [ThreadStatic]
    private static int? _stepsLeft;

    /// <summary>Writes a document in which the traces are null once they pass a total that takes no time to write.</summary>
    public static (string Json, bool LacksTraces) WithFewSteps(Func<string> write)
    {
        const int FewSteps = 50_000;
        _stepsLeft = FewSteps;
        try
        {
            return (write(), _stepsLeft < 0);
        }
        finally
        {
            _stepsLeft = null;
        }
    }

    public static string Of(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> values)
    {
        json.WriteStartArray(key);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteObjectOrNull<T>(this Utf8JsonWriter json, string key, T? item, Action<T> writeMembers)
        where T : class
    {
        if (item is null)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartObject(key);
        writeMembers(item);
        json.WriteEndObject();
    }

    /// <summary>Times are strings, since a JSON number would be read as floating point.</summary>
    public static void WriteTrace(this Utf8JsonWriter json, Trace? trace)
    {
        _stepsLeft = _stepsLeft < 0 ? _stepsLeft : _stepsLeft - (trace?.Steps.Count ?? 0);
        if (trace is null || _stepsLeft < 0)
        {
            json.WriteNull("trace");
            return;
        }

        json.WriteObjects("trace", trace.Steps, step =>
        {
            json.WriteString("transition", step.Transition);
            json.WriteString("time", step.Time.ToString());
        });
        if (trace.LoopStart is { } start)
        {
            json.WriteNumber("loopStart", start);
        }
    }

    /// <summary>Its times are on the trace's clock, and are written like the trace's.</summary>
    public static void WriteDeadline(this Utf8JsonWriter json, MissedDeadline? deadline) => json.WriteObjectOrNull("deadline", deadline, missed =>
    {
        json.WriteString("started", missed.Started.ToString());
        json.WriteString("expired", missed.Expired.ToString());
    });

    public static void WriteAbstraction(this Utf8JsonWriter json, Abstraction abstraction)
    {
        json.WriteString("abstraction", JsonNamingPolicy.CamelCase.ConvertName(abstraction.ToString()));
        json.WriteBoolean("overApproximation", abstraction == Abstraction.ApproximateZones);
    }

    public static void WriteCompletion(this Utf8JsonWriter json, Stop? stop)
    {
        json.WriteBoolean("complete", stop is null);
        json.WriteStop(stop);
    }

    public static void WriteStop(this Utf8JsonWriter json, Stop? stop) => json.WriteObjectOrNull("stop", stop, cause =>
    {
        json.WriteString("reason", JsonNamingPolicy.CamelCase.ConvertName(cause.Reason.ToString()));
        json.WriteString("message", cause.Message);
    });
}
