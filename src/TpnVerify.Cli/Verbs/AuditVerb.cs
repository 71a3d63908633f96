using CommandLine;
using TpnVerify.Language;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("audit", HelpText = "Check a certificate with a second program that shares no code with the explorer.")]
internal sealed class AuditVerb : IVerb, IPropertyOptions, IRunOptions
{
    [Value(0, MetaName = "CERTIFICATE", HelpText = "A file written by check --certificate.")]
    public string CertificatePath { get; set; } = "";

    [Option("model", MetaValue = "MODEL", HelpText = "Load this model afresh, and require its net and properties to be those in the certificate.")]
    public string? ModelPath { get; set; }

    [Option("set", MetaValue = "NAME=VALUE", HelpText = "Override a param of the model, as the check did. Repeatable.")]
    public IEnumerable<string> Settings { get; set; } = [];

    [Option("properties", MetaValue = "FILE", HelpText = "Require the properties of this file too. Repeatable.")]
    public IEnumerable<string> PropertyFiles { get; set; } = [];

    public IEnumerable<string> Properties { get; set; } = [];

    [Option("json", HelpText = "Print one JSON object on standard output, and nothing else there.")]
    public bool Json { get; set; }

    public string? MaxMemory { get; set; }

    public string? Timeout { get; set; }

    public VerbRequest ToRequest(Invocation invocation)
    {
        if (ModelPath is null && Settings.Concat(PropertyFiles).Concat(Properties).Any())
        {
            throw Usage.Error("--set, --property and --properties apply to a model, and none is given", "add --model MODEL");
        }

        var options = new LoadOptions { Settings = [.. Settings], PropertyFiles = [.. PropertyFiles], Properties = [.. Properties] };
        return new AuditRequest(CertificatePath) { Source = ModelPath is null ? null : new ModelSource(ModelPath, options) };
    }
}
