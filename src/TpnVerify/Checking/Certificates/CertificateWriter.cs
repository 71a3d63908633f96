using System.Text.Json.Nodes;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;
using TpnVerify.StateClasses.Successors;

namespace TpnVerify.Checking.Certificates;

/// <summary>A property or a scope for which a certificate has no evidence.</summary>
internal sealed record Uncertified(string Name, string Reason);

/// <param name="Sha256">Of all that was written, since a pipe cannot be read back.</param>
internal sealed record WrittenCertificate(IReadOnlyList<Uncertified> Gaps, string Sha256);

/// <summary>Writes the evidence for a check's verdicts, in the format of docs/certificates.md.</summary>
internal sealed class CertificateWriter
{
    private const string Signature = "tpnverify-certificate";

    private readonly Statement _statement;
    private readonly IReadOnlyList<PropertyResult> _results, _scopes;
    private readonly Budget _budget;
    private readonly CertificateStream _output;
    private readonly List<(int Index, string Reason)> _uncertified = [];
    private bool _coversEveryState;

    private CertificateWriter(Model model, CheckResult result, AnalysisOptions options, CertificateStream output)
    {
        (_statement, _scopes, _output) = (new Statement(model, result.FaultsAllowed), result.Scopes, output);

        // The bounds that a check leaves to solving are stated too, so that an audit cannot pass over them.
        var stochastic = model.Properties.Where(property => property.IsStochastic);
        _results = [.. result.Properties, .. stochastic.Select(property => new PropertyResult(property, Verdict.Unknown))];

        // The auditor knows clock zones and inclusion, and no other reduction.
        _budget = new Budget(options with { Tuning = options.Tuning with { Zones = true } });
    }

    /// <summary>Searches again for each proof, within the limits of the options.</summary>
    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public static WrittenCertificate Write(Stream stream, Model model, CheckResult result, AnalysisOptions options)
    {
        using var output = new CertificateStream(stream, options.Cancellation);
        var writer = new CertificateWriter(model, result, options, output);
        writer.WriteStatement();
        writer.WriteEvidence();
        var ofScopes = writer.WriteEvidenceOfScopes();
        string sha256 = output.End();
        Uncertified[] gaps = [.. writer._uncertified.OrderBy(gap => gap.Index).Select(gap => new Uncertified(writer._results[gap.Index].Name, gap.Reason)), .. ofScopes];
        return new WrittenCertificate(gaps, sha256);
    }

    private void WriteStatement()
    {
        // Only scopes need version 2, so every auditor reads the certificate of a model without them.
        _output.WriteLine($"{Signature} {(_statement.Net.Scopes.Count == 0 ? 1 : 2)}");
        var properties = _results.Select(result => Statement.LineOf(result.Property));
        foreach (string line in _statement.NetLines().Concat(_statement.ScopeLines()).Concat(properties))
        {
            _output.WriteLine(line);
        }
    }

    private void WriteEvidence()
    {
        List<int> ofStates = [], unreachable = [];
        List<(int Index, Observer Observer)> timed = [];
        foreach (var (index, result) in _results.Index())
        {
            var claim = AuditedClaim.Of(result.Property.Claim);
            bool claimsARun = result.Property.Claim is Reachable;
            if (WhyNone(claim, result, needsARun: claimsARun == (result.Verdict == Verdict.Holds)) is { } reason)
            {
                WriteNone(index, reason);
            }
            else if (claim.IsShownBy(result))
            {
                WriteRun(index, result.Trace!);
            }
            else if (claim.Observer is { } observer)
            {
                timed.Add((index, observer));
            }
            else
            {
                (claimsARun && _statement.Faults > 0 ? unreachable : ofStates).Add(index);
            }
        }

        // The classes of a deadline with a trigger cover every state, so they prove the state properties as well.
        foreach (var (index, observer) in timed)
        {
            if (WriteClasses(_statement.Net, index, observer.Start is null ? [] : ofStates, observer) && observer.Start is not null)
            {
                ofStates.Clear();
            }
        }

        foreach (var (net, properties) in new[] { (_statement.Net, ofStates), (_statement.Net.WithoutFaults(), unreachable) })
        {
            if (properties is [var first, .. var others] && !WriteClasses(net, first, others, null))
            {
                others.ForEach(index => WriteNone(index, _uncertified[^1].Reason));
            }
        }
    }

