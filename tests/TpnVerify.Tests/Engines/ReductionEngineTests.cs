using TpnVerify.Checking;
using TpnVerify.Engines;
using TpnVerify.Engines.Reductions;
using TpnVerify.StateClasses;
using static TpnVerify.StateClasses.Reduction;

namespace TpnVerify.Tests.Engines;

/// <summary>Which reduction answers what, and at what cost, with no search of the whole net to answer first.</summary>
internal sealed class ReductionEngineTests
{
    /// <summary>Six equal switches: 64 markings, or 7 when sorted.</summary>
    private const string Switches = "place off[1..6] = 1, on[1..6]\nfor i in 1..6 { transition flip[i]: off[i] -> on[i] }\nlet lit = sum(i in 1..6: on[i])\n";

    /// <summary>Three unequal timers: no symmetry, and eight markings.</summary>
    private const string Timers = "place p[1..3] = 1, q[1..3]\nfor i in 1..3 { transition ring[i]: p[i] -> q[i] in [i, 3 + i] }\nlet rung = sum(i in 1..3: q[i])\n";

    private const string Bystander = "place idle = 1, gone\ntransition leave: idle -> gone\n";

    [TestCase("never on[1]", true)]
    [TestCase("bounded", true)]
    [TestCase("on[1] leads to on[2] within 1", true)]
    [TestCase("latest(on[1]) <= 1", true)]
    [TestCase("longest(on[1], on[2]) <= 1", false)]
    [TestCase("highest(lit) <= 1", false)]
    [TestCase("ltl <> on[1]", false)]
    [TestCase("live", false)]
    public void ItTakesWhatAReductionPreserves(string claim, bool isTaken)
    {
        Stop WhyNot(string more, bool isOptional = false)
        {
            var bench = new Bench(Switches + more, claim);
            return new ReductionEngine().WhyNot(bench.Asked[0] with { IsOptional = isOptional }, bench.Agenda.Net);
        }

        Assert.That(WhyNot("") is null, Is.EqualTo(isTaken));
        Assert.That(WhyNot("", isOptional: true), Is.Not.Null);
        Assert.That(WhyNot("transition watch: nothing -> nothing running when on[1]"), Is.Not.Null);
    }

    [TestCase(0, 0, false, false, false)]
    [TestCase(100, 99, false, false, false)]
    [TestCase(100, 100, false, false, true)]
    [TestCase(100, 100, true, false, false)]
    [TestCase(100, 100, false, true, false)]
    public void ItBeginsOnceASoundSearchOfTheWholeIsLarge(int start, int classes, bool isOver, bool hasGaps, bool begins)
    {
        var bench = new Bench(Switches, "never on[1] > 1", Bench.Options(~None, start));
        bench.Agenda.WholeSearch = new SearchStatus(classes, 1) { IsOver = isOver, HasGaps = hasGaps };
        Assert.That((bench.Reduce() > 0, bench.Outcomes[0] != "open"), Is.EqualTo((begins, begins)));
    }

    [Test]
    public void ItEndsOnceTheWholeNetIsCovered()
    {
        var bench = new Bench(Switches, "never lit > 6");
        using var turns = new ReductionEngine().Work(bench.Agenda, bench.Asked).GetEnumerator();
        Assert.That(turns.MoveNext() && turns.MoveNext());
        bench.Agenda.WholeSearch = new SearchStatus(64, 64) { IsOver = true, IsExhaustive = true };
        Assert.That((turns.MoveNext(), bench.Outcomes[0]), Is.EqualTo((false, "open")));
    }

