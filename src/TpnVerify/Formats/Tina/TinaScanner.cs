using System.Globalization;
using System.Text;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>The lines and tokens that TINA's formats share. It always rests on a token or on the end of a line.</summary>
internal sealed class TinaScanner(SourceText source)
{
    private readonly string _text = source.Text;
    private int _at, _line, _lineStart, _lineEnd = -1;

    public SourceText Source { get; } = source;

    public SourceLocation Location => new(Source.Name, _line, _at - _lineStart + 1);

    public bool AtLineEnd => _at == _lineEnd;

    public bool AtName => Next == '{' || IsNamePart(Next);

    /// <summary>No blank lies between the previous token and the next.</summary>
    public bool FollowsDirectly => !AtLineEnd && _at > _lineStart && !char.IsWhiteSpace(_text[_at - 1]);

    /// <summary>The first character of the next token; LF at the end of the line.</summary>
    public char Next => AtLineEnd ? '\n' : _text[_at];

    private ReadOnlySpan<char> Rest => _text.AsSpan(_at, _lineEnd - _at);

    /// <summary>Moves to the next line that is neither blank nor a comment.</summary>
    public bool NextLine()
    {
        while (_lineEnd < _text.Length)
        {
            _at = _lineStart = _lineEnd + 1;
            _lineEnd = _text.IndexOf('\n', _lineStart) is >= 0 and var end ? end : _text.Length;
            _line++;
            Advance(0);
            if (!AtLineEnd && Next != '#')
            {
                return true;
            }
        }

        return false;
    }

    public bool Accept(string symbol)
    {
        bool found = Rest.StartsWith(symbol, StringComparison.Ordinal);
        Advance(found ? symbol.Length : 0);
        return found;
    }

    public void Expect(string symbol, string hint)
    {
        if (!Accept(symbol))
        {
            throw Unexpected($"'{symbol}'", hint);
        }
    }

    /// <summary>The letters and digits that come next, which may be none.</summary>
    public ReadOnlySpan<char> ReadWord() => ReadWhile(IsNamePart);

    /// <summary>A word with the signs that people put in numbers, so that an error can quote all of it.</summary>
    public ReadOnlySpan<char> ReadNumeral() => ReadWhile(static character => IsNamePart(character) || character is '.' or '/');

    /// <summary>A bare or braced name, which is empty for "{}".</summary>
    public string ReadName(string what, string hint) => Next == '{' ? ReadBraced()
        : AtName ? ReadWord().ToString()
        : throw Unexpected(what, hint);

    /// <summary>A marking or a weight, with its optional suffix for a power of 1000.</summary>
    public int ReadCount(string what)
    {
        var at = Location;
        if (!char.IsAsciiDigit(Next))
        {
            throw Unexpected($"a {what}", "write a whole number of 0 or more, such as 1 or 4K");
        }

        RefuseSeparatedDigits();
        var numeral = ReadNumeral();
        int thousands = "KMGTPE".IndexOf(numeral[^1], StringComparison.Ordinal) + 1;
        long factor = 1;
        for (int power = 0; power < thousands; power++)
        {
            factor *= 1000;
        }

        return Quantities.Count(Source, at, thousands > 0 ? numeral[..^1] : numeral, what, factor);
    }

    /// <summary>Refuses a marking or weight such as 1,000 or 1'000. After a plain blank, digits are a name.</summary>
    private void RefuseSeparatedDigits()
    {
        int end = _at + Math.Max(0, Rest.IndexOfAnyExceptInRange('0', '9'));
        if (_text[end] != ' ' && NumberSpelling.Around(_text, end) is var (_, number) && NumberSpelling.ExplainCount(number) is { } mistake)
        {
            throw Source.Error(mistake.Problem, Location, mistake.Cause,
                "write a whole number in digits alone, such as 1000, or 4K for 4000");
        }
    }

    /// <summary>All that is left of the line, without the blanks at its end.</summary>
    public string ReadRest() => ReadWhile(static _ => true).TrimEnd().ToString();

    /// <summary>How many names and numbers are left on the line. It reads none of them.</summary>
    public int CountFields()
    {
        int start = _at, count = 0;
        while (!AtLineEnd)
        {
            if (Next == '{')
            {
                ReadBraced();
                count++;
            }
            else if (ReadNumeral().IsEmpty)
            {
                Advance(1);
            }
            else
            {
                count++;
            }
        }

        _at = start;
        return count;
    }

