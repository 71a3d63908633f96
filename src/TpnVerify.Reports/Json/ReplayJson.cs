using TpnVerify.Checking;
using TpnVerify.Nets;
using TpnVerify.Reports.Runs;
using TpnVerify.Traces;

namespace TpnVerify.Reports.Json;

internal static class ReplayJson
{
    public static string Of(Net net, Replay replay, LoopCheck? loop) => JsonReport.Of(json =>
    {
        json.WriteBoolean("valid", replay.Failure is null);
        json.WriteNumber("steps", replay.Steps.Count);
        json.WriteString("rangeError", replay.Steps is [.., var last] ? RunText.RangeError(net, last) : null);
        json.WriteObjectOrNull("failure", replay.Failure, failure =>
        {
            json.WriteNumber("step", failure.Step);
            json.WriteString("reason", failure.Reason);
        });
        json.WriteObjectOrNull("loop", loop, found =>
        {
            json.WriteString("verdict", found.Verdict.Word());
            json.WriteString("reason", found.Reason);
        });
    });
}
