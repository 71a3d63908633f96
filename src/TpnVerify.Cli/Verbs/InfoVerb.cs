using CommandLine;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("info", HelpText = "Give the net's sizes, its invariants and the bounds that they prove, with no search.")]
internal sealed class InfoVerb : ModelVerb
{
    public override VerbRequest ToRequest(Invocation invocation) => new InfoRequest(Source);
}
