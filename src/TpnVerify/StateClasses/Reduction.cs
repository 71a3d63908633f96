namespace TpnVerify.StateClasses;

/// <summary>The ways in which a check may avoid searching the whole state space. None changes a verdict.</summary>
[Flags]
internal enum Reduction
{
    None = 0,

    /// <summary>Only the part of the net that can influence a condition is searched.</summary>
    Slicing = 1,

    /// <summary>States that differ only by an exchange of identical components are searched once.</summary>
    Symmetry = 2,

    /// <summary>The classes of a marking are merged into one that contains them. This proves only absence.</summary>
    ConvexHull = 4,

    /// <summary>The slowest and the fastest run are tried before all the others.</summary>
    ExtremeRuns = 8,
}
