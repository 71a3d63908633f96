using TpnVerify.Formats.Conversion;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Pages;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Verbs;

internal sealed class ConvertResponse(Model model, string path, ConvertedModel converted) : FilesResponse([path], null)
{
    public Model Model => model;

    public ConvertedModel Converted => converted;
}

internal sealed class ConvertOutput : VerbOutput<ConvertRequest, ConvertResponse>
{
    protected override ConvertResponse Run(ConvertRequest request, OutputContext context)
    {
        string path = request.Path;
        string formatName = Path.HasExtension(path) ? path : path + AtomicFile.ExtensionOf(path, ofStream: ".htpn");
        ModelWriter.ExtensionOf(formatName);
        var model = context.Run.Load(request.Source);
        context.Files.Outputs.Reserve("convert", path);
        var converted = context.Limits.Require($"converting {request.Source.Path}", () => ModelWriter.Write(model, formatName));
        OutputFile.CreateFolderOf(path);
        AtomicFile.Write(path, converted.Text);
        return Show(new ConvertResponse(model, path, converted), context);
    }

    protected override IEnumerable<DocumentBlock> Page(ConvertResponse response, OutputOptions options) =>
    [
        new Paragraph(Wording.Heading(response.Model)),
        .. response.Converted.Notes.Select(note => new Note($"note: {note}")),
        new Paragraph($"Wrote {response.Written[0]}"),
    ];

    protected override string Json(ConvertResponse response) => ConvertJson.Of(response.Model, response.Written[0], response.Converted);
}
