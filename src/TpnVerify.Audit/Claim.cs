namespace TpnVerify.Audit;

/// <summary>A property on a net. The timed kinds bound an observer's clock, which runs until the condition holds.</summary>
internal sealed class Claim
{
    private readonly Term? _condition, _trigger;

    public Claim(PropertyEntry entry, Net net)
    {
        var (terms, _) = Terms.Read(entry.Terms, net, inProperty: true);
        (Entry, _condition, _trigger) = (entry, entry.Condition is { } c ? terms[c] : null, entry.Trigger is { } t ? terms[t] : null);
        Limit = IsTimed ? Fraction.Parse(entry.Limit ?? "") : 0;
        Rejection.Unless(Kind != PropertyKind.Other && Enum.IsDefined(Kind) && (Kind == PropertyKind.Leads) == (_trigger is not null), $"no evidence can decide '{entry.Name}'");
        if (Limit < 0 && Kind != PropertyKind.Earliest)
        {
            throw new NotSupportedException("its deadline is negative");
        }
    }

    public PropertyEntry Entry { get; }

    public PropertyKind Kind => Entry.Kind;

    public Fraction Limit { get; }

    public bool IsTimed => Kind == PropertyKind.Leads || IsTimedOnce;

    /// <summary>Its clock starts at time zero only, so what follows the condition does not matter.</summary>
    public bool IsTimedOnce => Kind is PropertyKind.Latest or PropertyKind.Earliest;

    public bool Condition(Marking marking) => _condition?.Holds(marking) ?? throw new InvalidDataException($"'{Entry.Name}' has no condition");

    public bool Trigger(Marking marking) => _trigger?.Holds(marking) ?? false;

    /// <summary>Whether this marking, once reached, settles a state property.</summary>
    public bool IsSettledBy(Marking marking) => Kind is PropertyKind.Never or PropertyKind.Reachable ? Condition(marking) : Kind == PropertyKind.Always && !Condition(marking);

    public bool IsLateEnough(Fraction time) => time > Limit || (time == Limit && !Entry.Strict);
}
