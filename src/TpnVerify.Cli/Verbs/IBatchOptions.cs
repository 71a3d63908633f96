using CommandLine;
using TpnVerify.Cli.Arguments;
using TpnVerify.StateClasses;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that run many independent analyses.</summary>
internal interface IBatchOptions
{
    [Option("timeout-each", MetaValue = "TIME", HelpText = "Stop each point or case after this long, and go on to the next.")]
    string? TimeoutEach { get; set; }

    static AnalysisOptions Read(IBatchOptions given, AnalysisOptions limits) =>
        given.TimeoutEach is { } text ? limits with { Timeout = Amounts.Duration("--timeout-each", text) } : limits;
}
