using CommandLine;
using TpnVerify.Cli.Arguments;
using TpnVerify.StateClasses;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that search a state space.</summary>
internal interface ILimitOptions : IRunOptions
{
    private const int MostThreads = 1024;

    [Option("threads", MetaValue = "N", HelpText = "Threads to use. Results do not depend on it. Default: all cores.")]
    string? Threads { get; set; }

    [Option("max-classes", MetaValue = "N", HelpText = "Stop at this many state classes.")]
    string? MaxClasses { get; set; }

    [Option("no-reductions", HelpText = "Search the whole net, with no slicing, symmetry or other shortcut. Verdicts do not depend on it.")]
    bool NoReductions { get; set; }

    static int ReadThreads(string? given) => given is null ? Environment.ProcessorCount : (int)Amounts.Count("--threads", given, MostThreads);

    static AnalysisOptions Read(ILimitOptions given) => new()
    {
        Threads = ReadThreads(given.Threads),
        MaxClasses = given.MaxClasses is null ? null : Amounts.Count("--max-classes", given.MaxClasses, 1_000_000_000_000_000),
        MaxMemory = ReadMaxMemory(given),
        Timeout = ReadTimeout(given),
        UseReductions = !given.NoReductions,
    };
}
