using CommandLine;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that run many independent analyses.</summary>
internal interface IBatchOptions
{
    [Option("timeout-each", MetaValue = "TIME", HelpText = "Stop each point or case after this long, and go on to the next.")]
    string? TimeoutEach { get; set; }

    static TimeSpan? Read(IBatchOptions given) => given.TimeoutEach is { } text ? Amounts.Duration("--timeout-each", text) : null;
}
