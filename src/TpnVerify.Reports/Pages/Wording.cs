using TpnVerify.Models;
using TpnVerify.Reports.Documents;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Reports.Pages;

/// <summary>The lines with which most pages start and end.</summary>
internal static class Wording
{
    public static string Heading(Model model)
    {
        string places = Plural.Of(model.Net.Places.Count, "place");
        string transitions = Plural.Of(model.Net.Transitions.Count, "transition");
        return $"{model.Path}: {places}, {transitions}";
    }

    public static string Incomplete(Stop stop) => $"Incomplete: {stop.Message}";

    public static IEnumerable<DocumentBlock> Opening(IEnumerable<string> warnings, params string[] headings) =>
    [
        .. warnings.Select(Remark.Warning),
        .. Paragraphs(headings),
        new BlankLine(),
    ];

    /// <summary>Why the results are incomplete; nothing if they are not.</summary>
    public static IEnumerable<DocumentBlock> Closing(Stop? stop) => stop is null ? [] : [new Paragraph(Incomplete(stop))];

    /// <param name="texts">Those that are null are left out.</param>
    public static IEnumerable<DocumentBlock> Paragraphs(params IEnumerable<string?> texts) =>
        texts.OfType<string>().Select(text => new Paragraph(text));
}
