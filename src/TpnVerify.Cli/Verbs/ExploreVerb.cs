using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("explore", HelpText = "Build the state class graph and count its classes, edges and markings.")]
internal sealed class ExploreVerb : ReportingVerb
{
    [Option("graph", MetaValue = "FILE", HelpText = "Save the whole graph as .dot, as Aldebaran .aut, or as a .txt listing of its classes.")]
    public string? GraphPath { get; set; }

    public override VerbRequest ToRequest(Invocation invocation) => new ExploreRequest(Source);

    public override OutputOptions ToOutputs(OutputOptions common) => common with { GraphPath = GraphPath };
}
