using System.Text.Json;
using TpnVerify.Checking;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.Output;
using TpnVerify.Reports.Terminal;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal sealed class ReplayOutput : VerbOutput<ReplayRequest, ReplayResponse>
{
    protected override ReplayResponse Run(ReplayRequest request, OutputContext context)
    {
        var response = request.Answer(context.Run);
        if (context.Options.Json)
        {
            context.Out.Raw(Json(response));
        }
        else
        {
            Print(response, context);
        }

        return response;
    }

    protected override void Print(ReplayResponse response, OutputContext context)
    {
        var replay = response.Replay;
        context.PrintTrace(output => TraceText.Write(output, response.Model.Net, replay, [], context.Options.FullTraces));
        context.Out.Line();
        var (trace, loop) = (response.Trace, response.Loop);
        string ending = replay.Steps is [.., { OutOfRange: not null }] ? ", ending in a range error"
            : replay.ScopeLeft(response.Net) is { } scope ? $", ending outside {scope.Describe()}"
            : loop is null ? ""
            : loop.Verdict == Verdict.Unknown ? $", but whether its loop repeats for ever is unknown: {loop.Reason}"
            : trace.LoopStart < trace.Steps.Count ? $", repeating from step {trace.LoopStart + 1} for ever"
            : ", ending in a dead state";
        context.Out.Line(replay.Failure is { } failure
            ? $"The trace is rejected at step {failure.Step}: {failure.Reason}"
            : $"The trace is valid: {Plural.Of(replay.Steps.Count, "step")}{ending}.");
    }

    protected override string Json(ReplayResponse response) => ReplayJson.Of(response.Model.Net, response.Replay, response.Loop);

    protected override void WriteStopped(Utf8JsonWriter json) => json.WriteBoolean("valid", false);
}
