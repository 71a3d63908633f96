using TpnVerify.Checking;
using TpnVerify.Engines;
using TpnVerify.Engines.Reductions;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Planning;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Tests.Engines;

/// <summary>An agenda for a small model, on which a test lets one engine or one stage work alone.</summary>
internal sealed class Bench
{
    public Bench(string net, string[] claims, AnalysisOptions options = null)
    {
        Model = ModelLoader.Load(new SourceText("model.htpn", net), new LoadOptions { Properties = claims });
        var obligations = new Obligations(Model.Net.Places.Count);
        Asked = [.. Model.Properties.Select(property => obligations.Of(property.Claim))];
        Agenda = new Agenda(Model.Net.WithoutFaults(), new Budget(options ?? Options(~Reduction.None)), Asked) { WholeSearch = new SearchStatus(1, 1) };
    }

    public Bench(string net, string claim, AnalysisOptions options = null)
        : this(net, [claim], options)
    {
    }

    public Model Model { get; }

    /// <summary>In the order of the claims.</summary>
    public Obligation[] Asked { get; }

    public Agenda Agenda { get; }

    public ReductionContext Context => new(Agenda);

    /// <summary>For each claim: the kind of evidence and what it rests on, or "open".</summary>
    public string[] Outcomes => [.. Asked.Select(obligation => Agenda.EvidenceFor(obligation) is { } found ? $"{found.GetType().Name} by {found.By}" : "open")];

    public static AnalysisOptions Options(Reduction reductions, int start = 0, int crowding = 0) => new()
    {
        Threads = 1,
        MaxClasses = 20_000,
        Tuning = new EngineTuning { Reductions = reductions, ClassesBeforeReductions = start, ClassesPerCrowdedMarking = crowding },
    };

    /// <summary>Lets the reductions work until they finish or wait.</summary>
    /// <returns>The classes that they stored.</returns>
    public long Reduce()
    {
        var engine = new ReductionEngine();
        var work = engine.Work(Agenda, [.. Asked.Where(obligation => engine.WhyNot(obligation, Agenda.Net) is null)]);
        return work.TakeWhile(turn => turn != Turn.Waiting).Sum(turn => turn.Classes);
    }
}
