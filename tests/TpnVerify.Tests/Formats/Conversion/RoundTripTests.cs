using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.RandomNets;
using TpnVerify.Text;

namespace TpnVerify.Tests.Formats.Conversion;

internal sealed class RoundTripTests
{
    private const NetFeatures Timing = NetFeatures.AnyTiming | NetFeatures.FractionalTimes;
    private const NetFeatures Arcs = NetFeatures.Weights | NetFeatures.ReadArcs | NetFeatures.InhibitorArcs;

    private static readonly AnalysisOptions Capped = new() { MaxClasses = 5000, Threads = 1 };

    public static Model ReadBack(Model model, string extension) =>
        ModelLoader.Load(new SourceText("out" + extension, ModelWriter.Write(model, "out" + extension).Text), new LoadOptions());

    [TestCase(".htpn", Timing | NetFeatures.AnyStructure | NetFeatures.Priorities)]
    [TestCase(".net", Timing | Arcs | NetFeatures.ResetArcs | NetFeatures.Priorities)]
    [TestCase(".ndr", Timing | Arcs | NetFeatures.Priorities)]
    [TestCase(".pnml", Timing | Arcs | NetFeatures.ResetArcs | NetFeatures.Priorities)]
    [TestCase(".xml", Timing | Arcs | NetFeatures.ResetArcs)]
    public void RandomNetsKeepTheirGraph(string extension, NetFeatures features)
    {
        int compared = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var model = new Model("random", RandomNet.Generate(seed, features));
            var options = Capped with { MaxClasses = 300 };
            StateClassGraph before = StateClassGraph.Build(model, options), after = StateClassGraph.Build(ReadBack(model, extension), options);
            Assert.That(after.Stop, Is.EqualTo(before.Stop), $"seed {seed}");
            if (before.Complete)
            {
                Assert.That(Firings(after), Is.EqualTo(Firings(before)), $"seed {seed}");
                compared++;
            }
        }

        Assert.That(compared, Is.GreaterThan(100));

        static string Firings(StateClassGraph classes) =>
            $"{classes.Graph.VertexCount}: {string.Join(' ', classes.Graph.Edges.Select(edge => edge.Tag).Order(StringComparer.Ordinal))}";
    }

    [TestCaseSource(nameof(CorpusRows)), Category(Categories.Validation)]
    public void CorpusNetsKeepTheirCounts(CorpusRow row)
    {
        var model = ModelLoader.Load(row.Path);
        var before = Explorer.Explore(model, Capped);
        foreach (string extension in ModelWriter.Extensions)
        {
            try
            {
                var after = Explorer.Explore(ReadBack(model, extension), Capped);
                Assert.That(Counts(after), Is.EqualTo(Counts(before)), extension);
            }
            catch (InputException refusal) when (MayRefuse(model.Net, extension) && !refusal.Message.Contains("read back", StringComparison.Ordinal))
            {
                TestContext.Out.WriteLine($"{extension}: {refusal.Message}");
            }
        }

        // A part of a graph depends on the order of the transitions, which a format need not keep.
        static object Counts(ExploreResult result) => result.Complete ? result : (result.Places, result.Transitions, result.Complete);
    }

    [TestCaseSource(nameof(OwnModels)), Category(Categories.Validation)]
    public void TheProjectsModelsKeepTheirAnswers(string file)
    {
        var model = ModelLoader.Load(Repository.PathOf(file));
        Assert.That(Answers(ReadBack(model, ".htpn")), Is.EqualTo(Answers(model)));
    }

    public static string[] Answers(Model model)
    {
        var result = Checker.Check(model, Capped);
        return
        [
            $"{result.Classes} classes",
            .. result.Properties.Select(property => $"{property.Name} {property.Verdict}"),
            .. result.Measures.Select(measure => $"{measure.Name} {measure.Value} {measure.Unbounded}"),
        ];
    }

    private static bool MayRefuse(Net net, string extension) => extension != ".htpn" && net.Transitions.Any(transition =>
        transition.Expressions().Any() || transition.Weight is not null || transition.Servers != 1
        || (extension == ".xml" && (net.Rule.Priorities.Exists || transition.HasStopwatch))
        || (extension == ".ndr" && transition.Arcs.Any(arc => arc.Kind == ArcKind.Reset)));

    private static IEnumerable<string> OwnModels() => Directory.EnumerateFiles(Repository.PathOf("nets"), "*.htpn", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Repository.Root, path)).Order(StringComparer.Ordinal);

    private static IEnumerable<CorpusRow> CorpusRows() =>
        "tina pnml romeo mcc".Split(' ').SelectMany(folder => Corpus.Rows(folder, row => row.Places is not null));
}
