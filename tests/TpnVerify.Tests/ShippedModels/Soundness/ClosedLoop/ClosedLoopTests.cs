#nullable enable
using System.Text.RegularExpressions;
using TpnVerify.Testing;

namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>No verdict or bound of the modules is contradicted by the equation, under a supervisor that reads the true values.</summary>
internal sealed class ClosedLoopTests
{
    private static readonly Conditions ShortTrain = new() { Segments = 1, Relay = 0, ValveLeast = 0, ValveMost = 0, Recharge = 10_000 };

    [Test]
    [Category(Categories.Validation)]
    public void DozensOfSettingsAreRefusedOrSound() => AssertSound(count: 50, leastOfEach: 3);

    [Test]
    [Category(Categories.Release)]
    public void ThousandsOfSettingsAreRefusedOrSound() => AssertSound(count: 3000, leastOfEach: 200);

    [Test]
    public void WithoutScopesATrainWithNoBrakesKeepsItsAuthority()
    {
        var train = ShortTrain with { Line = [new(0, 1.8, 70, true)], Length = 3000, Efficiency = 0, SpeedQuantum = 1, PositionQuantum = 50 };
        var scenario = new Scenario(train) { Authority = 3000, KeepGoing = true };
        AssertOnlyTheTwinErrs(scenario, (_, text) => WithoutScopes(text), "withinAuthority holds");
    }

    // With quanta of 3 km/h, a true 55 km/h has the bound 57 km/h, which lies in the next band.
    [Test]
    public void AQuantumAcrossABandHidesAnOverspeed()
    {
        var train = ShortTrain with { Line = [new(0, 0.85, 63, true)], EntrySpeed = 36, SpeedQuantum = 3, Step = 10_000, Travel = 18_600 };
        var scenario = new Scenario(train) { PipeTime = 4000, KeepGoing = true };
        AssertOnlyTheTwinErrs(scenario, InSupervisor("speedQuantum = stepOf(speed)", "speedQuantum = 0 km/h"), "noOverspeed holds");
    }

    // The stop begins at 102 m. The train is at 100 m after one step and stops at 350 m, but its bound of 104 m would stop it at once.
    [Test]
    public void DecidingOnTheBoundOfThePositionHidesAPassedAuthority()
    {
        var train = ShortTrain with
        {
            Line = [new(0, 0, 70, true)],
            Length = 336,
            EntrySpeed = 36,
            Efficiency = 1000,
            Step = 10_000,
            Travel = 9990,
            PositionQuantum = 52,
        };
        var scenario = new Scenario(train) { Authority = 336, PipeTime = 0, DistanceMargin = -550, KeepGoing = true };
        AssertOnlyTheTwinErrs(scenario, InSupervisor("isInDoubt = inCharge", "isInDoubt = false"), "withinAuthority holds");
    }

    private static Func<string, string, string> InSupervisor(string sound, string unsound) =>
        (module, text) => module == "supervisor" ? ModuleCopies.Replace(text, sound, unsound) : text;

    private static string WithoutScopes(string text) => Regex.Replace(text, @"(?m)^ *scope .*:(\r?\n)?.*$", "");

    private static void AssertSound(int count, int leastOfEach)
    {
        using var campaign = new Campaign();
        campaign.Run(count);
        AssertNoFindings(campaign);
        campaign.Tally.AssertEachAtLeast(leastOfEach, "refused", "proved", "violated", "true hazard", "bound compared",
            "journey matched to a scope's end", "journey decided within a quantum");
    }

    private static void AssertOnlyTheTwinErrs(Scenario scenario, Func<string, string, string> spoil, string falseClaim)
    {
        using Campaign shipped = new(), twin = new(spoil);
        shipped.Run(scenario, "shipped");
        twin.Run(scenario, "twin");
        AssertNoFindings(shipped);
        Assert.That(twin.FalseClaims, Has.Some.Contains(falseClaim));
        Assert.That(twin.Mismatches, Is.Not.Empty);
    }

    private static void AssertNoFindings(Campaign campaign) =>
        Assert.That(campaign.FalseClaims.Concat(campaign.Mismatches).Concat(campaign.WrongRefusals), Is.Empty);
}
