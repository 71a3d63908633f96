using System.Globalization;
using System.Numerics;
using System.Text.Json;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Structure;

namespace TpnVerify.Reports.Json;

internal static class InfoJson
{
    public static string Of(Model model, StructuralFacts facts, Stop? stop) => JsonReport.Of(json =>
    {
        var net = facts.Net;
        json.WriteBoolean("complete", facts.Complete);
        if (stop is not null)
        {
            json.WriteStop(stop);
        }

        json.WriteNumber("places", net.Places.Count);
        json.WriteNumber("variables", facts.Variables);
        json.WriteNumber("transitions", net.Transitions.Count);
        json.WriteNumber("modules", facts.Modules);
        json.WriteStartObject("arcs");
        foreach (var (kind, count) in facts.Arcs)
        {
            json.WriteNumber(JsonNamingPolicy.CamelCase.ConvertName(kind.ToString()), count);
        }

        json.WriteEndObject();
        json.WriteInvariants("placeInvariants", facts.PlaceInvariants, place => net.Places[place].Name, facts.TotalOf);
        json.WriteInvariants("transitionInvariants", facts.TransitionInvariants, transition => net.Transitions[transition].Name, null);
        json.WriteObjects("bounds", net.Places.Zip(facts.Bounds), each =>
        {
            json.WriteString("place", each.First.Name);
            json.WriteWhole("tokens", each.Second?.Tokens);
            json.WriteWhole("invariant", each.Second?.Invariant);
        });
        json.WriteStrings("warnings", model.Warnings.Select(warning => warning.ToString()));
    });

    private static void WriteInvariants(
        this Utf8JsonWriter json, string key, Invariants invariants, Func<int, string> nameOf, Func<SparseEntry[], BigInteger>? totalOf)
    {
        json.WriteStartObject(key);
        json.WriteBoolean("complete", invariants.Complete);
        json.WriteStrings("leftOut", invariants.LeftOut.Select(nameOf));
        json.WriteObjects("found", invariants.Found, invariant =>
        {
            json.WriteStartObject("weights");
            Array.ForEach(invariant, term => json.WriteWhole(nameOf(term.Index), term.Weight));
            json.WriteEndObject();
            if (totalOf is not null)
            {
                json.WriteWhole("tokens", totalOf(invariant));
            }
        });
        json.WriteEndObject();
    }

    private static void WriteWhole(this Utf8JsonWriter json, string key, BigInteger? number)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(number?.ToString(CultureInfo.InvariantCulture) ?? "null");
    }
}
