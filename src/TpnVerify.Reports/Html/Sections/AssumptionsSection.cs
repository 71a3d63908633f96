using TpnVerify.Models;
using TpnVerify.Reports.Documents;

namespace TpnVerify.Reports.Html.Sections;

internal static class AssumptionsSection
{
    private const string Stated = "The model states these. They are not checked, and every verdict rests on them.";

    private const string NoneStated =
        "The model states none. Every verdict is still about the model only, and not about the system that it stands for.";

    public static Section Of(Model model) => new("assumptions", "Assumptions",
        model.Assumptions.Count > 0 ? [new Paragraph(Stated), new Bullets(model.Assumptions)] : [new Paragraph(NoneStated)]);
}
