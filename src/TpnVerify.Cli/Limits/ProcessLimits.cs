using System.Diagnostics;
using System.Runtime;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Text.Files;

namespace TpnVerify.Cli.Limits;

/// <summary>What only a run that has the process to itself may do: cap its memory, and end it if a phase overlooks the stop.</summary>
internal static class ProcessLimits
{
    /// <summary>How long after a stop the outputs may take. Twice this is within the promised two seconds.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(800);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    /// <param name="giveUp">Says that the run has no result, and returns the exit code.</param>
    public static void Enforce(RunLimits limits, long? maxMemory, Func<Stop, ExitCode> giveUp)
    {
        if (maxMemory is { } bytes)
        {
            ProcessMemory.Limit(bytes);
        }

        new Thread(() => EndIfStillWorking(limits, giveUp)) { IsBackground = true, Name = "last resort" }.Start();
    }

    private static void EndIfStillWorking(RunLimits limits, Func<Stop, ExitCode> giveUp)
    {
        _ = WaitHandle.WaitAny([limits.Ended.WaitHandle, limits.Stopped.WaitHandle]);

        // A full collection of a large heap would pause the last outputs for a second or more.
        GCSettings.LatencyMode = GCLatencyMode.LowLatency;
        var (clock, usedAtStop) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        while (!limits.Ended.WaitHandle.WaitOne(Pause))
        {
            // A run that waits for a pager, or for its turn on a busy machine, uses no processor time and keeps its verdicts.
            bool isWorking = Environment.CpuUsage.TotalTime - usedAtStop >= Grace * 1.5;
            if (isWorking && clock.Elapsed >= Grace * 2 && limits.Stop is { } stop)
            {
                var code = giveUp(stop);
                ExitCleanup.RunAll();
                Environment.Exit((int)code);
            }
        }
    }
}
