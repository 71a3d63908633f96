using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>
/// The numbers of one text that are valid as they stand, but mean something else to an author who writes a decimal comma: "0,5" is two
/// items, and "1.000" is one. They get warnings, since refusing them would refuse valid models.
/// </summary>
internal sealed class DoubtfulNumbers(SourceText source)
{
    /// <summary>The functions that take more than one number of arguments, so that an extra one passes.</summary>
    private static readonly string[] Variadic = ["all", "any", "sum", "min", "max", "floor", "ceil", "chance"];

    private readonly List<Run> _runs = [];
    private readonly Dictionary<int, Run> _runOfComma = [];
    private readonly List<Token> _roundThousands = [];
    private bool _hasDecimalPoints;

    private enum Doubt
    {
        /// <summary>Both readings are valid.</summary>
        Open,

        /// <summary>The number of items is fixed, so a decimal comma would bring an error.</summary>
        OnlyWithError,
        None,
    }

    public static bool IsVariadic(string function) => Variadic.Contains(function);

    public void NoteNumber(Token number)
    {
        if (number.Text.EndsWith(".000", StringComparison.Ordinal) && NumberSpelling.IsGrouped(number.Text))
        {
            _roundThousands.Add(number);
        }
        else
        {
            _hasDecimalPoints |= HasPoint(number);
        }
    }

    /// <summary>Notes a comma that the parser takes for a separator, with the tokens beside it.</summary>
    public void NoteComma(Token before, Token after)
    {
        if (before.Kind != TokenKind.Number || after.Kind != TokenKind.Number || after.Span.Start != before.Span.End + 1)
        {
            return;
        }

        if (_runs.Count == 0 || _runs[^1].Numbers[^1].Span != before.Span)
        {
            _runs.Add(new Run([before]));
        }

        _runs[^1].Numbers.Add(after);
        _runOfComma[before.Span.End] = _runs[^1];
    }

    /// <summary>The commas after these items are in a construct that takes just so many.</summary>
    public void NoteFixedCount(IEnumerable<TextSpan> items)
    {
        foreach (var item in items)
        {
            Lower(item.End, Doubt.OnlyWithError);
        }
    }

    /// <summary>The comma at this offset is surely a separator.</summary>
    public void Dismiss(int comma) => Lower(comma, Doubt.None);

    /// <summary>The offset of the last doubtful comma, if it lies at or after an offset.</summary>
    public int? LastCommaSince(int offset) =>
        _runs is [.., { Doubt: Doubt.Open } run] && run.Start >= offset && IsSuspect(run) ? run.FirstComma : null;

    /// <summary>At most one for each line.</summary>
    /// <param name="found">The other diagnostics, whose errors a comma may explain.</param>
    public List<Diagnostic> Warnings(IEnumerable<Diagnostic> found)
    {
        if (_runs.Count + _roundThousands.Count == 0)
        {
            return [];
        }

        var errors = found.Where(other => other.Severity == Severity.Error && other.Location.File == source.Name)
            .Select(error => error.Location).ToHashSet();
        var linesWithErrors = errors.Select(error => error.Line).ToHashSet();
        var commas = _runs.Where(run => IsInDoubt(run) && !IsNamedByError(run) && IsSuspect(run))
            .DistinctBy(run => LineOf(run.Start)).Select(WarnOfComma);
        var points = _roundThousands.Where(_ => !_hasDecimalPoints)
            .DistinctBy(number => LineOf(number.Span.Start)).Select(WarnOfPoint);
        return [.. commas, .. points];

        bool IsInDoubt(Run run) =>
            run.Doubt == Doubt.Open || (run.Doubt == Doubt.OnlyWithError && linesWithErrors.Contains(LineOf(run.Start)));

        bool IsNamedByError(Run run) => errors.Contains(source.LocationOf(run.FirstComma));
    }

    private static bool HasPoint(Token number) => number.Text.Contains('.', StringComparison.Ordinal);

    private static bool HasLeadingZero(Token number) => number.Text is ['0', >= '0' and <= '9', ..];

    private static bool IsMonotone(List<Token> numbers)
    {
        var signs = numbers.Zip(numbers.Skip(1), (first, second) => (second.Value - first.Value).Sign).ToHashSet();
        return !(signs.Contains(1) && signs.Contains(-1));
    }

    /// <summary>Not so for "1,2,3", which no one means as "1.2,3", or for "0.5,1", whose author writes points.</summary>
    private bool IsSuspect(Run run)
    {
        var numbers = run.Numbers;
        if (numbers.Skip(1).Any(HasLeadingZero))
        {
            return true;
        }

        if (numbers.Exists(HasPoint))
        {
            return numbers.Count == 2 && NumberSpelling.IsGrouped(run.In(source.Text));
        }

        return numbers.Count == 2 || !IsMonotone(numbers) || Units.Find(new Lexer(source.Text).Next(numbers[^1].Span.End).Text) is not null;
    }

    private Diagnostic WarnOfComma(Run run)
    {
        var (first, second) = (run.Numbers[0].Text, run.Numbers[1].Text);
        string pair = $"{first},{second}";
        string asOne = !NumberSpelling.IsGrouped(pair) ? $"{first}.{second}"
            : HasPoint(run.Numbers[1]) ? first + second
            : $"{first}{second} or {first}.{second}";
        string shown = run.Numbers.Count == 2 ? pair : pair + ",…";
        return Warn(Problem.NumberSpelling, run.FirstComma,
            $"'{shown}' is read as {run.Numbers.Count} separate numbers: a comma between digits is no decimal comma or thousands separator",
            $"write {asOne} for one number, or '{first}, {second}' with a blank for two");
    }

    private Diagnostic WarnOfPoint(Token number) => Warn(Problem.NumberSpelling, number.Span.Start,
        $"'{number.Text}' is read as {number.Value}: a point is no thousands separator", $"write {number.Value}000 or {number.Value}");

    private Diagnostic Warn(Problem problem, int offset, string message, string hint) =>
        source.WarnOfMisreading(problem, source.LocationOf(offset), message, hint);

    private int LineOf(int offset) => source.LocationOf(offset).Line;

    private void Lower(int comma, Doubt doubt)
    {
        if (_runOfComma.TryGetValue(comma, out var run) && doubt > run.Doubt)
        {
            run.Doubt = doubt;
        }
    }

    /// <summary>Numbers with a comma, and no blank, between each two.</summary>
    private sealed record Run(List<Token> Numbers)
    {
        public Doubt Doubt { get; set; }

        public int Start => Numbers[0].Span.Start;

        public int FirstComma => Numbers[0].Span.End;

        public string In(string text) => text[Start..Numbers[^1].Span.End];
    }
}
