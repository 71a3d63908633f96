using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using TpnVerify.Cli.Output;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Slurm;

/// <summary>Has Slurm run the points that a store lacks. Each task is this program again, for one point, and saves into the same store.</summary>
/// <param name="arguments">Those of a task, less its point.</param>
/// <param name="options">The user's, for sbatch.</param>
internal sealed class SlurmSweep(Invocation invocation, SweepTasks tasks, IReadOnlyList<string> arguments, IReadOnlyList<string> options)
{
    private const int MostSubmissions = 3;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250), LongestPause = TimeSpan.FromSeconds(30), LongestSilence = TimeSpan.FromMinutes(10);

    /// <summary>How long a job that has left the queue may still be counted against its user.</summary>
    private static readonly TimeSpan AccountingLag = TimeSpan.FromSeconds(5);

    // The same sweep into the same folder has the same name, so after a kill it finds the jobs that it left.
    private readonly SlurmClient _slurm = new($"{Tool.Name}-{Digest(string.Join('\n', [Path.GetFullPath(tasks.Folder), .. arguments]))}");
    private readonly int[] _submissions = new int[tasks.Count];
    private readonly HashSet<string> _said = [];
    private List<int> _missing = [.. Enumerable.Range(0, tasks.Count)];
    private string _status = "";
    private bool _takesArrays = true;

    private string Logs => Path.GetFullPath(Path.Combine(tasks.Folder, "slurm"));

    public void Run()
    {
        try
        {
            Wait(isFirst: true);
            while (!tasks.Stopped.IsCancellationRequested && SubmitMissing())
            {
                Wait(isFirst: false);
            }
        }
        finally
        {
            if (invocation.IsHangUp())
            {
                // A dropped connection must not cost hours on the cluster.
                Say($"the jobs named {_slurm.JobName} run on; the same command waits for them again");
            }
            else if (tasks.Stopped.IsCancellationRequested)
            {
                Say(_slurm.Cancel().Error is { } error ? $"the jobs named {_slurm.JobName} could not be cancelled: {error}" : $"cancelled the jobs named {_slurm.JobName}");
            }
        }

        if (_missing.Count > 0 && !tasks.Stopped.IsCancellationRequested)
        {
            Say($"Slurm lost {Points(_missing.Count)} {MostSubmissions} times; see the logs in {Logs}. Every node must see that folder, the model and this program");
        }
    }

    private static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 12);

    private static string Points(int count) => count == 1 ? "1 point" : $"{count:N0} points";

    private static string[] Program() => Environment.ProcessPath is { } host && Path.GetFileNameWithoutExtension(host) != "dotnet"
        ? [host]
        : [Environment.ProcessPath ?? "dotnet", typeof(Tool).Assembly.Location];

    /// <returns>Whether there was anything to submit.</returns>
    private bool SubmitMissing()
    {
        var due = _missing.FindAll(point => _submissions[point] < MostSubmissions);
        if (due.Count == 0)
        {
            return false;
        }

        tasks.RequireUnchanged();

        int most = SlurmClient.ArraySize();
        _takesArrays = most > 0;
        int size = SubmitFirst(due, Math.Clamp(most, 1, due.Count));
        foreach (var points in due.Skip(size).Chunk(size))
        {
            // Past a limit on queued jobs, the rest go in when those before them have ended.
            if (tasks.Stopped.IsCancellationRequested || Submit(points) is not null)
            {
                break;
            }
        }

        return true;
    }

    /// <summary>
    /// Halves the array until sbatch takes it. A site's limits on submitted jobs are in a database that users may be unable to read,
    /// and its plugins refuse in words of their own.
    /// </summary>
    /// <returns>The size that was taken.</returns>
    private int SubmitFirst(List<int> due, int largest)
    {
        var blocked = Stopwatch.StartNew();
        var pause = FirstPause;
        int size = largest;
        while (!tasks.Stopped.IsCancellationRequested && Submit([.. due.Take(size)]) is { } refusal)
        {
            if (size > 1)
            {
                SayOnce($"sbatch refused an array, so smaller ones are tried: {refusal}");
                size /= 2;
                continue;
            }

            RequireHopeOfRoom(refusal, blocked);
            SayOnce($"waiting for room under the limit on submitted jobs: {refusal}");
            tasks.Stopped.WaitHandle.WaitOne(pause);
            pause = pause < LongestPause ? pause * 2 : pause;

            // The room may come all at once, as when the controller was only busy.
            size = largest;
        }

        return size;
    }

    /// <summary>Not even one task was taken, and none of ours is in the queue. Other jobs may be in the way.</summary>
    /// <param name="blocked">The time since the user last had a job whose end could make room.</param>
    private void RequireHopeOfRoom(string refusal, Stopwatch blocked)
    {
        var limit = SlurmClient.LimitNamedBy(refusal);
        if (limit != SubmitLimit.None && SlurmClient.UserHasJobs())
        {
            blocked.Restart();
        }

        bool isHopeless = limit == SubmitLimit.None || blocked.Elapsed > (limit == SubmitLimit.Shared ? LongestSilence : AccountingLag);
        if (isHopeless && !tasks.Stopped.IsCancellationRequested)
        {
            string advice = limit == SubmitLimit.None ? "check --sbatch" : "run the sweep again when there is room";
            throw Usage.Error($"sbatch refused the job: {refusal}", $"{advice}; the finished points are kept");
        }
    }

    /// <returns>Why sbatch refused; null if it did not.</returns>
    private string? Submit(int[] points)
    {
        string script = Script(points);
        tasks.Keep(Path.Combine("slurm", "last-job.sh"), script);

        // Slurm reads % in this path as a pattern, and has no way to write a backslash. The script's own output goes to the log in any case.
        string log = Logs.Contains('\\', StringComparison.Ordinal)
            ? "/dev/null"
            : Path.Combine(Logs.Replace("%", "%%", StringComparison.Ordinal), _takesArrays ? "%A_%a.log" : "%j.log");

        // A task that Slurm requeues by itself may be held for ever.
        var reply = _slurm.Submit(script, _takesArrays ? points.Length : null, ["--no-requeue", "--open-mode=append", $"--output={log}", .. options]);
        if (reply.Error is null)
        {
            int again = points.Count(point => _submissions[point]++ > 0);
            Say($"submitted {Points(points.Length)} as job {reply.Text.Split(';')[0]}{(again > 0 ? $", resubmitting {again} lost" : "")}");
        }

        return reply.Error;
    }

    private string Script(int[] points) => $$"""
        #!/bin/sh
        exec >> {{CommandText.Quote(Logs)}}/"{{(_takesArrays ? "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" : "$SLURM_JOB_ID")}}.log" 2>&1
        cd {{CommandText.Quote(Environment.CurrentDirectory)}} || exit
        set -- {{string.Join(' ', points)}}
        shift {{(_takesArrays ? "\"$SLURM_ARRAY_TASK_ID\"" : "0")}}
        exec {{string.Join(' ', Program().Concat(arguments).Select(CommandText.Quote))}} --threads "${SLURM_CPUS_PER_TASK:-1}" --task "{{tasks.Fingerprint}}:$1"

        """;

    /// <summary>Returns when none of our jobs is in the queue, or at Ctrl-C.</summary>
    /// <param name="isFirst">Slurm has not answered yet, so a failure is more likely a wrong setup than a busy controller.</param>
    private void Wait(bool isFirst)
    {
        var silence = Stopwatch.StartNew();
        for (var pause = FirstPause; !tasks.Stopped.IsCancellationRequested; pause = pause < LongestPause ? pause * 1.15 : pause)
        {
            // The store is read after the queue, so a job that has left the queue has saved its point, or never will.
            var queue = _slurm.Queue();
            _missing = _missing.FindAll(point => !tasks.IsSaved(point));
            if (queue is { Error: null, Text: "" })
            {
                return;
            }

            if (queue.Error is null)
            {
                isFirst = false;
                silence.Restart();
            }
            else if ((isFirst || silence.Elapsed > LongestSilence) && !tasks.Stopped.IsCancellationRequested)
            {
                throw Usage.Error($"Slurm does not answer: {queue.Error}", "the finished points are kept and any jobs run on; run the sweep again to resume");
            }

            var states = queue.Text.Split('\n').Select(line => line.Replace(" None", "", StringComparison.Ordinal)).Distinct().Order(StringComparer.Ordinal);
            Tell($"{tasks.Count - _missing.Count:N0} of {Points(tasks.Count)} done; {queue.Error ?? $"jobs: {string.Join(", ", states)}"}");
            tasks.Stopped.WaitHandle.WaitOne(pause);
        }
    }

    /// <summary>Says what the sweep is waiting for, unless it has just said so.</summary>
    private void Tell(string status)
    {
        if (status != _status)
        {
            Say(_status = status);
        }
    }

    private void SayOnce(string text)
    {
        if (_said.Add(text))
        {
            Say(text);
        }
    }

    private void Say(string text) => invocation.Error.Line($"{Tool.Name}: {text}");
}
