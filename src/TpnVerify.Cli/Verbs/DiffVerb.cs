using CommandLine;
using TpnVerify.Language;
using TpnVerify.Reports;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("diff", HelpText = "List what changed between two revisions of a model, and fail if a property that held no longer does.")]
internal sealed class DiffVerb : RevisionVerb, IPropertyOptions, IMeasureOptions, IJUnitOptions
{
    [Value(0, MetaName = "OLD", HelpText = "The earlier model.")]
    public string OldPath { get; set; } = "";

    [Value(1, MetaName = "NEW", HelpText = "The revised model, in any format.")]
    public string NewPath { get; set; } = "";

    [Option("set", MetaValue = "NAME=VALUE", HelpText = "Override a param in both models. Repeatable.")]
    public IEnumerable<string> Settings { get; set; } = [];

    [Option("properties", MetaValue = "FILE", HelpText = "Add the properties and measures of a file to both models. Repeatable.")]
    public IEnumerable<string> PropertyFiles { get; set; } = [];

    [Option("faults", MetaValue = "K", HelpText = "Let up to K distinct faults occur in a run. Default: faults are left out.")]
    public string? Faults { get; set; }

    [Option('o', "output", MetaValue = "FILE", HelpText = "Draw the changes: .svg or .dot, and with Graphviz also .png or .pdf.")]
    public string? OutputPath { get; set; }

    public IEnumerable<string> Properties { get; set; } = [];

    public IEnumerable<string> Measures { get; set; } = [];

    public string? JUnitPath { get; set; }

    public override VerbRequest ToRequest(Invocation invocation)
    {
        var options = new LoadOptions
        {
            Settings = [.. Settings],
            PropertyFiles = [.. PropertyFiles],
            Properties = [.. Properties],
            Measures = [.. Measures],
        };
        return new DiffRequest(new ModelSource(OldPath, options), new ModelSource(NewPath, options))
        {
            Faults = Faults is null ? 0 : Amounts.CountFromZero("--faults", Faults),
        };
    }

    public override OutputOptions ToOutputs(OutputOptions common) => common with { PicturePath = OutputPath };
}
