using TpnVerify.Formats.Xml;
using TpnVerify.Nets;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>Yasper's extended PNML.</summary>
internal static class Yasper
{
    /// <summary>Yasper writes inhibitor and reset arcs from the transition to the place.</summary>
    public static bool Reverses(Element net, ArcKind kind) =>
        kind is ArcKind.Inhibitor or ArcKind.Reset && PnmlNetTypes.IsYasper(net);

    /// <summary>A processing time is spent after the inputs are taken, so it is no firing interval and is not harmless.</summary>
    public static bool IsHarmless(Element data) => data.Name is "roles" or "emitor" or "collector" or "cost" or "processingCost";
}
