using System.Globalization;
using System.Text.RegularExpressions;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Stochastic.Numerical;
using TpnVerify.Testing;

namespace TpnVerify.Tests.Stochastic.Numerical;

/// <summary>Every row of the corpus's table of values for GreatSPN and TimeNET files.</summary>
internal sealed class CorpusValueTests
{
    private const string Small = "^(?!philosophers-1)";

    [TestCase(Small)]
    [TestCase("^philosophers-12", Category = Categories.Validation)]
    [TestCase("^philosophers-16", Category = Categories.Release)]
    public void TheSolverMatches(string files)
    {
        var rows = File.ReadLines(Corpus.PathOf("stochastic/values.tsv")).Skip(1).Where(line => Regex.IsMatch(line, files)).Select(Parse).ToList();
        Assert.That(rows, Is.Not.Empty);
        using var scope = Assert.EnterMultipleScope();
        foreach (var alike in rows.GroupBy(row => (row.File, row.Setting)))
        {
            var plain = alike.Where(row => !row.Query.StartsWith("onFirst", StringComparison.Ordinal)).ToList();
            string[] queries = [.. plain.Select(row => Translate(row.Query)).OfType<string>()];
            var result = Solver.Solve(Load(alike.First(), queries));
            Assert.That(result.Stop, Is.Null, alike.Key.File);
            foreach (var row in alike)
            {
                double? found = row.Query switch
                {
                    "tangible" => result.States,
                    "vanishing" => result.VanishingStates,
                    _ when !plain.Contains(row) => OnFirst(row),
                    _ => result.Measures.Single(measure => measure.Name == Translate(row.Query)).Value,
                };
                double tolerance = row is { File: "philosophers-16.PNPRO", Query: ['w', ..] } ? 1e-4 : row.Query is "tangible" or "vanishing" ? 0 : 1e-6;
                Assert.That(found, Is.EqualTo(row.Value).Within(tolerance * row.Value), row.ToString());
            }
        }
    }

    private static Model Load(Row row, string[] measures) => ModelLoader.Load(
        Corpus.PathOf($"stochastic/{row.File}"), new LoadOptions { Settings = row.Setting is null ? [] : [row.Setting], Measures = measures });

    /// <summary>The chance that one condition holds when another first does: the net is halted there, and the long run is asked for.</summary>
    private static double? OnFirst(Row row)
    {
        string[] parts = row.Query["onFirst(".Length..^1].Split(", ");
        var model = Load(row, [$"steady(({parts[0]}) and ({parts[1]}))"]);
        var goesOn = Language.Sample.Condition(parts[0] == "deadlock" ? "true" : $"not ({parts[0]})", model);
        Transition[] halting = [.. model.Net.Transitions.Select(transition => transition with { Guard = transition.Guard is { } guard ? new AllOf(guard, goesOn) : goesOn })];
        return Solver.Solve(model with { Net = new Net(model.Net.Name, model.Net.Places, halting) }).Measures.Single().Value;
    }

    private static string Translate(string query) => query.Split(['(', ' '], 2) switch
    {
        ["measure", var name] => name,
        ["steady" or "mean", var rest] => $"steady({rest}",
        ["throughput", var rest] => $"frequency({rest}",
        ["meanTimeTo", var rest] => $"meanTime({rest}",
        ["within", var rest] when rest[..^1].Split(", ", 2) is [var time, var condition] => $"chance({condition}, {time})",
        ["tangible" or "vanishing"] => null,
        _ => throw new FormatException(query),
    };

    private static Row Parse(string line)
    {
        string[] cells = line.Split('\t'), query = cells[1].Split(": ");
        double[] value = [.. cells[2].Split('/').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        return new Row(
            cells[0],
            query.Length == 1 ? null : query[0].Replace("net ", "net=", StringComparison.Ordinal),
            query[^1].Replace("#", "", StringComparison.Ordinal).Replace("&&", "and", StringComparison.Ordinal).Replace("==", "=", StringComparison.Ordinal),
            value is [var over, var under] ? over / under : value[0]);
    }

    private sealed record Row(string File, string Setting, string Query, double Value);
}
