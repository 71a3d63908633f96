using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Studies.Faults;

/// <summary>
/// Finds minimal cut sets by checking sets of faults, smallest first. A fault is never forced and blocks nothing, so allowing
/// one more only adds runs: what a set violates, its supersets violate too, and they need no search.
/// </summary>
internal sealed class CutSetSearch
{
    private readonly Net _net;
    private readonly Budget _budget;
    private readonly Findings[] _findings;
    private readonly List<string> _warnings = [];
    private readonly HashSet<string> _warned = [];
    private readonly List<ScopeUnderFaults> _scopes = [];
    private Stop? _stop;
    private long _sets, _classes;

    private CutSetSearch(Model model, AnalysisOptions options) =>
        (_net, _budget, _findings) = (model.Net, new Budget(options), [.. model.Properties.Where(Takes).Select(property => new Findings(property))]);

    /// <summary>Whether a property claims something of all runs, so that a further fault cannot make it true again.</summary>
    public static bool Takes(Property property) => !property.IsStochastic && !FaultClaims.NeedsARun(property.Claim)
        && property.Claim is not (Live or Reversible or MeasureBound { Relation: Relation.Equal or Relation.NotEqual });

    /// <param name="options">The timeout is for the whole study, and the other limits are for each search.</param>
    public static CutSetResult Run(Model model, int order, AnalysisOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        var search = new CutSetSearch(model, options ?? new AnalysisOptions());
        int[] faults = model.Net.Faults();
        bool finished = search.SearchUpTo(order, faults);
        return new CutSetResult(order, search.Names(faults), [.. search._findings.Select(found => found.Result(finished))])
        {
            Skipped = [.. model.Properties.Where(property => !Takes(property))],
            Scopes = finished ? search._scopes : search._scopes.ConvertAll(search.CutShort),
            Warnings = search._warnings,
            Stop = search._stop,
            SetsSearched = search._sets,
            Classes = search._classes,
        };
    }

    /// <returns>False when the timeout or an interruption left sets untried.</returns>
    private bool SearchUpTo(int order, int[] faults)
    {
        const int SkippedBetweenChecks = 1024;
        long skipped = 0;
        IEnumerable<int[]> sets = [[]];
        for (int size = 0; size <= Math.Min(order, faults.Length); size++)
        {
            List<int[]> searched = [];
            foreach (int[] set in sets)
            {
                var open = Array.FindAll(_findings, found => !found.IsCutBy(set));
                bool isDue = open.Length > 0 || ++skipped % SkippedBetweenChecks == 0;
                if (isDue && _budget.Expired() is { } stop)
                {
                    _stop = stop;
                    return false;
                }

                if (open.Length > 0)
                {
                    Search(set, open);
                    searched.Add(set);
                }
            }

            sets = searched.SelectMany(set => faults.Where(fault => set.Length == 0 || fault > set[^1]), (set, fault) => (int[])[.. set, fault]);
        }

        return true;
    }

    private void Search(int[] set, Findings[] open)
    {
        var check = new NetCheck(_net.WithFaults(set), _budget) { WarnsOfDisuse = false };
        var result = check.Decide([.. open.Select(found => found.Property)], []);
        string[] names = Names(set);
        foreach (var (found, verdict) in open.Zip(result.Properties))
        {
            found.Add(set, names, verdict);
        }

        NoteScopes(names, result.Scopes);
        string context = set.Length == 0 ? "" : $"with {string.Join(" and ", names)}: ";
        _warnings.AddRange(result.Warnings.Where(_warned.Add).Select(warning => context + warning));
        _stop ??= result.Stop;
        _classes += result.Classes;
        _sets++;
    }

    private void NoteScopes(string[] faults, IReadOnlyList<PropertyResult> results)
    {
        static int Gravity(PropertyResult result) => result.Verdict switch { Verdict.Holds => 0, Verdict.Unknown => 1, _ => 2 };
        foreach (var (index, result) in results.Index())
        {
            if (index == _scopes.Count)
            {
                _scopes.Add(new ScopeUnderFaults(faults, result));
            }
            else if (Gravity(result) > Gravity(_scopes[index].Result))
            {
                _scopes[index] = new ScopeUnderFaults(faults, result);
            }
        }
    }

    /// <summary>A set that was not tried may leave a scope that has held so far.</summary>
    private ScopeUnderFaults CutShort(ScopeUnderFaults scope) => scope.Result.Verdict == Verdict.Holds
        ? scope with { Result = new PropertyResult(scope.Result.Property, Verdict.Unknown) { Reason = _stop?.Message } }
        : scope;

    private string[] Names(int[] faults) => [.. faults.Select(fault => _net.Transitions[fault].Name)];

    private sealed class Findings(Property property)
    {
        private readonly List<(int[] Set, CutSet Found)> _cutSets = [];
        private readonly List<(int[] Set, UndecidedSet Found)> _undecided = [];

        public Property Property { get; } = property;

        public bool IsCutBy(int[] set) => _cutSets.Exists(known => known.Set.All(set.Contains));

        public void Add(int[] set, string[] names, PropertyResult result)
        {
            if (result.Verdict == Verdict.Violated)
            {
                _cutSets.Add((set, new CutSet(names, result, !_undecided.Exists(open => open.Set.All(set.Contains)))));
            }
            else if (result.Verdict != Verdict.Holds)
            {
                _undecided.Add((set, new UndecidedSet(names, result.Reason!)));
            }
        }

        public PropertyCutSets Result(bool finished) =>
            new(Property, [.. _cutSets.Select(cut => cut.Found)], [.. _undecided.Select(open => open.Found)], !finished && !IsCutBy([]));
    }
}
