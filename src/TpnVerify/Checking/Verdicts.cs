namespace TpnVerify.Checking;

internal static class Verdicts
{
    /// <summary>The verdict on all of them together: violated if any is, else unknown unless all hold.</summary>
    public static Verdict Worst(IEnumerable<Verdict> verdicts) =>
        verdicts.DefaultIfEmpty(Verdict.Holds).MaxBy(Gravity);

    public static Verdict Worst(IEnumerable<PropertyResult> results) => Worst(results.Select(result => result.Verdict));

    private static int Gravity(Verdict verdict) => verdict switch
    {
        Verdict.Holds => 0,
        Verdict.Violated => 2,
        _ => 1,
    };
}
