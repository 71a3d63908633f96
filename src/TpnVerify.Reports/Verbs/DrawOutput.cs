using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.StateClasses;

namespace TpnVerify.Reports.Verbs;

internal sealed class DrawResponse(string? written, Stop? stop) : FilesResponse(written is null ? [] : [written], stop);

internal sealed class DrawOutput : VerbOutput<DrawRequest, DrawResponse>
{
    private const int ReadableClasses = 200;

    protected override string[] Lists => ["properties"];

    protected override DrawResponse Run(DrawRequest request, OutputContext context)
    {
        var run = context.Run;
        PictureFormat.Require(request.Path, ".svg or .dot");
        var model = run.Load(request.Source);
        context.Files.Outputs.Reserve("--output", request.Path);
        var limits = run.Options with { MaxClasses = run.Options.MaxClasses ?? ReadableClasses };
        var listing = request.Kind == PictureKind.Classes ? run.Search(limits, options => ClassLister.List(model.Net, options)) : null;
        Diagram Picture() => listing is not null ? ClassDiagram.Of(model.Net, listing, model.Properties)
            : request.Depth is { } levels ? BlockDiagram.Of(model.Net, levels)
            : model.Machines.Count > 0 && request.Kind != PictureKind.Net ? MachineDiagram.Of(model)
            : NetDiagram.Of(model.Net);
        bool isDrawn = listing is not { Classes.Count: 0 } && !context.IsInterrupted && context.Draw(Picture, request.Path);
        var stop = listing?.Stop ?? (isDrawn ? null : run.Limits.Omission ?? run.Limits.Stop);
        return Show(new DrawResponse(isDrawn ? request.Path : null, stop), context);
    }

    protected override IEnumerable<DocumentBlock> Page(DrawResponse response, OutputOptions options) =>
    [
        new Paragraph(response.Written is [var path] ? $"Wrote {path}" : "Nothing was drawn."),
        .. Wording.Closing(response.Stop),
    ];

    protected override string Json(DrawResponse response) => DrawJson.Of(response.Written.SingleOrDefault(), response.Stop);
}