    /// <summary>Classes that cover every state show that no scope is left, whichever properties they were written for.</summary>
    private List<Uncertified> WriteEvidenceOfScopes()
    {
        string? reason = _statement.Unsupported;
        if (reason is null && !_coversEveryState && _scopes.Count > 0 && _scopes.All(scope => scope.Verdict == Verdict.Holds)
            && (_budget.Expired() ?? Prove(_statement.Net, [], null)) is { } stop)
        {
            reason = $"the search for its classes stopped: {stop.Message}";
        }

        List<Uncertified> gaps = [];
        foreach (var (index, scope) in _scopes.Index())
        {
            if (_statement.Unsupported is null && scope.Trace is { } run)
            {
                _output.WriteLine(Statement.Line("leaves", new() { ["scope"] = index, ["steps"] = StepsOf(run) }));
            }
            else if (!_coversEveryState)
            {
                gaps.Add(new Uncertified($"scope {scope.Name}", reason ?? $"the check left it unknown: {scope.Reason}"));
            }
        }

        return gaps;
    }

    private string? WhyNone(AuditedClaim claim, PropertyResult result, bool needsARun) =>
        claim.IsOther ? "a certificate does not cover this kind of property"
        : _statement.Unsupported ?? (result.Verdict == Verdict.Unknown ? $"the check left it unknown: {result.Reason}"
        : needsARun && !claim.IsShownBy(result) ? "no single finite run of the check shows the violation"
        : null);

    private void WriteNone(int index, string reason)
    {
        _uncertified.Add((index, reason));
        _output.WriteLine(Statement.Line("none", new() { ["property"] = index, ["reason"] = reason }));
    }

    private void WriteRun(int index, Trace trace) =>
        _output.WriteLine(Statement.Line("run", new() { ["property"] = index, ["steps"] = StepsOf(trace) }));

    private JsonArray StepsOf(Trace trace) => new([.. trace.Steps.Select(step =>
        new JsonObject { ["transition"] = _statement.Net.FindTransition(step.Transition), ["time"] = Statement.Number(step.Time) })]);

    /// <summary>If a limit stops the search, notes that for the first property and returns false.</summary>
    private bool WriteClasses(Net net, int first, List<int> others, Observer? observer)
    {
        if ((_budget.Expired() ?? Prove(net, [.. others.Append(first).Order()], observer)) is { } stop)
        {
            WriteNone(first, $"the search for its classes stopped: {stop.Message}");
            return false;
        }

        return true;
    }

    private Stop? Prove(Net net, int[] properties, Observer? observer)
    {
        void WriteInTime(string line)
        {
            _budget.ThrowIfExpired();
            _output.WriteLine(line);
        }

        var goal = new SearchGoal { Inclusion = true, Readings = observer is null ? null : new Readings(observer), ClassesWhenUnbounded = int.MaxValue };
        using var search = ClassSearch.Run(net, goal, _budget);
        var stop = search.Stop ?? _output.WriteOrUndo(() => _budget.Guard(() =>
        {
            WriteInTime(Statement.Line("classes", new() { ["properties"] = new JsonArray([.. properties.Select(index => (JsonNode)index)]) }));
            new ClassLines(search.Maximal(), observer, search.Tick / _statement.Tick, WriteInTime).Write();
            return null;
        }));
        _coversEveryState |= stop is null && observer is not { Start: null } && (net == _statement.Net || _statement.Faults == 0);
        return stop;
    }
}
