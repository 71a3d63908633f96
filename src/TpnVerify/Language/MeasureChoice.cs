using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language;

/// <summary>Picks the measures that a user asks for, each by its name in the model or as the text of a query.</summary>
/// <param name="noteUsage">Is told which names a query mentions.</param>
internal sealed class MeasureChoice(IReadOnlyList<Measure> declared, IEnvironment environment, List<Diagnostic> diagnostics, Action<NameUsage> noteUsage)
{
    private const string Label = "--measure";

    /// <summary>All of the model's measures if none is asked for. A text with an error adds to the diagnostics.</summary>
    public IReadOnlyList<Measure> Of(IReadOnlyList<string> texts) => texts.Count == 0
        ? declared
        : [.. texts.Distinct().Select(text => declared.FirstOrDefault(measure => measure.Name == text) ?? Read(text)).OfType<Measure>()];

    private Measure? Read(string text)
    {
        var source = new SourceText(Label, text);
        if (text.AsSpan().ContainsAny("(+*/ "))
        {
            var binder = new MeasureBinder(new ExpressionBinder(source, environment, diagnostics), MeasureNames.Of(declared));
            return ModelLoader.Parse(source, ParseQuery, diagnostics) is { } query ? binder.Bind(text, query) : null;
        }

        string[] names = [.. declared.Select(measure => measure.Name)];
        string hint = NearestName.Hint(text, names, diagnostics)
            ?? (names.Length == 0 ? "the model names none; give a query such as \"latest(CONDITION)\"" : $"the measures are {NameList.Of(names)}");
        diagnostics.Add(source.Diagnose(
            Severity.Error, Problem.UnknownName, new TextSpan(0, source.Text.Length), $"unknown measure '{text}'", hint));
        return null;
    }

    private QuerySyntax ParseQuery(TokenCursor tokens)
    {
        noteUsage(tokens.Usage);
        return new ClaimParser(tokens).ParseQuery();
    }
}
