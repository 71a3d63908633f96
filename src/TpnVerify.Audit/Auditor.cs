using System.Text.Json;

namespace TpnVerify.Audit;

/// <summary>Reads a certificate from top to bottom, and derives each verdict from the evidence. The certificate states none.</summary>
internal sealed class Auditor(Limits limits)
{
    private readonly List<PlaceEntry> _places = [];
    private readonly List<TransitionEntry> _transitions = [];
    private readonly List<PropertyEntry> _properties = [];
    private readonly Dictionary<int, (Finding Finding, string Basis)> _findings = [];
    private readonly HashSet<int> _foreign = [];
    private readonly Dictionary<bool, Net> _netsByFaults = [];
    private NetEntry _net = new(0, "1");
    private int _line = 1;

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
            return new AuditResult(reason, auditor._line, 0, []);
        }
    }

    // GetBaseException would stop at the failures of several threads.
    private static Exception CauseOf(Exception failure) => failure.InnerException is { } inner ? CauseOf(inner) : failure;

    private AuditResult Result(string? stop) =>
        new(null, 0, _net.Faults, [.. _properties.Select((property, index) => FindingFor(property, index, stop))]) { Stop = stop };

    private PropertyFinding FindingFor(PropertyEntry property, int index, string? stop)
    {
        var (finding, basis) = _findings.GetValueOrDefault(index, (Finding.NotCertified, stop ?? "the certificate has no evidence for it"));
        return new PropertyFinding(property.Name, property.Text, finding,
            _foreign.Contains(index) ? $"{basis}; it is not one of the model's properties, so its name and text are unchecked" : basis);
    }

    private void Read(string path, Func<int, ModelLines>? model)
    {
        using var lines = CertificateFile.Lines(path, limits).Skip(1).GetEnumerator();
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
        _properties.AddRange(Take("property").Select(line => Keep(line).As<PropertyEntry>()));
        Rejection.Unless(_net.Faults >= 0, "the number of faults is negative");
        var expected = model?.Invoke(_net.Faults);
        if (expected?.FirstDifference(statement, lines.Current) is var (at, difference))
        {
            _line = at.Number;
            throw new InvalidDataException(difference);
        }

        _foreign.UnionWith(expected?.Foreign(statement) ?? []);
        var ownNames = _properties.Where((_, index) => !_foreign.Contains(index)).Select(property => property.Name).ToHashSet();
        Rejection.Unless(!_foreign.Any(index => ownNames.Contains(_properties[index].Name)), "another property has the name of one of the model's");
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

    private void Judge(int[] indices, bool byRun, Func<Net, Claim[], string> check)
    {
        // A claim that some run exists counts only runs without faults.
        bool IsReachable(int index) => _properties[index].Kind == PropertyKind.Reachable;
        Rejection.Unless(_net.Unsupported is null, "there is evidence for a net that the auditor does not support");
        Rejection.Unless(_net.Faults == 0 || indices.All(IsReachable) || !indices.Any(IsReachable), "these properties cannot share classes");
        try
        {
            var net = NetOf(withFaults: _net.Faults != 0 && !indices.Any(IsReachable));
            string basis = check(net, [.. indices.Select(index => new Claim(_properties[index], net))]);
            Record(indices, index => IsReachable(index) == byRun ? Finding.Holds : Finding.Violated, basis);
        }
        catch (Exception limit) when (CauseOf(limit) is OverflowException or NotSupportedException)
        {
            Record(indices, _ => Finding.NotCertified, limit is NotSupportedException ? limit.Message : "a number is too large for the auditor's fractions of 63-bit numbers");
        }
    }

    private Net NetOf(bool withFaults) =>
        _netsByFaults.TryGetValue(withFaults, out var net) ? net : _netsByFaults[withFaults] = new Net(_places, _transitions, withFaults, limits);

    private void Record(int[] indices, Func<int, Finding> finding, string basis) => Rejection.Unless(
        indices.All(index => index >= 0 && index < _properties.Count && _findings.TryAdd(index, (finding(index), basis))), "a property is unknown, or has evidence twice");

    private static string CheckRun(Net net, Claim claim, RunEntry run)
    {
        Rejection.Unless(RunCheck.Settles(net, claim, run.Steps), $"the run does not decide '{claim.Entry.Name}'");
        return $"a run of {run.Steps.Length:N0} {(run.Steps.Length == 1 ? "step" : "steps")}";
    }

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
