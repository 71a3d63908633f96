using System.Numerics;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Text;

namespace TpnVerify.Stochastic.Simulation;

/// <summary>What the event loop needs to know about one transition.</summary>
internal sealed class TransitionTiming
{
    public required DelayKind Kind { get; init; }

    /// <summary>It has one timer, which depends on nothing but being enabled.</summary>
    public required bool IsPlain { get; init; }

    public required bool HasVaryingWeights { get; init; }

    /// <summary>A fixed delay, in quanta.</summary>
    public long Delay { get; init; }

    /// <summary>The mean of a plain exponential delay, in quanta.</summary>
    public double Mean { get; init; }

    /// <summary>The mean of a delay that is not exponential, in the net's time.</summary>
    public double MeanTime { get; init; }

    public Sampler? Sampler { get; init; }

    public HeavyTail? Tail { get; init; }

    /// <summary>The transitions to look at again after it fires, itself included. Found when it first fires.</summary>
    public int[]? Affected { get; set; }

    /// <summary>Those of them that have a memory, which the intermediate marking may wipe.</summary>
    public int[] Interruptible { get; set; } = [];
}

/// <summary>
/// A net prepared for simulation, shared by all players. Time is a whole number of quanta. The quantum divides every fixed delay, so
/// these add up exactly and ties are real ties, and it is about a billionth of the quickest random delay.
/// </summary>
internal sealed class PreparedNet
{
    private const int RandomBits = 30, LeastRandomBits = 16, LongestFixedBits = 60;

    private readonly List<int>?[] _readers;
    private long _bytes;

    /// <param name="horizons">Further times that must be whole numbers of quanta.</param>
    public PreparedNet(StochasticNet stochastic, IEnumerable<Rational> horizons)
    {
        (Stochastic, Rule) = (stochastic, stochastic.Net.Rule);
        var transitions = stochastic.Net.Transitions;
        var samplers = transitions.Select((transition, index) => stochastic.Kinds[index] == DelayKind.General ? Sampler.Of(transition) : null).ToArray();
        Quantum = ChooseQuantum(samplers, horizons);
        QuantumTime = Quantum.ToDouble();
        Timings = [.. transitions.Select((transition, index) => TimingOf(transition, stochastic.Kinds[index], samplers[index]))];
        PlainFirings = new PlainFiring?[Timings.Length];
        HasTies = stochastic.Kinds.Any(kind => kind is DelayKind.Immediate or DelayKind.Fixed);
        HasHeavyTails = Array.Exists(Timings, timing => timing.Tail is not null);
        EventsBetweenChecks = (int)Math.Clamp((1 << 24) / WorstCostOfAnEvent(), 1, 1 << 16);
        _readers = new List<int>?[stochastic.Net.Places.Count];
        foreach (var (index, transition) in transitions.Index().Where(entry => stochastic.Kinds[entry.Index] != DelayKind.Absent))
        {
            var timingPlaces = new[] { transition.Running, (transition.Delay as Exponential)?.Rate }.SelectMany(expression => expression?.PlacesRead() ?? []);
            var stopwatches = transition.Arcs.Where(arc => arc.Kind >= ArcKind.Stopwatch).Select(arc => arc.Place);
            foreach (int place in Rule.PlacesTested(index).Union(timingPlaces).Union(stopwatches))
            {
                (_readers[place] ??= []).Add(index);
            }
        }
    }

    public StochasticNet Stochastic { get; }

    public FiringRule Rule { get; }

    public TransitionTiming[] Timings { get; }

    /// <summary>By transition, where there is one. Found when it first fires.</summary>
    public PlainFiring?[] PlainFirings { get; }

    public Rational Quantum { get; }

    public double QuantumTime { get; }

    /// <summary>Whether two transitions can be due at one instant with more than negligible probability.</summary>
    public bool HasTies { get; }

    public bool HasHeavyTails { get; }

    /// <summary>How many events may pass between two looks at the clock. It depends on the net alone.</summary>
    public int EventsBetweenChecks { get; }

    /// <summary>Null for no limits.</summary>
    public Budget? Budget { get; init; }

    /// <summary>Counts memory beside that of the runs' fixed parts, which may take a quarter of the limit, and looks at the clock.</summary>
    public void Charge(long bytes)
    {
        Budget?.ThrowIfExpired();
        if (Interlocked.Add(ref _bytes, bytes) > Budget?.MaxMemory / 4)
        {
            throw new MemoryLimitException();
        }
    }

    public Int128 QuantaIn(Rational time) => Int128.CreateSaturating((time / Quantum).Floor().Numerator);

    public string NamesOf(IEnumerable<int> transitions) => Text.NameList.Of(transitions.Select(transition => Stochastic.Net.Transitions[transition].Name));

