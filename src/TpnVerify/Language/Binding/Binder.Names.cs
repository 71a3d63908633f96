using System.Globalization;
using System.Text;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

// Names, and the texts that a model's own names give a second reading. Those are refused, since a guess could prove the wrong thing.
internal sealed partial class Binder
{
    /// <summary>How far to look for a name with hyphens.</summary>
    private const int LongestHyphenatedName = 200;

    private static readonly Dictionary<string, Expression> BuiltIns = new(StringComparer.Ordinal)
    {
        ["true"] = Constant.True,
        ["false"] = Constant.False,
        ["deadlock"] = new IsDeadlock(),
    };

    private readonly Lexer _lexer = new(source.Text);

    /// <summary>The last hyphenated name that was refused. Its words get no errors of their own.</summary>
    private TextSpan _refusedName;

    private Quantity? BindNumber(NumberSyntax number)
    {
        string text = number.Span.In(source.Text);
        if (!_inIndex && scope.FindValue(text) is not null)
        {
            string otherwise = text.All(char.IsAsciiDigit) ? text + ".0" : "0" + text;
            return ReportAmbiguous(number.Span, text, $"write {Lexer.Quote(text)} for the name, or {otherwise} for the number");
        }

        return StartsHyphenatedName(number.Span) ? null : new Quantity(new Constant(number.Value * number.Unit.Factor), number.Unit);
    }

    private Quantity? BindContested(ContestedSyntax contested) => IsUncontested(contested) ? Bind(contested.Reading) : null;

    /// <summary>Reports the second reading, if there is one.</summary>
    private bool IsUncontested(ContestedSyntax contested)
    {
        var word = contested.Word;
        if (StartsHyphenatedName(word.Span))
        {
            return false;
        }

        bool isName = IsNameOrIndex(word.Text);
        if (isName)
        {
            _ = ReportAmbiguous(word.Span, word.Text, contested.Hint);
        }

        return !isName;
    }

    private Quantity? BindName(NameSyntax syntax)
    {
        if (FullName(syntax) is not { } name || StartsHyphenatedName(syntax.Span))
        {
            return null;
        }

        var value = scope.FindValue(name);
        if (FindIndex(name) is { } index)
        {
            return value is null || (_inIndex && value.Constant is null)
                ? Quantity.Plain(new Constant(index))
                : ReportAmbiguous(syntax.Span, name, "give the range's variable a name that the model does not use");
        }

        if (syntax.BareWord is { } word && BuiltIns.TryGetValue(word, out var builtIn))
        {
            return value is null
                ? Quantity.Plain(builtIn)
                : ReportAmbiguous(syntax.Span, word, $"write {{{word}}} for the name, or {word}() for the built-in condition");
        }

        return value ?? ReportUnknownValue(syntax.Span, name);
    }

    private Quantity? BindEnabled(CallSyntax call)
    {
        if (call.Arguments is not [NameSyntax syntax])
        {
            return Report(call.Span, "'enabled' takes the name of one transition",
                "a name that is not a plain word goes in braces: enabled({t-1})");
        }

        if (FullName(syntax) is not { } name)
        {
            return null;
        }

        if (scope.FindTransition(name) is { } transition)
        {
            return scope.IsFault(transition)
                ? Report(syntax.Span, $"'{name}' is a fault, which a check leaves out, so it would never count as enabled",
                    "test the places that it takes from instead")
                : Quantity.Plain(new IsEnabled(transition));
        }

        return scope.FindValue(name) is not null
            ? Report(syntax.Span, $"'{name}' is not a transition", $"write {Lexer.Spell(name)} alone to test that it is marked")
            : Report(syntax.Span, $"unknown transition '{name}'", Suggest(name, scope.TransitionNames, "transitions"));
    }

    public string? FullName(NameSyntax syntax)
    {
        var name = new StringBuilder();
        bool failed = false;
        foreach (var part in syntax.Parts)
        {
            name.Append(part.Name.Text);
            foreach (long? index in part.Indices.Select(index => BindInteger(index, "an index")))
            {
                failed |= index is null;
                name.Append(CultureInfo.InvariantCulture, $"[{index}]");
            }

            name.Append('.');
        }

        return failed ? null : name.ToString(0, name.Length - 1);
    }

    public long? BindInteger(ExpressionSyntax syntax, string role)
    {
        bool outer = _inIndex;
        _inIndex = true;
        var value = Bind(syntax);
        _inIndex = outer;
        if (value is { Constant: { } constant })
        {
            if (!Units.HasDimension(value.Unit) && constant.TryGetInteger(out long whole))
            {
                return whole;
            }

            Report(syntax.Span, $"{role} must be a whole number of at most 18 digits, but this is {value.Unit.Format(constant)}",
                "use a plain number; floor(x) and ceil(x) round one");
        }
        else if (value is not null)
        {
            Report(syntax.Span, $"{role} must be constant, but this depends on the marking",
                "test each case, as in 'any(i in 1..3: n = i and p[i])'");
        }

        return null;
    }

    private bool IsNameOrIndex(string word) => FindIndex(word) is not null || IsName(word);

    private long? FindIndex(string name) => _indices.FindLastIndex(index => index.Name == name) is >= 0 and var at ? _indices[at].Value : null;

    /// <summary>Reports text such as p-1 where the model has that name, as PNML files often do.</summary>
    private bool StartsHyphenatedName(TextSpan span)
    {
        if (span.Start > _refusedName.Start && span.Start < _refusedName.End)
        {
            return true;
        }

        string? longest = null;
        int end = span.End, limit = Math.Min(source.Text.Length, span.Start + LongestHyphenatedName);
        while (!_inIndex && end < limit && (source.Text[end] == '-' || (source.Text[end] == '.' && end > span.End)))
        {
            end = _lexer.EndOfWord(end + 1);
            string name = source.Text[span.Start..end];
            longest = scope.FindValue(name) is null ? longest : name;
        }

        if (longest is not null)
        {
            _refusedName = new TextSpan(span.Start, span.Start + longest.Length);
            ReportAmbiguous(span, longest, $"write {Lexer.Quote(longest)} for the name, or put blanks around '-' to subtract");
        }

        return longest is not null;
    }

    private Quantity? ReportAmbiguous(TextSpan span, string name, string hint) =>
        Report(span, $"this can be read in two ways, because '{name}' is also a name here", hint);

    private Quantity? ReportUnknownValue(TextSpan span, string name)
    {
        if (scope.FindTransition(name) is not null)
        {
            return Report(span, $"'{name}' is a transition, which has no value", $"write enabled({Lexer.Spell(name)})");
        }

        string hint = Units.Find(name) is not null && !Units.YieldsToNames(name)
            ? $"a unit follows a number, as in '2 {name}' or '2 per {name}'"
            : Suggest(name, scope.ValueNames.Concat(_indices.Select(index => index.Name)).Concat(BuiltIns.Keys), "names");
        return Report(span, $"unknown name '{name}'", hint);
    }

    private string Suggest(string name, IEnumerable<string> candidates, string kind)
    {
        const int Shown = 8;
        if (!NearestName.IsWorthSeeking(diagnostics))
        {
            return "check its spelling";
        }

        if (NearestName.Find(name, candidates) is { } nearest)
        {
            return $"did you mean '{Lexer.Spell(nearest)}'?";
        }

        string[] some = [.. candidates.Take(Shown + 1).Select((candidate, position) => position < Shown ? Lexer.Spell(candidate) : "…")];
        return some.Length == 0 ? $"the model has no {kind}" : $"the {kind} are {string.Join(", ", some)}";
    }
}
