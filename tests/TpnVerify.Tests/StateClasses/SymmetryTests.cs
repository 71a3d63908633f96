using TpnVerify.Engines.Reductions;
using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Tests.StateClasses;

/// <summary>The exact checks behind a guessed symmetry. The guess is nearly always right, so whole checks seldom need them.</summary>
internal sealed class SymmetryTests
{
    /// <summary>Each line is written for both components, with the one word or the other at the question mark.</summary>
    [TestCase("transition t#: p# -> nothing when q# > ?", "0", "1")]
    [TestCase("var v#: 0..? = 0", "1", "2")]
    [TestCase("transition t#: p# -> nothing when ?", "q# and 1 / q# > 0", "1 / q# > 0 and q#")]
    public void ComponentsThatDifferAreNotExchanged(string line, string first, string second)
    {
        bool CanExchange(params string[] words)
        {
            var net = Load(string.Concat(words.Select((word, i) => $"place p# = 1, q#\n{line}\n".Replace("?", word).Replace("#", $"{i}"))));
            int[] exchange = [.. net.Places.Select(place => net.FindPlace(place.Name[..^1] + (place.Name[^1] == '0' ? '1' : '0')).Value)];
            return new NetGraph(net, []).TransitionsUnder(exchange) is not null;
        }

        Assert.That((CanExchange(first, first), CanExchange(first, second)), Is.EqualTo((true, false)));
    }

    [TestCase("", true)]
    [TestCase("transition top: s -> s above go[3]", false)]
    public void APriorityOverOneComponentBreaksASymmetry(string more, bool isSymmetric) => Assert.That(
        SymmetryFinder.Find(Load($"place p[1..3] = 1, s = 1\nfor i in 1..3 {{ transition go[i]: p[i] -> nothing }}\n{more}"), []) is not null, Is.EqualTo(isSymmetric));

    /// <summary>Singling out one of a pair singles out the other too. Exchanging such components would rename clocks and move no token.</summary>
    [Test]
    public void ComponentsThatOverlapAreNoFamily()
    {
        var net = Load("place g[1..3] = 1, x[1..3][1..2]\nfor i in 1..3 { for j in 1..2 { transition t[i][j]: g[i] -> x[i][j] in [1, 2] } }");
        Assert.That(SymmetryFinder.Find(net, []), Is.Null);
    }

    [Test]
    public void NodesAreComparedInFull() => Assert.That(
        new[] { new NetGraph.Node(0, [(0, 1)]), new(1, [(0, 1)]), new(0, [(0, 2)]) }.Select(node => node.Equals(new NetGraph.Node(0, [(0, 1)]))),
        Is.EqualTo(new[] { true, false, false }));

    private static Net Load(string text) => ModelLoader.Load(new SourceText("model.htpn", text), new LoadOptions()).Net;
}
