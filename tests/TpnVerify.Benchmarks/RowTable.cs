namespace TpnVerify.Benchmarks;

/// <summary>One row of figures for each workload, whose runs have no answers to compare.</summary>
/// <param name="cells">Gives all but the first cell of a row from the runs of each contender.</param>
internal sealed class RowTable(string[] headings, Func<IReadOnlyList<IReadOnlyList<ProcessRun>>, string[]> cells) : IResultTable
{
    private readonly List<string[]> _rows = [["Run", .. headings], ["---", .. headings.Select(_ => "---:")]];

    public bool AnswersAgree => true;

    public void Add(Workload workload, IReadOnlyList<IReadOnlyList<ProcessRun>> runs) => _rows.Add([workload.Name, .. cells(runs)]);

    public override string ToString() => string.Join('\n', _rows.Select(row => $"| {string.Join(" | ", row)} |"));
}
