using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Runs;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>A counterexample, with the model that it is a run of.</summary>
/// <param name="Circumstance">What sets it apart from the model as checked, such as " at travel = 6 s".</param>
internal sealed record NumberedRun(int Number, Model Model, FoundRun FoundRun, string Circumstance)
{
    public string Id => $"run{Number}";

    public string Link => "#" + Id;
}

/// <summary>Numbers a report's counterexamples, so that its tables can point to them: the check's, the margins', the cut sets', then the rates'.</summary>
internal sealed class RunList
{
    private readonly List<NumberedRun> _runs = [];
    private readonly Dictionary<PropertyResult, NumberedRun> _byResult = new(ReferenceEqualityComparer.Instance);

    public RunList(Findings findings)
    {
        var own = FoundRun.Of(findings.Model, findings.Check);
        Witnesses = own.FindAll(foundRun => !foundRun.IsCounterexample);
        Add(findings.Model, own, _ => "");
        foreach (var margin in findings.Margins?.Margins ?? [])
        {
            foreach (var end in MarginText.Ends(margin).Where(end => end.Check is not null))
            {
                string circumstance = $" {MarginText.At(margin, end.Point.Value)}";
                Add(end.Check!.Model, FoundRun.Of(end.Check.Model, end.Check.Result), _ => circumstance);
            }
        }

        if (findings.CutSets is { } result)
        {
            var sets = result.CutSets.ToList();

            // A set of no faults repeats a counterexample of the check.
            Add(findings.Model, FoundRun.Of(findings.Model, result).Where(foundRun => sets[foundRun.Index].Faults.Count > 0),
                foundRun => CutSetText.With(sets[foundRun.Index].Faults));
            foreach (var scope in result.Scopes.Where(scope => scope.Faults.Count > 0))
            {
                Add(findings.Model, FoundRun.Of(findings.Model.Net, [scope.Result]), _ => CutSetText.With(scope.Faults));
            }
        }

        if (findings.Rates is { } rates)
        {
            string circumstance = findings.Check.Scopes.Count == 0 && rates.Model == findings.Model ? "" : " in the model of the rates";
            Add(rates.Model, FoundRun.Of(rates.Model.Net, rates.Result.Scopes), _ => circumstance);
        }
    }

    public IReadOnlyList<NumberedRun> All => _runs;

    public IReadOnlyList<FoundRun> Witnesses { get; }

    public NumberedRun? Find(PropertyResult? result) => result is null ? null : _byResult.GetValueOrDefault(result);

    public Cell LinkTo(PropertyResult? result) => Find(result) is { } run ? new Cell($"run {run.Number}") { Link = run.Link } : Words.Dash;

    private void Add(Model model, IEnumerable<FoundRun> traces, Func<FoundRun, string> circumstance)
    {
        foreach (var foundRun in traces.Where(foundRun => foundRun.IsCounterexample))
        {
            _runs.Add(_byResult[foundRun.Property!] = new NumberedRun(_runs.Count + 1, model, foundRun, circumstance(foundRun)));
        }
    }
}
