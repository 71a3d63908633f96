using System.Globalization;
using System.Text;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>
/// Binds flat names and numbers. It refuses a text that the model's own names give a second reading, since a guess could
/// prove the wrong thing.
/// </summary>
internal sealed class NameBinder(ExpressionBinder expressions, BindingContext context)
{
    /// <summary>How far to look for a name with hyphens.</summary>
    private const int LongestHyphenatedName = 200;

    private IEnvironment Environment => context.Environment;

    private Lexer Lexer => field ??= new Lexer(context.Source.Text);

    public Quantity? BindNumber(NumberSyntax number)
    {
        string text = number.Span.In(context.Source.Text);
        if (!context.InIndex && Environment.FindValue(text) is not null)
        {
            string otherwise = text.All(char.IsAsciiDigit) ? text + ".0" : "0" + text;
            return ReportAmbiguous(number.Span, text, $"write {Lexer.Quote(text)} for the name, or {otherwise} for the number");
        }

        return StartsHyphenatedName(number.Span)
            ? null
            : new Quantity(new Constant(number.Value * number.Unit.Factor), number.Unit);
    }

    public Quantity? Bind(NameSyntax syntax)
    {
        if (FullName(syntax) is not { } name || StartsHyphenatedName(syntax.Span))
        {
            return null;
        }

        var value = Environment.FindValue(name);
        if (context.FindRangeVariable(name) is { } index)
        {
            bool isOnlyReading = value is null || (context.InIndex && value.Constant is null);
            return isOnlyReading
                ? Quantity.Plain(new Constant(index))
                : ReportAmbiguous(syntax.Span, name, "give the range's variable a name that the model does not use");
        }

        if (syntax.BareWord is { } word && BuiltInNames.Conditions.TryGetValue(word, out var builtIn))
        {
            return value is null
                ? Quantity.Plain(builtIn)
                : ReportAmbiguous(syntax.Span, word, $"write {{{word}}} for the name, or {word}() for the built-in condition");
        }

        return value ?? ReportUnknownValue(syntax.Span, name);
    }

    /// <summary>The name with its indices worked out; null after an error.</summary>
    public string? FullName(NameSyntax syntax)
    {
        var name = new StringBuilder();
        bool failed = false;
        foreach (var part in syntax.Parts)
        {
            name.Append(part.Name.Text);
            foreach (var indexSyntax in part.Indices)
            {
                long? index = expressions.BindInteger(indexSyntax, "an index");
                failed |= index is null;
                name.Append(CultureInfo.InvariantCulture, $"[{index}]");
            }

            name.Append('.');
        }

        return failed ? null : name.ToString(0, name.Length - 1);
    }

    /// <summary>Reports the second reading, if there is one.</summary>
    public bool IsUncontested(ContestedSyntax contested)
    {
        var word = contested.Word;
        if (StartsHyphenatedName(word.Span))
        {
            return false;
        }

        bool isName = context.IsNameOrRangeVariable(word.Text);
        if (isName)
        {
            _ = ReportAmbiguous(word.Span, word.Text, contested.Hint);
        }

        return !isName;
    }

    /// <summary>Reports text such as p-1 where the model has that name, as PNML files often do.</summary>
    public bool StartsHyphenatedName(TextSpan span)
    {
        if (span.Start > context.RefusedName.Start && span.Start < context.RefusedName.End)
        {
            return true;
        }

        if (context.InIndex || LongestNameFrom(span) is not { } name)
        {
            return false;
        }

        context.RefusedName = new TextSpan(span.Start, span.Start + name.Length);
        ReportAmbiguous(span, name, $"write {Lexer.Quote(name)} for the name, or put blanks around '-' to subtract");
        return true;
    }

    public Quantity? ReportUnknownValue(TextSpan span, string name)
    {
        if (Environment.FindTransition(name) is not null)
        {
            return context.Report(Problem.WrongKind, span, $"'{name}' is a transition, which has no value",
                $"write enabled({Lexer.Spell(name)})");
        }

        if (Units.Find(name) is not null && !Units.YieldsToNames(name))
        {
            return Unknown($"a unit follows a number, as in '2 {name}' or '2 per {name}'");
        }

        var variables = context.RangeVariables.Select(variable => variable.Name);
        return Unknown(context.Suggest(
            name, Environment.ValueNames.Concat(variables).Concat(BuiltInNames.Conditions.Keys), "names"));

        Quantity? Unknown(string hint) => context.Report(Problem.UnknownName, span, $"unknown name '{name}'", hint);
    }

    public void ReportUnknownTransition(TextSpan span, string name) => context.Report(
        Problem.UnknownName, span, $"unknown transition '{name}'",
        context.Suggest(name, Environment.TransitionNames, "transitions"));

    /// <summary>The longest name of the model that starts with a span and goes on with a hyphen.</summary>
    private string? LongestNameFrom(TextSpan span)
    {
        string text = context.Source.Text;
        string? longest = null;
        int end = span.End;
        int limit = Math.Min(text.Length, span.Start + LongestHyphenatedName);
        while (end < limit && (text[end] == '-' || (text[end] == '.' && end > span.End)))
        {
            end = Lexer.EndOfWord(end + 1);
            string name = text[span.Start..end];
            longest = Environment.FindValue(name) is null ? longest : name;
        }

        return longest;
    }

    private Quantity? ReportAmbiguous(TextSpan span, string name, string hint) =>
        context.Report(Problem.Ambiguous, span, $"this can be read in two ways, because '{name}' is also a name here", hint);
}
