using TpnVerify.Formats.Gspn;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.TimeNet;

/// <summary>Reads delays as TimeNET's exporter (xml2tn) and its translator (proc_tn) do.</summary>
internal static class TimeNetDelays
{
    public static void MakeExponential(GspnBuilder builder, Node transition, Field delay, int? servers)
    {
        string text = delay.Text.TrimEnd(';');
        if (text.StartsWith("EXP(", StringComparison.Ordinal) && text.EndsWith(')'))
        {
            delay = delay with { Text = text["EXP(".Length..^1] };
        }
        else if (servers is null && text.AsSpan().ContainsAny("+-*/#"))
        {
            // These characters are what makes the exporter call a delay marking-dependent.
            builder.Formulas.Warn(
                Problem.Assumed, delay,
                "TimeNET gives a delay with + - * / or # in it one server, not InfiniteServer, and so it has one here",
                "for many servers, give a plain decimal or the name of a definition");
            servers = 1;
        }

        builder.MakeExponential(transition, delay, isMean: true, servers);
    }

    /// <summary>TimeNET's solver counts the busy servers with weights from whichever marking it looked at last.</summary>
    public static void WarnOfVaryingDegrees(Net net, NetBuilder builder)
    {
        foreach (var transition in net.Transitions)
        {
            if (transition is { Servers: null, Source: { } at } && transition.Arcs.Any(arc => arc is { Kind: ArcKind.Input, VaryingWeight: not null }))
            {
                builder.Warn(
                    Problem.Assumed, at, $"'{transition.Name}' has InfiniteServer and an input arc whose weight varies, so TimeNET may give it another rate",
                    "give it one server, and state the whole delay as a formula");
            }
        }
    }

    public static (Interval Support, Distribution? Delay) ReadGeneral(FormulaScope scope, Field delay)
    {
        var tokens = new FormulaTokens(delay.Text);
        if (tokens.Current is "NORMAL" or "FILE")
        {
            throw delay.Error(Problem.Unsupported, $"the density {tokens.Current} is not supported",
                "approximate it by a weighted sum of R[a, b]");
        }

        if (tokens.Contains("x") && !scope.Defines("x"))
        {
            throw Densities.VariesWithTime(delay);
        }

        var timing = Densities.Read(scope, delay, "DETERMINISTIC", "UNIFORM", "WEIBULL", "I", "R");
        if (Enumerable.Range(1, tokens.Count).Any(index => tokens[index] is "UNIFORM" or "DETERMINISTIC"))
        {
            scope.Warn(Problem.Assumed, delay, "TimeNET does not accept UNIFORM or DETERMINISTIC in a sum",
                "write 0.5R[1.0,3.0] for UNIFORM(1.0,3.0), and I[d] for a fixed part");
        }

        return timing;
    }
}
