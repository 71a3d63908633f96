using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("margins", HelpText = "Find how far each parameter can move from its nominal value, point by point, with every property holding.")]
internal sealed class MarginsVerb : ReportingVerb, IPropertyOptions
{
    public IEnumerable<string> Properties { get; set; } = [];

    [Option("vary", MetaValue = "NAME=A..B:STEP", HelpText = "A param and its grid, as in travel=1s..10s:0.5s or segments=4,8,12. Repeatable.")]
    public IEnumerable<string> Varied { get; set; } = [];

    [Option("whole-grid", HelpText = "Check the points beyond the ends of each margin too, and list them all.")]
    public bool WholeGrid { get; set; }

    [Option("full-traces", HelpText = Help.FullTraces)]
    public bool FullTraces { get; set; }

    public override VerbRequest ToRequest(Invocation invocation) => new MarginsRequest(Source, [.. Varied]) { WholeGrid = WholeGrid };

    public override OutputOptions ToOutputs(OutputOptions common) => common with { FullTraces = FullTraces };
}
