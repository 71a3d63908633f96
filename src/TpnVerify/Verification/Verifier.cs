using TpnVerify.Text;
using TpnVerify.Text.Files;

namespace TpnVerify.Verification;

/// <summary>
/// One call for each verb of the command. A limit or a cancellation gives a response with a <see cref="VerbResponse.Stop"/>,
/// or an <see cref="OperationCanceledException"/> if it comes before there is anything to say, as while the model loads.
/// Bad input gives an <see cref="InputException"/>.
/// </summary>
public static class Verifier
{
    /// <summary>Finds the net's invariants and the bounds that they prove, with no search.</summary>
    public static InfoResponse Info(InfoRequest request) => Answer<InfoResponse>(request);

    /// <summary>Builds the state class graph and counts it.</summary>
    public static ExploreResponse Explore(ExploreRequest request) => Answer<ExploreResponse>(request);

    /// <summary>Decides the properties and measures over all timings.</summary>
    public static CheckResponse Check(CheckRequest request) => Answer<CheckResponse>(request);

    /// <summary>Finds how far each parameter can move with every property holding.</summary>
    public static MarginsResponse Margins(MarginsRequest request) => Answer<MarginsResponse>(request);

    /// <summary>Finds the minimal sets of faults that violate each property.</summary>
    public static FaultsResponse Faults(FaultsRequest request) => Answer<FaultsResponse>(request);

    /// <summary>Plays a trace on the model.</summary>
    public static ReplayResponse Replay(ReplayRequest request) => Answer<ReplayResponse>(request);

    /// <summary>Compares two revisions of a model, and checks both.</summary>
    public static DiffResponse Diff(DiffRequest request) => Answer<DiffResponse>(request);

    /// <summary>Runs a suite against its expected verdicts and its baseline.</summary>
    public static RegressResponse Regress(RegressRequest request) => Answer<RegressResponse>(request);

    /// <summary>Has a certificate checked by a program that shares no code with the search.</summary>
    public static AuditResponse Audit(AuditRequest request) => Answer<AuditResponse>(request);

    /// <summary>Computes rates and probabilities numerically.</summary>
    public static EstimateResponse Solve(SolveRequest request) => Answer<EstimateResponse>(request);

    /// <summary>Estimates rates and probabilities by simulation.</summary>
    public static EstimateResponse Simulate(SimulateRequest request) => Answer<EstimateResponse>(request);

    /// <summary>Runs one analysis at every point of a grid.</summary>
    public static SweepResponse Sweep(SweepRequest request) => Answer<SweepResponse>(request);

    private static TResponse Answer<TResponse>(AnalysisRequest request)
        where TResponse : VerbResponse
    {
        ArgumentNullException.ThrowIfNull(request);
        using var culture = new InvariantScope();
        using var ledger = new FileLedger();
        using var run = new VerbRun(request.Limits, RunLimits.UsualGrace) { Progress = request.Progress };
        ledger.Cancellation = run.Limits.Stopped;
        try
        {
            var response = request.Answer(run);
            run.Finish(response);
            return (TResponse)response;
        }
        catch (Exception failure) when (run.Limits.StopBehind(failure) is { } stop)
        {
            throw new OperationCanceledException(stop.Message, failure, request.Limits.Cancellation);
        }
    }
}
