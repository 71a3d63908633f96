using TpnVerify.Reports.Documents;

namespace TpnVerify.Reports.Html.Sections;

internal static class AssumptionsSection
{
    public static Section Of(Findings findings) => new("assumptions", "Assumptions", findings.Model.Assumptions is { Count: > 0 } stated
        ? [new Paragraph("The model states these. They are not checked, and every verdict rests on them."), new Bullets(stated)]
        : [new Paragraph("The model states none. Every verdict is still about the model only, and not about the system that it stands for.")]);
}
