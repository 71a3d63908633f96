using System.Diagnostics;

namespace TpnVerify.Text.Files;

/// <summary>Waits on other processes. An interrupted run still writes what it has found, so each wait keeps a little patience.</summary>
internal static class Interruptible
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1), Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>Makes a system call that may block for ever.</summary>
    /// <exception cref="OperationCanceledException">The run was interrupted, and the call is left behind.</exception>
    public static void Run(Action call)
    {
        var task = Task.Run(call);
        for (var clock = Stopwatch.StartNew(); Task.WaitAny([task], Pause) < 0;)
        {
            ThrowIfAbandoned(clock.Elapsed);
        }

        task.GetAwaiter().GetResult();
    }

    public static void ThrowIfAbandoned(TimeSpan waited)
    {
        if (waited > Patience)
        {
            FileLedger.Current?.Cancellation.ThrowIfCancellationRequested();
        }
    }
}
