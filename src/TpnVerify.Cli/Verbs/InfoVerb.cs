using CommandLine;
using TpnVerify.Cli.Output;
using TpnVerify.Reports.Json;
using TpnVerify.Structure;

namespace TpnVerify.Cli.Verbs;

[Verb("info", HelpText = "Give the net's sizes, its invariants and the bounds that they prove, with no search.")]
internal sealed class InfoVerb : ModelVerb
{
    public override ExitCode Run(Invocation invocation)
    {
        var model = Load(invocation);
        var limits = invocation.Limits;
        var facts = limits.AwaitPartial("finding invariants", () => new StructuralFacts(model.Net, cancellation: limits.Stopped));
        var stop = facts.Complete ? null : limits.Stop;
        if (Json)
        {
            invocation.Out.Raw(InfoJson.Of(model, facts, stop));
        }
        else
        {
            invocation.Out.Line(Wording.Heading(model));
            InfoText.Write(invocation.Out, facts, stop);
        }

        return facts.Complete ? ExitCode.Success : ExitCode.Inconclusive;
    }
}
