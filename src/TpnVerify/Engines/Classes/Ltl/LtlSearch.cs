using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.Engines.Classes.Ltl;

/// <summary>Decides formulas, one after the other, on one class graph that grows as they need it.</summary>
internal sealed class LtlSearch : IDisposable
{
    /// <summary>How far to look for a loop that continues a run which has already failed.</summary>
    private const int NodesToCloseALoop = 16_384;

    /// <summary>How far to look for a proof that the net is unbounded, once the graph has got large.</summary>
    private const int ClassesToShowGrowth = 100_000;

    /// <summary>Every run violates it, so it serves where any run will do.</summary>
    private static readonly Formula Impossible = new Formula.Atom(Constant.False);

    private readonly Net _net;
    private readonly Budget _budget;
    private readonly Lazy<Stop?> _unbounded;
    private NativeHeap? _heap;
    private ClassGraph? _graph;
    private long _classesFreed;

    public LtlSearch(Net net, Budget budget) => (_net, _budget, _unbounded) = (net, budget, new(FindGrowth));

    /// <summary>Those stored so far.</summary>
    public long Classes => _classesFreed + (_graph?.Count ?? 0);

    /// <summary>Each formula takes one turn.</summary>
    public static IEnumerable<Turn> Decide(IAgenda agenda, IEnumerable<Temporal> obligations)
    {
        using var search = new LtlSearch(agenda.Net, agenda.Budget);
        foreach (var obligation in obligations)
        {
            long before = search.Classes;
            agenda.Post(obligation, search.Decide(obligation));
            yield return Turn.Of(search.Classes - before, agenda.Net);
        }
    }

    public Evidence Decide(Temporal obligation)
    {
        Evidence? evidence = null;
        var stop = _budget.Expired() ?? _budget.Guard(() =>
        {
            evidence = Search(obligation.Formula, obligation.MayWait);
            return null;
        });
        return evidence ?? new Inconclusive(stop!);
    }

    public void Dispose()
    {
        _classesFreed = Classes;
        _heap?.Dispose();
        (_heap, _graph) = (null, null);
    }

    private Evidence Search(Formula formula, bool mayWait)
    {
        var automaton = new Automaton(formula, _budget);
        Counterexample? found = null;
        Stop? incomplete = null;
        Transition[]? unforced = null;
        var stop = OnGraph(automaton, 0, automaton.Initial, mayWait, product =>
        {
            found = ProductSearch.Run(_net, product, stopAtSink: true, nodes => (incomplete = WhyEndless(nodes)) is null);
            incomplete ??= product.Graph.Truncations.AsStop(_net);
            unforced = found is null && incomplete is null ? Progress.Unforced(_net, product) : null;
        });
        return found is not null ? Violation(formula, found)
            : (stop ?? incomplete) is { } cause ? new Inconclusive(cause)
            : new Proof { Unforced = unforced ?? [] };
    }

    /// <summary>A limit can leave the graph in the middle of a step, so the next search then starts a new one.</summary>
    private Stop? OnGraph(Automaton automaton, int firstClass, ulong firstState, bool mayWait, Action<Product> search)
    {
        var stop = _budget.Guard(_net, () =>
        {
            _heap ??= _budget.NewHeap();
            _graph ??= new ClassGraph(_net, _budget, _heap);
            using var product = new Product(_budget, _graph, _heap, automaton, firstClass, firstState) { Waiting = mayWait ? _net : null };
            search(product);
            return null;
        });
        if (stop is not null)
        {
            Dispose();
        }

        return stop;
    }

    private Stop? WhyEndless(int nodes) => nodes >= Searches.ClassesWhenUnbounded(_budget) ? _unbounded.Value : null;

    private Stop? FindGrowth()
    {
        using var search = Searches.Start(_net, _budget, new SearchGoal());
        search.AdvanceToGrowth(ClassesToShowGrowth);
        _classesFreed += search.Classes;
        return search.Growth is { } growth ? new Stop(StopReason.Unbounded, growth.Describe(_net)) : null;
    }

    /// <summary>Continues a run that has already failed to a loop or a dead state, if one is near.</summary>
    private Counterexample Closed(Counterexample open)
    {
        int end = open.Steps switch
        {
            [.., { Waits: true } last] => last.Class,
            [.., var last] => _graph!.EdgesOf(last.Class).ToArray().First(edge => edge.Transition == last.Transition).Target,
            _ => 0,
        };
        Counterexample? rest = null;
        _ = OnGraph(new Automaton(Impossible, _budget), end, Automaton.Sink, mayWait: false,
            product => rest = ProductSearch.Run(_net, product, stopAtSink: false, nodes => nodes < NodesToCloseALoop));
        return rest is null ? open : open with { Steps = [.. open.Steps, .. rest.Steps], LoopStart = open.Steps.Count + rest.LoopStart };
    }

    private Evidence Violation(Formula formula, Counterexample found)
    {
        bool isExact = Abstractions.For(_net) != Abstraction.ApproximateZones;
        if (found.HasLoop && !found.WaitsForEver && !isExact)
        {
            return new Inconclusive(Stop.Approximate(Lasso.Unconfirmed));
        }

        var shown = (found.LoopStart is null && isExact ? Closed(found) : found).Shortened();
        bool Violates(Counterexample run, Formula claim) => run.Violates(claim, _net, _budget);
        bool isConfirmed = shown.LostAfter is null ? Violates(shown, formula) : Violates(found, formula) && Violates(shown, Impossible);
        return isConfirmed ? InFirings(shown) : throw new InvalidOperationException("A path of the product does not violate its formula.");
    }

    /// <summary>A trace has no steps that only wait, so positions are counted without them.</summary>
    private static ViolatingRun InFirings(Counterexample run)
    {
        int? Position(int? steps) => steps is { } count ? run.FiringsIn(count) : null;
        var stem = run.WaitsForEver ? run.Steps.Take(run.LoopStart!.Value) : run.Steps;
        int? firstWait = stem.Any(step => step.Waits) ? stem.TakeWhile(step => !step.Waits).Count() : null;
        return new ViolatingRun(run.Firings, run.WaitsForEver ? null : Position(run.LoopStart), Position(run.LostAfter))
        {
            FirstWait = firstWait,
            WaitsForEver = run.WaitsForEver,
        };
    }
}
