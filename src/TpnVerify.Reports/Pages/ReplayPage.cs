using TpnVerify.Checking;
using TpnVerify.Reports.Documents;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Pages;

/// <summary>A replay for people: the steps, then whether the trace is a run.</summary>
internal static class ReplayPage
{
    public static IEnumerable<DocumentBlock> Of(ReplayResponse response, bool fullTraces)
    {
        var replay = response.Replay;
        yield return new RunBlock(() => RunBlocks.Steps(response.Model.Net, replay, [], fullTraces));
        yield return new BlankLine();
        yield return new Paragraph(replay.Failure is { } failure
            ? $"The trace is rejected at step {failure.Step}: {failure.Reason}"
            : $"The trace is valid: {Plural.Of(replay.Steps.Count, "step")}{Ending(response)}.");
    }

    private static string Ending(ReplayResponse response)
    {
        if (response.Replay.Steps is [.., { OutOfRange: not null }])
        {
            return ", ending in a range error";
        }

        if (response.Replay.ScopeLeft(response.Net) is { } scope)
        {
            return $", ending outside {scope.Describe()}";
        }

        var trace = response.Trace;
        return response.Loop switch
        {
            null => "",
            { Verdict: Verdict.Unknown } loop => $", but whether its loop repeats for ever is unknown: {loop.Reason}",
            _ when trace.LoopStart < trace.Steps.Count => $", repeating from step {trace.LoopStart + 1} for ever",
            _ => ", ending in a dead state",
        };
    }
}
