using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Reports.Runs;

namespace TpnVerify.Reports.Plots;

/// <param name="Svg">One svg element, fit both for a file and for a place in an HTML page.</param>
internal sealed record PlotPicture(string Title, string Svg);

/// <summary>The plots of a counterexample or witness.</summary>
internal static class TracePlots
{
    private const int MostUnits = 6, MostLines = 6, MostLanes = 40;

    /// <summary>The most pictures that a trace of this model can have.</summary>
    public static int MostFor(Model model) =>
        model.Plots.Count > 0 ? model.Plots.Count : model.Net.Places.Any(place => place.Variable is not null) ? MostUnits + 1 : 0;

    /// <summary>Those that the model asks for, or else, if it has variables, pictures of what changes.</summary>
    /// <param name="alwaysTiming">Adds the timing diagram of the places that change, where there would be none.</param>
    public static List<PlotPicture> Of(Model model, FoundRun foundRun, bool alwaysTiming = false)
    {
        if (MostFor(model) == 0 && !alwaysTiming)
        {
            return [];
        }

        var run = new PlottedRun(foundRun);
        IEnumerable<Plot> plots = model.Plots.Count == 0 ? WhatChanges(run)
            : alwaysTiming && !model.Plots.Any(plot => plot.IsTimeline) ? model.Plots.Append(WhatChanges(run)[^1])
            : model.Plots;
        return
        [
            .. plots.Where(plot => plot.Series.Count > 0)
                .Select(plot => new PlotPicture(plot.Title, plot.IsTimeline ? TimingChart.Draw(plot, run) : LineChart.Draw(plot, run))),
        ];
    }

    /// <summary>A plot for each unit, and one timing diagram. What the property reads comes first, so it is the last to be left out.</summary>
    private static List<Plot> WhatChanges(PlottedRun run)
    {
        var subjects = (run.FoundRun.Property?.Property.Claim as StateClaim)?.Target.PlacesRead().ToHashSet() ?? [];
        var changed = run.ChangedPlaces().OrderBy(place => !subjects.Contains(place)).Select(index => (Index: index, Place: run.Net.Places[index]))
            .ToLookup(item => item.Place.Variable is not null, item =>
                new PlotSeries(item.Place.Name, new PlaceValue(item.Index, item.Place.Variable), item.Place.Variable?.Unit ?? Unit.None));
        var units = changed[true].GroupBy(series => series.Unit).ToList();
        string cut = units.Count > MostUnits ? $" ({MostUnits} of {units.Count} units are plotted)" : "";
        return
        [
            .. units.Take(MostUnits)
                .Select(group => First(MostLines, $"Variables{(group.Key == Unit.None ? "" : " in " + group.Key.Symbol)} that change{cut}", [.. group])),
            First(MostLanes, "Places that change", [.. changed[false]]) with { IsTimeline = true },
        ];
    }

    private static Plot First(int most, string title, PlotSeries[] series) =>
        series.Length <= most ? new Plot(title, series) : new Plot($"{title} ({most} of {series.Length})", series[..most]);
}
