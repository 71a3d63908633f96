namespace TpnVerify.Tests.ShippedModels.Soundness;

/// <summary>A train and its line. Times are in milliseconds, speeds in km/h, distances in metres, and grades in percent.</summary>
internal sealed record Conditions
{
    public int Segments { get; init; } = 12;

    public int Efficiency { get; init; } = 100;

    public int Travel { get; init; } = 5000;

    public int Relay { get; init; } = 500;

    public int ValveLeast { get; init; } = 100;

    public int ValveMost { get; init; } = 500;

    public int Recharge { get; init; } = 22_000;

    public int Step { get; init; } = 5000;

    public double EntrySpeed { get; init; } = 40;

    public double SpeedQuantum { get; init; } = 0.5;

    public double PositionQuantum { get; init; } = 25;

    /// <summary>Zero leaves position out, and all sections but the first.</summary>
    public int Length { get; init; }

    public (double A, double B, double C) Grades { get; init; } = (1.5, 0, -0.5);

    /// <summary>A line in place of the rig's, which then gives no use to <see cref="Grades"/>.</summary>
    public IReadOnlyList<Section> Line { get; init; }

    /// <summary>Whether one segment passes signals on late from the start, and one has its brakes cut out on the way.</summary>
    public bool HasFaults { get; init; }

    /// <summary>The longest that a signal takes to cross a segment.</summary>
    public int LongestTravel => HasFaults ? 2 * Travel : Travel;

    /// <summary>The parameters that make rigs/commands.htpn this train.</summary>
    public string[] Settings => FormattableString.Invariant($"""
        orders=1000 segments={Segments} efficiency={Efficiency}% travel={Travel}ms relay={Relay}ms valveLeast={ValveLeast}ms
        valveMost={ValveMost}ms recharge={Recharge}ms step={Step}ms entrySpeed={EntrySpeed}km/h speedQuantum={SpeedQuantum}km/h
        positionQuantum={PositionQuantum}m length={Length}m gradeA={Grades.A}% gradeB={Grades.B}% gradeC={Grades.C}%
        """).Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public Section SectionAt(double position)
    {
        var line = Line ?? RigLine();
        int index = 0;
        while (Length > 0 && index + 1 < line.Count && line[index + 1].Start <= position)
        {
            index++;
        }

        return line[index];
    }

    /// <summary>The line of rigs/commands.htpn, stated a second time so that the net's Track is checked too.</summary>
    private Section[] RigLine() =>
    [
        new(0, Grades.A, 70, false),
        new(410, Grades.B, 50, true),
        new(1130, Grades.C, 30, false),
        new(1170, Grades.A, 60, true),
        new(1990, Grades.C, 70, false),
        new(2720, Grades.B, 40, true),
    ];
}

internal readonly record struct Section(double Start, double Grade, double Limit, bool IsLowerRisk);
