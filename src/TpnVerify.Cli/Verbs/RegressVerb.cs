using CommandLine;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("regress", HelpText = "Run a suite of models against their expected verdicts and a baseline of bounds and counts.")]
internal sealed class RegressVerb : RevisionVerb, IJUnitOptions, IBatchOptions
{
    [Value(0, MetaName = "SUITE", HelpText = "The suite, a JSON file. Its baseline is beside it.")]
    public string SuitePath { get; set; } = "";

    [Option("update", HelpText = "Accept what moved into the baseline. Expected verdicts never change.")]
    public bool Update { get; set; }

    [Option("case", MetaValue = "TEXT", HelpText = "Run only the cases whose names contain this text. Repeatable.")]
    public IEnumerable<string> Chosen { get; set; } = [];

    public string? JUnitPath { get; set; }

    public string? TimeoutEach { get; set; }

    public override VerbRequest ToRequest(Invocation invocation) =>
        new RegressRequest(SuitePath) { Update = Update, Cases = [.. Chosen], TimeoutEach = IBatchOptions.Read(this) };
}
