using System.Globalization;
using TpnVerify.Testing.Oracles;
using TpnVerify.Testing.RandomNets;

namespace TpnVerify.Tests.Stochastic.Numerical;

/// <summary>A seeded chain with rates from 1e-12 to 1e6, as a net, with measures and their values from <see cref="PreciseChain"/>.</summary>
internal sealed class StiffChain
{
    private readonly Random _random;
    private readonly int _size, _goal;
    private readonly List<string> _lines = [];
    private readonly List<(int From, int To, BigFloat Rate)> _moves = [];

    public StiffChain(int seed)
    {
        _random = new Random(seed);
        _size = _random.Next(2, 8);
        _goal = _size - 1;
        _lines.Add($"place s0 = 1, {string.Join(", ", Enumerable.Range(1, _size).Select(state => $"s{state}"))}");
        Action add = (seed % 100, seed % 10) switch
        {
            (99, _) => AddLargeTransient,
            (98, _) => AddLargeRecurrent,
            (_, 0) => AddPeriodicRenewal,
            (_, 1) => AddFinalDelay,
            (_, 2 or 3) => AddLeaking,
            _ => AddRecurrent,
        };
        add();
    }

    public string Text => string.Join('\n', _lines);

    public List<(string Measure, BigFloat Value)> References { get; } = [];

    private PreciseChain Chain => new(_size, _moves);

    private double FastestRate => _moves.Max(move => move.Rate.ToDouble());

    private void AddRecurrent()
    {
        AddMoves(leavesGoal: true);
        AddLongRun();
        AddChance(Chain, Horizon(mostJumps: 1e13));
        AddChance(Chain, Horizon(mostJumps: 1e7));
    }

    private void AddLeaking()
    {
        AddMoves(leavesGoal: _random.OneIn(2));
        AddMove(_random.Next(_goal), _size, lowest: -12, highest: 6);
        var chain = new PreciseChain(_size + 1, _moves);
        References.Add(($"chance(s{_goal})", chain.ChanceBefore(_goal, _size)));
        AddChance(chain, Horizon(mostJumps: 1e13));
    }

    /// <summary>A fixed delay sends the chain back to its start, so every period is like the first.</summary>
    private void AddPeriodicRenewal()
    {
        AddMoves(leavesGoal: true, withChoices: false);
        var period = Horizon(mostJumps: 1e10);
        int state = _random.Next(_size), periods = _random.Next(1, 50);
        string restart = string.Join("; ", Enumerable.Range(0, _size).Select(each => $"s{each} = {(each == 0 ? 1 : 0)}"));
        _lines.Add($"place clock = 1\ntransition renew: clock -> clock after {period.Text} do {restart}");
        var missed = 1 - Chain.ChanceBy(_goal, period.Value);
        References.Add(($"steady(s{state})", Chain.ShareUntil(state, period.Value)));
        References.Add(($"chance(s{_goal}, {periods} * {period.Text})", 1 - Enumerable.Repeat(missed, periods).Aggregate((a, b) => a * b)));
    }

    /// <summary>A fixed delay starts at the goal, and so shifts the time of reaching it.</summary>
    private void AddFinalDelay()
    {
        AddMoves(leavesGoal: false);
        var time = Horizon(mostJumps: 300);
        _lines.Add($"transition finish: s{_goal} -> s{_size} after {time.Text}");
        References.Add(($"chance(s{_size}, 2 * {time.Text})", Chain.ChanceBy(_goal, time.Value)));
        References.Add(($"meanTime(s{_size})", Chain.MeanTime(_goal) + time.Value));
    }

    /// <summary>Too many states for squaring.</summary>
    private void AddLargeTransient()
    {
        AddMoves(leavesGoal: false);
        AddChance(Chain, Horizon(mostJumps: 3e3));
        AddSwitches(_size > 3 ? 8 : 10, Math.Floor(Math.Log10(FastestRate)));
    }

    /// <summary>Too much fill for elimination.</summary>
    private void AddLargeRecurrent()
    {
        AddMoves(leavesGoal: true);
        AddLongRun();
        AddSwitches(8, _random.Next(-3, 3));
    }

