using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Graphs;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Pages;

/// <summary>The size of a state class graph, for people.</summary>
internal static class ExplorePage
{
    private const int Width = 14;

    public static IEnumerable<DocumentBlock> Of(ExploreResponse response, string? graphPath)
    {
        var result = response.Result;
        Fact[] counts =
        [
            new("classes", $"{result.Classes,Width:N0}"),
            new("edges", $"{result.Edges,Width:N0}"),
            new("markings", $"{result.Markings,Width:N0}"),
            new("dead markings", $"{result.DeadMarkings,Width:N0}"),
        ];
        return
        [
            new Paragraph(Wording.Heading(response.Model)),
            new Facts(counts) { NameWidth = Width },
            .. Wording.Paragraphs(AbstractionText.Lines(result.Abstraction)),
            new Paragraph(result.Stop is { } stop ? Wording.Incomplete(stop) : "The state class graph is complete."),
            .. Wording.Paragraphs(graphPath is null ? null : GraphNotice(graphPath, result.Complete)),
        ];
    }

    private static string GraphNotice(string path, bool isWritten) =>
        isWritten ? $"Wrote {path}" : $"{path} was not written; 'draw --classes' shows a part of a graph.";
}
