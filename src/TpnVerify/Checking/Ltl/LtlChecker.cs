using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Text;

namespace TpnVerify.Checking.Ltl;

/// <summary>Decides the LTL properties of a check, one after the other, on one class graph that grows as they need it.</summary>
internal sealed class LtlChecker : IDisposable
{
    /// <summary>How far to look for a loop that continues a run which has already failed.</summary>
    private const int NodesToCloseALoop = 16_384;

    /// <summary>How far to look for a proof that the net is unbounded, once the graph has got large.</summary>
    private const int ClassesToShowGrowth = 100_000;

    /// <summary>Every run violates it, so it serves where any run will do.</summary>
    private static readonly Formula Impossible = new Formula.Atom(Constant.False);

    private readonly Inquiry _inquiry;
    private readonly List<string> _warnings;
    private readonly Lazy<Stop?> _unbounded;
    private NativeHeap? _heap;
    private ClassGraph? _graph;

    private LtlChecker(Inquiry inquiry, List<string> warnings) => (_inquiry, _warnings, _unbounded) = (inquiry, warnings, new(FindGrowth));

    private Net Net => _inquiry.Net;

    /// <summary>Takes them all at once, so that the graph is freed before any other analysis needs the memory.</summary>
    public static Dictionary<Property, PropertyResult> Judge(Inquiry inquiry, IEnumerable<Property> properties, List<string> warnings)
    {
        using var checker = new LtlChecker(inquiry, warnings);
        return properties.Where(property => property.Claim is EveryRun).Distinct().ToDictionary(
            property => property, property => inquiry.Decide(property, () => checker.Judge(property, ((EveryRun)property.Claim).Formula)));
    }

    public void Dispose()
    {
        _inquiry.Classes += _graph?.Count ?? 0;
        _heap?.Dispose();
        (_heap, _graph) = (null, null);
    }

    private PropertyResult Judge(Property property, Formula formula)
    {
        _inquiry.Budget.ThrowIfExpired();
        var automaton = new Automaton(formula, _inquiry.Budget);
        Counterexample? found = null;
        Stop? incomplete = null;
        var stop = OnGraph(automaton, 0, automaton.Initial, product =>
        {
            found = ProductSearch.Run(Net, product, stopAtSink: true, nodes => (incomplete = WhyEndless(nodes)) is null);
            incomplete ??= product.Graph.Gaps.AsStop(Net);
            if (found is null && incomplete is null && Progress.Unforced(Net, product) is { } unforced)
            {
                _warnings.Add($"the proof of '{property.Name}' assumes that {(unforced.Length == 1 ? "" : "one of ")}"
                    + $"{NameList.Of(unforced.Select(transition => transition.Name))} fires, but no upper bound forces it to");
            }
        });
        return found is not null ? Violated(property, formula, found)
            : (stop ?? incomplete) is { } cause ? _inquiry.Unknown(property, cause)
            : new PropertyResult(property, Verdict.Holds);
    }

    /// <summary>A limit can leave the graph in the middle of a step, so the next search then starts a new one.</summary>
    private Stop? OnGraph(Automaton automaton, int firstClass, ulong firstState, Action<Product> search)
    {
        var stop = _inquiry.Budget.Guard(Net, () =>
        {
            _heap ??= _inquiry.Budget.NewHeap();
            _graph ??= new ClassGraph(Net, _inquiry.Budget, _heap);
            using var product = new Product(_inquiry, _graph, _heap, automaton, firstClass, firstState);
            search(product);
            return null;
        });
        if (stop is not null)
        {
            Dispose();
        }

        return stop;
    }

    private Stop? WhyEndless(int nodes) => nodes >= _inquiry.ClassesWhenUnbounded ? _unbounded.Value : null;

    private Stop? FindGrowth()
    {
        using var search = _inquiry.Search(new SearchGoal { IsMet = running => running.Growth is not null || running.Classes >= ClassesToShowGrowth });
        return search.Growth is { } growth ? new Stop(StopReason.Unbounded, growth.Describe(Net)) : null;
    }

    /// <summary>Continues a run that has already failed to a loop or a dead state, if one is near.</summary>
    private Counterexample Closed(Counterexample open)
    {
        int end = open.Steps is [.., var last] ? _graph!.EdgesOf(last.Class).ToArray().First(edge => edge.Transition == last.Transition).Target : 0;
        Counterexample? rest = null;
        _ = OnGraph(new Automaton(Impossible, _inquiry.Budget), end, Automaton.Sink,
            product => rest = ProductSearch.Run(Net, product, stopAtSink: false, nodes => nodes < NodesToCloseALoop));
        return rest is null ? open : open with { Steps = [.. open.Steps, .. rest.Steps], LoopStart = open.Steps.Count + rest.LoopStart };
    }

    private PropertyResult Violated(Property property, Formula formula, Counterexample found)
    {
        if (found.HasLoop)
        {
            _inquiry.RequireExact(Lasso.Unconfirmed);
        }

        bool closes = found.LoopStart is null && _inquiry.Abstraction != Abstraction.ApproximateZones;
        var shown = (closes ? Closed(found) : found).Shortened();
        bool Violates(Counterexample run, Formula claim) => run.Violates(claim, Net, _inquiry.Budget);
        if (shown.LostAfter is null ? !Violates(shown, formula) : !Violates(found, formula) || !Violates(shown, Impossible))
        {
            throw new InvalidOperationException($"The trace for '{property.Name}' does not violate it.");
        }

        var trace = _inquiry.Schedule(shown.Firings).Trace with { LoopStart = shown.LoopStart };
        return new PropertyResult(property, Verdict.Violated) { Trace = trace, Reason = string.Join("; ", Explain(shown)) };
    }

    private IEnumerable<string> Explain(Counterexample run)
    {
        if (run.LostAfter is { } lost)
        {
            yield return $"the formula fails {(lost == 0 ? "in the initial state" : $"at step {lost}")}, whatever follows";
        }

        if (run.LoopStart is not { } start)
        {
            yield break;
        }

        yield return run.HasLoop ? $"the trace repeats from step {start + 1} for ever" : "the trace ends in a dead state, which repeats for ever";
        if (run is { HasLoop: true, LostAfter: null } && Net.IsTimed && run.Firings.Skip(start).All(fired => Net.Transitions[fired].Interval.StartsAtOnce))
        {
            yield return "the loop can take no time, and a run that stops time counts";
        }
    }
}
