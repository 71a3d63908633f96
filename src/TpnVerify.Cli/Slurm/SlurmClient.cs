using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Cli.Slurm;

/// <summary>What one of Slurm's commands printed.</summary>
/// <param name="Error">Null if it succeeded.</param>
internal sealed record SlurmReply(string Text, string? Error);

/// <summary>A limit on the jobs that may be pending or running, of which each task of an array is one.</summary>
internal enum SubmitLimit
{
    None,

    /// <summary>MaxSubmitJobs of the user's association or QOS.</summary>
    OfUser,

    /// <summary>One that other users' jobs count against: GrpSubmitJobs, MaxSubmitJobsPerAccount or the cluster's MaxJobCount.</summary>
    Shared,
}

/// <summary>Slurm's commands, for the jobs of one name that belong to this user.</summary>
internal sealed partial class SlurmClient(string jobName)
{
    private const int UsualArraySize = 1001;

    private static readonly string[] Programs = ["sbatch", "squeue", "scancel"];

    /// <summary>The options with which a sweep finds and follows its jobs, or that would hide them from it.</summary>
    private static readonly string[] Reserved = ["array", "job-name", "clusters", "output", "wrap", "wait", "test-only"];

    public string JobName => jobName;

    private string[] Own => [$"--name={jobName}", $"--user={Environment.UserName}"];

    public static void RequireInstalled()
    {
        if (Programs.FirstOrDefault(program => Find(program) is null) is { } missing)
        {
            throw Usage.Error($"--slurm needs Slurm's '{missing}', which is not on the PATH", "run this on a login node of the cluster, or leave out --slurm");
        }
    }

    /// <summary>Turns "partition=short", with or without its dashes, into an argument of sbatch.</summary>
    public static string ReadOption(string text)
    {
        string option = text.StartsWith("--", StringComparison.Ordinal) ? text[2..] : text, name = option.Split('=')[0];
        return !OptionName().IsMatch(name) ? throw Usage.Error($"--sbatch cannot be '{text}'", "give one long option of sbatch, as in --sbatch partition=short")
            : Reserved.Any(reserved => reserved.StartsWith(name, StringComparison.Ordinal))
                ? throw Usage.Error($"--sbatch cannot set '{name}', since the sweep has to follow its jobs", "leave it out")
            : "--" + option;
    }

    /// <summary>The most tasks that the cluster takes in one array; 0 if it takes no arrays.</summary>
    public static int ArraySize() => ArrayLimit().Matches(Run("scontrol", ["show", "config"]).Text)
        .Select(limit => int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture)).DefaultIfEmpty(UsualArraySize).Min();

    /// <summary>Which limit on the number of jobs an error of sbatch names, by the words in Slurm's job_state_reason.c and sbatch.c.</summary>
    public static SubmitLimit LimitNamedBy(string error) =>
        SharedLimit().IsMatch(error) ? SubmitLimit.Shared : UserLimit().IsMatch(error) ? SubmitLimit.OfUser : SubmitLimit.None;

    public static bool UserHasJobs() => Run("squeue", ["--noheader", "--all", "--format=%i", $"--user={Environment.UserName}"]).Text.Length > 0;

    /// <param name="tasks">Null for a job that is no array.</param>
    /// <returns>The job's id as its text.</returns>
    public SlurmReply Submit(string script, int? tasks, IEnumerable<string> options)
    {
        string[] array = tasks is null ? [] : [$"--array=0-{tasks - 1}"];
        return Run("sbatch", [.. options, "--parsable", $"--job-name={jobName}", .. array], script);
    }

    /// <returns>A line for each job that has not ended, with its state and why it waits.</returns>
    public SlurmReply Queue() => Run("squeue", ["--noheader", "--all", "--format=%T %r", .. Own]);

    public SlurmReply Cancel() => Run("scancel", Own);

    /// <summary>Relative folders are skipped, so that a file that came with a model is never run.</summary>
    private static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Where(Path.IsPathFullyQualified).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    private static SlurmReply Run(string program, string[] arguments, string input = "")
    {
        if (Find(program) is not { } path)
        {
            return new SlurmReply("", $"'{program}' is not on the PATH");
        }

        var start = new ProcessStartInfo(path, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };

        // A user's standing filters would hide our jobs, and an sbatch that waits could not be interrupted.
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "SQUEUE" or "SCANCEL" || name == "SBATCH_WAIT").ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            using var process = Process.Start(start)!;
            using var ending = new ExitCleanup(() => process.Kill(entireProcessTree: true));
            Task<string> output = process.StandardOutput.ReadToEndAsync(), error = ReadErrorsAsync(process);
            Feed(process, input);
            process.WaitForExit();
            string complaint = error.Result.Trim().ReplaceLineEndings("; ");
            return new SlurmReply(output.Result.Trim(), process.ExitCode == 0 ? null : complaint.Length > 0 ? complaint : $"{program} ended with code {process.ExitCode}");
        }
        catch (Win32Exception failure)
        {
            return new SlurmReply("", $"'{path}' cannot be started: {new Win32Exception(failure.NativeErrorCode).Message}");
        }
    }

    /// <summary>When the cluster is full, sbatch tries the same array for two minutes. It is ended at once, so that a smaller one can go in.</summary>
    private static async Task<string> ReadErrorsAsync(Process process)
    {
        var errors = new StringBuilder();
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            errors.AppendLine(line);
            if (line.Contains("sleeping and retrying", StringComparison.Ordinal))
            {
                process.Kill(entireProcessTree: true);
            }
        }

        return errors.ToString();
    }

    private static void Feed(Process process, string input)
    {
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its options without reading on, and its own message says why.
        }
    }

    [GeneratedRegex(@"\A[a-z][a-z-]+\z")]
    private static partial Regex OptionName();

    [GeneratedRegex(@"(?:MaxArraySize *= *|max_array_tasks=)([0-9]{1,9})")]
    private static partial Regex ArrayLimit();

    [GeneratedRegex("QOSMaxSubmitJobPerUserLimit|AssocMaxSubmitJobLimit")]
    private static partial Regex UserLimit();

    [GeneratedRegex("GrpSubmitJobsLimit|MaxSubmitJobsPerAccount|MaxJobCount|sleeping and retrying")]
    private static partial Regex SharedLimit();
}
