using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("convert", HelpText = "Write the model in another format, exactly or not at all.")]
internal sealed class ConvertVerb : ModelVerb
{
    [Value(1, MetaName = "OUT", HelpText = "The file to write: .htpn, .net, .ndr, .pnml, or .xml for Roméo.")]
    public string OutputPath { get; set; } = "";

    public override VerbRequest ToRequest(Invocation invocation) => new ConvertRequest(Source, OutputPath);
}
