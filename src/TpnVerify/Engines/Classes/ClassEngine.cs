using TpnVerify.Engines.Classes.Ltl;
using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Classes;

/// <summary>
/// Searches the state classes of the whole net. It takes every obligation: those about single markings share one search, and the others
/// follow one at a time, so that each has all the memory.
/// </summary>
internal sealed class ClassEngine : IEngine
{
    public Stop? WhyNot(Obligation obligation, Net net) =>
        obligation is Liveness or Reversibility && Abstractions.For(net) == Abstraction.ApproximateZones
            ? Stop.Approximate("its paths need not be the net's firing sequences")
            : null;

    public IEnumerable<Turn> Work(IAgenda agenda, IReadOnlyList<Obligation> taken)
    {
        var markings = new MarkingSearch(agenda, taken);
        foreach (var turn in markings.Search())
        {
            yield return turn;
        }

        // Formulas share a class graph, and so do the claims about recurrence.
        var jobs = taken.Where(obligation => obligation is Duration or Deadline or Temporal or Liveness or Reversibility)
            .GroupBy(obligation => obligation switch { Temporal => typeof(Temporal), Liveness or Reversibility => typeof(Liveness), _ => (object)obligation });
        foreach (var job in jobs)
        {
            Obligation[] open = [.. job.Where(obligation => agenda.EvidenceFor(obligation) is null)];
            var work = open switch
            {
                [] => [],
                [Temporal, ..] => LtlSearch.Decide(agenda, open.Cast<Temporal>()),
                [Liveness or Reversibility, ..] => Recurrence.Decide(agenda, open, markings.Stop),
                [var timed, ..] => new WaitSearch(agenda, timed).Search(),
            };
            foreach (var turn in work)
            {
                yield return turn;
            }
        }
    }
}
