using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Faults;

namespace TpnVerify.Reports.Pages;

/// <summary>The tables of a search for cut sets, for the terminal and the report alike. Each is null if it has no rows.</summary>
internal static class CutSetTables
{
    /// <param name="counterexample">Fills one more column, where a document can link to its runs.</param>
    public static TableBlock? Minimal(CutSetResult result, Func<CutSet, Cell>? counterexample = null)
    {
        string[] columns = ["Set", "Order", "Property", "Faults"];
        Cell[][] rows = [.. result.CutSets.Select(Row)];
        string[] headings = counterexample is null ? columns : [.. columns, "Counterexample"];
        return rows.Length == 0 ? null : new TableBlock(headings, rows) { NumberColumns = 2 };

        Cell[] Row(CutSet cut, int index)
        {
            string? doubt = cut.IsMinimal ? null : "may not be minimal: a subset is unknown";
            var faults = Cell.Code(CutSetText.Set(cut.Faults)).WithDetails(doubt);
            Cell[] cells = [$"{index + 1}", $"{cut.Faults.Count}", cut.Violation.Name, faults];
            return counterexample is null ? cells : [.. cells, counterexample(cut)];
        }
    }

    public static TableBlock? Undecided(CutSetResult result)
    {
        Cell[][] rows =
        [
            .. from found in result.Properties
               from open in found.Undecided
               select new Cell[] { found.Property.Name, Cell.Code(CutSetText.Set(open.Faults)), open.Reason },
        ];
        return rows.Length == 0 ? null : new TableBlock(["Property", "Faults", "Why"], rows);
    }
}
