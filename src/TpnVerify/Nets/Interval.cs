namespace TpnVerify.Nets;

/// <summary>When a transition may fire, counted from its enabling. No <paramref name="Latest"/> means no upper bound.</summary>
internal readonly record struct Interval(Rational Earliest, bool EarliestOpen, Rational? Latest, bool LatestOpen)
{
    public static Interval Anytime => new(0, false, null, true);

    public static Interval Immediate => Closed(0, 0);

    public bool IsAnytime => StartsAtOnce && Latest is null;

    public bool IsImmediate => Latest is { Sign: 0 };

    public bool StartsAtOnce => Earliest.Sign == 0 && !EarliestOpen;

    public bool IsEmpty => Latest is { } latest && (latest < Earliest || (latest == Earliest && (EarliestOpen || LatestOpen)));

    public static Interval Closed(Rational earliest, Rational latest) => new(earliest, false, latest, false);

    public bool HasStartedAt(Rational clock) => EarliestOpen ? clock > Earliest : clock >= Earliest;

    public bool HasEndedAt(Rational clock) => Latest is { } latest && (LatestOpen ? clock >= latest : clock > latest);

    public Interval Intersect(Interval other)
    {
        var start = other.HasStartedAt(Earliest) ? this : other;
        var end = Latest is { } latest && !other.HasEndedAt(latest) ? this : other;
        return new Interval(start.Earliest, start.EarliestOpen, end.Latest, end.Latest is null || end.LatestOpen);
    }

    public string Format(Unit unit)
    {
        string from = (EarliestOpen ? '(' : '[') + unit.Format(Earliest);
        string to = Latest is { } latest ? unit.Format(latest) + (LatestOpen ? ')' : ']') : "inf)";
        return $"{from}, {to}";
    }

    public override string ToString() => Format(Unit.None);
}
