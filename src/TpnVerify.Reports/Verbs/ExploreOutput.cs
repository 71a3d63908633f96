using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Graphs;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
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
            context.Print(Page(response, context.Options));
        }

        var counts = new CheckResult { Classes = result.Classes, Abstraction = result.Abstraction, Stop = result.Stop, Census = result.Census };
        report?.Write(new Findings(model, counts, Json(response)) { IsFullGraph = true });
        return response;
    }

    protected override IEnumerable<DocumentBlock> Page(ExploreResponse response, OutputOptions options) =>
        ExplorePage.Of(response, options.GraphPath);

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
