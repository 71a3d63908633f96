using TpnVerify.Checking;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Studies.Faults;

/// <summary>Faults that together let a property be violated.</summary>
/// <param name="Faults">Their names, in the model's order. None when the property is violated without a fault.</param>
/// <param name="Violation">The verdict with just these faults allowed, and its replayed trace.</param>
/// <param name="IsMinimal">False when a subset is undecided, and so may be a cut set too.</param>
internal sealed record CutSet(IReadOnlyList<string> Faults, PropertyResult Violation, bool IsMinimal);

/// <summary>Faults under which a property is neither proved nor violated.</summary>
internal sealed record UndecidedSet(IReadOnlyList<string> Faults, string Reason);

/// <summary>The worst verdict on a scope among the sets that were searched, and the first set that gave it.</summary>
internal sealed record ScopeUnderFaults(IReadOnlyList<string> Faults, PropertyResult Result);

/// <summary>What the search found for one property. Smaller sets come first.</summary>
/// <param name="IsCutShort">The study ended before it had tried every set that it needed to.</param>
internal sealed record PropertyCutSets(Property Property, IReadOnlyList<CutSet> CutSets, IReadOnlyList<UndecidedSet> Undecided, bool IsCutShort)
{
    /// <summary>Whether these are all its minimal cut sets up to the order.</summary>
    public bool IsComplete => Undecided.Count == 0 && !IsCutShort;

    public Verdict Verdict => CutSets.Count > 0 ? Verdict.Violated : IsComplete ? Verdict.Holds : Verdict.Unknown;
}

/// <param name="Order">The most faults in a set.</param>
/// <param name="Faults">The names of all the model's faults.</param>
internal sealed record CutSetResult(int Order, IReadOnlyList<string> Faults, IReadOnlyList<PropertyCutSets> Properties)
{
    /// <summary>The properties that have no cut sets by their nature, since a further fault can make them true again.</summary>
    public IReadOnlyList<Property> Skipped { get; init; } = [];

    public IReadOnlyList<ScopeUnderFaults> Scopes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What ended the study, or else what first left a set undecided.</summary>
    public Stop? Stop { get; init; }

    public long SetsSearched { get; init; }

    public long Classes { get; init; }

    /// <summary>By property, and then by size. Outputs number them in this order.</summary>
    public IEnumerable<CutSet> CutSets => Properties.SelectMany(property => property.CutSets);
}
