#nullable enable
namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>What the true journeys of a scenario have shown, by the names of its properties and measures. Values are in SI units.</summary>
internal sealed class Observations(Scenario scenario)
{
    private const double Tolerance = NetRun.Tolerance;

    /// <summary>The properties that some journey has broken.</summary>
    public HashSet<string> Broken { get; } = [];

    /// <summary>For each upper bound, the most that it has to cover.</summary>
    public Dictionary<string, double> Most { get; } = [];

    /// <summary>For each lower bound, the least that it has to cover.</summary>
    public Dictionary<string, double> Least { get; } = [];

    /// <summary>Whether a journey went where nothing is known of the train, so that no claim about all runs can hold.</summary>
    public bool HasLeftTheModel { get; set; }

    /// <summary>Notes the hazards that count at every instant.</summary>
    public void Watch(TrueTrain train, bool isKeen)
    {
        var section = scenario.Train.SectionAt(train.Position);
        double speed = train.Speed / 3.6;
        Break("noOverspeed", train.Speed > section.Limit + Tolerance);
        AtLeast("top", speed);
        if (isKeen)
        {
            AtMost("low", speed);
        }

        if (scenario.Authority > 0)
        {
            Break("withinAuthority", train.Position > scenario.Authority + Tolerance);
            Break("underCurve", speed > Permitted(train.Position) + Tolerance);
            AtLeast("far", train.Position);
        }

        bool rollsBack = train.Speed == 0 && (9.8 * section.Grade / 100) + (0.25 * scenario.Train.Efficiency / 100) < -Tolerance;
        HasLeftTheModel |= rollsBack;
    }

    /// <summary>Notes what is read once a step, after the supervisor's cycle.</summary>
    public void Read(TrueTrain train, TrueSupervisor supervisor)
    {
        var section = scenario.Train.SectionAt(train.Position);
        double speed = train.Speed / 3.6;
        double emergencyStop = train.Position + (speed * scenario.AtpReaction / 1000) + (speed * speed / (2 * 0.5));
        Break("noAtp", train.Speed > section.Limit + 2 + Tolerance);
        Break("noAtp", scenario.Authority > 0 && emergencyStop > scenario.Authority + Tolerance);
        Break("noForbiddenSequence", supervisor.HasEased || (train.Power && (train.Brake > 0 || train.Force > 0)));
        Break("safeStop", train.Speed == 0 && (supervisor.IsStopping || supervisor.IsSlowing) && !section.IsLowerRisk);
        Break("neverSlows", supervisor.IsSlowing);
        AtLeast("hardest", train.Brake * 1000.0);
        if (train.Brake > 0)
        {
            AtMost("firstBrake", train.Now / 1000.0);
        }
    }

    public void AtLeast(string measure, double value) => Most[measure] = Math.Max(value, Most.GetValueOrDefault(measure, value));

    private void AtMost(string measure, double value) => Least[measure] = Math.Min(value, Least.GetValueOrDefault(measure, value));

    private void Break(string property, bool isBroken)
    {
        if (isBroken)
        {
            Broken.Add(property);
        }
    }

    private double Permitted(double position) => scenario.Train.Line
        .Where(section => section.Start > position)
        .Select(section => Towards(section.Start - position, section.Limit / 3.6))
        .Append(Towards(scenario.Authority - position, 0))
        .Min();

    private double Towards(double distance, double target)
    {
        const double Band = 5 / 3.6;
        double smooth = Math.Sqrt((target * target) + (2 * scenario.CurveRate * Math.Max(0, distance)));
        return Math.Max(target, Band * Math.Floor((smooth / Band) + Tolerance));
    }
}
