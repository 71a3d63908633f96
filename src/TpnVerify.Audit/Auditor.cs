using System.Text.Json;

namespace TpnVerify.Audit;

/// <summary>Reads a certificate from top to bottom, and derives each verdict from the evidence. The certificate states none.</summary>
internal sealed class Auditor(Limits limits)
{
    private readonly List<PlaceEntry> _places = [];
    private readonly List<TransitionEntry> _transitions = [];
    private readonly List<ScopeEntry> _scopes = [];
    private readonly List<PropertyEntry> _properties = [], _omitted = [];
    private readonly Dictionary<int, (Finding Finding, string Basis)> _findings = [];
    private readonly Dictionary<int, (Finding Finding, string Basis)> _scopeFindings = [];
    private readonly HashSet<int> _foreign = [];

    // The properties whose classes end at their condition, and so do not show that later states are in scope.
    private readonly HashSet<int> _provedUpToCondition = [];
    private readonly Dictionary<bool, Net> _netsByFaults = [];
    private NetEntry _net = new(0, "1");
    private int _line = 1;
    private bool _isOfAnotherModel;

    /// <param name="model">The lines of the model that the certificate must be about, for a number of faults.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static AuditResult Audit(string path, Func<int, ModelLines>? model = null, Limits? limits = null)
    {
        limits ??= Limits.None;
        var auditor = new Auditor(limits);
        try
        {
            CertificateFile.RequireWhole(path, limits);
            auditor.Read(path, model);
            return auditor.Result(stop: null);
        }
        catch (Exception failure) when (CauseOf(failure) is OperationCanceledException or OutOfMemoryException)
        {
            auditor._netsByFaults.Clear();
            return auditor.Result(limits.StopFor(CauseOf(failure)));
        }
        catch (Exception failure) when (CauseOf(failure) is not (IOException or UnauthorizedAccessException) and var cause)
        {
            // Whatever else goes wrong, an index out of range included, must end in a rejection.
            string reason = cause is InvalidDataException ? cause.Message
                : cause is JsonException json ? $"the line is malformed at {json.Path}" : "it is malformed: a number or a reference is invalid";
            return new AuditResult(reason, auditor._line, 0, []) { IsOfAnotherModel = auditor._isOfAnotherModel };
        }
    }

    // GetBaseException would stop at the failures of several threads.
    private static Exception CauseOf(Exception failure) => failure.InnerException is { } inner ? CauseOf(inner) : failure;

    private AuditResult Result(string? stop)
    {
        var none = (Finding.NotCertified, stop ?? "the certificate has no evidence for it");
        PropertyFinding[] scopes = [.. _scopes.Select((scope, index) =>
        {
            var (finding, basis) = _scopeFindings.GetValueOrDefault(index, none);
            return new PropertyFinding(scope.Name, scope.Text, finding, basis);
        })];
        var doubted = Array.Find(scopes, scope => scope.Finding != Finding.Holds);
        var stated = _properties.Select((property, index) => FindingFor(property, index, _findings.GetValueOrDefault(index, none), doubted));
        var omitted = _omitted.Select(property => new PropertyFinding(property.Name, property.Text, Finding.NotCertified, "the certificate does not have it"));
        return new AuditResult(null, 0, _net.Faults, [.. stated, .. omitted]) { Scopes = scopes, Stop = stop };
    }

    private PropertyFinding FindingFor(PropertyEntry property, int index, (Finding Finding, string Basis) found, PropertyFinding? doubtedScope)
    {
        var (finding, basis) = doubtedScope is not null && _provedUpToCondition.Contains(index)
            ? (Finding.NotCertified, $"no evidence shows that every run stays in the scope '{doubtedScope.Name}'")
            : found;
        return new PropertyFinding(property.Name, property.Text, finding,
            _foreign.Contains(index) ? $"{basis}; it is not one of the model's properties, so its name and text are unchecked" : basis);
    }

