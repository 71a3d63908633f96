using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Reductions;

/// <summary>What the stages of the reductions share.</summary>
internal sealed class ReductionContext
{
    /// <summary>This part of the memory is left to the whole search, so that a slice that never ends runs out first.</summary>
    private const int SparedMemory = 8;

    public ReductionContext(IAgenda agenda)
    {
        Agenda = agenda;
        Budget = agenda.Budget.WithAtMostBytes(agenda.Budget.MaxMemory - (agenda.Budget.MaxMemory / SparedMemory));
        Influence = new Influence(agenda.Net) { Budget = Budget };
    }

    public IAgenda Agenda { get; }

    public Net Net => Agenda.Net;

    public Budget Budget { get; }

    public Influence Influence { get; }

    public EngineTuning Tuning => Budget.Options.Tuning;

    public bool Allows(Reduction reductions) => Tuning.Reductions.HasFlag(reductions);

    public bool IsOpen(Obligation obligation) => Agenda.EvidenceFor(obligation) is null;
}
