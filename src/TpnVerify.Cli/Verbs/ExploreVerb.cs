using CommandLine;
using TpnVerify.Checking;
using TpnVerify.Cli.Output;
using TpnVerify.Reports.Graphs;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

[Verb("explore", HelpText = "Build the state class graph and count its classes, edges and markings.")]
internal sealed class ExploreVerb : ReportingVerb
{
    [Option("graph", MetaValue = "FILE", HelpText = "Save the whole graph as .dot, as Aldebaran .aut, or as a .txt listing of its classes.")]
    public string? GraphPath { get; set; }

    public override ExitCode Run(Invocation invocation)
    {
        var limits = ReadLimits();
        ReserveGraphPath(invocation);
        var model = Load(invocation);
        var report = PrepareReport(invocation, limits);
        var result = Search(invocation, limits, options => Explorer.Explore(model, options));
        if (GraphPath is not null && result.Complete)
        {
            OutputFile.CreateFolderOf(GraphPath);
            result = result with { Stop = Search(invocation, limits, options => ClassGraphFile.Write(model.Net, GraphPath, options)) };
        }

        if (Json)
        {
            invocation.Out.Raw(ExploreJson.Of(model, result, result.Complete ? GraphPath : null));
        }
        else
        {
            invocation.Out.Line(Wording.Heading(model));
            invocation.Out.Line($"  classes       {result.Classes,14:N0}");
            invocation.Out.Line($"  edges         {result.Edges,14:N0}");
            invocation.Out.Line($"  markings      {result.Markings,14:N0}");
            invocation.Out.Line($"  dead markings {result.DeadMarkings,14:N0}");
            invocation.Out.Lines(string.Join('\n', AbstractionText.Lines(result.Abstraction)));
            invocation.Out.Line(result.Stop is { } stop ? Wording.Incomplete(stop) : "The state class graph is complete.");
            if (GraphPath is not null)
            {
                invocation.Out.Line(result.Complete ? $"Wrote {GraphPath}" : $"{GraphPath} was not written; 'draw --classes' shows a part of a graph.");
            }
        }

        var counts = new CheckResult { Classes = result.Classes, Abstraction = result.Abstraction, Stop = result.Stop, Census = result.Census };
        report?.Write(new Findings(model, counts, ExploreJson.Of(model, result, null)) { IsFullGraph = true });
        return ExitCodeOf(result.Stop);
    }

    private void ReserveGraphPath(Invocation invocation)
    {
        if (GraphPath is null)
        {
            return;
        }

        if (!ClassGraphFile.Supports(GraphPath))
        {
            throw new InputException(SourceLocation.StartOf(GraphPath), "the extension names no graph format",
                $"end the name with {ClassGraphFile.Extensions}; 'draw --classes' makes a picture");
        }

        invocation.Files.Outputs.Reserve("--graph", GraphPath);
    }
}
