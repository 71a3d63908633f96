using System.Net;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Sweeps;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Html;

/// <summary>What stands in place of an earlier run's results while a later run has none, so that they cannot be taken for its own.</summary>
/// <param name="Cause">Why there is no result, as a clause.</param>
internal sealed record UnfinishedRun(string Verb, string Command, string Cause)
{
    private const string Heading = "INCOMPLETE RUN";

    private const string PageStart = "<!DOCTYPE html>\n<!-- TpnVerify notice of an unfinished run, format 1 -->\n";

    private string Message => $"This run is incomplete: {Cause}";

    public static bool IsPage(string path) => FileStart.Of(path).StartsWith(PageStart, StringComparison.Ordinal);

    /// <summary>Whether a file holds results that <see cref="JUnitReport"/> wrote.</summary>
    public static bool IsJUnit(string path) => FileStart.Of(path).Contains(JUnitReport.Signature, StringComparison.Ordinal);

    public string JUnit() =>
        JUnitReport.Of(Verb, [new("tpnverify", [new($"{Verb} finishes", TestOutcome.Error, Message) { Details = [Command] }])]);

    /// <summary>The text for one of a report's files.</summary>
    public string InPlaceOf(string name, bool hasEarlier) => Path.GetExtension(name) switch
    {
        ".html" => Page(hasEarlier),
        ".json" => Json(),
        ".csv" => $"outcome,note\nincomplete,{SweepCsv.Text(Message)}\n",
        ".svg" => $"""<svg xmlns="http://www.w3.org/2000/svg" width="240" height="40"><text x="10" y="25">{Heading}</text></svg>{"\n"}""",
        _ => $"digraph {{ \"{Heading}\" }}\n",
    };

    private static string Html(string text) => WebUtility.HtmlEncode(TextLine.Visible(text, int.MaxValue));

    private string Json() => JsonReport.Of(json =>
    {
        json.WriteBoolean("complete", false);
        json.WriteStartObject("stop");
        json.WriteString("reason", "unfinished");
        json.WriteString("message", Cause);
        json.WriteEndObject();
    });

    // Written before every run that follows another, so it does without the templates, which are slow to load.
    private string Page(bool hasEarlier)
    {
        const string Earlier = $"{ReportFolder.EarlierName}/{ReportFolder.PageName}";
        string link = hasEarlier ? $"""The report of an earlier run is kept as <a href="{Earlier}">{Earlier}</a>.""" : "";
        return PageStart + $$"""
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>INCOMPLETE · No result</title>
            <style>
            body { font: 16px/1.5 sans-serif; max-width: 50em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
            header { border: 2px solid #7a4700; background: #fff4dd; color: #7a4700; padding: 0 1em; }
            </style>
            </head>
            <body>
            <header id="incomplete">
            <h1>{{Heading}}</h1>
            <p id="verdict"><strong>There is no result.</strong> {{Html(Message)}}</p>
            </header>
            <p><code>{{Html(Command)}}</code></p>
            <p>{{link}}</p>
            </body>
            </html>

            """;
    }
}
