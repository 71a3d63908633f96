using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines;

/// <summary>What the engines of one check share.</summary>
internal interface IAgenda
{
    Net Net { get; }

    Budget Budget { get; }

    /// <summary>The obligations that have no answer yet, the optional ones aside.</summary>
    IEnumerable<Obligation> Open { get; }

    /// <summary>How the search of the whole net stands, so that another engine can tell when it is needed.</summary>
    SearchStatus WholeSearch { get; set; }

    /// <summary>The evidence that has answered an obligation; null while it is open.</summary>
    Evidence? EvidenceFor(Obligation obligation);

    /// <summary>Hands in evidence. The obligation is answered when this returns, unless the evidence is inconclusive or fails its replay.</summary>
    void Post(Obligation obligation, Evidence evidence);
}
