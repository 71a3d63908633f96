using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

// Params, and the settings that override them.
internal sealed partial class Elaborator
{
    private readonly Dictionary<string, (Frame Frame, Token Name, ExpressionSyntax Value)> _settings = new(StringComparer.Ordinal);
    private readonly List<(Frame Frame, Definition Syntax, Value Value)> _params = [];

    private static bool IsSwitch(ExpressionSyntax syntax) =>
        syntax is NameSyntax { BareWord: "true" or "false" } or LogicSyntax or ComparisonSyntax or NotSyntax;

    private void ReadSettings(IEnumerable<string> settings)
    {
        foreach (string text in settings)
        {
            var frame = new Frame(this, new Instance(new SourceText("--set", text), Role.Library, null, "/", null), Block.Empty);
            Attempt(frame, () =>
            {
                var tokens = new TokenCursor(frame.Source);
                _numbers[frame.Source] = tokens.Numbers;
                var name = tokens.ExpectName();
                var value = tokens.TryTake("=")
                    ? new ExpressionParser(tokens).ParseExpression()
                    : throw tokens.Unexpected("'='", "write NAME=VALUE, as in travel=4.5s");
                if (tokens.Current.Is(",") || tokens.Current.Is(";"))
                {
                    throw tokens.Unexpected("the end of the text", "a setting has one name and one value; give --set once for each");
                }

                tokens.ExpectEnd();
                _settings[name.Text] = (frame, name, value);
                return value;
            });
        }
    }

    private Quantity? BindParam(Frame frame, Definition param)
    {
        string name = param.Name.Word.Text;
        var standard = ConstantOf(frame, param.Value, $"the param '{name}'");
        if (standard is null || !_settings.TryGetValue(name, out var setting))
        {
            return standard;
        }

        var (scope, _, syntax) = setting;
        if (syntax is NameSyntax && !IsSwitch(syntax))
        {
            throw WrongKind();
        }

        if (ConstantOf(scope, syntax, "a setting") is not { Constant: { } number } value)
        {
            return null;
        }

        bool isBit = number == 0 || number == 1;
        if (IsSwitch(param.Value) ? !isBit : IsSwitch(syntax) && param.Value is not NameSyntax)
        {
            throw WrongKind();
        }

        RequireUnit(scope, syntax.Span, value, standard.IsPlainZero ? value.Unit : standard.Unit, $"'{name}'");
        return standard.Unit == Unit.None ? value : value with { Unit = standard.Unit };

        InputException WrongKind() => IsSwitch(param.Value)
            ? scope.Error(syntax.Span, $"'{name}' is a switch", "set it to true or false")
            : scope.Error(syntax.Span, $"'{name}' takes a number", $"its default is {standard.Unit.Format(standard.Constant!.Value)}");
    }

    /// <summary>The params of every file, the model's own first, once each setting is known to name one.</summary>
    /// <param name="foreign">Those of a net in another format, whose reader has taken their settings.</param>
    private List<Parameter> CollectParameters(Frame top, IReadOnlyList<Parameter> foreign)
    {
        string[] names = [.. foreign.Select(parameter => parameter.Name).Union(_params.Select(param => param.Syntax.Name.Word.Text))];
        foreach (var (frame, syntax, _) in _params.Where(param => foreign.Any(other => other.Name == param.Syntax.Name.Word.Text)))
        {
            _diagnostics.Add(frame.Diagnose(Severity.Error, syntax.Name.Word.Span, $"the net already has a parameter '{syntax.Name.Word.Text}'", "rename this one"));
        }

        foreach (var (scope, name, _) in _settings.Values.Where(setting => !names.Contains(setting.Name.Text)))
        {
            if (!ReferenceEquals(top.Find(name.Text), Deferred.Failed))
            {
                _diagnostics.Add(scope.Diagnose(Severity.Error, name.Span, $"the model has no param '{name.Text}'",
                    top.Own(name.Text) is { Kind: NameKind.Const or NameKind.Let } ? "declare it with 'param' to be able to set it"
                    : NearestName.Hint(name.Text, names, _diagnostics) ?? (names.Length == 0 ? "it has none to set" : $"its params are {NameList.Of(names)}")));
            }
        }

        return
        [
            .. foreign,
            .. _params.OrderBy(param => param.Frame != top).ThenBy(param => param.Frame == top ? param.Syntax.Span.Start : 0)
                .Select(param => param.Value.Force() is Quantity { Constant: { } value } quantity
                    ? new Parameter(param.Syntax.Name.Word.Text, value, quantity.Unit, IsSwitch(param.Syntax.Value))
                    : null)
                .OfType<Parameter>().DistinctBy(parameter => parameter.Name),
        ];
    }
}
