using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Studies.Faults;
using TpnVerify.Text;

namespace TpnVerify.Reports.Runs;

/// <summary>How many of a model's faults a check allowed. Both forms are null when there is nothing to say.</summary>
internal static class FaultText
{
    /// <summary>For the user of the command, with the option that changes it.</summary>
    public static string? Allowance(Model model, CheckResult result)
    {
        var (faults, allowed) = Counts(model, result);
        if (faults == 0)
        {
            return result.FaultsAllowed == 0 ? null : "The model has no faults, so --faults changes nothing.";
        }

        if (allowed == 0)
        {
            return $"Faults were left out: the model has {faults}, and --faults K allows K of them.";
        }

        bool claimsRun = model.Properties.Any(property => FaultClaims.NeedsARun(property.Claim));
        string caveat = claimsRun ? " Claims that some run exists count only runs without faults." : "";
        return $"Faults allowed in a run: up to {allowed} of the model's {faults}.{caveat}";
    }

    /// <summary>For the reader of a report, who may also have cut sets.</summary>
    public static string? Coverage(Model model, CheckResult result, CutSetResult? cutSets)
    {
        var (faults, allowed) = Counts(model, result);
        if (faults == 0)
        {
            return null;
        }

        string all = $"the model's {Plural.Of(faults, "fault")}";
        if (allowed > 0)
        {
            return $"Up to {allowed} of {all} may occur in a run.";
        }

        return cutSets is null
            ? $"Faults are not covered: {all} {(faults == 1 ? "was" : "were")} left out."
            : $"{Plural.Of(cutSets.CutSets.Count(), "cut set")} found among {all}, up to order {cutSets.Order}.";
    }

    private static (int Faults, int Allowed) Counts(Model model, CheckResult result)
    {
        int faults = model.Net.Faults().Length;
        return (faults, Math.Min(result.FaultsAllowed, faults));
    }
}
