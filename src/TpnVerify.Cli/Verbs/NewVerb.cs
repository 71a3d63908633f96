using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Verification;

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

    public VerbRequest ToRequest(Invocation invocation) => new NewRequest(Folder, TemplateName);
}
