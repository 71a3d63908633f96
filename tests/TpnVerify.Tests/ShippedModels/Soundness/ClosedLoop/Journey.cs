#nullable enable
using TpnVerify.Models;

namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>One seeded journey of the true train under the true supervisor, with its own driver and its own valve delays.</summary>
internal sealed class Journey
{
    private const int Steps = 120;

    private readonly Scenario _scenario;
    private readonly Observations _seen;
    private readonly Random _random;
    private readonly TrueTrain _train;
    private readonly TrueSupervisor _supervisor;
    private readonly MatchedJourney? _match;
    private readonly bool _isKeen;
    private readonly double _brakeOdds, _powerOdds;
    private bool _hasAskedToBrake, _hasBraked, _hasRested;

    /// <param name="model">The net that has to follow this journey, if any.</param>
    private Journey(Scenario scenario, int seed, Observations seen, Model? model)
    {
        (_scenario, _seen, _random) = (scenario, seen, new Random(seed));
        double below = _random.Next(2) == 0 ? 0 : 0.999 * _random.NextDouble() * scenario.Train.SpeedQuantum;
        _train = new TrueTrain(scenario.Train with { EntrySpeed = Math.Max(0, scenario.Train.EntrySpeed - below) }, _random);
        _supervisor = new TrueSupervisor(scenario, _train);
        _isKeen = scenario.KeepGoing || _random.Next(3) == 0;
        _brakeOdds = _random.GetItems([0, 0.05, 0.2, 0.6], 1)[0];
        _powerOdds = _random.GetItems([0, 0.3, 0.9, 1], 1)[0];
        _match = model is null ? null : new MatchedJourney(new NetRun(model, scenario.Train, _train), _isKeen);
    }

    public static void Observe(Scenario scenario, int seed, Observations seen) => new Journey(scenario, seed, seen, null).Run();

    /// <summary>Observes the journey, and steers a run of the net along it.</summary>
    public static MatchedJourney Match(Scenario scenario, int seed, Observations seen, Model model)
    {
        var journey = new Journey(scenario, seed, seen, model);
        journey.Run();
        return journey._match!;
    }

    private void Run()
    {
        _seen.Watch(_train, _isKeen);
        for (int step = 0; step < Steps && !_supervisor.HasEased; step++)
        {
            Move(until: _train.Now + _scenario.Train.Step);
            _match?.EndStep();
            NoteWaits();

            var request = DrawRequest();
            _supervisor.Cycle(request);
            _hasAskedToBrake |= _supervisor.HasAsked && request.Pressure > 0;
            _match?.Cycle(_train, _supervisor, request);
            _seen.Read(_train, _supervisor);
        }
    }

    private void Move(int until)
    {
        while (_train.Now < until)
        {
            FollowBrakes();
            int duration = Math.Min(until, _train.NextDue ?? until) - _train.Now;
            while (duration > TrueTrain.Tick && MayChangeSection(duration))
            {
                duration /= 2;
            }

            _train.Advance(duration);
            _seen.Watch(_train, _isKeen);
        }

        // What the brakes do at the very instant of a step may come before or after it.
        if (_random.Next(2) == 0)
        {
            FollowBrakes();
        }
    }

    private bool MayChangeSection(int duration)
    {
        const double MostAcceleration = 0.4;
        double seconds = duration / 1000.0;
        double reach = ((_train.Speed / 3.6) + (MostAcceleration * seconds)) * seconds;
        return _scenario.Train.SectionAt(_train.Position + reach) != _scenario.Train.SectionAt(_train.Position);
    }

    private void FollowBrakes()
    {
        while (_train.Act() is { } action)
        {
            _match?.Fire("train." + action);
        }
    }

    // A keen driver who has not braked, or not been at rest at a reading, before this step has waited at least until now.
    private void NoteWaits()
    {
        _hasBraked |= _train.Brake > 0;
        if (_isKeen && !_hasBraked)
        {
            _seen.AtLeast("keenBrake", _train.Now / 1000.0);
        }

        if (_isKeen && !_hasRested && _scenario.Train.EntrySpeed > 0)
        {
            _seen.AtLeast("keenRest", _train.Now / 1000.0);
        }

        _hasRested |= _train.Speed <= NetRun.Tolerance;
    }

    private Request DrawRequest()
    {
        if (_isKeen)
        {
            return new Request(0, Power: true);
        }

        bool brakes = _random.NextDouble() < _brakeOdds && !(_scenario.BrakesOnce && _hasAskedToBrake);
        int pressure = !brakes ? 0 : _scenario.BrakesOnce ? 200 : 20 * _random.Next(1, 11);
        return new Request(pressure, _random.NextDouble() < _powerOdds);
    }
}
