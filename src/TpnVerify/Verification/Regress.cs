using TpnVerify.Models;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Verification;

/// <summary>Asks for a run of a regression suite.</summary>
/// <param name="suitePath">A JSON file. Its baseline is beside it.</param>
public sealed class RegressRequest(string suitePath) : AnalysisRequest
{
    /// <summary>Whether to accept what moved into the baseline. Expected verdicts never change.</summary>
    public bool Update { get; init; }

    /// <summary>Run only the cases whose names contain one of these texts. If empty, all are run.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    /// <summary>The time allowed for each case.</summary>
    public TimeSpan? TimeoutEach { get; init; }

    internal override RegressResponse Answer(VerbRun run) => Answer(run, Load(run), _ => { });

    internal Suite Load(VerbRun run)
    {
        var suite = run.Limits.Require($"loading {suitePath}", () => Suite.Load(suitePath));
        if (Cases.FirstOrDefault(text => !suite.Cases.Any(test => Matches(test, text))) is { } unmatched)
        {
            string names = NameList.Of(suite.Cases.Select(test => test.Name));
            throw Usage.Error($"no case has '{unmatched}' in its name", $"the cases are {names}");
        }

        return suite;
    }

    /// <param name="onCase">Is told of each case as it ends.</param>
    internal RegressResponse Answer(VerbRun run, Suite suite, Action<CaseResult> onCase)
    {
        if (Update)
        {
            OutputFile.RequireWritable(suite.BaselinePath);
            OutputFile.CreateFolderOf(suite.BaselinePath);
        }

        var limits = run.Options with { Timeout = TimeoutEach ?? run.Options.Timeout };
        var chosen = suite.Cases.Where(test => Cases.Count == 0 || Cases.Any(text => Matches(test, text))).ToList();
        List<CaseResult> results = [];
        foreach (var test in chosen)
        {
            Model LoadModel() => run.LoadQuietly(new ModelSource(test.ModelPath, test.Options));
            var result = run.Search(limits, options => CaseRunner.Run(test, LoadModel, suite.Baseline, options));
            results.Add(result);
            onCase(result);
            run.WarnOfMisreadings(result.Model);
            run.CountParts(results.Count, chosen.Count);
        }

        // An entry without a case may be that of a renamed case, so it stays until every case has a sound one.
        bool forget = Cases.Count == 0 && (!Update || results.TrueForAll(result => result.IsSound));
        var outcome = new SuiteResult(suitePath, results, forget ? suite.Dropped : [], Update);
        bool isRewritten = Update && suite.Accepting(results, outcome.Dropped).Store(suite.BaselinePath, suite.Baseline);
        return new RegressResponse(outcome) { IsBaselineRewritten = isRewritten };
    }

    private static bool Matches(SuiteCase test, string text) => test.Name.Contains(text, StringComparison.OrdinalIgnoreCase);
}

/// <summary>A run of a regression suite.</summary>
public sealed class RegressResponse : VerbResponse
{
    internal RegressResponse(SuiteResult result)
        : base(ConclusionOf(result), result.Cases.Select(test => test.Stop).FirstOrDefault(stop => stop is not null)) =>
        Result = result;

    /// <summary>A case is violated if a verdict is not the expected one, or if a figure moved and was not accepted.</summary>
    public IReadOnlyList<PartResult> Cases =>
        [.. Result.Cases.Select(test => new PartResult(test.Case.Name, ConclusionOf(test, Result.Updated), ReasonOf(test)))];

    internal SuiteResult Result { get; }

    internal bool IsBaselineRewritten { get; init; }

    private static Conclusion ConclusionOf(SuiteResult suite)
    {
        var cases = suite.Cases.Select(Conclusion? (test) => ConclusionOf(test, suite.Updated));
        return Conclusions.Worst(cases.Append(suite.Regressed ? Conclusion.Violated : null));
    }

    private static Conclusion ConclusionOf(CaseResult test, bool isAccepted) => test.Status switch
    {
        CaseStatus.Passed => Conclusion.Success,
        CaseStatus.Moved => isAccepted ? Conclusion.Success : Conclusion.Violated,
        CaseStatus.Failed => Conclusion.Violated,
        CaseStatus.Broken => Conclusion.BadInput,
        _ => Conclusion.Inconclusive,
    };

    private static string? ReasonOf(CaseResult test) => test.Status switch
    {
        CaseStatus.Passed => null,
        CaseStatus.Moved when test.IsNew => "the baseline lacks it",
        CaseStatus.Moved => $"moved: {NameList.Of(test.Movements.Select(moved => moved.Name))}",
        CaseStatus.Failed =>
            $"not as expected: {NameList.Of(test.Expectations.Where(each => !each.IsMet).Select(each => each.Name))}",
        CaseStatus.Broken => string.Join('\n', test.Errors),
        _ => test.Stop?.Message,
    };
}
