using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

/// <summary>Reads the limits that a verb's option groups give.</summary>
internal static class LimitOptions
{
    private const int MostThreads = 1024;
    private const long MostClasses = 1_000_000_000_000_000;

    public static int ReadThreads(string? given) =>
        given is null ? Environment.ProcessorCount : (int)Amounts.Count("--threads", given, MostThreads);

    public static AnalysisOptions Read(IVerb verb)
    {
        var (run, search) = (verb as IRunOptions, verb as ILimitOptions);
        return new AnalysisOptions
        {
            MaxMemory = run?.MaxMemory is { } size ? Amounts.Size("--max-memory", size) : null,
            Timeout = run?.Timeout is { } time ? Amounts.Duration("--timeout", time) : null,
            Threads = ReadThreads(search?.Threads ?? (verb as QualifyVerb)?.Threads),
            MaxClasses = search?.MaxClasses is { } count ? Amounts.Count("--max-classes", count, MostClasses) : null,
            UseReductions = search?.NoReductions != true,
        };
    }
}
