using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Parses a number with the unit that follows it.</summary>
internal sealed class UnitParser(TokenCursor tokens)
{
    public ExpressionSyntax ParseNumber()
    {
        var number = tokens.Take();
        tokens.Numbers.NoteNumber(number);
        RefuseNearMiss("");
        var unit = IsUnit(tokens.Current) ? TakeUnit() : Unit.None;
        Token? contested = null;
        if (tokens.TryTake("per"))
        {
            RefuseNearMiss($"{unit.Symbol} per ".TrimStart());
            var below = IsUnit(tokens.Current) ? TakeUnit() : throw tokens.Unexpected("a unit", $"the units are {Units.Listing}");
            unit = Units.Quotient(unit, below);
        }
        else if (unit != Unit.None && tokens.Current.Is("/") && IsUnit(tokens.Following))
        {
            (unit, contested) = ParseQuotient(unit);
        }

        var reading = new NumberSyntax(tokens.SpanFrom(number), number.Value, unit);
        if (contested is not { } word)
        {
            return reading;
        }

        string asUnit = Units.YieldsToNames(word.Text) ? $"'{Units.Spell(unit)}'" : $"'{unit.Symbol}' without blanks";
        return new ContestedSyntax(reading, word, $"write {asUnit} for the unit, or '/ {{{word.Text}}}' to divide");
    }

    private static bool IsPower(Token token) => token.Is("^") || token.Is("²");

    /// <returns>The unit, and its divisor if that could also be a name.</returns>
    private (Unit Unit, Token? Contested) ParseQuotient(Unit above)
    {
        var divisor = tokens.Following;
        bool isTight = tokens.Previous.Touches(tokens.Current) && tokens.Current.Touches(divisor);
        bool yields = Units.YieldsToNames(divisor.Text) && !IsPower(tokens.After(divisor));

        // Only the binder can tell whether "10 m/t" divides by a name. In "10 kN/t" such a name is more likely a coincidence.
        if (yields && !(isTight && Units.YieldsToNames(above.Symbol)))
        {
            return (above, null);
        }

        // "10 m/s" is always a speed, while "10 m / s" could also divide by something called s.
        tokens.Take();
        return (Units.Quotient(above, TakeUnit()), yields || !isTight ? divisor : null);
    }

    /// <summary>No such word is a keyword, so after a number it can only be an error.</summary>
    private void RefuseNearMiss(string before)
    {
        var word = tokens.Current;
        if (word is { Kind: TokenKind.Word, StartsLine: false } && UnitSpelling.Explain(word.Text, before) is { } mistake
            && tokens.Following is not { Kind: TokenKind.Symbol, Text: "(" or "[" })
        {
            throw tokens.Error(mistake.Problem, word.Span, mistake.Cause, mistake.Hint);
        }
    }

    /// <summary>Not so in min(a, b), s[1] or m.x.</summary>
    private bool IsUnit(Token token) =>
        token is { Kind: TokenKind.Word or TokenKind.Symbol, StartsLine: false } && Units.Find(token.Text) is not null
        && tokens.After(token) is not { Kind: TokenKind.Symbol, Text: "(" or "[" or "." };

    private Unit TakeUnit()
    {
        var unit = Units.Find(tokens.Take().Text)!;
        if (!IsPower(tokens.Current))
        {
            return unit;
        }

        if (tokens.Take().Is("^"))
        {
            _ = tokens.Current is { Kind: TokenKind.Number, Text: "2" }
                ? tokens.Take()
                : throw tokens.Unexpected("'2'", "a unit can only be squared, as in m/s^2");
        }

        return Units.Squared(unit);
    }
}
