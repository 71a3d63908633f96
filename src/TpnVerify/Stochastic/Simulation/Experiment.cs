using System.Runtime.ExceptionServices;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>What a random stream is for.</summary>
internal enum Purpose
{
    Run,
    Thresholds,
    Length,
    Stretch,
    RecoveryTrial,
    Detour,
}

/// <summary>What an experiment is set up with.</summary>
/// <param name="Number">Keeps its random streams apart from those of other experiments.</param>
internal sealed record Setup(PreparedNet PreparedNet, IReadOnlyList<StochasticQuery> Queries, Gauges Gauges, Thresholds Thresholds, ulong Seed, uint Number, Budget Budget)
{
    public bool IsSplit => Thresholds.Levels.Length > 0;

    /// <summary>About what one run takes: its state, a copy for each threshold, its records and its marks.</summary>
    public long BytesPerRun
    {
        get
        {
            long transitions = PreparedNet.Timings.Length, places = PreparedNet.Stochastic.Net.Places.Count;
            long state = 400 + (48 * transitions) + (4 * places) + (8 * Queries.Count);
            return (state * (Thresholds.Levels.Length + (IsSplit ? 4 : 2))) + 2000 + (64 * transitions) + (36 * places) + (256L * Queries.Count);
        }
    }

    public RandomStream Stream(int index, Purpose purpose) => new(Seed, ((ulong)Number << 32) | ((ulong)purpose << 24) | (uint)index);

    public Runner NewRunner(int index, Purpose purpose = Purpose.Run) => new(PreparedNet, Gauges, Thresholds, Stream(index, purpose), Budget)
    {
        Arrivals = purpose == Purpose.Thresholds ? [] : null,
        RecoveryTrial = purpose == Purpose.Run && IsSplit && Queries[0] is not Chance
            ? new RecoveryTrial(PreparedNet, Gauges.All[0].ConeOfInfluence.Places, Stream(index, Purpose.RecoveryTrial))
            : null,
    };
}

/// <summary>
/// Estimates some quantities from a fixed number of groups of runs. The groups share no random numbers, so their means are independent
/// however correlated a run is with itself, and which thread plays a group makes no difference.
/// </summary>
internal abstract class Experiment(Setup setup)
{
    public const int Groups = 32;

    private readonly RareOutcomes?[] _rareOutcomes = new RareOutcomes?[setup.Queries.Count];

    public Setup Setup { get; } = setup;

    /// <summary>The bytes that its runs may take.</summary>
    public long Memory { get; set; } = long.MaxValue;

    public abstract long Events { get; }

    /// <summary>More effort is impossible, or would change nothing.</summary>
    public bool IsExhausted { get; protected set; }

    /// <summary>More runs were wanted than <see cref="Memory"/> holds.</summary>
    public bool LacksMemory { get; protected set; }

    /// <summary>Why <see cref="Observe"/> gives null.</summary>
    public virtual string WhyNothing => "too few runs were completed within the limits";

    /// <summary>Multiplies the effort so far, spending at most the given events.</summary>
    public abstract void Grow(double factor, Remedy remedy, long events);

    /// <summary>Null until there is something to go on.</summary>
    public abstract Observations? Observe(int gauge);

    protected RareOutcomes RareOutcomesOf(int gauge) => _rareOutcomes[gauge] ??= new RareOutcomes(Setup, gauge);

    /// <summary>Of several failures it throws the one that a single thread would meet. Once the time is up, it leaves out the rest.</summary>
    /// <param name="count">A power of two.</param>
    protected void ForEach(int count, Action<int> work)
    {
        var failures = new Exception?[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Setup.Budget.Options.Threads }, (turn, loop) =>
        {
            try
            {
                if (Setup.Budget.Expired() is not null)
                {
                    loop.Break();
                    return;
                }

                // Neighbours in memory are kept apart in time, or they would fight over cache lines.
                work((int)(turn * 13L % count));
            }
            catch (Exception failure) when (failure is InputException or EvaluationException or SearchStoppedException or MemoryLimitException)
            {
                failures[turn] = failure;
                loop.Break();
            }
        });
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}
