using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using TpnVerify.Reports.Documents;

namespace TpnVerify.Reports.Html;

/// <summary>One of this program's SVG files, made fit to stand among others in a page.</summary>
internal sealed record InlineSvg(Markup Markup, bool FitsPaper)
{
    /// <summary>A4 inside its margins, in points, and the scale at which 11-point text is still just legible.</summary>
    private const double PaperWidth = 510, PaperHeight = 680, LeastScale = 0.33;

    public static InlineSvg Of(string svg)
    {
        using var reader = XmlReader.Create(new StringReader(svg), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, IgnoreComments = true });
        var root = XElement.Load(reader);
        foreach (var group in root.Descendants(root.Name.Namespace + "g"))
        {
            // Diagrams repeat each other's ids, and Graphviz shows them as tooltips.
            group.SetAttributeValue("data-id", group.Attribute("id")?.Value);
            group.SetAttributeValue("id", null);
            group.Elements(root.Name.Namespace + "title").Remove();
        }

        root.DescendantNodes().OfType<XText>().Where(text => text.Parent!.HasElements && string.IsNullOrWhiteSpace(text.Value)).Remove();
        double[] box = [.. root.Attribute("viewBox")!.Value.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
        return new InlineSvg(
            new Markup(root.ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n")), Math.Min(PaperWidth / box[2], PaperHeight / box[3]) >= LeastScale);
    }
}
