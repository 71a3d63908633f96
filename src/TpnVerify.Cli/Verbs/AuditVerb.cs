using CommandLine;
using TpnVerify.Audit;
using TpnVerify.Checking.Certificates;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Limits;
using TpnVerify.Cli.Output;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Text;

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

    public ExitCode Run(Invocation invocation)
    {
        if (ModelPath is null && Settings.Concat(PropertyFiles).Concat(Properties).Any())
        {
            throw Usage.Error("--set, --property and --properties apply to a model, and none is given", "add --model MODEL");
        }

        var options = new LoadOptions { Settings = [.. Settings], PropertyFiles = [.. PropertyFiles], Properties = [.. Properties] };
        var model = ModelPath is null ? null : invocation.Limits.Require($"loading {ModelPath}", () => ModelLoader.Load(ModelPath, options));
        DiagnosticText.WriteMisreadings(invocation.Error, model);
        var result = invocation.Limits.AwaitPartial($"auditing {CertificatePath}", () => InputFile.Guard(CertificatePath, () => Audit(model, invocation.Limits)));
        var stop = result.Stop is null ? null : invocation.Limits.Stop ?? invocation.Limits.MemoryStop;
        if (Json)
        {
            invocation.Out.Raw(AuditOutput.Json(ModelPath, result, stop));
        }
        else
        {
            AuditOutput.WriteText(invocation.Out, CertificatePath, ModelPath, result);
        }

        return result.Rejection is not null || result.Properties.Any(property => property.Finding == Finding.Violated) ? ExitCode.Violated
            : stop is not null || result.Properties.Count + result.Scopes.Count == 0 ? ExitCode.Inconclusive
            : result.Properties.Concat(result.Scopes).Any(found => found.Finding != Finding.Holds) ? ExitCode.Inconclusive
            : ExitCode.Success;
    }

    private AuditResult Audit(Model? model, RunLimits run)
    {
        var limits = new Audit.Limits(() => run.Stopped.IsCancellationRequested ? run.Stop?.Message : null, run.MemoryStop.Message);
        return Auditor.Audit(CertificatePath, model is null ? null : faults => LinesOf(model, faults, limits), limits);
    }

    private static ModelLines LinesOf(Model model, int faults, Audit.Limits limits)
    {
        string InTime(string line)
        {
            limits.Check();
            return line;
        }

        var statement = new Statement(model, faults);
        var properties = model.Properties.ToLookup(property => property.IsStochastic, property => InTime(Statement.LineOf(property)));
        return new ModelLines([.. statement.NetLines().Select(InTime)], [.. properties[false]])
        {
            Scopes = [.. statement.ScopeLines()],
            Stochastic = [.. properties[true]],
        };
    }
}
