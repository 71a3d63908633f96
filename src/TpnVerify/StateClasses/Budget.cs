using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses.Storage;

namespace TpnVerify.StateClasses;

/// <summary>Unwinds an analysis to its <c>Budget.Guard</c>.</summary>
internal sealed class SearchStoppedException(Stop stop) : Exception(stop.Message)
{
    public Stop Stop { get; } = stop;
}

/// <summary>The limits of one analysis, shared by all its searches, and its progress reports.</summary>
internal sealed class Budget
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>More than the step of the coarse clock on any system.</summary>
    private const long CoarseMilliseconds = 50;

    /// <summary>So little work is finished however late it is, so that a busy machine loses no short trace.</summary>
    private const long LeastLateWork = 1000;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly CancellationToken _cancellation;

    // The time on the coarse clock, which is cheap enough for inner loops, from which to look at the exact one.
    private readonly long _nearlyDue;
    private TimeSpan _nextProgress = ProgressInterval;
    private long? _foundExpired;
    private long _lateWork, _stored;

    public Budget(AnalysisOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxClasses ?? 1, 1);
        Options = options;
        MaxClasses = (int)Math.Min(options.MaxClasses ?? long.MaxValue, int.MaxValue - 1);
        MaxMemory = options.MaxMemory ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;
        _cancellation = options.Cancellation;
        _nearlyDue = options.Tuning.OnPoll is not null ? long.MinValue
            : options.Timeout is { } timeout ? Environment.TickCount64 + (long)(timeout - options.TimeSpent).TotalMilliseconds - CoarseMilliseconds
            : long.MaxValue;
    }

    public AnalysisOptions Options { get; }

    public int MaxClasses { get; }

    public long MaxMemory { get; }

    /// <summary>The budget that this one is a part of, whose memory it uses.</summary>
    private Budget? Whole { get; init; }

    public Stop ClassLimit => new(StopReason.ClassLimit, $"the limit of {MaxClasses} classes was reached");

    public Stop MemoryLimit => Stop.MemoryLimit(MaxMemory);

    /// <summary>A part of this budget, for a small search on the side. It has the same deadline, and shares the memory.</summary>
    public Budget WithAtMostClasses(long classes) => Part(Options with { MaxClasses = Math.Min(classes, MaxClasses), Progress = null });

    /// <summary>A part of this budget that leaves some memory to the rest.</summary>
    public Budget WithAtMostBytes(long bytes) => Part(Options with { MaxMemory = Math.Min(bytes, MaxMemory) });

    /// <summary>The stop that is due to Ctrl-C or to the timeout, if any. Thread-safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stop? Expired() =>
        _cancellation.IsCancellationRequested || (_nearlyDue != long.MaxValue && Environment.TickCount64 >= _nearlyDue) ? Poll() : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowIfExpired()
    {
        if (Expired() is { } stop)
        {
            Throw(stop);
        }
    }

    /// <summary>For work that secures what a search has found, such as timing its trace. That goes on for a grace period after a stop.</summary>
    /// <param name="work">Roughly the steps until the next call.</param>
    /// <param name="share">How much of the grace period this work may use, if more valuable work follows it.</param>
    public void ThrowIfOverdue(long work = 1, double share = 1)
    {
        if (Expired() is not { } stop)
        {
            return;
        }

        _foundExpired ??= Stopwatch.GetTimestamp();
        _lateWork += work;
        if (_lateWork > LeastLateWork && Stopwatch.GetElapsedTime(_foundExpired.Value) >= Options.Tuning.Grace * share)
        {
            Throw(stop);
        }
    }

    /// <summary>All the heaps of a budget share its memory limit, since one search may pause while another runs.</summary>
    public NativeHeap NewHeap() => new(MaxMemory, this);

    /// <summary>Counts bytes that a heap takes, or gives back if negative. Returns false, and counts nothing, past the limit.</summary>
    public bool TryStore(long bytes)
    {
        bool fits = Interlocked.Add(ref _stored, bytes) <= MaxMemory || bytes <= 0;
        if (fits && Whole?.TryStore(bytes) != false)
        {
            return true;
        }

        Interlocked.Add(ref _stored, -bytes);
        return false;
    }

    public void Report(long classes, long edges, long bytes)
    {
        if (Options.Progress is not { } progress)
        {
            return;
        }

        var elapsed = Stopwatch.GetElapsedTime(_started);
        if (elapsed >= _nextProgress)
        {
            _nextProgress = elapsed + ProgressInterval;
            progress.Report(new SearchProgress(classes, edges, bytes, elapsed));
        }
    }

    /// <summary>Runs a search on a net, turning whatever keeps it from an answer into a stop.</summary>
    public Stop? Guard(Net net, Func<Stop?> search) => Guard(() => Support.WhyNot(net) ?? search());

    /// <summary>Runs any analysis, turning a limit or an undefined value into a stop.</summary>
    public Stop? Guard(Func<Stop?> search)
    {
        try
        {
            return search();
        }
        catch (SearchStoppedException stopped)
        {
            return stopped.Stop;
        }
        catch (Exception shortage) when (shortage is MemoryLimitException or OutOfMemoryException)
        {
            return MemoryLimit;
        }
        catch (OverflowException)
        {
            return new Stop(StopReason.Undefined, "a sum of times is too large to hold exactly");
        }
        catch (EvaluationException undefined)
        {
            return Stop.Undefined(undefined.Message);
        }
    }

    private Budget Part(AnalysisOptions options) =>
        new(options with { TimeSpent = Options.TimeSpent + Stopwatch.GetElapsedTime(_started) }) { Whole = this };

    private static void Throw(Stop stop) => throw new SearchStoppedException(stop);

    private Stop? Poll()
    {
        Options.Tuning.OnPoll?.Invoke();
        return Options.Timeout is { } timeout && Options.TimeSpent + Stopwatch.GetElapsedTime(_started) >= timeout ? Stop.Timeout(timeout)
            : _cancellation.IsCancellationRequested ? Stop.Interrupted
            : null;
    }
}
