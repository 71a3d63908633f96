using CommandLine;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;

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

    public override ExitCode Run(Invocation invocation)
    {
        var limits = IBatchOptions.Read(this, ILimitOptions.Read(this));
        var suite = invocation.Limits.Require($"loading {SuitePath}", () => Suite.Load(SuitePath));
        var cases = Choose(suite);
        SuiteInputs.Protect(invocation, suite, JUnitPath);
        var junit = JUnitOutput.For(invocation, JUnitPath);
        if (Update)
        {
            OutputFile.RequireWritable(suite.BaselinePath);
            OutputFile.CreateFolderOf(suite.BaselinePath);
        }

        var notes = Json ? invocation.Error : invocation.Out;
        List<CaseResult> results = [];
        foreach (var test in cases)
        {
            Model Load() => invocation.Limits.Require($"loading {test.ModelPath}", () => ModelLoader.Load(test.ModelPath, test.Options));
            results.Add(SearchVerb.Search(invocation, limits, options => CaseRunner.Run(test, Load, suite.Baseline, options)));
            if (!Json)
            {
                RegressText.Write(invocation.Out, results[^1], Update);
            }

            DiagnosticText.Write(invocation.Error, results[^1].Errors);
            DiagnosticText.WriteMisreadings(invocation.Error, results[^1].Model);
        }

        // An entry without a case may be that of a renamed case, so it stays until every case has a sound one.
        bool forget = !Chosen.Any() && (!Update || results.TrueForAll(result => result.IsSound));
        var outcome = new SuiteResult(SuitePath, results, forget ? suite.Dropped : [], Update);
        if (Update && suite.Accepting(results, outcome.Dropped).Store(suite.BaselinePath, suite.Baseline))
        {
            notes.Line($"Wrote {suite.BaselinePath}");
        }

        if (Json)
        {
            invocation.Out.Raw(RegressJson.Of(outcome));
        }
        else
        {
            RegressText.WriteSummary(invocation.Out, outcome);
        }

        junit?.Write(RegressJUnit.Of(outcome), notes);
        return outcome.Count(CaseStatus.Broken) > 0 ? ExitCode.BadInput
            : outcome.Regressed ? ExitCode.Violated
            : outcome.Count(CaseStatus.Incomplete) > 0 ? ExitCode.Inconclusive
            : ExitCode.Success;
    }

    private List<SuiteCase> Choose(Suite suite)
    {
        if (Chosen.FirstOrDefault(text => !suite.Cases.Any(test => Matches(test, text))) is { } unmatched)
        {
            throw Usage.Error($"no case has '{unmatched}' in its name", $"the cases are {NameList.Of(suite.Cases.Select(test => test.Name))}");
        }

        return [.. suite.Cases.Where(test => !Chosen.Any() || Chosen.Any(text => Matches(test, text)))];

        static bool Matches(SuiteCase test, string text) => test.Name.Contains(text, StringComparison.OrdinalIgnoreCase);
    }
}