    public string ReadNodeName(NodeKind kind, string hint)
    {
        var at = Location;
        return ReadName(kind == NodeKind.Place ? "the name of a place" : "the name of a transition", hint) is { Length: > 0 } name
            ? name
            : throw Source.Error(
                Problem.Missing, at, $"this {NetBuilder.Noun(kind)} has an empty name", "put a name between the braces");
    }

    /// <summary>The name, flag and text of a note, which has no effect on behaviour.</summary>
    public void SkipNote(string hint)
    {
        ReadName("the note's name", hint);
        if (!Accept("0") && !Accept("1"))
        {
            throw Unexpected("0 or 1", hint);
        }

        ReadName("the note's text", hint);
    }

    /// <summary>The sign before the weight of an arc that only tests its place, if there is one.</summary>
    public ArcKind? ReadTestMark() => Accept("?") ? (Accept("-") ? ArcKind.Inhibitor : ArcKind.Read)
        : Accept("!") ? (Accept("-") ? ArcKind.StopwatchInhibitor : ArcKind.Stopwatch)
        : null;

    public Rational ReadBound(string hint)
    {
        var at = Location;
        return Quantities.WholeTimeBound(Source, at, char.IsAsciiDigit(Next) ? ReadNumeral() : throw Unexpected("a time bound", hint));
    }

    /// <summary>Reads a whole file, of which each line is a keyword and what follows it.</summary>
    /// <param name="readRest">Reads what follows a keyword and returns the form of that line, or null for an unknown keyword.</param>
    /// <returns>Whether there was any such line.</returns>
    public bool ReadLines(Func<string, SourceLocation, string?> readRest, string keywordsHint)
    {
        bool any = false;
        for (; NextLine(); any = true)
        {
            var at = Location;
            string keyword = ReadWord() is { IsEmpty: false } word ? word.ToString() : throw Unexpected("a declaration", keywordsHint);
            string form = readRest(keyword, at) ?? throw (Typography.Explain(Rest) is null
                ? Source.Error(Problem.Syntax, at, $"unknown declaration {Quantities.Quote(keyword)}", keywordsHint)
                : Unexpected("a declaration", keywordsHint));
            if (!AtLineEnd)
            {
                throw Unexpected("the end of the line", form);
            }
        }

        return any;
    }

    public InputException Unexpected(string expected, string hint)
    {
        if (FindMistake() is var (offset, mistake))
        {
            return Source.Error(mistake.Problem, Source.LocationOf(offset), mistake.Cause, mistake.Hint);
        }

        int length = Rest.IndexOfAny(' ', '\t');
        string found = AtLineEnd ? "the end of the line" : Quantities.Quote(length < 0 ? Rest : Rest[..length]);
        bool splitsName = Next is '.' or '-' && FollowsDirectly && Rest is [_, var after, ..] && IsNamePart(after);
        return Source.Error(Problem.Syntax, Location, $"expected {expected}, but found {found}",
            Next == '#' ? "a comment needs a line of its own"
            : splitsName ? $"a name with '{Next}' in it needs braces, as in {{a{Next}b}}"
            : hint);
    }

    private (int Offset, Mistake Mistake)? FindMistake()
    {
        if (Typography.Explain(Rest) is { } pasted)
        {
            return (_at, pasted);
        }

        if (Typography.FindLineSeparator(_text.AsSpan(_lineStart.._lineEnd)) is var (column, separator))
        {
            return (_lineStart + column, separator);
        }

        return NumberSpelling.Around(_text, _at) is var (start, number) && NumberSpelling.Explain(number) is { } foreign
            ? (start, foreign)
            : null;
    }

    // TINA wants braces around accented and non-Latin names. Without them such a name can still mean only one thing.
    private static bool IsNamePart(char character) => char.IsAscii(character)
        ? TinaName.IsBare(character)
        : char.IsLetter(character)
            || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private ReadOnlySpan<char> ReadWhile(Func<char, bool> belongs)
    {
        var rest = Rest;
        int length = 0;
        while (length < rest.Length && belongs(rest[length]))
        {
            length++;
        }

        Advance(length);
        return rest[..length];
    }

    private string ReadBraced()
    {
        var rest = Rest;
        var name = new StringBuilder();
        for (int index = 1; index < rest.Length; index++)
        {
            if (rest[index] == '}')
            {
                Advance(index + 1);
                return name.ToString();
            }

            name.Append(rest[rest[index..] is ['\\', '{' or '}' or '\\', ..] ? ++index : index]);
        }

        throw Source.Error(Problem.Syntax, Location, "this '{' is not closed", "end the name with '}' on the same line");
    }

    private void Advance(int length)
    {
        _at += length;
        while (_at < _lineEnd && char.IsWhiteSpace(_text[_at]))
        {
            _at++;
        }
    }
}
