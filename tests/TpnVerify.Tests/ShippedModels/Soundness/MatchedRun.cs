using TpnVerify.Models;
using TpnVerify.Testing;
using static System.FormattableString;

namespace TpnVerify.Tests.ShippedModels.Soundness;

/// <summary>Drives a true train at random, and builds beside it the run of rigs/commands.htpn that matches it.</summary>
internal sealed class MatchedRun
{
    private const double Tolerance = NetRun.Tolerance;
    private const int Duration = 600_000;

    private readonly Conditions _conditions;
    private readonly Random _random;
    private readonly Tally _tally;
    private readonly TrueTrain _train;
    private readonly NetRun _net;
    private int? _lastOrder;

    private MatchedRun(Model model, Conditions conditions, int seed, Tally tally)
    {
        (_conditions, _random, _tally) = (conditions, new Random(seed), tally);
        _train = new TrueTrain(conditions, _random);
        _net = new NetRun(model, conditions, _train);
    }

    private bool IsInScope => _net.Speed <= 85 && _net.Position <= _conditions.Length;

    /// <summary>The first point at which the net cannot follow the true train, or null if it follows to the end.</summary>
    public static string FindMismatch(Model model, Conditions conditions, int seed, Tally tally)
    {
        var run = new MatchedRun(model, conditions, seed, tally);
        if (conditions.HasFaults)
        {
            run._train.PlanFaults();
        }

        run.FollowStep();
        while (run._net.Mismatch is null && run.IsInScope && run._train.Now < Duration)
        {
            run.Command();
            run.FollowStep();
        }

        return run._net.Mismatch is null ? null : Invariant($"seed {seed}, {run._net.Mismatch}");
    }

    private void FollowStep()
    {
        var (speedBefore, limitBefore) = (_net.Speed, _net.Measure("limit") * 3.6);
        var (trueSpeedBefore, gradeBefore) = (_train.Speed, _conditions.SectionAt(_train.Position).Grade);
        var (peak, limit) = (_train.Speed, _conditions.SectionAt(_train.Position).Limit);
        for (int end = _train.Now + _conditions.Step; _train.Now < end;)
        {
            FollowBrakes();
            _train.Advance();
            (peak, limit) = (Math.Max(peak, _train.Speed), Math.Min(limit, _conditions.SectionAt(_train.Position).Limit));
        }

        // What the brakes do at the very instant of a step may come before or after it.
        if (_random.Next(2) == 0)
        {
            FollowBrakes();
        }

        double fastest = _net.EndStep();

        // The true position never falls, so its bound at the end of the step covers the whole step.
        _net.Require(peak <= Math.Max(speedBefore, fastest) + Tolerance, "the speed between steps passes every speed of the net");
        _net.Require(Math.Max(limitBefore, _net.Measure("limit") * 3.6) <= limit + Tolerance,
            "the limit between steps is below the net's");
        _net.Require(_net.Measure("lowerRisk") == 0 || _conditions.SectionAt(_train.Position).IsLowerRisk,
            "the place is not of lower risk");
        _net.Require(_net.Tokens("train.force") * 20 == _train.Force, "the braking force differs");

        Count("peak between steps", peak > Math.Max(trueSpeedBefore, _train.Speed) + Tolerance);
        Count("change of grade", gradeBefore != _conditions.SectionAt(_train.Position).Grade);
        Count("stop", trueSpeedBefore > 0 && _train.Speed == 0);
        Count("start from rest", trueSpeedBefore == 0 && _train.Speed > 0);
        Count("step", true);
    }

    // Any command short of those that part the train: easing off, power against brakes, and two signals in one segment.
    private void Command()
    {
        bool hasRoom = _lastOrder is null || _train.Now - _lastOrder > _conditions.LongestTravel + _conditions.ValveMost;
        int toRear = _conditions.Relay + ((_conditions.Segments - 1) * _conditions.Travel) + _conditions.LongestTravel;
        bool isReleased = _train.Brake == 0 && (_lastOrder is null || _train.Now - _lastOrder > toRear + _conditions.ValveMost);
        int odds = _train.Brake == 0 ? (_train.Speed > 55 ? 2 : isReleased ? 12 : 9) : (_train.Speed == 0 ? 2 : 9);
        if (!hasRoom || _random.Next(odds) > 0)
        {
            _train.Power = isReleased && _random.Next(3) > 0;
            Count("power", _train.Power);
            _net.Fire(_train.Power ? "drive" : "coast");
            return;
        }

        bool releases = _train.Brake == 200 || (_train.Brake > 0 && _random.Next(3) == 0);
        int level = releases ? 0 : Math.Min(10, _random.Next((_train.Brake / 20) + 1, 14));
        bool increases = !releases && _train.Brake > 0;
        _train.Order(level * 20);
        _lastOrder = _train.Now;
        _tally.Add(releases ? "release" : increases ? "increase" : _train.IsWeak ? "quick re-application" : "application");
        _net.Fire(Invariant($"command[{level}]"));
    }

    private void FollowBrakes()
    {
        while (_train.Act() is { } action)
        {
            _net.Fire("train." + action);
        }
    }

    private void Count(string outcome, bool happened)
    {
        if (happened)
        {
            _tally.Add(outcome);
        }
    }
}
