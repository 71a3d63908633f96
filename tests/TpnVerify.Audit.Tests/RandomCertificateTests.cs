using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.Testing;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Audit.Tests;

using Claim = Properties.Claim;
using Net = Nets.Net;

/// <summary>The auditor accepts what the checker writes, and never lets that evidence prove what is false of a changed net.</summary>
internal sealed class RandomCertificateTests
{
    private static readonly AnalysisOptions Limits = new() { Threads = 1, MaxClasses = 3000 };

    private static readonly string[] Outcomes =
    [
        "Never Holds", "Never Violated", "Always Holds", "Reachable Holds", "Reachable Violated", "NoDeadlock Holds", "NoDeadlock Violated",
        "LeadsTo Holds", "LeadsTo Violated", "MeasureBound Holds", "MeasureBound Violated", "priorities", "false claim refused",
    ];

    [Test]
    public void RandomNetsAreCertified() => Run(0, 60).AssertEachAtLeast(1, Outcomes);

    [TestCase(225, 5, Category = Categories.Validation)]
    [TestCase(900, 20, Category = Categories.Release)]
    public void ManyRandomNetsAreCertified(int nets, int least) => Run(60, nets).AssertEachAtLeast(least, Outcomes);

    private static Tally Run(int firstSeed, int count)
    {
        var tally = new Tally();
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var random = new Random(seed);
            var net = RandomNet.Generate(seed, NetFeatures.AnyTiming | NetFeatures.AnyStructure
                | random.Pick(NetFeatures.None, NetFeatures.Priorities, NetFeatures.FractionalTimes));
            var listing = ClassLister.List(net, Limits with { MaxClasses = 400 });
            if (listing.Stop is null)
            {
                var model = WithClaims(net, seed, [.. listing.Classes.Select(listed => listed.Marking)]);
                OracleComparison.Showing(net, () => AssertSound(model, random, tally));
            }
        }

        return tally;
    }

    /// <summary>Deadlines are set at the exact bound and just off it.</summary>
    private static Model WithClaims(Net net, int seed, List<int[]> markings)
    {
        var model = new Model(net.Name, net) { Measures = RandomQueries.Generate(new Random(seed), net, markings) };
        var timed = Checker.Check(model, Limits).Measures.SelectMany(
            value => new[] { Rational.Zero, Rational.Of(-1, 4) }, (value, off) => ClaimOn(value.Measure, Rational.Max(0, (value.Value ?? 9) + off)));
        var properties = timed.OfType<Claim>().Select((claim, index) => new Property($"timed{index}", "", claim));
        return model with { Measures = [], Properties = [.. RandomClaims.Generate(seed, net, markings), .. properties] };
    }

    private static Claim ClaimOn(Measure measure, Rational limit) => measure.Query switch
    {
        Longest longest => new LeadsTo(longest.Trigger, longest.Response, limit),
        Latest => new MeasureBound(measure, Relation.LessOrEqual, limit),
        Earliest => new MeasureBound(measure, Relation.Greater, limit),
        _ => null,
    };

    private static void AssertSound(Model model, Random random, Tally tally)
    {
        var result = Checker.Check(model, Limits);
        foreach (var (verdict, finding) in result.Properties.Zip(Certificate.Of(model, result).Findings()))
        {
            bool mayLack = verdict is { Verdict: Verdict.Unknown } or { Verdict: Verdict.Violated, Deadline: null, Property.Claim: LeadsTo or MeasureBound };
            Assert.That($"{finding}" == $"{verdict.Verdict}" || (mayLack && finding == Finding.NotCertified), $"{verdict.Name}: {verdict.Verdict}, {finding}");
            tally.Add($"{verdict.Property.Claim.GetType().Name} {finding}");
        }

        tally.Add(model.Net.Rule.Priorities.Exists ? "priorities" : "no priorities");
        for (int attempt = 0; attempt < 3; attempt++)
        {
            AssertNothingFalseIsProved(model with { Net = Changed(model.Net, random) }, model, result, tally);
        }
    }

    private static Net Changed(Net net, Random random)
    {
        int chosen = random.Next(net.Transitions.Count);
        var old = net.Transitions[chosen].Interval;
        var interval = random.Pick(
            old with { Earliest = 0 }, old with { Latest = old.Latest + 1 }, old with { EarliestOpen = false, LatestOpen = old.Latest is null },
            Interval.Closed(old.Earliest + 1, old.Earliest + 1));
        return new Net(net.Name, net.Places, [.. net.Transitions.Select((t, index) => index == chosen ? t with { Interval = interval } : t)]);
    }

    /// <summary>Each piece of evidence is tried alone, so that the rejection of one does not hide the acceptance of another.</summary>
    private static void AssertNothingFalseIsProved(Model changed, Model original, CheckResult before, Tally tally)
    {
        var truth = Checker.Check(changed, Limits);
        foreach (var (index, verdict) in truth.Properties.Index().Where(pair => pair.Item.Verdict != Verdict.Unknown))
        {
            // A timelock short of the condition leaves latest() without a value, and yet no deadline is missed.
            if (before.Properties[index].Verdict == verdict.Verdict || verdict is { Property.Claim: MeasureBound { Measure.Query: Latest }, Trace: null, Verdict: Verdict.Violated })
            {
                continue;
            }

            var statement = Certificate.Of(changed, truth with { Properties = [new PropertyResult(verdict.Property, Verdict.Unknown)] });
            var evidence = Certificate.Of(original, before with { Properties = [before.Properties[index]] });
            var audit = evidence.For(statement).Audit();
            Assert.That(audit.Properties.Select(property => $"{property.Finding}"), Is.All.AnyOf("NotCertified", $"{verdict.Verdict}"), verdict.Name);
            tally.Add(audit.Rejection is null ? "no evidence" : "false claim refused");
        }
    }
}