    /// <summary>Threads that race here compute the same lists.</summary>
    public int[] FindAffected(int transition)
    {
        int[] affected = [.. Rule.PlacesWritten(transition).SelectMany(place => _readers[place] ?? []).Prepend(transition).Distinct()];
        var taken = Stochastic.Net.Transitions[transition].Arcs.Where(arc => arc.Kind is ArcKind.Input or ArcKind.Reset);
        Timings[transition].Interruptible = [.. taken.SelectMany(arc => _readers[arc.Place] ?? []).Distinct()
            .Where(other => Timings[other].Kind is DelayKind.Fixed or DelayKind.General && (other != transition || !Timings[other].IsPlain))];
        Volatile.Write(ref PlainFirings[transition], PlainFiring.Of(this, transition, affected));
        Interlocked.MemoryBarrier();
        return Timings[transition].Affected = affected;
    }

    private TransitionTiming TimingOf(Transition transition, DelayKind kind, Sampler? sampler)
    {
        bool hasMemory = kind is DelayKind.Fixed or DelayKind.General;
        if (hasMemory && transition.Servers != 1 && transition.HasStopwatch)
        {
            throw Stochastic.Error(Problem.Unsupported, [Stochastic.Net.FindTransition(transition.Name)!.Value],
                "several servers cannot share a stopwatch", "write a transition for each");
        }

        var rate = (transition.Delay as Exponential)?.Rate;
        return new TransitionTiming
        {
            Kind = kind,
            IsPlain = !transition.HasStopwatch && (transition.Servers == 1 || kind == DelayKind.Immediate) && rate is null or Constant { Value.Sign: > 0 },
            HasVaryingWeights = transition.Arcs.Any(arc => arc.VaryingWeight is not null),
            Delay = kind == DelayKind.Fixed ? (long)QuantaIn(transition.Interval.Earliest) : 0,
            Mean = rate is Constant { Value.Sign: > 0 } constant ? (1 / constant.Value / Quantum).ToDouble() : 0,
            MeanTime = hasMemory ? HeavyTail.MeanOf(transition) : 0,
            Sampler = sampler,
            Tail = HeavyTail.Of(transition.Delay),
        };
    }

    /// <summary>One event may make every transition draw anew, and with priorities compare each with every other.</summary>
    private long WorstCostOfAnEvent()
    {
        var net = Stochastic.Net;
        long draws = net.Transitions.Sum(transition => transition.Delay switch
        {
            Erlang erlang => erlang.Stages,
            Piecewise piecewise => piecewise.Pieces.Count,
            _ => 1L,
        });
        return 1 + draws + net.Places.Count + (Rule.Priorities.Exists ? (long)Timings.Length * Timings.Length / 16 : 0);
    }

    private Rational ChooseQuantum(Sampler?[] samplers, IEnumerable<Rational> horizons)
    {
        var transitions = Stochastic.Net.Transitions;
        int[] fixedOnes = [.. Enumerable.Range(0, transitions.Count).Where(index => Stochastic.Kinds[index] == DelayKind.Fixed)];
        var tick = fixedOnes.Select(index => transitions[index].Interval.Earliest).Concat(horizons).Aggregate(Rational.Zero, CommonDivisor);
        tick = tick.Sign == 0 ? 1 : tick;
        double quickest = transitions.Select((transition, index) => samplers[index]?.Spread ?? MeanAtStart(transition)).DefaultIfEmpty(double.PositiveInfinity).Min();
        int wanted = (int)Math.Clamp(Math.Ceiling(Math.Log2(tick.ToDouble() / quickest)) + RandomBits, 0, 1000);
        int longest = fixedOnes.Length == 0 ? -1 : fixedOnes.MaxBy(index => transitions[index].Interval.Earliest);
        int room = longest < 0 ? wanted : LongestFixedBits - (int)(transitions[longest].Interval.Earliest / tick).Numerator.GetBitLength();
        return room >= Math.Max(0, wanted - (RandomBits - LeastRandomBits))
            ? tick / Rational.Of(BigInteger.One << Math.Min(wanted, room), 1)
            : throw Stochastic.Error(Problem.Limit, [longest],
                $"a fixed delay is too long beside the net's shortest delays to be timed exactly: it needs more than {LongestFixedBits} bits", "round the delays to a common step");
    }

    /// <summary>A rate that depends on the marking is judged as if every place held one token.</summary>
    private double MeanAtStart(Transition transition)
    {
        if (transition.Delay is not Exponential { Rate: var rate })
        {
            return double.PositiveInfinity;
        }

        try
        {
            int[] marking = rate is Constant ? [] : [.. Stochastic.Net.Places.Select(place => Math.Max(place.InitialTokens, place.Variable is null ? 1 : 0))];
            return rate.Evaluate(marking, Rule) is { Sign: > 0 } value ? 1 / value.ToDouble() : 1;
        }
        catch (EvaluationException)
        {
            return 1;
        }
    }

    private static Rational CommonDivisor(Rational a, Rational b) =>
        Rational.Of(BigInteger.GreatestCommonDivisor(a.Numerator * b.Denominator, b.Numerator * a.Denominator), a.Denominator * b.Denominator);
}
