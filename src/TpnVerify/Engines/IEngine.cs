using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines;

/// <summary>One method of answering obligations. It keeps no state: all of that lives in the enumeration of its work.</summary>
internal interface IEngine
{
    /// <summary>Why it cannot take an obligation; null if it can. It is asked once for each, so it must be quick.</summary>
    Stop? WhyNot(Obligation obligation, Net net);

    /// <summary>
    /// Works on the obligations that it has taken, and posts what it finds. Each element is one turn, after which other engines may
    /// have theirs. The planner disposes of the enumeration once all these obligations are answered.
    /// </summary>
    IEnumerable<Turn> Work(IAgenda agenda, IReadOnlyList<Obligation> taken);
}
