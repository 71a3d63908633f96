using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

/// <summary>A verb that searches the state spaces of several models, each within the limits.</summary>
internal abstract class RevisionVerb : IVerb, ILimitOptions
{
    [Option("json", HelpText = "Print one JSON object on standard output, and nothing else there.")]
    public bool Json { get; set; }

    public string? Threads { get; set; }

    public string? MaxClasses { get; set; }

    public string? MaxMemory { get; set; }

    public string? Timeout { get; set; }

    public bool NoReductions { get; set; }

    public abstract VerbRequest ToRequest(Invocation invocation);

    public virtual OutputOptions ToOutputs(OutputOptions common) => common;
}
