using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Terminal;
using TpnVerify.Reports.Verbs;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports;

/// <summary>A response in the forms that the command prints. No file is touched.</summary>
public static class Rendering
{
    /// <summary>The text for people, with its warnings.</summary>
    /// <exception cref="ArgumentException">It is the response of a run that ended without results.</exception>
    public static string Text(VerbResponse response, OutputOptions? options = null)
    {
        using var culture = new InvariantScope();
        using var text = new StringWriter();
        var channel = new Channel(text);
        new TerminalRenderer(channel, channel).Write(PageOf(response, options));
        return text.ToString();
    }

    /// <summary>The same words as HTML elements, to stand in a page of the caller's.</summary>
    /// <exception cref="ArgumentException">It is the response of a run that ended without results.</exception>
    public static string Html(VerbResponse response, OutputOptions? options = null)
    {
        using var culture = new InvariantScope();
        return HtmlRenderer.Fragment(PageOf(response, options));
    }

    /// <summary>The JSON object that the verb's schema describes.</summary>
    /// <exception cref="ArgumentException">It is the response of a run that ended without results.</exception>
    public static string Json(VerbResponse response)
    {
        using var culture = new InvariantScope();
        return VerbList.For(response).Json(response);
    }

    /// <summary>JUnit XML; null for a verb that has none.</summary>
    /// <exception cref="ArgumentException">It is the response of a run that ended without results.</exception>
    public static string? JUnit(VerbResponse response)
    {
        using var culture = new InvariantScope();
        return VerbList.For(response).JUnit(response);
    }

    private static IEnumerable<DocumentBlock> PageOf(VerbResponse response, OutputOptions? options) =>
        VerbList.For(response).Page(response, options ?? new OutputOptions());
}
