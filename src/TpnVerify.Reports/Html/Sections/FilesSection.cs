using TpnVerify.Reports.Documents;

namespace TpnVerify.Reports.Html.Sections;

internal static class FilesSection
{
    public static Section Of(Attachments files) => new("files", "Files",
    [
        new Paragraph($"This page needs no other file. {ReportFolder.JsonName} has the result for programs, and each witness file has a run that reaches a condition or attains a measure."),
        new TableBlock(["File"], [.. files.All.Select(file => new[] { new Cell(file.Name) { Link = file.Name } })]) { IsCompact = true },
    ]);
}
