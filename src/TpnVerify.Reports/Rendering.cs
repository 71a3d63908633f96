using TpnVerify.Reports.Output;
using TpnVerify.Reports.Verbs;
using TpnVerify.StateClasses;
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
        using var run = new VerbRun(new AnalysisOptions(), RunLimits.UsualGrace);
        var channel = new Channel(text);
        VerbList.For(response).Print(response, new OutputContext(channel, channel, options ?? new OutputOptions(), run));
        return text.ToString();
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
}
