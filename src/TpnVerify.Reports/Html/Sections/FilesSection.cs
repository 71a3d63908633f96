using TpnVerify.Reports.Documents;

namespace TpnVerify.Reports.Html.Sections;

internal static class FilesSection
{
    public static Section Of(Attachments files) => new("files", "Files",
    [
        new Paragraph($"This page needs no other file. {ReportFolder.JsonName} has the result for programs, "
            + "and each witness file has a run that reaches a condition or attains a measure."),
        Links(files),
    ]);

    public static TableBlock Links(Attachments files)
    {
        Cell[][] rows = [.. files.All.Select(file => new[] { new Cell(file.Name) { Link = file.Name } })];
        return new TableBlock(["File"], rows) { IsCompact = true };
    }
}
