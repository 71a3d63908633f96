namespace TpnVerify.Audit;

// What the lines of a certificate hold; docs/certificates.md defines each member. Nodes and terms are known by their position.
internal sealed record NetEntry(int Faults, string Tick, string? Unsupported = null);

internal sealed record PlaceEntry(string Name, int Tokens, RangeEntry? Range = null);

internal sealed record RangeEntry(string Low, string Step, int Steps);

internal sealed record TransitionEntry(
    string Name,
    string Earliest,
    bool EarliestOpen,
    string? Latest,
    bool LatestOpen,
    int Priority,
    int[] Above,
    bool Fault,
    ArcEntry[] Arcs,
    int? Guard,
    UpdateEntry[] Updates,
    string[] Terms);

internal enum ArcKind { Input, Output, Read, Inhibitor, Reset }

internal sealed record ArcEntry(ArcKind Kind, int Place, uint Weight, int? Term = null);

internal sealed record UpdateEntry(int Place, int Term);

internal sealed record ScopeEntry(string Name, string Text, int Condition, string[] Terms);

internal enum PropertyKind { Other, Never, Always, Reachable, Bounded, Ranges, Leads, Latest, Earliest }

internal sealed record PropertyEntry(
    string Name, string Text, PropertyKind Kind, string[] Terms, int? Condition = null, int? Trigger = null, string? Limit = null, bool Strict = false);

internal sealed record RunEntry(int Property, StepEntry[] Steps);

internal sealed record LeavesEntry(int Scope, StepEntry[] Steps);

internal sealed record StepEntry(int Transition, string Time);

internal sealed record ClassesEntry(int[] Properties);

internal sealed record NoneEntry(int Property, string Reason);
