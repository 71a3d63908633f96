using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The diagnostics of one model, and the syntax that has failed.</summary>
internal sealed class DiagnosticLog
{
    private const int MaxShown = 50;

    /// <summary>The syntax that has had an error. It is skipped from then on, so an error in many instances comes once.</summary>
    private readonly HashSet<object> _failed = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<SourceText, DoubtfulNumbers> _numbers = [];

    /// <summary>In the order in which they were found.</summary>
    public List<Diagnostic> Found { get; } = [];

    public bool HasErrors => Found.Exists(diagnostic => diagnostic.Severity == Severity.Error);

    public bool HasFailures => _failed.Count > 0;

    public void Add(Diagnostic diagnostic) => Found.Add(diagnostic);

    public void AddRange(IEnumerable<Diagnostic> diagnostics) => Found.AddRange(diagnostics);

    /// <returns>False if it had failed already.</returns>
    public bool MarkFailed(object syntax) => _failed.Add(syntax);

    /// <summary>Starts to read a text, whose doubtful numbers are weighed once all errors are known.</summary>
    public TokenCursor Open(SourceText source)
    {
        var tokens = new TokenCursor(source);
        _numbers[source] = tokens.Numbers;
        return tokens;
    }

    /// <summary>Notes a list that must have just so many items, so that none of its commas can be a decimal one.</summary>
    public void NoteFixedCount(SourceText source, IEnumerable<ExpressionSyntax> items) =>
        _numbers[source].NoteFixedCount(items.Select(item => item.Span));

    /// <summary>Does the work for a piece of syntax, unless that has failed before. Null after an error.</summary>
    public T? Attempt<T>(object syntax, Func<T?> work)
        where T : class
    {
        if (_failed.Contains(syntax))
        {
            return null;
        }

        T? result = null;
        try
        {
            result = work();
        }
        catch (InputException error)
        {
            AddRange(error.Diagnostics);
        }

        if (result is null)
        {
            _failed.Add(syntax);
        }

        return result;
    }

    /// <summary>What to show of a model that loads.</summary>
    public List<Diagnostic> Warnings() =>
        [.. Sorted(Misreadings()), .. Sorted(Found.Where(warning => !warning.IsPossibleMisreading))];

    /// <summary>What to show of a model that does not load.</summary>
    public List<Diagnostic> ErrorsWithExplanations()
    {
        var errors = Sorted(Found.Where(diagnostic => diagnostic.Severity == Severity.Error));
        var explanations = Misreadings().Where(warning => !errors.Exists(error => error.Location == warning.Location));
        return [.. errors, .. Sorted(explanations)];
    }

    /// <summary>Each once, by file and line. Those shown are among the first found, for which the nearest names were sought.</summary>
    private static List<Diagnostic> Sorted(IEnumerable<Diagnostic> diagnostics)
    {
        var all = diagnostics.DistinctBy(found => (found.Location, TextOf(found), CauseOf(found))).ToList();
        var byFile = all.Take(NearestName.MostSearches).GroupBy(found => found.Location.File);
        var first = byFile.SelectMany(file => file.OrderBy(found => found.Location.Line)).ToList();
        if (all.Count <= MaxShown)
        {
            return first;
        }

        var next = first[MaxShown];
        var rest = new Diagnostic(next.Severity, next.Location, $"{all.Count - MaxShown} more are not shown")
        {
            Problem = Problem.MoreNotShown,
        };
        return [.. first[..MaxShown], rest];

        static string CauseOf(Diagnostic found) => found.Severity == Severity.Error ? "" : found.Message;

        // The texts of an option such as --set share one name. A file's name is enough, and its line may be very long.
        static string? TextOf(Diagnostic found) =>
            found.Location.File.StartsWith("--", StringComparison.Ordinal) ? found.SourceLine : null;
    }

    private IEnumerable<Diagnostic> Misreadings() => _numbers.Values
        .SelectMany(numbers => numbers.Warnings(Found))
        .Concat(Found.Where(warning => warning.IsPossibleMisreading));
}
