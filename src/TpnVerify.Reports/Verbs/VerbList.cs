using TpnVerify.Verification;

namespace TpnVerify.Reports.Verbs;

internal static class VerbList
{
    private static readonly IVerbOutput[] All =
    [
        new CheckOutput(),
        new ExploreOutput(),
        new InfoOutput(),
        new MarginsOutput(),
        new FaultsOutput(),
        new ReplayOutput(),
        new DrawOutput(),
        new ConvertOutput(),
        new DiffOutput(),
        new RegressOutput(),
        new AuditOutput(),
        new EstimateOutput(),
        new SweepOutput(),
        new NewOutput(),
        new QualifyOutput(),
    ];

    public static IVerbOutput For(VerbRequest request) => All.Single(verb => verb.Serves(request));

    public static IVerbOutput For(VerbResponse response) => Array.Find(All, verb => verb.Serves(response))
        ?? throw new ArgumentException("This run ended without results.", nameof(response));
}
