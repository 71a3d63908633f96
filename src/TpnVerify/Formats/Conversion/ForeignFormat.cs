using TpnVerify.Formats.Pnml;
using TpnVerify.Formats.Romeo;
using TpnVerify.Formats.Tina;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Conversion;

/// <summary>Another tool's format that a model can be written in.</summary>
internal sealed record ForeignFormat(string Extension, string Name, Func<Net, List<string>, string> Writer, bool HasPages = false)
{
    public static IReadOnlyList<ForeignFormat> All { get; } =
    [
        new(".net", "TINA's .net format", TinaNetWriter.Write),
        new(".ndr", "TINA's .ndr format", NdrWriter.Write),
        new(".pnml", "PNML", PnmlWriter.Write, HasPages: true),
        new(".xml", "Roméo XML", RomeoWriter.Write),
    ];

    /// <exception cref="InputException">The format cannot express the net.</exception>
    public ConvertedModel Write(Model model)
    {
        List<string> notes = [];
        var (net, scale) = new Lowering(model.Net, model.Path, Name, notes).Apply();
        string text = Writer(HasPages ? net : Flattening.Apply(net, notes), notes);
        LeaveBehind("properties", model.Properties.Where(property => property.Claim is not Ranges).Select(property => property.Name));
        LeaveBehind("measures", model.Measures.Select(measure => measure.Name));
        LeaveBehind("plots", model.Plots.Select(plot => plot.Title));
        LeaveBehind("scopes", model.Net.Scopes.Select(scope => scope.Name));
        LeaveBehind("assumptions", model.Assumptions);
        return new ConvertedModel(text, scale, notes);

        void LeaveBehind(string what, IEnumerable<string> names)
        {
            if (names.Any())
            {
                notes.Add($"{what} are left behind: {string.Join(", ", names.Select(name => $"'{name}'"))}");
            }
        }
    }
}
