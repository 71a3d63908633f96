using CommandLine;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that can run long.</summary>
internal interface IRunOptions
{
    [Option("max-memory", MetaValue = "SIZE", HelpText = "Stop at this much memory, such as 4GB. Default: three quarters of the machine's, for a search.")]
    string? MaxMemory { get; set; }

    [Option("timeout", MetaValue = "TIME", HelpText = "Stop the whole run after this long, such as 60s or 10min.")]
    string? Timeout { get; set; }
}
