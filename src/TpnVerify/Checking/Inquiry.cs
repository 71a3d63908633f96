using TpnVerify.Checking.Traces;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Reductions;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Checking;

/// <summary>What the analyses of one check share: the net, the limits, and the account of their searches.</summary>
internal sealed class Inquiry(Net net, Budget budget)
{
    public Net Net { get; } = net;

    public Budget Budget { get; } = budget;

    public Abstraction Abstraction { get; } = Abstractions.For(net);

    /// <summary>How far to search a net that is known to be unbounded.</summary>
    public int ClassesWhenUnbounded => Budget.Options.MaxClasses is null ? 1_000_000 : int.MaxValue;

    /// <summary>Whether to warn of transitions that never fire and triggers that never hold.</summary>
    public bool WarnsOfDisuse { get; init; } = true;

    /// <summary>How many of the net's places are the model's. Any after them count faults.</summary>
    public int OwnPlaces { get; init; } = net.Places.Count;

    public long Classes { get; set; }

    /// <summary>What first left a result unknown.</summary>
    public Stop? Stop { get; private set; }

    /// <summary>Those on which a verdict rests.</summary>
    public Reduction Reductions { get; set; }

    public bool Allows(Reduction reduction) => Budget.Options.UseReductions && Budget.Options.Tuning.Reductions.HasFlag(reduction);

    public ClassSearch Search(SearchGoal goal)
    {
        var search = ClassSearch.Run(
            Net,
            goal with
            {
                Inclusion = Budget.Options.Tuning.Inclusion,
                ClassesWhenUnbounded = ClassesWhenUnbounded,
            },
            Budget);
        Classes += search.Classes;
        return search;
    }

    /// <inheritdoc cref="Scheduler.Schedule"/>
    public Run Schedule(IReadOnlyList<int> firings, Stretch? stretch = null) => Scheduler.Schedule(Net, firings, Budget, stretch);

    /// <summary>Runs an analysis that may find, late on, that it cannot confirm its answer.</summary>
    public PropertyResult Decide(Property property, Func<PropertyResult> analysis) => Attempt(analysis, stop => Unknown(property, stop));

    public MeasureResult Decide(Measure measure, Func<MeasureResult> analysis) => Attempt(analysis, stop => Unknown(measure, stop));

    /// <summary>Guards a conclusion that no finite run can confirm.</summary>
    /// <exception cref="SearchStoppedException">The search was an over-approximation.</exception>
    public void RequireExact(string finding)
    {
        if (Abstraction == Abstraction.ApproximateZones)
        {
            throw new SearchStoppedException(Stop.Approximate(finding));
        }
    }

    public PropertyResult Unknown(Property property, Stop stop) => new(property, Verdict.Unknown) { Reason = Note(stop) };

    public MeasureResult Unknown(Measure measure, Stop stop) => new(measure) { Reason = Note(stop) };

    public string Show(Rational time) => Net.TimeUnit.Format(time);

    private T Attempt<T>(Func<T> analysis, Func<Stop, T> unknown)
    {
        try
        {
            return analysis();
        }
        catch (SearchStoppedException stopped)
        {
            return unknown(stopped.Stop);
        }
        catch (OutOfMemoryException)
        {
            return unknown(Budget.MemoryLimit);
        }
    }

    private string Note(Stop stop)
    {
        Stop = stop.Reason == StopReason.Interrupted ? stop : Stop ?? stop;
        return stop.Message;
    }
}
