using TpnVerify.Engines;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.Traces;

namespace TpnVerify.Planning;

/// <summary>Times the firings of any engine's evidence, replays them on the unreduced net, and checks that they show what is claimed.</summary>
internal sealed class Confirmation(Net net, Budget budget)
{
    /// <returns>Null for a candidate that misses its target.</returns>
    /// <exception cref="SearchStoppedException">The firings come from an over-approximation and have no timing, or the time is up.</exception>
    /// <exception cref="InvalidOperationException">The evidence is false, or of the wrong kind. That is a defect in its engine.</exception>
    public Answer? Confirm(Obligation obligation, Evidence evidence) => (obligation, evidence) switch
    {
        (_, Proof) => new Answer(evidence),
        (Reachability goal, Candidate candidate) => EndingIn(goal.Target, evidence, candidate.Firings),
        (Reachability goal, Witness witness) => EndingIn(goal.Target, evidence, witness.Firings) ?? throw False(evidence),
        (ScopeSafety safety, Witness witness) => EndingIn(new Not(safety.Scope.Condition), evidence, witness.Firings) ?? throw False(evidence),
        (RangeSafety, FailedUpdate failure) => Failing(failure),
        (Boundedness or Extremum, Pumping pumping) => new Answer(evidence, Schedule(pumping.Growth.Firings)),
        (Extremum extremum, ExtremeMarking marking) => Attaining(extremum, marking),
        (Duration duration, ExtremeWait wait) => Lasting(duration.Observer, wait),
        (Duration duration, IdleWait wait) => Waiting(duration.Observer, evidence, wait.Firings),
        (Duration duration, EndlessWait wait) => Waiting(duration.Observer, evidence, wait.Lasso.Firings),
        (Deadline deadline, EndlessWait wait) => Waiting(deadline.Observer, evidence, wait.Lasso.Firings),
        (Deadline deadline, LateWait wait) => Missing(deadline, wait),
        (Liveness or Reversibility, CutOff cutOff) => new Answer(evidence, Schedule(cutOff.Firings)),
        (Temporal, ViolatingRun run) => new Answer(evidence, Schedule(run.Firings)),
        _ => throw new InvalidOperationException($"{evidence.GetType().Name} is no evidence for {obligation.GetType().Name}."),
    };

    private static InvalidOperationException False(Evidence evidence) => new($"The run of an engine's {evidence.GetType().Name} does not show it.");

    private Run Schedule(IReadOnlyList<int> firings, Stretch? stretch = null) => Scheduler.Schedule(net, firings, budget, stretch);

    private Answer? EndingIn(Expression target, Evidence evidence, IReadOnlyList<int> firings)
    {
        var run = Schedule(firings);
        return target.Holds(run.Marking, net.Rule) ? new Answer(evidence, run) : null;
    }

    private Answer Failing(FailedUpdate failure)
    {
        var run = Schedule(failure.Firings);
        return run.EndsInRangeError ? new Answer(failure, run) : throw False(failure);
    }

    private Answer Attaining(Extremum extremum, ExtremeMarking marking)
    {
        var run = Schedule(marking.Firings);
        return extremum.Value.Evaluate(run.Marking, net.Rule) == marking.Value ? new Answer(marking, run) : throw False(marking);
    }

    private Answer Waiting(Observer observer, Evidence evidence, IReadOnlyList<int> firings)
    {
        int start = Observation.StartOf(net, budget, observer, firings, ended: false);
        return new Answer(evidence, Schedule(firings)) { ObservedFrom = start };
    }

    /// <summary>The scheduler fails unless the wait can last for as long as it is asked to.</summary>
    private Answer Missing(Deadline deadline, LateWait wait)
    {
        int start = Observation.StartOf(net, budget, deadline.Observer, wait.Firings, ended: false);
        var run = Schedule(wait.Firings, new Stretch(start, deadline.Within, Strict: true, Waiting: true));
        return run.End - run.TimeAfter(start) > deadline.Within ? new Answer(wait, run) { ObservedFrom = start } : throw False(wait);
    }

    private Answer Lasting(Observer observer, ExtremeWait wait)
    {
        if (observer.Start is null && observer.End.Holds(net.InitialMarking(), net.Rule))
        {
            return wait.Value.Sign == 0 ? new Answer(wait, Schedule([])) : throw False(wait);
        }

        int start = Observation.StartOf(net, budget, observer, wait.Firings, ended: !wait.StopsTime);
        var aim = observer.Shortest ? wait.Value + wait.Shortfall : wait.Value - wait.Shortfall;
        var run = Schedule(wait.Firings, new Stretch(start, aim, Strict: false, Waiting: wait.StopsTime) { AtMost = observer.Shortest });

        // A run can come up to a bound, and to one that is only approached not even that.
        var length = run.End - run.TimeAfter(start);
        var gap = observer.Shortest ? length - wait.Value : wait.Value - length;
        return gap.Sign == wait.Shortfall.Sign ? new Answer(wait, run) { ObservedFrom = start } : throw False(wait);
    }
}
