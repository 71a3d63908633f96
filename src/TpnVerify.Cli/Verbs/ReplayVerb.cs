using CommandLine;
using TpnVerify.Checking;
using TpnVerify.Cli.Output;
using TpnVerify.Formats;
using TpnVerify.Nets;
using TpnVerify.Reports.Json;
using TpnVerify.StateClasses;
using TpnVerify.Text;
using TpnVerify.Traces;

namespace TpnVerify.Cli.Verbs;

[Verb("replay", HelpText = "Play a saved trace on the model, and name the first step that fails.")]
internal sealed class ReplayVerb : ModelVerb
{
    [Value(1, MetaName = "TRACE", HelpText = "The trace, as .scn or .json.")]
    public string TracePath { get; set; } = "";

    [Option("full-traces", HelpText = TraceText.FullHelp)]
    public bool FullTraces { get; set; }

    public override ExitCode Run(Invocation invocation)
    {
        var model = Load(invocation);
        var trace = invocation.Limits.Require($"reading {TracePath}", () => TraceReader.Read(TracePath));
        if (trace.Steps.Count == 0)
        {
            const string Empty = "the trace is empty: it has no steps, so only the initial state is replayed";
            DiagnosticText.Write(invocation.Error, [new Diagnostic(Severity.Warning, SourceLocation.StartOf(TracePath), Empty)]);
        }

        var net = invocation.Limits.Require($"replaying {TracePath}", () => model.Net.WithFaultsOf(trace));
        var replay = invocation.Limits.Require($"replaying {TracePath}", () => Replayer.Run(net, trace));
        var limits = invocation.Limits.Bind(new AnalysisOptions { MaxMemory = IRunOptions.ReadMaxMemory(this) });
        var loop = invocation.Limits.Require($"replaying {TracePath}", () => LoopCheck.Of(net, trace, replay, limits));
        if (loop is { Verdict: Verdict.Violated, Reason: { } reason })
        {
            replay = replay with { Failure = new ReplayFailure(replay.Steps.Count + 1, reason) };
        }

        if (Json)
        {
            invocation.Out.Raw(ReplayJson.Of(model.Net, replay, loop));
        }
        else
        {
            invocation.PrintTrace(output => TraceText.Write(output, model.Net, replay, [], FullTraces));
            invocation.Out.Line();
            string ending = replay.Steps is [.., { OutOfRange: not null }] ? ", ending in a range error"
                : replay.ScopeLeft(net) is { } scope ? $", ending outside {scope.Describe()}"
                : loop is null ? ""
                : loop.Verdict == Verdict.Unknown ? $", but whether its loop repeats for ever is unknown: {loop.Reason}"
                : trace.LoopStart < trace.Steps.Count ? $", repeating from step {trace.LoopStart + 1} for ever"
                : ", ending in a dead state";
            invocation.Out.Line(replay.Failure is { } failure
                ? $"The trace is rejected at step {failure.Step}: {failure.Reason}"
                : $"The trace is valid: {Plural.Of(replay.Steps.Count, "step")}{ending}.");
        }

        return replay.Failure is not null ? ExitCode.Violated
            : loop?.Verdict == Verdict.Unknown ? ExitCode.Inconclusive
            : ExitCode.Success;
    }
}
