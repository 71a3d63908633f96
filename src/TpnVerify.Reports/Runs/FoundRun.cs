using System.Numerics;
using TpnVerify.Checking;
using TpnVerify.Formats.Tina;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Studies.Faults;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Runs;

/// <summary>What a trace is about.</summary>
internal enum Subject
{
    Property,
    Scope,
    Measure,
}

/// <summary>A trace that a check found, for a property, a scope or a measure.</summary>
/// <param name="Net">The net that it is a run of.</param>
/// <param name="Index">The position of its property, scope or measure among those of its kind.</param>
internal sealed record FoundRun(Net Net, Trace Trace, int Index, PropertyResult? Property, MeasureResult? Measure)
{
    /// <summary>Shorter than the last decimal place that a cut time keeps.</summary>
    private static readonly Rational Instant = Rational.Of(1, BigInteger.Pow(10, 40));

    public string Name => Property?.Name ?? Measure!.Name;

    public bool IsCounterexample => Property is { Verdict: Verdict.Violated };

    public Subject Subject => Property is null ? Subject.Measure : Property.Property.Claim is WithinScope ? Subject.Scope : Subject.Property;

    /// <summary>Those of the properties, then those of the scopes and of the measures.</summary>
    public static List<FoundRun> Of(Model model, CheckResult result)
    {
        var net = model.Net;
        var ofMeasures = result.Measures.Select((measure, index) =>
            measure.Trace is { } trace ? new FoundRun(net.WithFaultsOf(trace), trace, index, null, measure) : null);
        return [.. Of(net, result.Properties), .. Of(net, result.Scopes), .. ofMeasures.OfType<FoundRun>()];
    }

    /// <summary>The run of each cut set, with the cut set's position as its index.</summary>
    public static List<FoundRun> Of(Model model, CutSetResult result) =>
        [.. Of(model.Net, result.CutSets.Select(cut => cut.Violation))];

    public static IEnumerable<FoundRun> Of(Net net, IEnumerable<PropertyResult> results)
    {
        foreach (var (index, result) in results.Index())
        {
            if (result.Trace is { } trace)
            {
                yield return new FoundRun(net.WithFaultsOf(trace), trace, index, result, null);
            }
        }
    }

    public string ToScn() => ScnWriter.Write(Net, Trace, IsStillShownBy);

    /// <summary>Whether the same firings at slightly earlier times are evidence of the same thing.</summary>
    private bool IsStillShownBy(Trace cut)
    {
        if (Property?.Deadline is not { } missed)
        {
            return (Measure?.Measure ?? (Property!.Property.Claim as MeasureBound)?.Measure) is null or { Query: Extreme };
        }

        var started = Trace.Steps.Zip(cut.Steps).FirstOrDefault(pair => pair.First.Time == missed.Started).Second?.Time ?? missed.Started;
        var pastExpiry = started + (missed.Expired - missed.Started) + Instant;
        return Replayer.Run(Net, cut, Rational.Max(cut.Steps[^1].Time, pastExpiry)).Failure is null;
    }
}
