using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("faults", HelpText = "Find the minimal sets of faults that violate each property, each with a trace.")]
internal sealed class FaultsVerb : ReportingVerb, IPropertyOptions
{
    public IEnumerable<string> Properties { get; set; } = [];

    [Option("order", MetaValue = "K", HelpText = "The most faults in a set. Default: 2.")]
    public string? Order { get; set; }

    [Option("witnesses", HelpText = "Print the trace of every cut set. By default they are printed only when they are few and short.")]
    public bool Witnesses { get; set; }

    [Option("trace", MetaValue = "FILE", HelpText = "Save the trace of each cut set as .scn, .json, .dot or .svg. Repeatable.")]
    public IEnumerable<string> TracePaths { get; set; } = [];

    [Option("tree", MetaValue = "FILE", HelpText = "Draw the fault tree: .svg or .dot, and with Graphviz also .png or .pdf.")]
    public string? TreePath { get; set; }

    public override VerbRequest ToRequest(Invocation invocation) =>
        new FaultsRequest(Source) { Order = Order is null ? null : Amounts.CountFromZero("--order", Order) };

    public override OutputOptions ToOutputs(OutputOptions common) =>
        common with { AllWitnesses = Witnesses, TracePaths = [.. TracePaths], PicturePath = TreePath };
}
