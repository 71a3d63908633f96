using System.Text;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina.Selt;

internal enum SeltTokenKind
{
    Word,
    Symbol,
    Braced,
    String,
    Open,
    Close,
    Semicolon,
    End,
}

/// <param name="Text">Without its qualifier, braces or quotes.</param>
/// <param name="Qualifier">'S' for a place, 'E' for a transition, 'L' for one of selt's own operators.</param>
internal readonly record struct SeltToken(SeltTokenKind Kind, string Text, int Start, int End, char? Qualifier = null)
{
    public bool IsName => Kind is SeltTokenKind.Word or SeltTokenKind.Symbol or SeltTokenKind.Braced;

    public bool EndsCommand => Kind is SeltTokenKind.Semicolon or SeltTokenKind.End;

    /// <summary>What it is looked up by. Braces keep a name apart from selt's own words and symbols.</summary>
    public string Key => Kind == SeltTokenKind.Braced ? $"{{{Text}}}" : Text;

    public bool Is(string text) => Qualifier is null && IsName && Key == text;
}

/// <summary>Splits selt's commands into tokens. A name is a run of letters and digits, a run of symbols, or any text in braces.</summary>
internal sealed class SeltScanner
{
    private const string Symbols = @"~`!@$%^&*-+=:?|/\<>[]";

    private readonly StringBuilder _taken = new();
    private int _takenEnd;

    public SeltScanner(SourceText source)
    {
        Source = source;
        Current = Scan(0);
    }

    public SourceText Source { get; }

    public SeltToken Current { get; private set; }

    private string Text => Source.Text;

    public SeltToken Take()
    {
        var token = Current;
        _taken.Append(token.Start > _takenEnd ? " " : "").Append(Text.AsSpan(token.Start..token.End));
        _takenEnd = token.End;
        Current = Scan(token.End);
        return token;
    }

    /// <summary>The tokens taken since the last call, on one line and without comments.</summary>
    public string Flush()
    {
        string text = _taken.ToString().Trim();
        _taken.Clear();
        return text;
    }

    /// <summary>Cuts the current run of symbols short, so that its rest is the next token.</summary>
    public void Shorten(int length) =>
        Current = Current with { Text = Current.Text[..length], End = Current.End - (Current.Text.Length - length) };

    /// <summary>Takes the current word and the file name after it, which is in quotes or runs to the next blank or semicolon.</summary>
    public string TakeWithFileName()
    {
        int start = SkipBlanks(Current.End);
        int end = EndOfRun(start, character => character != ';' && !char.IsWhiteSpace(character));
        Current = At(start) == '"' ? Scan(start) : new SeltToken(SeltTokenKind.String, Text[start..end], start, end);
        return Take().Text;
    }

    public InputException Error(Problem problem, int offset, string message, string hint) =>
        Source.Error(problem, Source.LocationOf(offset), message, hint);

    public InputException Unexpected(string expected, string hint)
    {
        string found = Current.Kind == SeltTokenKind.End ? "the end of the file" : Quantities.Quote(Text.AsSpan(Current.Start..Current.End));
        return Error(Problem.Syntax, Current.Start, $"expected {expected}, found {found}", hint);
    }

    private char At(int offset) => offset < Text.Length ? Text[offset] : '\0';

    private int EndOfRun(int offset, Func<char, bool> continues)
    {
        while (offset < Text.Length && continues(Text[offset]))
        {
            offset++;
        }

        return offset;
    }

    private int SkipBlanks(int offset)
    {
        offset = EndOfRun(offset, char.IsWhiteSpace);
        while (At(offset) == '#')
        {
            offset = EndOfRun(EndOfRun(offset, character => character != '\n'), char.IsWhiteSpace);
        }

        return offset;
    }

    private SeltToken Scan(int offset)
    {
        int start = SkipBlanks(offset);
        if (start == Text.Length)
        {
            return new SeltToken(SeltTokenKind.End, "", start, start);
        }

        if (At(start) is 'S' or 'E' or 'L' && At(start + 1) == '.')
        {
            return ScanName(start + 2) with { Start = start, Qualifier = At(start) };
        }

        return At(start) switch
        {
            '(' when At(start + 1) != ')' => new SeltToken(SeltTokenKind.Open, "(", start, start + 1),
            ')' => new SeltToken(SeltTokenKind.Close, ")", start, start + 1),
            ';' => new SeltToken(SeltTokenKind.Semicolon, ";", start, start + 1),
            '"' => ScanEnclosed(SeltTokenKind.String, start, '"'),
            _ => ScanName(start),
        };
    }

    private SeltToken ScanName(int start)
    {
        char first = At(start);
        if (first == '{')
        {
            return ScanEnclosed(SeltTokenKind.Braced, start, '}');
        }

        var (kind, end) = (first, At(start + 1)) switch
        {
            ('(', ')') => (SeltTokenKind.Symbol, start + 2),
            _ when TinaName.IsBare(first) => (SeltTokenKind.Word, EndOfRun(start, TinaName.IsBare)),
            _ => (SeltTokenKind.Symbol, EndOfRun(start, Symbols.Contains)),
        };
        if (end > start)
        {
            return new SeltToken(kind, Text[start..end], start, end);
        }

        string found = start == Text.Length ? "the end of the file"
            : first is > ' ' and <= '~' ? $"'{first}'"
            : $"the character U+{(int)first:X4}";
        throw Error(
            Problem.Syntax, start, $"expected a name or an operator, found {found}",
            @"selt's operators are [] <> () - /\ \/ => <=> U V, and a name with other characters than letters, digits, _ and ' goes in braces");
    }

    private SeltToken ScanEnclosed(SeltTokenKind kind, int start, char closer)
    {
        var text = new StringBuilder();
        for (int offset = start + 1; offset < Text.Length && Text[offset] != '\n'; offset++)
        {
            if (Text[offset] == closer)
            {
                return new SeltToken(kind, text.ToString(), start, offset + 1);
            }

            bool escapes = Text[offset] == '\\' && (At(offset + 1) == closer || (closer == '}' && At(offset + 1) is '{' or '\\'));
            text.Append(Text[escapes ? ++offset : offset]);
        }

        throw Error(Problem.Syntax, start, $"this '{Text[start]}' is not closed on its line", $"end the text with '{closer}'");
    }
}
