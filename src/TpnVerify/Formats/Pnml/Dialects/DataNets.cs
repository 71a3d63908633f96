using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>The nets with data of ProM and pm4py. Variables act only through guards, so a net without one is a plain net.</summary>
internal static class DataNets
{
    public static bool IsVariableData(Element element) => element.Name is "variables" or "readVariable" or "writeVariable";

    public static void RefuseGuard(Element transition)
    {
        var label = transition.Child("guard");
        string?[] guards = [transition.Attribute("guard"), (PnmlLabels.ValueOf(transition, "guard") ?? label)?.ReadText()];
        if (guards.FirstOrDefault(guard => guard?.Trim() is not (null or "" or "true")) is { } condition)
        {
            throw transition.Error(
                Problem.Unsupported,
                $"guards are not supported in PNML: this transition has the guard {Quantities.Quote(condition)}",
                "restate it with places and arcs, or with 'when' in a .htpn file");
        }
    }
}
