using System.Text.RegularExpressions;

namespace TpnVerify.Text;

/// <summary>Says why the text that an error quotes may not be what it seems, whichever reader refused it.</summary>
internal static partial class QuotedText
{
    /// <summary>A note for the error, unless it names such a cause itself.</summary>
    public static string? NoteOn(Diagnostic error)
    {
        bool namesCause = error.Problem is Problem.PastedCharacter or Problem.NumberSpelling or Problem.NotText;
        if (error.Severity != Severity.Error || namesCause)
        {
            return null;
        }

        // The nearest name may be the odd one: it was pasted where it is declared, and typed where it is used.
        string? suggestion = error.Problem is Problem.UnknownName or Problem.FileNotFound or Problem.Request
            ? error.Hint
            : null;
        var quotations = Quotation().Matches($"{error.Message} {suggestion}").Select(match => match.Groups["text"].Value);
        return quotations.Select(NoteOn).FirstOrDefault(note => note is not null);
    }

    private static string? NoteOn(string text)
    {
        // Messages shorten a form with an ellipsis themselves.
        if (Typography.Find(text.Replace('…', ' ')) is { } pasted)
        {
            return $"in '{text}', {pasted.Cause}";
        }

        if (ForeignLetter().Match(text) is { Success: true } letter)
        {
            return $"in '{text}', '{letter.Value}' (U+{(int)letter.Value[0]:X4}) is a Cyrillic or Greek letter among Latin ones";
        }

        if (CombiningAccent().Match(text) is { Success: true } accent)
        {
            return $"in '{text}', U+{(int)accent.Value[0]:X4} is a separate accent, so the name differs from one with an accented letter";
        }

        return NumberWithComma().Match(text) is { Success: true } number && NumberSpelling.Explain(number.Value) is { } mistake
            ? $"{mistake.Cause}; {mistake.Hint}"
            : null;
    }

    [GeneratedRegex(@"(?<!\w)'(?<text>.{1,200}?)'(?!\w)")]
    private static partial Regex Quotation();

    [GeneratedRegex(@"(?<=[A-Za-z])[\p{IsCyrillic}\p{IsGreek}]|[\p{IsCyrillic}\p{IsGreek}](?=[A-Za-z])")]
    private static partial Regex ForeignLetter();

    [GeneratedRegex(@"(?<=[A-Za-z])[\u0300-\u036F]")]
    private static partial Regex CombiningAccent();

    // After a bracket, the comma is more likely that of an interval or of a call.
    [GeneratedRegex(@"(?<![\w.,\[\](])[0-9][0-9.]*(,[0-9][0-9.]*)+")]
    private static partial Regex NumberWithComma();
}
