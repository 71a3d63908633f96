#nullable enable
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using static System.FormattableString;

namespace TpnVerify.Tests.ShippedModels.Soundness;

/// <summary>A run, with exact clocks, of a net whose instance "train" is steered to follow a true train.</summary>
internal sealed class NetRun(Model model, Conditions conditions, TrueTrain train)
{
    /// <summary>Absorbs the integrator's floating-point error where a true value lies exactly on a quantum.</summary>
    public const double Tolerance = 1e-6;

    private readonly TimedState _state = new(model.Net);

    public Net Net => model.Net;

    public ReadOnlySpan<int> Marking => _state.Marking;

    /// <summary>The first point at which the net could not follow. Nothing fires after it.</summary>
    public string? Mismatch { get; private set; }

    /// <summary>Whether a firing left a variable's range, which ends a run and fails the property "ranges".</summary>
    public bool HasLeftARange { get; private set; }

    public double Speed => Math.Round(Value("train.speed") * 3.6, 9);

    public double Position => Value("train.position");

    /// <summary>Ends the step in the quanta that hold the true train. Returns the highest speed that the net could have chosen.</summary>
    public double EndStep()
    {
        Fire("train.motion.advance");
        int faster = Quanta(train.Speed - Speed, conditions.SpeedQuantum);
        int farther = conditions.Length == 0 ? 0 : Quanta(train.Position - Position, conditions.PositionQuantum);
        int slack = Tokens("train.motion.speedSlack");
        double fastest = Speed + (slack * conditions.SpeedQuantum);

        string Choice(int speed) => Invariant($"train.motion.round[{speed}][{farther}]");
        Allow(Choice(slack));
        Fire(Choice(faster));
        Require(Holds(Speed, conditions.SpeedQuantum, train.Speed), "the speed is outside its quantum");
        Require(conditions.Length == 0 || Holds(Position, conditions.PositionQuantum, train.Position),
            "the position is outside its quantum");
        return fastest;
    }

    public void Fire(string name)
    {
        if (Allow(name) is { } transition && _state.Fire(transition) is { } error)
        {
            HasLeftARange = true;
            Require(false, error.Describe(Net, transition));
        }
    }

    public void Require(bool condition, string? otherwise) => Mismatch ??= condition ? null : Invariant($"at {train.Now} ms: {otherwise}");

    public int Place(string name) => Net.FindPlace(name) ?? throw new ArgumentException($"There is no '{name}'.", nameof(name));

    public int Tokens(string place) => Marking[Place(place)];

    /// <summary>The present value of what a "lowest" or "highest" measures.</summary>
    public double Measure(string name) =>
        ((Extreme)model.Measures.Single(measure => measure.Name == name).Query).Value.Evaluate(Marking, Net.Rule).ToDouble();

    private static int Quanta(double distance, double quantum) => (int)Math.Ceiling((distance - Tolerance) / quantum);

    private static bool Holds(double bound, double quantum, double value) => value <= bound + Tolerance && value >= bound - quantum;

    private int? Allow(string name)
    {
        int? transition = Net.FindTransition(name);
        string? refusal = Mismatch ?? (transition is null ? $"there is no '{name}'"
            : _state.TryWaitUntil(Rational.Of(train.Now, 1000)) ?? _state.WhyNotFirable(transition.Value));
        Require(refusal is null, refusal);
        return refusal is null ? transition : null;
    }

    private double Value(string variable) => Net.Places[Place(variable)].Variable!.ValueOf(Tokens(variable)).ToDouble();
}
