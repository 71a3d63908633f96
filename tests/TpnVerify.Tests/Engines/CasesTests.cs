using TpnVerify.Engines;
using TpnVerify.Engines.Reductions;
using TpnVerify.Nets.Expressions;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.Engines;

/// <summary>The splitting of a condition into cases that each need a small part of the net.</summary>
internal sealed class CasesTests
{
    /// <summary>Eight lamps, each with one transition, and two places that nothing changes.</summary>
    private const string Lamps = "place p[1..8] = 1, q[1..8], s = 1, r\nfor i in 1..8 { transition light[i]: p[i] -> q[i] after 1 }\n";

    [TestCase("not (p and not (q or r))")]
    [TestCase("not (not p or (q and r))")]
    [TestCase("r or not deadlock")]
    [TestCase("r or deadlock")]
    public void TheOperandsOfAConditionMeanTheSame(string text)
    {
        var bench = new Bench("place p, q, r\ntransition a: p -> q\nfault f: q -> r", $"never {text}");
        var (net, condition) = (bench.Model.Net, ((Reachability)bench.Asked[0]).Target);
        Expression all = new AllOf([.. Cases.Operands(net, condition, conjunction: true)]), any = new AnyOf([.. Cases.Operands(net, condition, conjunction: false)]);
        foreach (int[] marking in Enumerable.Range(0, 8).Select(bits => new[] { bits & 1, (bits >> 1) & 1, bits >> 2 }))
        {
            Assert.That(new[] { all.Holds(marking, net.Rule), any.Holds(marking, net.Rule) }, Is.All.EqualTo(condition.Holds(marking, net.Rule)), OracleGraph.KeyOf(marking));
        }
    }

    [TestCase("not deadlock", false, 8)]
    [TestCase("not deadlock", true, 1)]
    [TestCase("deadlock", false, 1)]
    [TestCase("not (p[1] or p[2] or not (p[3] and r))", true, 4)]
    [TestCase("not (p[1] or p[2] or not (p[3] and r))", false, 1)]
    public void NegationsArePushedInwards(string text, bool conjunction, int operands)
    {
        var bench = new Bench(Lamps, $"never {text}");
        Assert.That(Cases.Operands(bench.Model.Net, ((Reachability)bench.Asked[0]).Target, conjunction).Count(), Is.EqualTo(operands));
    }

    /// <param name="sizes">The number of transitions that each case needs; null if the goal is not split.</param>
    [TestCase("never q[1] or q[2]", "2")]
    [TestCase("never sum(i in 1..4: q[i]) > 4", "4")]
    [TestCase("never sum(i in 1..5: q[i]) > 5", null)]
    [TestCase("never any(i in 1..5: q[i] > 1)", "1 1 1 1 1")]
    [TestCase("never (q[1] and q[2]) or any(i in 3..6: q[i] > 1)", "2 1 1 1 1")]
    [TestCase("never r or sum(i in 1..5: q[i]) > 5", null)]
    [TestCase("never r and any(i in 1..5: q[i] > 1)", "1 1 1 1 1")]
    [TestCase("never q[1] + q[2] + q[3] > 0 and q[1] + q[2] > 0 and any(i in 1..5: q[i] > 1)", "2 2 3 1 1")]
    [TestCase("never sum(i in 1..8: q[i]) > 0 and any(i in 1..2: q[i] > 1)", "1 1")]
    [TestCase("never deadlock and any(i in 1..3: p[i])", "1 1 1")]
    [TestCase("bounded", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 0 0")]
    [TestCase("never 1 + sum(i in 1..8: p[i]) > 1 and (r or s > 1)", "0 0")]

    // A case would leave out the division, and with it the marking in which the condition has no value.
    [TestCase("never 1 / sum(i in 1..8: p[i]) > 1 and (r or s > 1)", null)]
    public void EachCaseNeedsAtMostHalfOfTheNet(string claim, string sizes)
    {
        var cases = CasesOf(new Bench(Lamps, claim));
        Assert.That(cases is null ? null : string.Join(' ', cases.Select(each => each.Cone.Size)), Is.EqualTo(sizes));
    }

    [TestCase(Cases.MostCases, true)]
    [TestCase(Cases.MostCases + 1, false)]
    public void TooManyCasesAreNotMade(int count, bool isSplit)
    {
        var bench = new Bench(Lamps, "bounded");
        var lit = Enumerable.Range(0, count).Select(index => new PlaceValue(8 + (index % 8)));
        Assert.That(new Cases(bench.Agenda.Net, bench.Context.Influence).Of(new Reachability(new AnyOf([.. lit]))) is not null, Is.EqualTo(isSplit));
    }

    [TestCase(false, 3)]
    [TestCase(true, 4)]
    public void ACaseKeepsWhatItsConeDecidesAndDeadlock(bool isWhole, int kept)
    {
        var bench = new Bench(Lamps, "never deadlock and r and q[8] and any(i in 1..3: p[i])");
        var first = CasesOf(bench)[0];
        Assert.That(first.Within(first.Cone, isWhole).Operands, Has.Count.EqualTo(kept), NetPrinter.Print(bench.Agenda.Net, first.Within(first.Cone, isWhole)));
    }

    private static List<Case> CasesOf(Bench bench) => new Cases(bench.Agenda.Net, bench.Context.Influence).Of((MarkingObligation)bench.Asked[0]);
}
