using CommandLine;
using TpnVerify.Checking;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Models;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Faults;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

[Verb("faults", HelpText = "Find the minimal sets of faults that violate each property, each with a trace.")]
internal sealed class FaultsVerb : ReportingVerb, IPropertyOptions
{
    private const int DefaultOrder = 2;

    public IEnumerable<string> Properties { get; set; } = [];

    [Option("order", MetaValue = "K", HelpText = "The most faults in a set. Default: 2.")]
    public string? Order { get; set; }

    [Option("witnesses", HelpText = "Print the trace of every cut set. By default they are printed only when they are few and short.")]
    public bool Witnesses { get; set; }

    [Option("trace", MetaValue = "FILE", HelpText = "Save the trace of each cut set as .scn, .json, .dot or .svg. Repeatable.")]
    public IEnumerable<string> TracePaths { get; set; } = [];

    [Option("tree", MetaValue = "FILE", HelpText = "Draw the fault tree: .svg or .dot, and with Graphviz also .png or .pdf.")]
    public string? TreePath { get; set; }

    public override ExitCode Run(Invocation invocation)
    {
        var limits = ReadLimits();
        int order = Order is null ? DefaultOrder : Amounts.CountFromZero("--order", Order);
        var model = Load(invocation);
        if (!model.Properties.Any(CutSetSearch.Takes))
        {
            throw new InputException(
                SourceLocation.StartOf(ModelPath), "there is no safety property or deadline", "name a hazard with --property \"never CONDITION\"");
        }

        var files = new TraceFiles(invocation, model, TracePaths, anyNumber: true);
        ReserveTreePath(invocation);
        var report = PrepareReport(invocation, limits);

        // A report starts from the model without faults.
        var healthy = report is null ? null : Search(invocation, limits, options =>
            Checker.Check(model with { Properties = [.. model.Properties.Where(CutSetSearch.Takes)], Measures = [] }, options));
        limits = limits with { TakesCensus = false };
        var result = Search(invocation, limits, options => CutSetSearch.Run(model, order, options));
        if (!Json)
        {
            FaultsText.Write(invocation, model, result, Witnesses);
        }

        var notices = Json ? invocation.Error : invocation.Out;
        string? tree = null;
        try
        {
            files.Write(CutSetReport.Traces(model, result), notices);
            tree = WriteTree(invocation, model, result, notices);
            report?.Write(new Findings(model, healthy!, invocation.JsonOf(() => FaultsJson.Of(model, result, [], null))) { CutSets = result });
        }
        finally
        {
            if (Json)
            {
                invocation.Out.Raw(invocation.JsonOf(() => FaultsJson.Of(model, result, files.Written, tree)));
            }
        }

        return result.CutSets.Any() ? ExitCode.Violated : result.Properties.All(found => found.IsComplete) ? ExitCode.Success : ExitCode.Inconclusive;
    }

    private void ReserveTreePath(Invocation invocation)
    {
        if (TreePath is null)
        {
            return;
        }

        OutputFile.RequirePictureFormat(TreePath, ".svg or .dot");
        invocation.Files.Outputs.Reserve("--tree", TreePath);
    }

    private string? WriteTree(Invocation invocation, Model model, CutSetResult result, Channel notices)
    {
        if (TreePath is null || !invocation.Draw(() => FaultTree.Of(model.Net.Name, result), TreePath))
        {
            return null;
        }

        notices.Line($"Wrote {TreePath}");
        return TreePath;
    }
}