    /// <summary>They multiply the states, and change no measure.</summary>
    private void AddSwitches(int count, double power) => _lines.AddRange(Enumerable.Range(0, count).Select(i => string.Create(
        CultureInfo.InvariantCulture,
        $"place on{i} = 1, off{i}\ntransition down{i}: on{i} -> off{i} after exp(rate = 1e{power})\ntransition up{i}: off{i} -> on{i} after exp(rate = 2e{power})")));

    private void AddLongRun()
    {
        var shares = Chain.Stationary();
        int state = _random.Next(_size);
        var entries = _moves.Where(move => move.To == _goal && move.From != _goal).Select(move => shares[move.From] * move.Rate);
        References.Add(($"steady(s{state})", shares[state]));
        References.Add(("frequency(t0)", shares[0] * _moves[0].Rate));
        References.Add(($"frequency(s{_goal}) / steady(not s{_goal})", entries.Aggregate((a, b) => a + b) / (1 - shares[_goal])));
        References.Add(($"meanTime(s{_goal})", Chain.MeanTime(_goal)));
    }

    private void AddChance(PreciseChain chain, (string Text, BigFloat Value) time) =>
        References.Add(($"chance(s{_goal}, {time.Text})", chain.ChanceBy(_goal, time.Value)));

    private void AddMoves(bool leavesGoal, bool withChoices = true)
    {
        int sources = leavesGoal ? _size : _goal, lowest = _random.Next(-12, -2), highest = _random.Next(0, 6);
        for (int state = 0; state < sources; state++)
        {
            AddMove(state, (state + 1) % _size, lowest, highest);
        }

        for (int more = _random.Next(2 * _size); more > 0; more--)
        {
            int from = _random.Next(sources), to = (from + _random.Next(1, _size)) % _size;
            if (withChoices && _random.OneIn(5))
            {
                AddChoice(from, to, _random.Next(_size), Number(lowest, highest));
            }
            else
            {
                AddMove(from, to, lowest, highest);
            }
        }
    }

    private void AddMove(int from, int to, int lowest, int highest)
    {
        var rate = Number(lowest, highest);
        _lines.Add($"transition t{_moves.Count}: s{from} -> s{to} after exp(rate = {rate.Text})");
        _moves.Add((from, to, rate.Value));
    }

    /// <summary>A move through a vanishing marking.</summary>
    private void AddChoice(int from, int likely, int unlikely, (string Text, BigFloat Value) rate)
    {
        var (name, weight) = ($"c{_moves.Count}", Number(-9, -1));
        unlikely = unlikely == from ? likely : unlikely;
        _lines.Add($"place {name}\ntransition {name}in: s{from} -> {name} after exp(rate = {rate.Text})");
        _lines.Add($"transition {name}a: {name} -> s{likely} immediately\ntransition {name}b: {name} -> s{unlikely} immediately weight {weight.Text}");
        _moves.Add((from, likely, rate.Value / (1 + weight.Value)));
        _moves.Add((from, unlikely, rate.Value * weight.Value / (1 + weight.Value)));
    }

    /// <summary>Near the mean of one of the delays, where a chance is neither 0 nor 1.</summary>
    private (string Text, BigFloat Value) Horizon(double mostJumps)
    {
        double mean = 1 / _moves[_random.Next(_moves.Count)].Rate.ToDouble();
        int power = (int)Math.Floor(Math.Log10(Math.Min(mean * Math.Pow(10, _random.Next(-3, 2)), mostJumps / FastestRate / 10)));
        return Number(power, power);
    }

    private (string Text, BigFloat Value) Number(int lowest, int highest)
    {
        int digits = _random.Next(100, 1000), power = (_random.OneIn(2) ? _random.Pick(lowest, highest) : _random.Next(lowest, highest + 1)) - 2;
        return (string.Create(CultureInfo.InvariantCulture, $"{digits}e{power}"), BigFloat.Decimal(digits, power));
    }
}
