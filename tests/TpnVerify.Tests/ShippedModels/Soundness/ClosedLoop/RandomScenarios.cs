#nullable enable
namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>Draws scenarios that are small enough to search, with every parameter varied well past what a real train has.</summary>
internal sealed class RandomScenarios
{
    private static readonly Func<Scenario, Scenario>[] Spoilers =
    [
        Spoil(train => train with { Segments = 0 }),
        Spoil(train => train with { Efficiency = -10 }),
        Spoil(train => train with { Travel = 0 }),
        Spoil(train => train with { Relay = -500 }),
        Spoil(train => train with { ValveLeast = -100 }),
        Spoil(train => train with { ValveLeast = train.ValveMost + 100 }),
        Spoil(train => train with { Recharge = -1000 }),
        Spoil(train => train with { Step = 0 }),
        Spoil(train => train with { EntrySpeed = 90 }),
        Spoil(train => train with { EntrySpeed = -5 }),
        Spoil(train => train with { EntrySpeed = train.EntrySpeed + 0.1 }),
        Spoil(train => train with { SpeedQuantum = -1 }),
        Spoil(train => train with { PositionQuantum = 0 }),
        Spoil(train => train with { Length = -10 }),
        Spoil(train => train with { Line = [train.Line[0] with { Limit = 86 }] }),
        Spoil(train => train with { Line = [train.Line[0], train.Line[0]] }),
        scenario => scenario with { Authority = -100 },
        scenario => scenario with { PlannedStep = 0 },
        scenario => scenario with { PipeTime = -1000 },
        scenario => scenario with { PlannedRecharge = -1000 },
        scenario => scenario with { LeastIncrease = 30 },
        scenario => scenario with { AtpReaction = -1000 },
        scenario => scenario with { Authority = 1000, CurveRate = 0 },
    ];

    private readonly Random _random;

    // Wild draws are seldom safe, and only a proof can be false. So most scenarios keep to what a careful designer would try.
    private readonly bool _isCareful;

    private RandomScenarios(int seed)
    {
        _random = new Random(seed);
        _isCareful = !OneIn(3);
    }

    public static Scenario Draw(int seed) => new RandomScenarios(seed).Draw();

    private static Func<Scenario, Scenario> Spoil(Func<Conditions, Conditions> change) => scenario => scenario with { Train = change(scenario.Train) };

    private Scenario Draw()
    {
        int authority = OneIn(2) ? 0 : _random.Next(100, Pick(800, 1500, 3000));
        var train = DrawTrain(authority);
        var scenario = new Scenario(train)
        {
            Authority = OneIn(15) ? Pick(0, 1500) : authority,
            IsSupervised = _isCareful || !OneIn(6),
            KeepGoing = OneIn(2),
            BrakesOnce = OneIn(5),
            Map = OneIn(10) ? [.. train.Line.Select(section => section with { Grade = Grade() })] : train.Line,
            PlannedStep = OneIn(8) ? Pick(1000, 5000, 12_000) : train.Step,
            PipeTime = OneIn(5) ? Pick(0, 5000, 60_000) : train.Segments * train.Travel,
            PlannedRecharge = OneIn(8) ? Pick(0, 22_000) : train.Recharge,
            SpeedMargin = _isCareful ? Pick(0, 1.5, 4, 5, 10) : Pick(-3, 0, 0, 4),
            DistanceMargin = _isCareful ? Pick(30, 100, 250, 500, 900) : Pick(-50, 0, 0, 100),
            LeastIncrease = Pick(20, 60, 100, 200, 200, 240),
            AtpReaction = Pick(0, train.Step, train.Step + (train.Segments * train.Travel / 2)),
            CurveRate = Pick(0.05, 0.11, 0.25, 0.6, 3),
            MeasuresTimes = OneIn(4),
        };
        return OneIn(20) ? Pick(Spoilers)(scenario) with { IsSpoilt = true } : scenario;
    }

    private Conditions DrawTrain(int authority)
    {
        // The odd quanta divide the top speed but not the band.
        double quantum = OneIn(10) ? Pick(1.5, 2, 3, 4.5, 6, 10)
            : authority > 0 ? Pick(0.5, 1, 1, 1.25, 2.5, _isCareful ? 1 : 5)
            : Pick(0.125, 0.25, 0.5, 1, 1.25, 2.5, 5);
        int length = authority == 0 || _isCareful || !OneIn(3) ? authority : _random.Next(authority / 2, 2 * authority);
        var line = DrawLine(length);
        double fastestEntry = !_isCareful ? Pick(85, line[0].Limit) : line.Min(section => section.Limit) * (authority == 0 ? 0.9 : 0.6);
        int valveLeast = Pick(0, 0, 100, 1000);
        return new Conditions
        {
            Line = line,
            Length = length,
            EntrySpeed = quantum * _random.Next((int)(fastestEntry / quantum) + 1),
            Segments = OneIn(15) ? _random.Next(5, 13) : Pick(1, 1, 1, 2, 2, 3, 4),
            Efficiency = _isCareful ? Pick(85, 100, 100, 120, 200, 400) : Pick(0, 30, 65, 100, 150),
            Travel = Pick(300, 1000, 2500, 5000, 5000, 7300, 18_000),
            Relay = Pick(0, 0, 500, 500, 2000, 7000),
            ValveLeast = valveLeast,
            ValveMost = valveLeast + Pick(0, 0, 0, 400, 400, 3000, 12_000),
            Recharge = Pick(0, 3000, 10_000, 22_000, 45_000),
            Step = Pick(1500, 2500, 4000, 5000, 5000, 7000, 10_000, 10_000, 15_000, 25_000),
            SpeedQuantum = quantum,
            PositionQuantum = _isCareful ? Pick(7.5, 10, 20, 25, 33) : Pick(10, 25, 50, 100, 400),
        };
    }

    private Section[] DrawLine(int length)
    {
        int count = length == 0 ? 1 : _random.Next(1, 5);
        var starts = Enumerable.Range(0, count).Select(index => index == 0 ? 0 : _random.Next(1, length + 50)).Distinct().Order();
        return [.. starts.Select(start => new Section(start, Grade(), Limit(), IsLowerRisk: !OneIn(3)))];
    }

    private double Grade() => (OneIn(4) ? 0 : _isCareful ? _random.Next(-50, 121) : _random.Next(-300, 301)) / 100.0;

    private double Limit() => OneIn(12) ? _random.Next(0, 30) : _random.Next(60, 161) / 2.0;

    private bool OneIn(int odds) => _random.Next(odds) == 0;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
