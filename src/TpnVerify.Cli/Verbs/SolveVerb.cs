using CommandLine;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("solve", HelpText = "Compute rates and probabilities numerically, with error bounds.")]
internal sealed class SolveVerb : EstimateVerb
{
    public override VerbRequest ToRequest(Invocation invocation) => new SolveRequest(Source);
}
