using TpnVerify.Audit;
using TpnVerify.Checking;
using TpnVerify.Checking.Certificates;
using TpnVerify.Models;
using TpnVerify.StateClasses;
using TpnVerify.Text;
using AuditLimits = TpnVerify.Audit.Limits;

namespace TpnVerify.Verification;

/// <summary>Asks for an audit of a certificate.</summary>
/// <param name="certificatePath">A file that a check wrote.</param>
public sealed class AuditRequest(string certificatePath) : AnalysisRequest
{
    /// <summary>A model to load afresh, whose net and properties must be those in the certificate.</summary>
    public ModelSource? Source { get; init; }

    internal override AuditResponse Answer(VerbRun run)
    {
        var model = Source is null ? null : run.LoadQuietly(Source);
        run.WarnOfMisreadings(model);
        var limits = run.Limits;
        AuditResult ReadAndAudit() => InputFile.Guard(certificatePath, () => Audit(model, limits));
        var result = limits.AwaitPartial($"auditing {certificatePath}", ReadAndAudit);
        var stop = result.Stop is null ? null : limits.Stop ?? limits.MemoryStop;
        return new AuditResponse(certificatePath, Source?.Path, result, stop);
    }

    /// <summary>The lines that the model would put in a certificate, for the auditor to match.</summary>
    private static ModelLines LinesOf(Model model, int faults, AuditLimits limits)
    {
        string InTime(string line)
        {
            limits.Check();
            return line;
        }

        var statement = new Statement(model, faults);
        var properties = model.Properties.ToLookup(
            property => property.IsStochastic,
            property => InTime(Statement.LineOf(property)));
        return new ModelLines([.. statement.NetLines().Select(InTime)], [.. properties[false]])
        {
            Scopes = [.. statement.ScopeLines()],
            Stochastic = [.. properties[true]],
        };
    }

    private AuditResult Audit(Model? model, RunLimits run)
    {
        string? WhyStop() => run.Stopped.IsCancellationRequested ? run.Stop?.Message : null;
        var limits = new AuditLimits(WhyStop, run.MemoryStop.Message);
        return Auditor.Audit(certificatePath, model is null ? null : faults => LinesOf(model, faults, limits), limits);
    }
}

/// <summary>What the auditor made of a certificate.</summary>
public sealed class AuditResponse : VerbResponse
{
    internal AuditResponse(string certificatePath, string? modelPath, AuditResult result, Stop? stop)
        : base(ConclusionOf(result, stop), stop) =>
        (CertificatePath, ModelPath, Result) = (certificatePath, modelPath, result);

    /// <summary>Why the certificate is rejected; null if it is not. A rejected one certifies nothing.</summary>
    public string? Rejection => Result.Rejection;

    /// <summary>Each property with its evidence. One that is not certified is inconclusive.</summary>
    public IReadOnlyList<PartResult> Properties =>
        [.. Result.Properties.Select(found => new PartResult(found.Name, Conclusions.Of(VerdictOf(found)), found.Basis))];

    internal string CertificatePath { get; }

    internal string? ModelPath { get; }

    internal AuditResult Result { get; }

    internal static Verdict VerdictOf(PropertyFinding found) => found.Finding switch
    {
        Finding.Holds => Verdict.Holds,
        Finding.Violated => Verdict.Violated,
        _ => Verdict.Unknown,
    };

    private static Conclusion ConclusionOf(AuditResult result, Stop? stop)
    {
        if (result.Rejection is not null)
        {
            return Conclusion.Violated;
        }

        bool certifiesAnything = result.Properties.Count + result.Scopes.Count > 0;
        bool staysInScope = result.Scopes.All(scope => scope.Finding == Finding.Holds);
        var worst = Verdicts.Worst(result.Properties.Select(VerdictOf));
        return Conclusions.Of(worst, stop is null && certifiesAnything && staysInScope);
    }
}
