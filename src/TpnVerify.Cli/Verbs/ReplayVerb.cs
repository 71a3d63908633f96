using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("replay", HelpText = "Play a saved trace on the model, and name the first step that fails.")]
internal sealed class ReplayVerb : ModelVerb
{
    [Value(1, MetaName = "TRACE", HelpText = "The trace, as .scn or .json.")]
    public string TracePath { get; set; } = "";

    [Option("full-traces", HelpText = Help.FullTraces)]
    public bool FullTraces { get; set; }

    public override VerbRequest ToRequest(Invocation invocation) => new ReplayRequest(Source, TracePath);

    public override OutputOptions ToOutputs(OutputOptions common) => common with { FullTraces = FullTraces };
}
