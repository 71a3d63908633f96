using TpnVerify.Checking;
using TpnVerify.Reports.Graphs;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Terminal;
using TpnVerify.Text;
using TpnVerify.Text.Files;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class ExploreOutput : VerbOutput<ExploreRequest, ExploreResponse>
{
    protected override ExploreResponse Run(ExploreRequest request, OutputContext context)
    {
        var (run, graphPath) = (context.Run, context.Options.GraphPath);
        ReserveGraph(context, graphPath);
        var model = request.Load(run);
        var report = context.ReserveReport();
        var response = ExploreRequest.Answer(run, model);
        if (graphPath is not null && response.Result.Complete)
        {
            OutputFile.CreateFolderOf(graphPath);
            var stop = run.Search(run.Options, options => ClassGraphFile.Write(model.Net, graphPath, options));
            response = new ExploreResponse(model, response.Result with { Stop = stop });
        }

        var result = response.Result;
        if (context.Options.Json)
        {
            context.Out.Raw(ExploreJson.Of(model, result, result.Complete ? graphPath : null));
        }
        else
        {
            Print(response, context);
        }

        var counts = new CheckResult { Classes = result.Classes, Abstraction = result.Abstraction, Stop = result.Stop, Census = result.Census };
        report?.Write(new Findings(model, counts, Json(response)) { IsFullGraph = true });
        return response;
    }

    protected override void Print(ExploreResponse response, OutputContext context)
    {
        var (output, result) = (context.Out, response.Result);
        output.Line(Wording.Heading(response.Model));
        output.Line($"  classes       {result.Classes,14:N0}");
        output.Line($"  edges         {result.Edges,14:N0}");
        output.Line($"  markings      {result.Markings,14:N0}");
        output.Line($"  dead markings {result.DeadMarkings,14:N0}");
        output.Lines(string.Join('\n', AbstractionText.Lines(result.Abstraction)));
        output.Line(result.Stop is { } stop ? Wording.Incomplete(stop) : "The state class graph is complete.");
        if (context.Options.GraphPath is { } path)
        {
            output.Line(result.Complete ? $"Wrote {path}" : $"{path} was not written; 'draw --classes' shows a part of a graph.");
        }
    }

    protected override string Json(ExploreResponse response) => ExploreJson.Of(response.Model, response.Result, null);

    private static void ReserveGraph(OutputContext context, string? path)
    {
        if (path is null)
        {
            return;
        }

        if (!ClassGraphFile.Supports(path))
        {
            throw new InputException(
                SourceLocation.StartOf(path),
                "the extension names no graph format",
                $"end the name with {ClassGraphFile.Extensions}; 'draw --classes' makes a picture");
        }

        context.Files.Outputs.Reserve("--graph", path);
    }
}