    private void Read(string path, Func<int, ModelLines>? model)
    {
        using var lines = CertificateFile.Lines(path, limits).GetEnumerator();
        lines.MoveNext();
        bool statesScopes = lines.Current.Rest != CertificateFile.VersionWithoutScopes;
        lines.MoveNext();
        IEnumerable<Line> Take(params string[] keywords)
        {
            for (; keywords.Contains(lines.Current.Keyword); lines.MoveNext())
            {
                _line = lines.Current.Number;
                yield return lines.Current;
            }
        }

        List<Line> statement = [];
        Line Keep(Line line)
        {
            statement.Add(line);
            return line;
        }

        _net = Take("net").Select(line => Keep(line).As<NetEntry>()).Single();
        _places.AddRange(Take("place").Select(line => Keep(line).As<PlaceEntry>()));
        _transitions.AddRange(Take("transition").Select(Keep).Where(_ => _net.Unsupported is null).Select(line => line.As<TransitionEntry>()));
        _scopes.AddRange((statesScopes ? Take("scope") : []).Select(line => Keep(line).As<ScopeEntry>()));
        _properties.AddRange(Take("property").Select(line => Keep(line).As<PropertyEntry>()));
        Rejection.Unless(_net.Faults >= 0, "the number of faults is negative");
        if (model?.Invoke(_net.Faults) is { } expected)
        {
            HoldTo(expected, statement, lines.Current, statesScopes);
        }

        while (lines.Current is { Keyword: not "end" } evidence)
        {
            _line = evidence.Number;
            lines.MoveNext();
            var body = Take("z", "m");
            switch (evidence.Keyword)
            {
                case "none" when evidence.As<NoneEntry>() is var none:
                    Record([none.Property], _ => Finding.NotCertified, none.Reason);
                    break;
                case "run" when evidence.As<RunEntry>() is var run:
                    Judge([run.Property], byRun: true, (net, claims) => CheckRun(net, claims[0], run));
                    break;
                case "leaves" when statesScopes:
                    CheckLeaving(evidence.As<LeavesEntry>());
                    break;
                case "classes":
                    Judge(evidence.As<ClassesEntry>().Properties, byRun: false, (net, claims) => CheckClasses(net, claims, body));
                    _ = body.Count(); // Skips what an overflow left unread.
                    break;
                default:
                    throw new InvalidDataException("a line is out of place");
            }
        }

        Rejection.Unless(!lines.MoveNext(), "there are lines after the end");
    }

    private void HoldTo(ModelLines model, List<Line> statement, Line next, bool statesScopes)
    {
        if (model.FirstDifference(statement, next, statesScopes) is var (at, difference))
        {
            (_line, _isOfAnotherModel) = (at.Number, true);
            throw new InvalidDataException(difference);
        }

        // A format without scopes cannot state them, but its evidence must still keep to the model's.
        _scopes.AddRange(statesScopes ? [] : model.Scopes.Select(text => new Line(0, text).As<ScopeEntry>()));
        _omitted.AddRange(model.Omitted(statement).Select(line => line.As<PropertyEntry>()));
        _foreign.UnionWith(model.Foreign(statement));
        var ownNames = _properties.Where((_, index) => !_foreign.Contains(index)).Concat(_omitted).Select(property => property.Name).ToHashSet();
        if (_foreign.Select(index => _properties[index].Name).FirstOrDefault(ownNames.Contains) is { } name)
        {
            throw new InvalidDataException($"another property has the name of one of the model's, '{name}'");
        }
    }

