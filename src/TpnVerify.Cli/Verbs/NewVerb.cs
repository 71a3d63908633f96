using CommandLine;
using TpnVerify.Cli.Output;
using TpnVerify.Cli.Templates;
using TpnVerify.Reports.Json;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

[Verb("new", HelpText = "Start a project with a model, a suite and a CI job.")]
internal sealed class NewVerb : IVerb
{
    [Value(0, MetaName = "DIR", HelpText = "The project's folder. It may exist, but no file is ever replaced.")]
    public string Folder { get; set; } = "";

    [Option("template", MetaValue = "NAME", HelpText = "basic, the default, is an emergency brake; heavy-haul is a whole train under a supervisor.")]
    public string TemplateName { get; set; } = "basic";

    [Option("json", HelpText = "Print one JSON object on standard output, and nothing else there.")]
    public bool Json { get; set; }

    public ExitCode Run(Invocation invocation)
    {
        var files = Template.FilesOf(TemplateName).Select(file => (Path: Path.Combine(Folder, file.Key), Text: file.Value)).ToList();

        // A repository's own ignore file and CI jobs stay, but a project needs the rest of its files together.
        var kept = files.FindAll(file => Path.Exists(file.Path));
        if (kept.Find(file => !Path.GetRelativePath(Folder, file.Path).StartsWith('.')) is { Path: { } taken })
        {
            throw new InputException(SourceLocation.StartOf(taken), "this file exists already, so nothing was written", "name another folder");
        }

        files.RemoveAll(kept.Contains);
        files.ForEach(file => invocation.Files.Outputs.Reserve("new", file.Path));
        foreach (var (path, text) in files)
        {
            OutputFile.CreateFolderOf(path);
            AtomicFile.Write(path, text);
        }

        if (Json)
        {
            invocation.Out.Raw(JsonReport.Of(json =>
            {
                json.WriteString("template", TemplateName);
                json.WriteStrings("files", files.Select(file => file.Path));
                json.WriteStrings("kept", kept.Select(file => file.Path));
            }));
            return ExitCode.Success;
        }

        files.ForEach(file => invocation.Out.Line($"Wrote {file.Path}"));
        kept.ForEach(file => invocation.Out.Line($"Kept your {file.Path}"));
        invocation.Out.Line();
        invocation.Out.Line($"In that folder, '{Tool.Name} check model.htpn' proves the model, and 'sh ci.sh' runs the suite, writes a report and audits the proof.");
        invocation.Out.Line($"When the model is your own, put its cases in suite.json and run '{Tool.Name} regress suite.json --update'.");
        return ExitCode.Success;
    }
}
