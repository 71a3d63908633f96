using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Margins;

namespace TpnVerify.Reports.Html.Sections;

/// <summary>A counterexample, with the model that it is a run of.</summary>
/// <param name="Circumstance">What sets it apart from the model as checked, such as " at travel = 6 s".</param>
internal sealed record NumberedRun(int Number, Model Model, Evidence Evidence, string Circumstance)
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
        var own = Evidence.Of(findings.Model, findings.Check);
        Witnesses = own.FindAll(evidence => !evidence.IsCounterexample);
        Add(findings.Model, own, _ => "");
        foreach (var margin in findings.Margins?.Margins ?? [])
        {
            foreach (var end in new[] { margin.Below, margin.Above }.OfType<MarginEnd>().Where(end => end.Check is not null))
            {
                Add(end.Check!.Model, Evidence.Of(end.Check.Model, end.Check.Result), _ => $" at {margin.Axis.Name} = {margin.Axis.Format(end.Point.Value)}");
            }
        }

        if (findings.CutSets is { } result)
        {
            var sets = result.CutSets.ToList();

            // A set of no faults repeats a counterexample of the check.
            Add(findings.Model, CutSetReport.Traces(findings.Model, result).Where(evidence => sets[evidence.Index].Faults.Count > 0),
                evidence => $" with {CutSetReport.Set(sets[evidence.Index].Faults)}");
            foreach (var scope in result.Scopes.Where(scope => scope.Faults.Count > 0))
            {
                Add(findings.Model, Evidence.Of(findings.Model.Net, [scope.Result]), _ => $" with {CutSetReport.Set(scope.Faults)}");
            }
        }

        if (findings.Rates is { } rates)
        {
            string circumstance = findings.Check.Scopes.Count == 0 && rates.Model == findings.Model ? "" : " in the model of the rates";
            Add(rates.Model, Evidence.Of(rates.Model.Net, rates.Result.Scopes), _ => circumstance);
        }
    }

    public IReadOnlyList<NumberedRun> All => _runs;

    public IReadOnlyList<Evidence> Witnesses { get; }

    public NumberedRun? Find(PropertyResult? result) => result is null ? null : _byResult.GetValueOrDefault(result);

    public Cell LinkTo(PropertyResult? result) => Find(result) is { } run ? new Cell($"run {run.Number}") { Link = run.Link } : Words.Dash;

    private void Add(Model model, IEnumerable<Evidence> traces, Func<Evidence, string> circumstance)
    {
        foreach (var evidence in traces.Where(evidence => evidence.IsCounterexample))
        {
            _runs.Add(_byResult[evidence.Property!] = new NumberedRun(_runs.Count + 1, model, evidence, circumstance(evidence)));
        }
    }
}
