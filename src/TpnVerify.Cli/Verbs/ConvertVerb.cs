using CommandLine;
using TpnVerify.Cli.Output;
using TpnVerify.Language.Writing;
using TpnVerify.Reports.Json;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

[Verb("convert", HelpText = "Write the model in another format, exactly or not at all.")]
internal sealed class ConvertVerb : ModelVerb
{
    [Value(1, MetaName = "OUT", HelpText = "The file to write: .htpn, .net, .ndr, .pnml, or .xml for Roméo.")]
    public string OutputPath { get; set; } = "";

    public override ExitCode Run(Invocation invocation)
    {
        string formatName = Path.HasExtension(OutputPath) ? OutputPath : OutputPath + AtomicFile.ExtensionOf(OutputPath, ofStream: ".htpn");
        ModelWriter.ExtensionOf(formatName);
        var model = Load(invocation);
        invocation.Files.Outputs.Reserve("convert", OutputPath);
        var converted = invocation.Limits.Require($"converting {ModelPath}", () => ModelWriter.Write(model, formatName));
        OutputFile.CreateFolderOf(OutputPath);
        AtomicFile.Write(OutputPath, converted.Text);
        if (Json)
        {
            invocation.Out.Raw(ConvertJson.Of(model, OutputPath, converted));
            return ExitCode.Success;
        }

        invocation.Out.Line(Wording.Heading(model));
        foreach (string note in converted.Notes)
        {
            invocation.Out.Line($"  note: {note}");
        }

        invocation.Out.Line($"Wrote {OutputPath}");
        return ExitCode.Success;
    }
}
