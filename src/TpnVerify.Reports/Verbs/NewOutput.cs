using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Templates;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Reports.Verbs;

internal sealed class NewResponse(string template, IReadOnlyList<string> written, IReadOnlyList<string> kept) : FilesResponse(written, null)
{
    public string Template => template;

    public IReadOnlyList<string> Kept => kept;
}

internal sealed class NewOutput : VerbOutput<NewRequest, NewResponse>
{
    protected override NewResponse Run(NewRequest request, OutputContext context)
    {
        var files = Template.FilesOf(request.Template).Select(file => (Path: Path.Combine(request.Folder, file.Key), Text: file.Value)).ToList();

        // A repository's own ignore file and CI jobs stay, but a project needs the rest of its files together.
        var kept = files.FindAll(file => Path.Exists(file.Path));
        if (kept.Find(file => !Path.GetRelativePath(request.Folder, file.Path).StartsWith('.')) is { Path: { } taken })
        {
            throw new InputException(SourceLocation.StartOf(taken), "this file exists already, so nothing was written", "name another folder");
        }

        files.RemoveAll(kept.Contains);
        files.ForEach(file => context.Files.Outputs.Reserve("new", file.Path));
        foreach (var (path, text) in files)
        {
            OutputFile.CreateFolderOf(path);
            AtomicFile.Write(path, text);
        }

        return Show(new NewResponse(request.Template, [.. files.Select(file => file.Path)], [.. kept.Select(file => file.Path)]), context);
    }

    protected override IEnumerable<DocumentBlock> Page(NewResponse response, OutputOptions options) =>
    [
        .. response.Written.Select(path => new Paragraph($"Wrote {path}")),
        .. response.Kept.Select(path => new Paragraph($"Kept your {path}")),
        new BlankLine(),
        new Paragraph($"In that folder, '{Usage.ToolName} check model.htpn' proves the model, "
            + "and 'sh ci.sh' runs the suite, writes a report and audits the proof."),
        new Paragraph("When the model is your own, put its cases in suite.json "
            + $"and run '{Usage.ToolName} regress suite.json --update'."),
    ];

    protected override string Json(NewResponse response) => JsonReport.Of(json =>
    {
        json.WriteString("template", response.Template);
        json.WriteStrings("files", response.Written);
        json.WriteStrings("kept", response.Kept);
    });
}