    [TestCase(Slicing, "never on[1] > 1", "Proof by Slicing", 1 + 1)]
    [TestCase(Slicing, "never any(i in 1..6: on[i] > 1)", "Proof by Slicing", 6 * 2)]
    [TestCase(Slicing, "bounded", "Proof by Slicing", 6 * 2)]
    [TestCase(Slicing, "never on[1]", "Candidate by Slicing", 2)]
    [TestCase(Slicing, "never any(i in 1..6: on[i])", "Candidate by Slicing", 2)]
    [TestCase(Slicing, "never lit > 6", "open", 0)]
    [TestCase(Slicing | Reduction.Symmetry, "never on[1] + on[2] + on[3] > 3", "Proof by Slicing, Symmetry", 4)]
    [TestCase(Reduction.Symmetry, "never on[1] + on[2] + on[3] > 3", "Proof by Symmetry", 4 * 4)]
    [TestCase(~None, "never lit > 6", "Proof by Symmetry", 7)]
    [TestCase(Reduction.Symmetry, "never lit = 2", "Candidate by Symmetry", 4)]
    [TestCase(Reduction.Symmetry, "bounded", "Proof by Symmetry", 7)]
    [TestCase(None, "never on[1] > 1", "open", 0)]
    public void ASliceOrASortedSearchStoresFewClasses(Reduction allowed, string claim, string outcome, int classes)
    {
        var bench = new Bench(Switches, claim, Bench.Options(allowed));
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((classes, outcome)));
    }

    [Test]
    public void ACaseIsSearchedInALargerSliceThatHoldsIt()
    {
        var bench = new Bench(Switches, ["never on[1] > 1", "never on[1] + on[2] > 2", "never on[6] > 1"], Bench.Options(Slicing));
        Assert.That(bench.Reduce(), Is.EqualTo(4 + 2));
        Assert.That(bench.Outcomes, Is.All.EqualTo("Proof by Slicing"));
    }

    /// <summary>The case of one switch is met at once, so the slice of the other three is never searched.</summary>
    [Test]
    public void TheSmallestSliceComesFirst()
    {
        var bench = new Bench(Switches, "never on[1] + on[2] + on[3] > 3 or on[6]", Bench.Options(Slicing));
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((2, "Candidate by Slicing")));
    }

    /// <summary>The first case is met only as far as its slice can tell, which rules out a proof whatever the other cases say.</summary>
    [Test]
    public void AGoalWithACaseThatIsNotRefutedIsNotProved()
    {
        var bench = new Bench(Switches, "never lit > 6 and (on[1] > 1 or on[2] > 1 or on[3])", Bench.Options(Slicing));
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((2, "open")));
    }

    [TestCase(8, "Proof by Slicing, Symmetry")]
    [TestCase(9, "Proof by Slicing")]
    public void ManySlicesAreNotSearchedForSymmetry(int groups, string outcome)
    {
        var bench = new Bench(
            $"place off[1..{groups}][1..3] = 1, on[1..{groups}][1..3]\nfor g in 1..{groups} {{ for i in 1..3 {{ transition flip[g][i]: off[g][i] -> on[g][i] }} }}",
            $"never any(g in 1..{groups}: sum(i in 1..3: on[g][i]) > 3)");
        bench.Reduce();
        Assert.That(bench.Outcomes, Is.EqualTo([outcome]));
    }

    [TestCase("never rung > 3", "Proof by Slicing")]
    [TestCase("ltl <> gone", "Proof by Slicing")]
    [TestCase("live", "open")]
    public void ALargeSliceIsSearchedOnlyIfThatEndsTheWholeSearch(string other, string outcome)
    {
        var bench = new Bench(Timers + Bystander, ["never rung > 4", other], Bench.Options(Slicing));
        bench.Reduce();
        Assert.That(bench.Outcomes[0], Is.EqualTo(outcome));
    }

    [Test]
    public void ASymmetryPaysEvenIfTheWholeSearchGoesOn()
    {
        var bench = new Bench(Switches, ["never lit > 6", "live"]);
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((7, "Proof by Symmetry")));
    }

    [Test]
    public void AnUnboundedNetIsNotSorted()
    {
        var bench = new Bench(Switches, "never lit > 6");
        bench.Agenda.WholeSearch = new SearchStatus(1, 1) { IsUnbounded = true };
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((0, "open")));
    }

    [TestCase(ConvexHull, "never rung > 3", "Proof by ConvexHull", 8)]
    [TestCase(ConvexHull, "never rung = 3", "open", 8)]
    [TestCase(ConvexHull, "never 1 / (3 - rung) > 9", "open", 8)]
    [TestCase(Reduction.ExtremeRuns, "never rung = 3", "Candidate by ExtremeRuns", 0)]
    [TestCase(Reduction.ExtremeRuns, "never rung > 3", "open", 0)]
    [TestCase(Reduction.ExtremeRuns, "bounded", "open", 0)]
    public void BesideTheWholeSearchOnlyHullsAndExtremeRunsAreTried(Reduction allowed, string claim, string outcome, int classes)
    {
        var bench = new Bench(Timers, claim, Bench.Options(allowed));
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((classes, outcome)));
    }

    [Test]
    public void AHullInsideASliceEndsItsSearch()
    {
        var bench = new Bench(Timers + Bystander, "never rung > 3", Bench.Options(Slicing | ConvexHull));
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((4 + 8, "Proof by Slicing, ConvexHull")));
    }

    [TestCase(Slicing, "scope s: on[6] <= 1", "never on[1] > 1", "Proof by Slicing", 4)]
    [TestCase(Slicing, "scope s: not on[6]", "never on[1] > 1", "open", 2 * 4)]
    [TestCase(Reduction.Symmetry, "for i in 1..6 { scope s[i]: on[i] <= 1 }", "never lit > 6", "Proof by Symmetry", 7)]
    [TestCase(Reduction.Symmetry, "scope s: on[6] <= 1", "never lit > 6", "Proof by Symmetry", 6 * 2)]
    [TestCase(Reduction.Symmetry, "scope s: lit <= 6; for i in 1..6 { scope t[i]: 1 / (2 - on[i]) > 0 }", "never lit > 6", "open", 0)]
    public void EveryReducedNetKeepsTheScopes(Reduction allowed, string scopes, string claim, string outcome, int classes)
    {
        var bench = new Bench(Switches + scopes, claim, Bench.Options(allowed));
        Assert.That((bench.Reduce(), bench.Outcomes[0]), Is.EqualTo((classes, outcome)));
    }

    /// <summary>Each firing moves its component to the end of the order, so the sorted path names the same transition again and again.</summary>
    [TestCase("off[1..6] = 1, on[1..6]")]
    [TestCase("on[1..6], off[1..6] = 1")]
    public void ASortedPathIsUnsortedBeforeItIsOffered(string places)
    {
        var bench = new Bench(
            $"place {places}, done[1..6]\nfor i in 1..6 {{ transition flip[i]: off[i] -> on[i]; transition end[i]: on[i] -> done[i] }}",
            "never sum(i in 1..6: done[i]) = 3 and sum(i in 1..6: on[i]) = 2",
            Bench.Options(Reduction.Symmetry));
        bench.Reduce();
        Assert.That((bench.Outcomes[0], bench.Agenda.AnswerTo(bench.Asked[0]).Run.Trace.Steps.Count), Is.EqualTo(("Candidate by Symmetry", 8)));
    }

    [Test]
    public void HullsThatMeetTheTargetAreNotTriedAgain()
    {
        var bench = new Bench(Timers, "never rung = 3", Bench.Options(ConvexHull));
        using var turns = new ReductionEngine().Work(bench.Agenda, bench.Asked).GetEnumerator();
        Assert.That((turns.MoveNext(), turns.Current.Classes, turns.MoveNext(), turns.Current), Is.EqualTo((true, 8, true, Turn.Waiting)));
        bench.Agenda.WholeSearch = new SearchStatus(1000, 1);
        Assert.That((turns.MoveNext(), turns.Current), Is.EqualTo((true, Turn.Waiting)));
    }

    [Test]
    public void AGoalThatAnotherEngineAnswersEndsTheSearch()
    {
        var bench = new Bench(Switches, "never lit > 6", Bench.Options(Reduction.Symmetry));
        using var turns = new ReductionEngine().Work(bench.Agenda, bench.Asked).GetEnumerator();
        Assert.That(turns.MoveNext());
        bench.Agenda.Post(bench.Asked[0], new Proof());
        Assert.That(turns.MoveNext(), Is.False);
    }

    /// <summary>Nothing reads the heap, so a slice for the other goal alone would leave it out and end.</summary>
    [Test]
    public void BoundednessKeepsEveryPlaceInASharedSlice()
    {
        var bench = new Bench(Timers + "place heap\ntransition pump: nothing -> heap after 1", ["bounded", "never rung > 3"], Bench.Options(Slicing));
        bench.Reduce();
        Assert.That(bench.Outcomes[0], Is.EqualTo("open"));
    }

    [Test]
    public void AConeHasTheHigherLevelsAndNotTheLower()
    {
        var bench = new Bench(
            "place p = 1, q\ntransition low: nothing -> nothing priority -1\ntransition own: p -> q\ntransition high: nothing -> nothing priority 1", "never q");
        var cone = bench.Context.Influence.ConeOf(((Reachability)bench.Asked[0]).Target);
        Assert.That(cone.Transitions.Cast<bool>(), Is.EqualTo([false, true, true]));
    }

    [Test]
    public void AnUntimedNetHasNoHulls() => Assert.That(new Bench(Switches, "never lit > 6", Bench.Options(ConvexHull)).Reduce(), Is.Zero);

    [TestCase(true, false)]
    [TestCase(false, true)]
    public void ItFollowsTheWholeSearchOnlyWhileThatCanProveSomething(bool isOver, bool hasGaps)
    {
        var bench = new Bench(Timers, "never rung > 3", Bench.Options(ConvexHull, crowding: 2));
        using var turns = new ReductionEngine().Work(bench.Agenda, bench.Asked).GetEnumerator();
        Assert.That((turns.MoveNext(), turns.Current), Is.EqualTo((true, Turn.Waiting)));
        bench.Agenda.WholeSearch = new SearchStatus(9, 1) { IsOver = isOver, HasGaps = hasGaps };
        Assert.That((turns.MoveNext(), bench.Outcomes[0]), Is.EqualTo((false, "open")));
    }

    [Test]
    public void ASliceLeavesAnEighthOfTheMemory() =>
        Assert.That(new Bench(Switches, "bounded", new AnalysisOptions { MaxMemory = 8000 }).Context.Budget.MaxMemory, Is.EqualTo(7000));

    /// <summary>
    /// The counter's slice never ends, and no loop proves that, since a guard reads it. The whole search soon finds the other violation,
    /// whose slice would come later.
    /// </summary>
    [Test]
    public void AnEndlessSliceDoesNotStarveTheWholeSearch()
    {
        const string Net = """
            place count, fuel = 1
            transition up: fuel -> fuel + count after 1 when count >= 0
            place step[0..40], halt
            place start = 1
            transition go: start -> step[0] after 1
            for i in 1..40 { transition walk[i]: step[i - 1] -> step[i] after 1 }
            transition freeze: step[40] -> step[40] + halt immediately when not halt
            transition spin: halt -> halt immediately
            """;
        var model = new Bench(Net, ["never count > 1000000000", "never halt"]).Model;
        var options = Bench.Options(Slicing) with { MaxClasses = null };
        var result = Checker.Check(model, options with { Tuning = options.Tuning with { ReductionHeadStart = 100 } });
        Assert.That(result.Properties.Select(found => found.Verdict), Is.EqualTo([Verdict.Holds, Verdict.Violated]));
        Assert.That(result.Classes, Is.LessThan(100_000));
    }
}
