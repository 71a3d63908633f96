using System.Diagnostics;
using System.Globalization;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Text;

namespace TpnVerify.Studies.Revisions;

/// <summary>Runs one case of a suite, and compares it with what is expected and with the baseline.</summary>
internal static class CaseRunner
{
    /// <param name="load">Loads the case's model, unless a limit stops it.</param>
    public static CaseResult Run(SuiteCase test, Func<Model> load, Baseline baseline, AnalysisOptions limits)
    {
        if (new Budget(limits).Expired() is { } stop)
        {
            return new CaseResult(test, CaseStatus.Incomplete) { Stop = stop };
        }

        try
        {
            long started = Stopwatch.GetTimestamp();
            var model = load();
            limits = limits with { TimeSpent = limits.TimeSpent + Stopwatch.GetElapsedTime(started) };
            var result = test.Run switch
            {
                CaseVerb.Explore => Explore(test, model, limits),
                CaseVerb.Check => Check(test, StochasticClaims.Without(model), limits),
                _ => Estimate(test, model, limits),
            };
            result = result with { Model = model };
            return result.IsSound ? Compare(result, baseline.Cases.GetValueOrDefault(test.Name)) : result;
        }
        catch (SearchStoppedException stopped)
        {
            return new CaseResult(test, CaseStatus.Incomplete) { Stop = stopped.Stop };
        }
        catch (InputException broken)
        {
            return new CaseResult(test, CaseStatus.Broken)
            {
                Errors = [.. broken.Diagnostics.Select(error => error with { Notes = [.. error.Notes, $"in the case '{test.Name}' at {test.Source}"] })],
            };
        }
    }

    private static CaseResult Explore(SuiteCase test, Model model, AnalysisOptions limits)
    {
        var graph = Explorer.Explore(model, limits);
        return new CaseResult(test, graph.Complete ? CaseStatus.Passed : IsLimit(graph.Stop) ? CaseStatus.Incomplete : CaseStatus.Failed)
        {
            Stop = graph.Stop,
            Figures =
            [
                Count(FigureGroup.Counts, "classes", graph.Classes), Count(FigureGroup.Counts, "edges", graph.Edges),
                Count(FigureGroup.Counts, "markings", graph.Markings), Count(FigureGroup.Counts, "deadMarkings", graph.DeadMarkings), .. Sizes(model),
            ],
        };
    }

    private static CaseResult Check(SuiteCase test, Model model, AnalysisOptions limits)
    {
        if (model is { Properties: [], Measures: [] } && test.Expected.Count == 0)
        {
            throw new InputException(Problem.Missing, test.Source, "there is no property to check, and no measure",
                "add a \"property\", or \"run\": \"explore\"");
        }

        var check = Checker.Check(model, limits, test.Faults);
        return Judge(test, check.Properties, check.Stop, limits,
        [
            .. check.Measures.Select(measure => new BaselineFigure(FigureGroup.Bounds, measure.Name, BoundText.Of(measure))),
            .. Sizes(model), Count(FigureGroup.Sizes, "classes", check.Classes),
        ]);
    }

    private static CaseResult Estimate(SuiteCase test, Model model, AnalysisOptions limits)
    {
        if (!model.Properties.Any(property => property.IsStochastic) && !model.Measures.Any(measure => measure.IsStochastic))
        {
            throw new InputException(Problem.Missing, test.Source, "there is no rate or probability to estimate",
                "add a \"measure\", or \"run\": \"check\"");
        }

        StochasticResult rates = test.Run == CaseVerb.Solve ? Solver.Solve(model, limits) : Simulator.Simulate(model, test.Simulation with { Limits = limits });
        var result = Judge(test, rates.Properties, rates.Stop, limits,
            [.. rates.Measures.Select(measure => new BaselineFigure(FigureGroup.Estimates, measure.Name, StoredEstimate.Of(measure))), .. Sizes(model)]);

        // An interval that was left wide would agree with anything.
        return result.IsSound && rates.Stop is not null && rates.Measures.Count > 0 ? result with { Status = CaseStatus.Failed } : result;
    }

    private static CaseResult Judge(SuiteCase test, IReadOnlyList<PropertyResult> verdicts, Stop? stop, AnalysisOptions limits, BaselineFigure[] figures)
    {
        List<ExpectedVerdict> expectations =
        [
            .. verdicts.Select(result => new ExpectedVerdict(result.Name, test.Expected.GetValueOrDefault(result.Name, Verdict.Holds), result)),
            .. test.Expected.ExceptBy(verdicts.Select(result => result.Name), entry => entry.Key).Select(entry => new ExpectedVerdict(entry.Key, entry.Value, null)),
        ];

        // A limit excuses an unknown verdict, but does not count as the "unknown" that a case expects.
        bool cut = IsLimit(stop) || (stop is not null && limits.Cancellation.IsCancellationRequested);
        bool wrong = expectations.Exists(expected => !expected.IsMet && !(cut && expected.Actual is { Verdict: Verdict.Unknown }));
        var texts = verdicts.Select(result => new BaselineFigure(FigureGroup.Properties, result.Name, result.Property.Text));
        return new CaseResult(test, wrong ? CaseStatus.Failed : cut ? CaseStatus.Incomplete : CaseStatus.Passed)
        {
            Expectations = expectations,
            Stop = stop,
            Figures = [.. texts.Concat(figures).DistinctBy(figure => (figure.Group, figure.Name))],
        };
    }

    private static CaseResult Compare(CaseResult result, IReadOnlyList<BaselineFigure>? accepted)
    {
        // An estimate that agrees keeps its accepted interval, so that small steps cannot add up unseen.
        var estimates = (accepted ?? []).Where(old => old.Group == FigureGroup.Estimates).ToLookup(old => (old.Group, old.Name));
        BaselineFigure Kept(BaselineFigure figure) => estimates[(figure.Group, figure.Name)].FirstOrDefault(old => StoredEstimate.Agree(old.Value, figure.Value)) ?? figure;
        result = result with { Figures = [.. result.Figures.Select(Kept)] };
        Movement[] movements = [.. Pairing.By(accepted ?? [], result.Figures, figure => (figure.Group, figure.Name)).Where(pair => pair.Old != pair.New)
            .Select(pair => new Movement(pair.Key.Group, pair.Key.Name, pair.Old?.Value, pair.New?.Value))];
        bool moved = accepted is null || movements.Any(movement => movement.Group != FigureGroup.Sizes);
        return result with { Status = moved ? CaseStatus.Moved : CaseStatus.Passed, Movements = movements, IsNew = accepted is null };
    }

    private static bool IsLimit(Stop? stop) => stop?.Reason is StopReason.ClassLimit or StopReason.MemoryLimit or StopReason.Timeout or StopReason.Interrupted
        or StopReason.EventLimit;

    private static BaselineFigure[] Sizes(Model model) =>
        [Count(FigureGroup.Sizes, "places", model.Net.Places.Count), Count(FigureGroup.Sizes, "transitions", model.Net.Transitions.Count)];

    private static BaselineFigure Count(FigureGroup group, string name, long count) => new(group, name, count.ToString(CultureInfo.InvariantCulture));
}
