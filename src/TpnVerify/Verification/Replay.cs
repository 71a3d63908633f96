using TpnVerify.Checking;
using TpnVerify.Formats;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Verification;

/// <summary>Asks whether a model allows a trace, and whether the trace's loop repeats for ever.</summary>
public sealed class ReplayRequest : AnalysisRequest
{
    private readonly ModelSource _source;
    private readonly string _name;
    private readonly Trace? _trace;

    /// <summary>For a trace that was saved as .scn or .json.</summary>
    public ReplayRequest(ModelSource source, string tracePath) => (_source, _name) = (source, tracePath);

    /// <summary>For a trace at hand, such as a counterexample.</summary>
    public ReplayRequest(ModelSource source, Trace trace) => (_source, _name, _trace) = (source, "the trace", trace);

    internal override ReplayResponse Answer(VerbRun run)
    {
        var model = run.Load(_source);
        var trace = _trace ?? run.Limits.Require($"reading {_name}", () => TraceReader.Read(_name));
        if (trace.Steps.Count == 0)
        {
            const string Empty = "the trace is empty: it has no steps, so only the initial state is replayed";
            run.Warn([new Diagnostic(Severity.Warning, SourceLocation.StartOf(_name), Empty)]);
        }

        return run.Limits.Require($"replaying {_name}", () =>
        {
            var net = model.Net.WithFaultsOf(trace);
            var replay = Replayer.Run(net, trace);
            var loop = LoopCheck.Of(net, trace, replay, run.Limits.Bind(run.Options));
            if (loop is { Verdict: Verdict.Violated, Reason: { } reason })
            {
                replay = replay with { Failure = new ReplayFailure(replay.Steps.Count + 1, reason) };
            }

            return new ReplayResponse(model, net, trace, replay, loop);
        });
    }
}

/// <summary>How far a model allows a trace.</summary>
public sealed class ReplayResponse : VerbResponse
{
    internal ReplayResponse(Model model, Net net, Trace trace, Replay replay, LoopCheck? loop)
        : base(replay.Failure is null ? Conclusions.Of(loop?.Verdict ?? Verdict.Holds) : Conclusion.Violated, null) =>
        (Model, Net, Trace, Replay, Loop) = (model, net, trace, replay, loop);

    /// <summary>The first step that the model does not allow, counted from 1; null if it allows them all.</summary>
    public int? RejectedStep => Replay.Failure?.Step;

    /// <summary>Why that step is rejected, or why it is unknown whether the loop repeats.</summary>
    public string? Reason => Replay.Failure?.Reason ?? Loop?.Reason;

    internal Model Model { get; }

    /// <summary>With the faults that the trace names.</summary>
    internal Net Net { get; }

    internal Trace Trace { get; }

    internal Replay Replay { get; }

    internal LoopCheck? Loop { get; }
}
