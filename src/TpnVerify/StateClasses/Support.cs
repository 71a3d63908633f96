using TpnVerify.Nets;

namespace TpnVerify.StateClasses;

/// <summary>Says why the engine cannot take a net.</summary>
internal static class Support
{
    public static Stop? WhyNot(Net net)
    {
        var clocked = net.Transitions.Where(transition => transition.Interval is { IsAnytime: false, IsImmediate: false });
        if (clocked.FirstOrDefault(transition => transition.Servers != 1) is not { } shared)
        {
            return null;
        }

        string cause = $"'{shared.Name}' has several servers, which would each need a clock; write a transition for each";
        return new Stop(StopReason.Unsupported, cause);
    }
}
