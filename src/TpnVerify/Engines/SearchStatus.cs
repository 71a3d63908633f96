using TpnVerify.StateClasses.Search;

namespace TpnVerify.Engines;

/// <summary>How far an exact search has come.</summary>
internal sealed record SearchStatus(long Classes = 0, long Markings = 0)
{
    /// <summary>It has covered every state, or has ended short of that.</summary>
    public bool IsOver { get; init; }

    public bool IsExhaustive { get; init; }

    /// <summary>It has met an undefined firing or left a scope, so nothing can be proved absent.</summary>
    public bool HasGaps { get; init; }

    public bool IsUnbounded { get; init; }

    public static SearchStatus Of(ClassSearch search) => new(search.Classes, search.Markings)
    {
        IsOver = search.IsExhaustive || search.Stop is not null,
        IsExhaustive = search.IsExhaustive,
        HasGaps = search.Truncations.AsStop(search.Net) is not null,
        IsUnbounded = search.Growth is not null,
    };
}
