using CommandLine;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("simulate", HelpText = "Estimate rates and probabilities of any net by simulation, with confidence intervals.")]
internal sealed class SimulateVerb : EstimateVerb, ISimulationOptions
{
    public string? Seed { get; set; }

    public string? Confidence { get; set; }

    public string? Precision { get; set; }

    public string? Events { get; set; }

    public bool Rare { get; set; }

    public override VerbRequest ToRequest(Invocation invocation) =>
        new SimulateRequest(Source) { Simulation = ISimulationOptions.Read(this) };
}
