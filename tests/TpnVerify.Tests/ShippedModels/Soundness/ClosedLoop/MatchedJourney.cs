#nullable enable
using static System.FormattableString;

namespace TpnVerify.Tests.ShippedModels.Soundness.ClosedLoop;

/// <summary>The run of a scenario's net that matches a journey, decisions of the supervisor included, up to where the net says that it ends.</summary>
internal sealed class MatchedJourney
{
    private readonly NetRun _run;
    private readonly bool _isKeen;
    private readonly int[] _controls;

    public MatchedJourney(NetRun run, bool isKeen)
    {
        (_run, _isKeen) = (run, isKeen);
        _controls = [.. Enumerable.Range(0, run.Net.Transitions.Count).Where(IsControl)];
        Fire(isKeen ? "driver.beKeen" : "driver.beFree");
    }

    /// <summary>Whether the run left a scope or a range, after which the net claims nothing.</summary>
    public bool HasEnded => _run.HasLeftARange || _run.Net.Rule.ScopeLeft(_run.Marking) is not null;

    public string? Mismatch => _run.HasLeftARange ? null : _run.Mismatch;

    /// <summary>The cycles in which the net's bound on the position led to another decision than the true position.</summary>
    public int Doubts { get; private set; }

    private bool IsFollowing => !HasEnded && _run.Mismatch is null;

    public void Fire(string transition)
    {
        if (IsFollowing)
        {
            _run.Fire(transition);
        }
    }

    public void EndStep()
    {
        if (IsFollowing)
        {
            _run.EndStep();
        }
    }

    /// <summary>Finds firings of the net's supervisor and driver that decide as the true ones just did, and fires them.</summary>
    public void Cycle(TrueTrain train, TrueSupervisor supervisor, Request request)
    {
        if (!IsFollowing)
        {
            return;
        }

        string answer = _isKeen ? "driver.goOn" : Invariant($"driver.want[{request.Pressure / 20}][{(request.Power ? 1 : 0)}]");
        (string Place, int Tokens)[] outcome =
        [
            ("supervisor.brake", train.Brake / 20),
            ("supervisor.power", train.Power ? 1 : 0),
            ("supervisor.slowing", supervisor.IsSlowing ? 1 : 0),
            ("supervisor.stopping", supervisor.IsStopping ? 1 : 0),
        ];

        string[]? firings = FindFirings(supervisor.HasAsked ? answer : null, outcome);
        _run.Require(firings is not null, "the net's supervisor cannot decide as the true one does");
        Array.ForEach(firings ?? [], Fire);
        Doubts += firings?.Contains("supervisor.decide") == true ? 1 : 0;
    }

    private bool IsControl(int index) => _run.Net.Transitions[index] is { IsFault: false } transition
        && !transition.Name.StartsWith("train.", StringComparison.Ordinal);

    // Breadth first, so that the net doubts its position only when it has to. Every firing here is immediate.
    private string[]? FindFirings(string? answer, (string Place, int Tokens)[] outcome)
    {
        var net = _run.Net;
        var pending = new Queue<(int[] Marking, string[] Firings)>([(_run.Marking.ToArray(), [])]);
        while (pending.TryDequeue(out var state))
        {
            int[] enabled = [.. _controls.Where(transition => net.Rule.IsEnabled(transition, state.Marking))];
            if (enabled.Length == 0 && outcome.All(part => state.Marking[_run.Place(part.Place)] == part.Tokens))
            {
                return state.Firings;
            }

            foreach (int transition in enabled.Where(own => !enabled.Any(other => net.Rule.Priorities.Outranks(other, own))))
            {
                string name = net.Transitions[transition].Name;
                if (name == answer || name.StartsWith("supervisor.", StringComparison.Ordinal))
                {
                    int[] next = [.. state.Marking];
                    net.Rule.TakeInputs(transition, state.Marking, next);
                    net.Rule.GiveOutputs(transition, state.Marking, next);
                    pending.Enqueue((next, [.. state.Firings, name]));
                }
            }
        }

        return null;
    }
}
