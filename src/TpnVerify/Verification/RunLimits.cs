using System.Diagnostics;
using TpnVerify.StateClasses;

namespace TpnVerify.Verification;

/// <summary>
/// The timeout, the interrupt and the memory limit of one whole run. Analyses end at the stop and return what they know. What shows
/// their results gets a grace period more, and is then left out. Work that cannot look at a token is abandoned on its own thread.
/// </summary>
internal sealed class RunLimits : IDisposable
{
    /// <summary>Inputs may be read for this long from the start, so that a small model loads under any timeout.</summary>
    private const double GracesForInputs = 1.6;

    // The sources stay undisposed, since abandoned work may still hold their tokens.
    private readonly CancellationTokenSource _stopped = new(), _overdue = new(), _inputsOverdue = new(), _ended = new();
    private readonly CancellationTokenRegistration _onInterrupt;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly CancellationToken _interrupt;
    private readonly TimeSpan _grace;
    private readonly Action<string> _notify;
    private readonly TimeSpan? _timeout;
    private readonly long? _maxMemory;
    private readonly HashSet<string> _leftOut = [];

    /// <param name="notify">Is told of each output that is left out.</param>
    public RunLimits(AnalysisOptions options, TimeSpan grace, Action<string> notify)
    {
        (_interrupt, _timeout, _maxMemory) = (options.Cancellation, options.Timeout, options.MaxMemory);
        (_grace, _notify) = (grace, notify);
        _onInterrupt = _interrupt.Register(() =>
        {
            _inputsOverdue.Cancel();
            MarkStopped();
        });
        if (Stop is not null)
        {
            MarkStopped();
        }

        // A timer would need the thread pool, which a search or abandoned work may fill.
        new Thread(Watch) { IsBackground = true, Name = "limits" }.Start();
    }

    /// <summary>How long after a stop the outputs may take. Twice this is within the promised two seconds.</summary>
    public static TimeSpan UsualGrace { get; } = TimeSpan.FromMilliseconds(800);

    /// <summary>The interrupt or the timeout, once it has come.</summary>
    public Stop? Stop => _interrupt.IsCancellationRequested ? Stop.Interrupted
        : _timeout is { } timeout && Elapsed >= timeout ? Stop.Timeout(timeout)
        : null;

    public Stop MemoryStop => _maxMemory is { } bytes ? Stop.MemoryLimit(bytes) : new(StopReason.MemoryLimit, "the machine's memory ran out");

    /// <summary>The first limit that cost an output.</summary>
    public Stop? Omission { get; private set; }

    public CancellationToken Stopped => _stopped.Token;

    /// <summary>Cancelled when the grace period after the stop is over.</summary>
    public CancellationToken Overdue => _overdue.Token;

    /// <summary>Cancelled when the run no longer waits for its inputs.</summary>
    public CancellationToken InputsOverdue => _inputsOverdue.Token;

    public CancellationToken Ended => _ended.Token;

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    /// <summary>Options for an analysis that starts now. It keeps a timeout of its own only if that ends before the run's.</summary>
    public AnalysisOptions Bind(AnalysisOptions options)
    {
        var elapsed = Elapsed;
        bool endsWithRun = _timeout is { } timeout && !(options.Timeout < timeout - elapsed);
        var bound = endsWithRun ? options with { Timeout = _timeout, TimeSpent = elapsed } : options;
        return bound with { Cancellation = _interrupt };
    }

    /// <summary>Runs work without which the run has no result, such as loading its model.</summary>
    /// <param name="doing">As in "loading a.htpn".</param>
    /// <exception cref="SearchStoppedException">A limit ended it.</exception>
    public T Require<T>(string doing, Func<T> work) => ResultOf(doing, work, _inputsOverdue.Token);

    /// <summary>The same for work that watches <see cref="Stopped"/> and then returns what it has, so it gets the grace period.</summary>
    public T AwaitPartial<T>(string doing, Func<T> work) => ResultOf(doing, work, Overdue);

    /// <summary>Runs work that the run can do without. If it is abandoned it goes on for a while, so it must share no state.</summary>
    /// <returns>The limit that ended it; null if it was finished.</returns>
    public Stop? Attempt(Action work) => Run(work, Overdue);

    /// <summary>The same for an output, which is named in a notice if it is left out.</summary>
    /// <param name="output">As in "the drawing net.svg".</param>
    public Stop? Attempt(string output, Action work)
    {
        var stop = Attempt(work);
        if (stop is not null)
        {
            NoteLeftOut(output, stop);
        }

        return stop;
    }

    /// <summary>The limit that an exception stands for; null if it stands for none.</summary>
    public Stop? StopBehind(Exception failure) => failure switch
    {
        SearchStoppedException stopped => stopped.Stop,
        OperationCanceledException => Stop,
        OutOfMemoryException => MemoryStop,
        { InnerException: OutOfMemoryException } => MemoryStop,
        _ => null,
    };

    public void NoteLeftOut(string output, Stop stop)
    {
        Omission ??= stop;
        if (_leftOut.Add(output))
        {
            _notify($"left out, since {stop.Message}: {output}");
        }
    }

    public void Dispose()
    {
        _onInterrupt.Dispose();
        _ended.Cancel();
    }

    private T ResultOf<T>(string doing, Func<T> work, CancellationToken patience)
    {
        T? result = default;
        return Run(() => result = work(), patience) is { } stop
            ? throw new SearchStoppedException(stop with { Message = $"{stop.Message} while {doing}" })
            : result!;
    }

    private Stop? Run(Action work, CancellationToken patience)
    {
        try
        {
            var task = Task.Run(work, patience);
            _ = Task.WaitAny([task], patience);
            task.GetAwaiter().GetResult();
            return null;
        }
        catch (Exception failure) when (StopBehind(failure) is { } stop)
        {
            return stop;
        }
    }

    private void MarkStopped()
    {
        _stopped.Cancel();
        if (_grace == TimeSpan.Zero)
        {
            _overdue.Cancel();
            _inputsOverdue.Cancel();
        }
    }

    private void Watch()
    {
        const double LongestWait = 3_600_000;
        WaitHandle[] events = [Ended.WaitHandle, Stopped.WaitHandle];
        while (Stop is null && !Ended.IsCancellationRequested)
        {
            double left = (_timeout - Elapsed)?.TotalMilliseconds ?? LongestWait;
            _ = WaitHandle.WaitAny(events, (int)Math.Clamp(Math.Ceiling(left), 0, LongestWait));
        }

        if (Ended.IsCancellationRequested)
        {
            return;
        }

        MarkStopped();
        if (!Ended.WaitHandle.WaitOne(_grace))
        {
            _overdue.Cancel();
        }

        var leftForInputs = (_grace * GracesForInputs) - Elapsed;
        if (leftForInputs <= TimeSpan.Zero || !Ended.WaitHandle.WaitOne(leftForInputs))
        {
            _inputsOverdue.Cancel();
        }
    }
}
