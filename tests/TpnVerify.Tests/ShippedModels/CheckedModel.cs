using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;

namespace TpnVerify.Tests.ShippedModels;

/// <summary>A model under nets/ and its results, every trace of which the oracle's own firing rule has replayed.</summary>
internal sealed record CheckedModel(Model Model, CheckResult Result)
{
    public IEnumerable<string> Failing =>
        Result.Properties.Where(property => property.Verdict != Verdict.Holds).Select(property => property.Name);

    public IEnumerable<string> ScopesLeft => Result.Scopes.Where(scope => scope.Verdict == Verdict.Violated).Select(scope => scope.Name);

    public IEnumerable<string> WithVerdict(Verdict verdict) =>
        Result.Properties.Where(property => property.Verdict == verdict).Select(property => property.Name);

    /// <summary>For a model that stays within its scopes, so that every property is decided.</summary>
    /// <param name="settings">Such as "a=1 b=2s".</param>
    public static CheckedModel Of(string path, string settings = "", params string[] properties)
    {
        var check = Of(Load(path, settings, properties));
        Assert.That(check.WithVerdict(Verdict.Unknown), Is.Empty);
        return check;
    }

    public static CheckedModel Of(Model model)
    {
        var result = Checker.Check(model);
        var traces = result.Properties.Concat(result.Scopes).Select(p => p.Trace).Concat(result.Measures.Select(m => m.Trace));
        foreach (var trace in traces.OfType<Trace>())
        {
            Assert.That(TraceValidator.Validate(model.Net, trace).BadStep, Is.Null);
        }

        return new CheckedModel(model, result);
    }

    /// <summary>The number of classes, on which the engine and the naive explorer must agree.</summary>
    public static long Classes(string path, string settings = "")
    {
        var net = Load(path, settings).Net;
        new OracleComparison(seed: 1, net, NaiveExplorer.Explore(net, limit: 20_000)).AssertClassesAgree();
        return Explorer.Explore(new Model(path, net)).Classes;
    }

    public static Model Load(string path, string settings = "", params string[] properties) => ModelLoader.Load(
        Repository.PathOf($"nets/{path}"),
        new LoadOptions { Settings = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries), Properties = properties });

    public static decimal Decimal(Rational value) => (decimal)value.Numerator / (decimal)value.Denominator;

    public PropertyResult Property(string name) => Result.Properties.Single(property => property.Name == name);

    /// <returns>Null when the measure is unbounded.</returns>
    public decimal? Seconds(string name)
    {
        var measure = Result.Measures.Single(measure => measure.Name == name);
        Assert.That(measure.IsKnown, measure.Reason);
        return measure.Value is { } value ? Decimal(value) : null;
    }
}
