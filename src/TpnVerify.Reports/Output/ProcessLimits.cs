using System.Diagnostics;
using System.Runtime;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Storage;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Output;

/// <summary>What only a run that has the process to itself may do: cap its memory, and end it if a phase overlooks the stop.</summary>
internal static class ProcessLimits
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    /// <param name="giveUp">Says that the run has no result, and ends the process.</param>
    public static void Enforce(RunLimits limits, long? maxMemory, Action<Stop> giveUp)
    {
        if (maxMemory is { } bytes)
        {
            ProcessMemory.Limit(bytes);
        }

        new Thread(() => EndIfStillWorking(limits, giveUp)) { IsBackground = true, Name = "last resort" }.Start();
    }

    private static void EndIfStillWorking(RunLimits limits, Action<Stop> giveUp)
    {
        _ = WaitHandle.WaitAny([limits.Ended.WaitHandle, limits.Stopped.WaitHandle]);

        // A full collection of a large heap would pause the last outputs for a second or more.
        GCSettings.LatencyMode = GCLatencyMode.LowLatency;
        var (clock, usedAtStop) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        while (!limits.Ended.WaitHandle.WaitOne(Pause))
        {
            // A run that waits for a pager, or for its turn on a busy machine, uses no processor time and keeps its verdicts.
            bool isWorking = Environment.CpuUsage.TotalTime - usedAtStop >= RunLimits.UsualGrace * 1.5;
            if (isWorking && clock.Elapsed >= RunLimits.UsualGrace * 2 && limits.Stop is { } stop)
            {
                giveUp(stop);
                return;
            }
        }
    }
}