    private void Judge(int[] indices, bool byRun, Func<Net, Claim[], string> check)
    {
        // A claim that some run exists counts only runs without faults.
        bool IsReachable(int index) => _properties[index].Kind == PropertyKind.Reachable;
        Rejection.Unless(_net.Unsupported is null, "there is evidence for a net that the auditor does not support");
        Rejection.Unless(_net.Faults == 0 || indices.All(IsReachable) || !indices.Any(IsReachable), "these properties cannot share classes");
        try
        {
            bool hasAllFaults = _net.Faults == 0 || !indices.Any(IsReachable);
            var net = NetOf(withFaults: _net.Faults != 0 && hasAllFaults);
            Claim[] claims = [.. indices.Select(index => new Claim(_properties[index], net))];
            string basis = check(net, claims);
            Record(indices, index => IsReachable(index) == byRun ? Finding.Holds : Finding.Violated, basis);
            if (!byRun && Array.Exists(claims, claim => claim.IsTimedOnce))
            {
                _provedUpToCondition.UnionWith(indices);
            }
            else if (!byRun && hasAllFaults)
            {
                RecordInsideScopes(basis);
            }
        }
        catch (Exception limit) when (WhyBeyond(limit) is { } reason)
        {
            Record(indices, _ => Finding.NotCertified, reason);
        }
    }

    private static string? WhyBeyond(Exception failure) => CauseOf(failure) switch
    {
        NotSupportedException refusal => refusal.Message,
        OverflowException => "a number is too large for the auditor's fractions of 63-bit numbers",
        _ => null,
    };

    private void RecordInsideScopes(string basis)
    {
        for (int scope = 0; scope < _scopes.Count; scope++)
        {
            _scopeFindings.TryAdd(scope, (Finding.Holds, basis));
        }
    }

    private void CheckLeaving(LeavesEntry run)
    {
        Rejection.Unless(_net.Unsupported is null, "there is evidence for a net that the auditor does not support");
        string name = _scopes[run.Scope].Name;
        try
        {
            Rejection.Unless(RunCheck.Leaves(NetOf(withFaults: _net.Faults != 0), run.Scope, name, run.Steps), $"the run does not leave the scope '{name}'");
            _scopeFindings[run.Scope] = (Finding.Violated, LengthOf(run.Steps));
        }
        catch (Exception limit) when (WhyBeyond(limit) is { } reason)
        {
            _scopeFindings[run.Scope] = (Finding.NotCertified, reason);
        }
    }

    private Net NetOf(bool withFaults) =>
        _netsByFaults.TryGetValue(withFaults, out var net) ? net : _netsByFaults[withFaults] = new Net(_places, _transitions, _scopes, withFaults, limits);

    private void Record(int[] indices, Func<int, Finding> finding, string basis) => Rejection.Unless(
        indices.All(index => index >= 0 && index < _properties.Count && _findings.TryAdd(index, (finding(index), basis))), "a property is unknown, or has evidence twice");

    private static string CheckRun(Net net, Claim claim, RunEntry run)
    {
        Rejection.Unless(RunCheck.Settles(net, claim, run.Steps), $"the run does not decide '{claim.Entry.Name}'");
        return LengthOf(run.Steps);
    }

    private static string LengthOf(StepEntry[] steps) => $"a run of {steps.Length:N0} {(steps.Length == 1 ? "step" : "steps")}";

    private string CheckClasses(Net net, Claim[] claims, IEnumerable<Line> body)
    {
        var (set, lineOf, heading, tick) = (new ClassSet(net.Initial.Tokens, limits), new List<int>(), _line, Fraction.Parse(_net.Tick));
        Rejection.Unless(tick > 0, "the tick is not positive");
        foreach (var line in body)
        {
            if (line.Keyword == "z")
            {
                set.AddZone(line.Rest);
                continue;
            }

            set.AddMarking(line.Rest);
            lineOf.Add(line.Number);
        }

        _line = heading;
        var closure = new ClosureCheck(net, tick, claims, set);
        if (closure.Run() is var (position, reason))
        {
            _line = lineOf[position];
            throw new InvalidDataException(reason);
        }

        Rejection.Unless(claims is not [{ Kind: PropertyKind.Latest }] || closure.ReachesCondition(), "no run reaches the condition, so its latest time is unbounded");
        return $"a closed set of {set.Classes:N0} {(set.Classes == 1 ? "class" : "classes")}";
    }
}
