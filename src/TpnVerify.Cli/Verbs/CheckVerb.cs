using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Text;
using TpnVerify.Verification;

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

    [Option("full-traces", HelpText = Help.FullTraces)]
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

    public override VerbRequest ToRequest(Invocation invocation)
    {
        if (ReportPath is null && (Varied.Any() || Order is not null || RatesPath is not null))
        {
            throw Usage.Error("--vary, --order and --rates add to a report", "add --report DIR, or use the verb margins, faults or solve");
        }

        return new CheckRequest(Source)
        {
            Faults = Faults is null ? 0 : Amounts.CountFromZero("--faults", Faults),
            CertificatePath = CertificatePath,
            Vary = [.. Varied],
            Order = Order is null ? null : Amounts.CountFromZero("--order", Order),
            RatesPath = RatesPath,
        };
    }

    public override OutputOptions ToOutputs(OutputOptions common) =>
        common with { AllWitnesses = Witnesses, FullTraces = FullTraces, TracePaths = [.. TracePaths] };
}
