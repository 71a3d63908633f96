using System.Diagnostics;
using System.Globalization;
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

    private readonly long _started = Stopwatch.GetTimestamp();
    private TimeSpan _nextProgress = ProgressInterval;

    public Budget(AnalysisOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxClasses ?? 1, 1);
        Options = options;
        MaxClasses = (int)Math.Min(options.MaxClasses ?? long.MaxValue, int.MaxValue - 1);
        MaxMemory = options.MaxMemory ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;
    }

    public AnalysisOptions Options { get; }

    public int MaxClasses { get; }

    public long MaxMemory { get; }

    public Stop ClassLimit => new(StopReason.ClassLimit, $"the limit of {MaxClasses} classes was reached");

    /// <summary>The stop that is due to Ctrl-C or to the timeout, if any. Thread-safe.</summary>
    public Stop? Expired() =>
        Options.Cancellation.IsCancellationRequested ? new Stop(StopReason.Interrupted, "the run was interrupted")
        : Options.Timeout is { } timeout && Options.TimeSpent + Stopwatch.GetElapsedTime(_started) >= timeout
            ? new Stop(StopReason.Timeout, string.Create(CultureInfo.InvariantCulture, $"the timeout of {timeout.TotalSeconds} s was reached"))
        : null;

    /// <summary>The same limits and the same deadline, for searches that may store fewer classes.</summary>
    public Budget WithAtMost(long classes) => new(Options with
    {
        MaxClasses = Math.Min(classes, MaxClasses),
        TimeSpent = Options.TimeSpent + Stopwatch.GetElapsedTime(_started),
        Progress = null,
    });

    public void ThrowIfExpired()
    {
        if (Expired() is { } stop)
        {
            throw new SearchStoppedException(stop);
        }
    }

    public void Report(long classes, long edges, long bytes)
    {
        if (Options.Progress is { } progress && Stopwatch.GetElapsedTime(_started) is var elapsed && elapsed >= _nextProgress)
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
        catch (MemoryLimitException)
        {
            return new Stop(StopReason.MemoryLimit, string.Create(CultureInfo.InvariantCulture, $"the memory limit of {MaxMemory / 1048576.0:0.#} MB was reached"));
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
}
