#nullable enable
namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>What a driver asks for. The pressure is in kPa.</summary>
internal readonly record struct Request(int Pressure, bool Power);

/// <summary>The supervisor's rules as a program, in SI units. It reads the true speed and position, and nothing from any net.</summary>
internal sealed class TrueSupervisor
{
    private const double Gain = 0.00125, Band = 5 / 3.6, Tolerance = NetRun.Tolerance;

    private readonly Scenario _scenario;
    private readonly TrueTrain _train;
    private readonly int _own;
    private readonly double _step, _margin, _pull, _rate, _lag, _rise;

    public TrueSupervisor(Scenario scenario, TrueTrain train)
    {
        (_scenario, _train) = (scenario, train);
        double pipeTime = scenario.PipeTime / 1000.0;
        _step = scenario.PlannedStep / 1000.0;
        _margin = scenario.SpeedMargin / 3.6;
        _pull = 9.8 * Math.Max(0, scenario.Map.Max(section => section.Grade)) / 100;
        _own = Math.Min(200, 20 * (int)Math.Ceiling(((_pull + 0.09) / Gain / 20) - Tolerance));
        _rate = Math.Max((Gain * _own) - _pull, 0.01);
        _lag = (1.5 * _step) + (pipeTime / 2);
        _rise = (_pull * _pull * pipeTime / (2 * Gain * _own)) + (_pull * 1.5 * _step) + (0.07 * _step) + _margin;
    }

    public bool IsSlowing { get; private set; }

    public bool IsStopping { get; private set; }

    /// <summary>Whether the last cycle heard the driver.</summary>
    public bool HasAsked { get; private set; }

    /// <summary>Whether it has passed on an order to ease the brakes, which they cannot follow.</summary>
    public bool HasEased { get; private set; }

    public void Cycle(Request request)
    {
        double band = Math.Ceiling((_train.Speed - Tolerance) / 5) * Band;
        double position = _scenario.Train.Length == 0 ? 0 : _train.Position;
        double blind = (_scenario.PlannedRecharge / 1000.0) + (2 * _step);
        double gainedBlind = Math.Max(0, _pull - (Gain * _train.Brake / 2)) * blind;
        bool inCharge = _scenario.IsSupervised;
        if (inCharge && !IsStopping && MustStop(band, position))
        {
            (IsStopping, IsSlowing) = (true, false);
        }

        bool mayRelease = !IsStopping && IsClear(band + Band + gainedBlind, position + (band * blind));
        bool mayPower = IsClear(band + Band, position + (band * _step));
        bool hasTime = IsClear(band + Band + (_pull * 3 * _step), position + (band * 3 * _step));
        bool hasRoom = !_train.IsPending(Math.Min(3, _scenario.Train.Segments), "propagate");
        bool canOrder = hasRoom && !_train.IsPending(1, "refill");

        HasAsked = false;
        if (inCharge && _train.Brake < _own && (IsStopping || MustSlow(band, position)) && canOrder)
        {
            _train.Order(_own);
            IsSlowing = !IsStopping;
        }
        else if (inCharge && _train.Power && !mayPower)
        {
            _train.Power = false;
        }
        else if (inCharge && IsSlowing && mayRelease && hasRoom)
        {
            _train.Order(0);
            IsSlowing = false;
        }
        else if (_train.NextDue is null)
        {
            HasAsked = true;
            Vet(request, mayRelease, mayPower, hasTime);
        }
    }

    private void Vet(Request request, bool mayRelease, bool mayPower, bool hasTime)
    {
        int brake = _train.Brake;
        int granted = request.Pressure > brake ? Math.Max(request.Pressure, Math.Min(200, brake + _scenario.LeastIncrease)) : request.Pressure;
        bool power = request.Power;
        if (_scenario.IsSupervised)
        {
            granted = request.Pressure == 0 ? (mayRelease ? 0 : brake) : Math.Max(Math.Max(brake, granted), hasTime ? 0 : _own);
            power &= brake == 0 && granted == 0 && !IsStopping && mayPower;
        }

        if (granted != brake)
        {
            HasEased |= granted > 0 && granted < brake;
            _train.Order(granted);
        }

        _train.Power = power;
    }

    private bool IsClear(double speed, double position) => !MustSlow(speed, position) && !MustStop(speed, position);

    private bool MustStop(double speed, double position) =>
        _scenario.Authority > 0 && position + Distance(speed, 0) >= _scenario.Authority - Tolerance;

    private bool MustSlow(double speed, double position)
    {
        var map = _scenario.Map;
        for (int i = 0; i < map.Count; i++)
        {
            double limit = map[i].Limit / 3.6;
            bool isPassed = i + 1 < map.Count && position - 200 > map[i + 1].Start + Tolerance;
            bool isNear = i == 0 || position + Distance(speed, limit - _margin) >= map[i].Start - Tolerance;
            if (speed + _rise > limit + Tolerance && isNear && !isPassed)
            {
                return true;
            }
        }

        return false;
    }

    private double Distance(double from, double to) =>
        (from * _lag) + (Math.Max(0, (from * from) - (to * to)) / (2 * _rate)) + _scenario.DistanceMargin;
}
