using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using TpnVerify.Testing;

namespace TpnVerify.Benchmarks;

/// <summary>One whole process, from its start to its exit.</summary>
internal sealed record ProcessRun(double Seconds, double CpuSeconds, double PeakMebibytes, JsonNode? Output)
{
    // .NET cannot read a child's peak memory once it has exited, and polling would miss a late peak.
    private const string GnuTime = "/usr/bin/time";

    public static ProcessRun Of(Contender contender)
    {
        string[] command = contender.Command;
        if (!OperatingSystem.IsLinux() || !File.Exists(GnuTime))
        {
            throw new BenchmarkException($"peak memory is measured with GNU time on Linux; install it as {GnuTime}");
        }

        using var scratch = new ScratchFolder();
        string peakFile = scratch.PathOf("peak");
        var start = new ProcessStartInfo(GnuTime, ["--quiet", "--format=%M %U %S", $"--output={peakFile}", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        bool isExpected = contender.ExitCode is { } code ? process.ExitCode == code : process.ExitCode is 0 or 1 or 3;
        if (!isExpected || !output.Contains(contender.Prints ?? "", StringComparison.Ordinal))
        {
            throw new BenchmarkException($"'{string.Join(' ', command)}' exited with {process.ExitCode}\n{errors.Result}{output}");
        }

        try
        {
            double[] usage = [.. File.ReadAllText(peakFile).Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
            return new ProcessRun(seconds, usage[1] + usage[2], usage[0] / 1024, contender.Prints is null ? JsonNode.Parse(output) : null);
        }
        catch (JsonException)
        {
            throw new BenchmarkException($"'{string.Join(' ', command)}' did not print JSON");
        }
    }

    public static (double Seconds, double Peak) Medians(IReadOnlyList<ProcessRun> runs) =>
        (Median(runs.Select(run => run.Seconds)), Median(runs.Select(run => run.PeakMebibytes)));

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
