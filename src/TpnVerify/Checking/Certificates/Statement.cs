using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;

namespace TpnVerify.Checking.Certificates;

/// <summary>The lines of a certificate that say what is proved: the flat net, its scopes and the properties. Equal models give equal lines.</summary>
internal sealed class Statement
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public Statement(Model model, int faults)
    {
        Faults = Math.Clamp(faults, 0, model.Net.Faults().Length);
        Net = model.Net.WithUpToFaults(Faults);
        Tick = new TimeScale(Net).Tick;
        Unsupported = Net.Transitions.Any(transition => transition.HasStopwatch) ? "the net has stopwatches" : Support.WhyNot(Net)?.Message;
    }

    public int Faults { get; }

    public Net Net { get; }

    public Rational Tick { get; }

    /// <summary>Why the auditor cannot take this net, if so.</summary>
    public string? Unsupported { get; }

    public static string Number(Rational value) => value.Denominator.IsOne ? $"{value.Numerator}" : $"{value.Numerator}/{value.Denominator}";

    /// <summary>In ASCII, so that no editor's encoding changes it.</summary>
    public static string Line(string keyword, JsonObject members)
    {
        string json = members.ToJsonString(Readable);
        return $"{keyword} {(Ascii.IsValid(json) ? json : string.Concat(json.Select(c => char.IsAscii(c) ? $"{c}" : $"\\u{(int)c:X4}")))}";
    }

    public static string LineOf(Property property)
    {
        var (claim, terms) = (AuditedClaim.Of(property.Claim), new TermList());
        return Line("property", new()
        {
            ["name"] = property.Name,
            ["text"] = property.Text,
            ["kind"] = claim.Kind,
            ["condition"] = claim.Condition is null ? null : terms.Add(claim.Condition),
            ["trigger"] = claim.Trigger is null ? null : terms.Add(claim.Trigger),
            ["limit"] = claim.Limit is { } limit ? Number(limit) : null,
            ["strict"] = claim.Strict,
            ["terms"] = terms.Texts,
        });
    }

    public IEnumerable<string> NetLines() => Net.Places.Select(LineOf).Concat(Net.Transitions.Select(LineOf))
        .Prepend(Line("net", new() { ["faults"] = Faults, ["tick"] = Number(Tick), ["unsupported"] = Unsupported }));

    public IEnumerable<string> ScopeLines() => Net.Scopes.Select(LineOf);

    private static string LineOf(Scope scope)
    {
        var terms = new TermList();
        return Line("scope", new() { ["name"] = scope.Name, ["text"] = scope.Text, ["condition"] = terms.Add(scope.Condition), ["terms"] = terms.Texts });
    }

    private static string LineOf(Place place) => Line("place", new()
    {
        ["name"] = place.Name,
        ["tokens"] = place.InitialTokens,
        ["range"] = place.Variable is { } range ? new JsonObject { ["low"] = Number(range.Low), ["step"] = Number(range.Step), ["steps"] = range.Steps } : null,
    });

    private static string LineOf(Transition transition)
    {
        var (interval, terms) = (transition.Interval, new TermList());
        return Line("transition", new()
        {
            ["name"] = transition.Name,
            ["earliest"] = Number(interval.Earliest),
            ["earliestOpen"] = interval.EarliestOpen,
            ["latest"] = interval.Latest is { } latest ? Number(latest) : null,
            ["latestOpen"] = interval.LatestOpen,
            ["priority"] = transition.Priority,
            ["above"] = new JsonArray([.. transition.Above.Order().Select(lower => (JsonNode)lower)]),
            ["fault"] = transition.IsFault,
            ["arcs"] = new JsonArray([.. transition.Arcs.OrderBy(arc => (arc.Kind, arc.Place)).Select(arc => new JsonObject
            {
                ["kind"] = JsonNamingPolicy.CamelCase.ConvertName(arc.Kind.ToString()),
                ["place"] = arc.Place,
                ["weight"] = arc.Weight,
                ["term"] = arc.VaryingWeight is null ? null : terms.Add(arc.VaryingWeight),
            })]),
            ["guard"] = transition.Guard is null ? null : terms.Add(transition.Guard),
            ["updates"] = new JsonArray([.. transition.Updates.Select(update => new JsonObject { ["place"] = update.Place, ["term"] = terms.Add(update.Value) })]),
            ["terms"] = terms.Texts,
        });
    }
}
