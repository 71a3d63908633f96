using CommandLine;
using TpnVerify.Checking;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Reports.Html;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

[Verb("check", HelpText = "Prove properties over all timings or find a timed counterexample, and compute exact bounds.")]
internal sealed class CheckVerb : ReportingVerb, IPropertyOptions, IMeasureOptions, IJUnitOptions
{
    public IEnumerable<string> Properties { get; set; } = [];

    public IEnumerable<string> Measures { get; set; } = [];

    public string? JUnitPath { get; set; }

    [Option("faults", MetaValue = "K", HelpText = "Let up to K distinct faults occur in a run. Default: faults are left out.")]
    public string? Faults { get; set; }

    [Option("witnesses", HelpText = "Print every witness. By default they are printed only when they are few and short.")]
    public bool Witnesses { get; set; }

    [Option("full-traces", HelpText = TraceText.FullHelp)]
    public bool FullTraces { get; set; }

    [Option("trace", MetaValue = "FILE", HelpText = "Save the counterexample or witness as .scn, .json, .dot or .svg (with plots). Repeatable.")]
    public IEnumerable<string> TracePaths { get; set; } = [];

    [Option("certificate", MetaValue = "FILE", HelpText = "Save the evidence for each verdict, for 'audit' to check.")]
    public string? CertificatePath { get; set; }

    [Option("vary", MetaValue = "NAME=A..B:STEP", HelpText = "Add a param's margins to the report, as 'margins' finds them. Repeatable.")]
    public IEnumerable<string> Varied { get; set; } = [];

    [Option("order", MetaValue = "K", HelpText = "Add the minimal cut sets of up to K faults to the report, as 'faults' finds them.")]
    public string? Order { get; set; }

    [Option("rates", MetaValue = "MODEL", HelpText = "Add the rates of this model, which may be the same one, to the report. They are solved if they can be, else simulated.")]
    public string? RatesPath { get; set; }

    public override ExitCode Run(Invocation invocation)
    {
        var limits = ReadLimits();
        int faults = Faults is null ? 0 : Amounts.CountFromZero("--faults", Faults);
        var model = Load(invocation);
        if (StochasticClaims.Without(model) is { Properties: [], Measures: [], Net.Scopes: [] })
        {
            throw new InputException(
                SourceLocation.StartOf(ModelPath),
                StochasticClaims.WhyLeftOut(model) is { } rest ? $"there is nothing for 'check' to decide; {rest}" : "there is no property to check, and no measure",
                "name a hazard with --property \"never CONDITION\", or try --property \"no deadlock\"");
        }

        var junit = JUnitOutput.For(invocation, JUnitPath);
        var files = new TraceFiles(invocation, model, TracePaths) { MeasuresFirst = Measures.Any() };
        var certificate = CertificatePath is null ? null : new CertificateOutput(invocation, model, CertificatePath);
        var rates = RatesPath is null ? null : invocation.Limits.Require($"loading {RatesPath}", () => LoadRates(model, RatesPath));
        var studies = new CheckStudies(model, ReadGrid(invocation, model, Varied), Order, rates, ReportPath is not null);
        var report = PrepareReport(invocation, limits);
        var studied = ExitCode.Success;
        var result = Search(invocation, limits, options => Checker.Check(model, options, faults));

        // The verdicts are reported even when a file cannot be written.
        if (!Json)
        {
            CheckText.Write(invocation, model, result, Witnesses, FullTraces);
        }

        try
        {
            junit?.Write(CheckJUnit.Of(model, result), Json ? invocation.Error : invocation.Out);
            files.Write(result, Json ? invocation.Error : invocation.Out);
            if (certificate is not null)
            {
                Search(invocation, limits, options => certificate.Write(result, options));
                certificate.Announce(Json ? invocation.Error : invocation.Out);
            }

            if (report is not null)
            {
                var findings = new Findings(model, result, invocation.JsonOf(() => CheckJson.Of(model, result, [])));
                findings = certificate?.AddTo(findings) ?? findings;
                findings = Search(invocation, limits, options => studies.AddTo(findings, setting => LoadWith(invocation, setting), () => invocation.Limits.Bind(options)));
                studied = CheckStudies.ExitCodeOf(findings);
                if (!Json)
                {
                    CheckStudies.Print(invocation, findings);
                }

                report.Write(findings);
            }
        }
        finally
        {
            if (Json)
            {
                var whole = result with { Stop = result.Stop ?? invocation.Limits.Omission };
                invocation.Out.Raw(invocation.JsonOf(() => CheckJson.Of(model, whole, files.Written)));
            }
        }

        return result.Properties.Any(property => property.Verdict == Verdict.Violated) ? ExitCode.Violated
            : studied != ExitCode.Success ? studied
            : result.Properties.Any(property => property.Verdict != Verdict.Holds) ? ExitCode.Inconclusive
            : result.Measures.Any(measure => !measure.IsKnown) ? ExitCode.Inconclusive
            : ExitCodeOf(result.Stop);
    }

    /// <summary>Another model gets those of the settings for which it has a param, so that both describe one design.</summary>
    private Model LoadRates(Model model, string path)
    {
        if (OutputFile.AreSame(path, model.Path))
        {
            return model;
        }

        // It is read once, since it may be a pipe.
        var source = SourceText.Load(path);
        var names = ModelLoader.Load(source, new LoadOptions()).Parameters.Select(parameter => parameter.Name).ToHashSet();
        return ModelLoader.Load(source, new LoadOptions { Settings = [.. Settings.Where(setting => names.Contains(setting.Split('=')[0].Trim()))] });
    }
}
