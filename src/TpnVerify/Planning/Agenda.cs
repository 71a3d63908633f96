using TpnVerify.Engines;
using TpnVerify.Nets;
using TpnVerify.StateClasses;

namespace TpnVerify.Planning;

/// <summary>The obligations of one check, and the best answer to each so far.</summary>
internal sealed class Agenda(Net net, Budget budget, IEnumerable<Obligation> obligations) : IAgenda
{
    private readonly Dictionary<Obligation, Answer> _answers = [];
    private readonly Confirmation _confirmation = new(net, budget);

    public Net Net => net;

    public Budget Budget => budget;

    public IReadOnlyList<Obligation> All { get; } = [.. obligations.Distinct()];

    public IEnumerable<Obligation> Open => All.Where(obligation => !obligation.IsOptional && EvidenceFor(obligation) is null);

    public SearchStatus WholeSearch { get; set; } = new();

    /// <summary>The states and classes that the engines have stored.</summary>
    public long Classes { get; set; }

    /// <summary>The reductions on which an answer rests.</summary>
    public Reduction Reductions => _answers.Values.Aggregate(Reduction.None, (all, answer) => all | answer.Evidence.By);

    /// <summary>It may be inconclusive. Once the planner is done, only an optional obligation can have none.</summary>
    public Answer? AnswerTo(Obligation obligation) => _answers.GetValueOrDefault(obligation);

    public Evidence? EvidenceFor(Obligation obligation) => AnswerTo(obligation) is { IsConclusive: true } answer ? answer.Evidence : null;

    public void Post(Obligation obligation, Evidence evidence)
    {
        if (!Improves(obligation, evidence))
        {
            return;
        }

        var answer = obligation.IsOptional ? new Answer(evidence) : Confirmed(obligation, evidence);
        if (answer is not null && Improves(obligation, answer.Evidence))
        {
            _answers[obligation] = answer;
        }
    }

    /// <summary>The first answer stands. But one that needs no reduction replaces one that does, since it rests on less and has a shorter run.</summary>
    private bool Improves(Obligation obligation, Evidence evidence)
    {
        if (AnswerTo(obligation) is not { } known)
        {
            return true;
        }

        bool restsOnLess = evidence.By == Reduction.None && known.Evidence.By != Reduction.None;
        return evidence is not Inconclusive && (!known.IsConclusive || restsOnLess);
    }

    private Answer? Confirmed(Obligation obligation, Evidence evidence)
    {
        if (evidence is Inconclusive { WithinScopes: var partial })
        {
            return new Answer(evidence) { WithinScopes = partial is null ? null : Confirmed(obligation, partial) };
        }

        Answer? answer = null;
        var stop = budget.Guard(() =>
        {
            answer = _confirmation.Confirm(obligation, evidence);
            return null;
        });

        // A guess that cannot be confirmed says nothing about why the obligation stays open.
        return stop is null || evidence is Candidate ? answer : new Answer(new Inconclusive(stop));
    }
}
