using TpnVerify.Nets;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Text;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>The module diagram, and the whole net when it is small or has no modules.</summary>
internal static class StructureSection
{
    private const int SmallNet = 60;

    public static bool IsSmall(Net net) => net.Places.Count + net.Transitions.Count <= SmallNet;

    public static Section Of(Net net, Attachments files)
    {
        int variables = net.Places.Count(place => place.Variable is not null), faults = net.Faults().Length;
        List<DocumentBlock> blocks =
        [
            new Paragraph($"The flat net has {Plural.Of(net.Places.Count, "place")}{(variables > 0 ? $", {Plural.Of(variables, "variable")} among them," : "")} "
                + $"and {Plural.Of(net.Transitions.Count, "transition")}{(faults > 0 ? $", {Plural.Of(faults, "fault")} among them" : "")}."),
        ];
        bool hasModules = net.Places.Any(place => place.Module is not null) || net.Transitions.Any(transition => transition.Module is not null);
        if (hasModules)
        {
            const string Caption = "The top-level modules, and the places and variables that they share";
            blocks.AddRange(files.Optional(Caption, own => [own.Draw("modules", Caption, BlockDiagram.Of(net, 1))]));
        }

        if (!hasModules || IsSmall(net))
        {
            const string Caption = "The net in its initial marking";
            blocks.AddRange(files.Optional(Caption, own => [own.Draw("net", Caption, NetDiagram.Of(net))]));
        }

        return new Section("model", "Model", blocks);
    }
}
