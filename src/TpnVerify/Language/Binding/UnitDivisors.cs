using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>A word after a number and '/', as in "4 s/bar" or "80 km/hr", which the parser takes for a name.</summary>
internal static class UnitDivisors
{
    /// <summary>The product with each such word that is a unit taken into its number.</summary>
    public static ProductSyntax Absorb(ProductSyntax product, Func<string, bool> isName)
    {
        List<Term> terms = [];
        foreach (var term in product.Terms)
        {
            if (terms is [.., { Operand: NumberSyntax number }] && TakesDivisor(number.Unit)
                && DivisorOf(term) is { } word && Units.YieldsToNames(word) && !isName(word))
            {
                var unit = Units.Quotient(number.Unit, Units.Find(word)!);
                terms[^1] = terms[^1] with { Operand = new NumberSyntax(number.Span.To(term.Operand.Span), number.Value, unit) };
            }
            else
            {
                terms.Add(term);
            }
        }

        return terms.Count == product.Terms.Count ? product : product with { Terms = terms };
    }

    /// <summary>The first such word that only resembles a unit, or that is one where none can stand.</summary>
    public static (TextSpan Span, Mistake Mistake)? FindMistake(ProductSyntax product, Func<string, bool> isName)
    {
        for (int position = 1; position < product.Terms.Count; position++)
        {
            if (product.Terms[position - 1].Operand is NumberSyntax number && DivisorOf(product.Terms[position]) is { } word
                && !isName(word) && Explain(number.Unit, word) is { } mistake)
            {
                return (product.Terms[position].Operand.Span, mistake);
            }
        }

        return null;
    }

    private static Mistake? Explain(Unit above, string word)
    {
        if (Units.Find(word) is null)
        {
            return UnitSpelling.Explain(word, above == Unit.None ? "per " : above.Symbol + "/");
        }

        string hint = (above.Symbol, word) switch
        {
            ("", _) => $"write 'per {word}'",
            ("km/h", _) => $"write 'kph/{word}'",
            ("m/s", "s") => "write 'm/s^2'",
            _ => $"divide by one of the last unit, as in '{above.Symbol} / 1 {word}'",
        };
        return new Mistake($"'{above.Symbol}/{word}' is not a unit", hint, Problem.Unit);
    }

    private static string? DivisorOf(Term term) => term is { Inverted: true, Operand: NameSyntax name } ? name.BareWord : null;

    private static bool TakesDivisor(Unit unit) => unit != Unit.None && !unit.Symbol.AsSpan().ContainsAny('/', ' ');
}
