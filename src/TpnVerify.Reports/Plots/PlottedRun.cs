using OxyPlot;
using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Runs;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Plots;

/// <summary>
/// The states of a trace that a plot shows: the last of each instant, so that a model's working within an instant stays out of
/// sight. The state that the trace ends in is always one of them. A trace in which no time passes is shown step by step.
/// </summary>
internal sealed class PlottedRun
{
    /// <summary>Past this, an axis cannot be scaled.</summary>
    private const double Largest = 1e100;

    private readonly Replay _replay;
    private readonly Rational _end;

    public PlottedRun(FoundRun foundRun)
    {
        (FoundRun, _replay) = (foundRun, Replayer.Run(foundRun.Net, foundRun.Trace));
        _end = Rational.Max(_replay.Steps is [.., var last] ? last.Time : 0, foundRun.Property?.Deadline?.Expired ?? 0);
        Moments = [.. States().Select(state => state.Moment)];
        Marks = [.. TraceMark.Of(Net, _replay, foundRun.Property).Select(mark => (IsTimed ? TimeOf(mark.Time) : mark.After, mark.Text))];
    }

    public FoundRun FoundRun { get; }

    public Net Net => FoundRun.Net;

    /// <summary>When each state begins, in the model's unit of time or in steps.</summary>
    public double[] Moments { get; }

    /// <summary>The start and expiry of a deadline, or the start of a loop.</summary>
    public (double Moment, string Text)[] Marks { get; }

    public string MomentLabel => IsTimed ? WithUnit("time", Net.TimeUnit) : "step (no time passes)";

    public bool IsTimed => _end.Sign > 0;

    /// <summary>What the last state is.</summary>
    public string Ending => !FoundRun.IsCounterexample ? "witness" : FoundRun.Trace.LoopStart is null ? "violation" : "end of the trace";

    public OxyColor EndColour => Chart.ColourOf(FoundRun.IsCounterexample ? Colour.Red : Colour.Green);

    public string Caption => $"{(FoundRun.IsCounterexample ? "Counterexample to" : "Witness of")} \"{FoundRun.Name}\"";

    public static string WithUnit(string label, Unit unit) => unit.Symbol.Length == 0 ? label : $"{label} ({unit.Symbol})";

    /// <summary>One value for each moment, in the series' unit; NaN where it has none.</summary>
    public double[] ValuesOf(PlotSeries series) => [.. States().Select(state => ValueOf(series, state.Marking))];

    /// <summary>The places that at some moment differ from the initial marking.</summary>
    public int[] ChangedPlaces()
    {
        int[] initial = Net.InitialMarking();
        HashSet<int> changed = [];
        int seen = 0;
        foreach (var (_, marking, steps) in States())
        {
            for (; seen < steps; seen++)
            {
                changed.UnionWith(_replay.Steps[seen].Changes.Select(change => change.Place).Where(place => marking[place] != initial[place]));
            }
        }

        return [.. changed.Order()];
    }

    private static double Scaled(Rational value, Unit unit) => (value / unit.Factor).ToDouble() is > -Largest and < Largest and var scaled
        ? scaled
        : double.NaN;

    private double TimeOf(Rational time) => Scaled(time, Net.TimeUnit);

    private double ValueOf(PlotSeries series, int[] marking)
    {
        try
        {
            return Scaled(series.Value.Evaluate(marking, Net.Rule), series.Unit);
        }
        catch (EvaluationException)
        {
            return double.NaN;
        }
    }

    /// <summary>The marking is one array, which changes from state to state. Steps counts the firings before it.</summary>
    private IEnumerable<(double Moment, int[] Marking, int Steps)> States()
    {
        int[] marking = Net.InitialMarking();
        Rational now = 0;
        foreach (var (index, step) in _replay.Steps.Index())
        {
            if (!IsTimed || step.Time > now)
            {
                yield return (IsTimed ? TimeOf(now) : index, marking, index);
            }

            now = step.Time;
            foreach (var change in step.Changes)
            {
                marking[change.Place] = change.After;
            }
        }

        yield return (IsTimed ? TimeOf(now) : _replay.Steps.Count, marking, _replay.Steps.Count);
        if (_end > now)
        {
            yield return (TimeOf(_end), marking, _replay.Steps.Count);
        }
    }
}
