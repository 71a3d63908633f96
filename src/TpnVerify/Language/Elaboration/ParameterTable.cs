using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The params of a model, and the settings that override them.</summary>
internal sealed class ParameterTable(ElaborationContext context)
{
    private readonly Dictionary<string, Override> _settings = new(StringComparer.Ordinal);
    private readonly List<Param> _params = [];

    public void ReadSettings(IEnumerable<string> settings)
    {
        foreach (string text in settings)
        {
            var instance = new Instance(new SourceText("--set", text), InstanceRole.Library, null, "/", null);
            var frame = new Frame(context, instance, Block.Empty);
            if (context.Log.Attempt(frame, () => ParseSetting(frame)) is { } setting)
            {
                _settings[setting.Name.Text] = setting;
            }
        }
    }

    public Value Declare(Frame frame, Definition syntax)
    {
        var value = context.Definitions.Defer(frame, syntax.Value, syntax.Name.Word.Text, () => Bind(frame, syntax));
        _params.Add(new Param(frame, syntax, value));
        return value;
    }

    /// <summary>The params of every file, the model's own first, once each setting is known to name one.</summary>
    /// <param name="foreign">Those of a net in another format, whose reader has taken their settings.</param>
    public List<Parameter> Collect(Frame top, IReadOnlyList<Parameter> foreign)
    {
        foreach (var param in _params.Where(param => foreign.Any(other => other.Name == param.Name)))
        {
            param.Frame.Report(
                Problem.Duplicate, param.Syntax.Span, $"the net already has a parameter '{param.Name}'", "rename this one");
        }

        string[] names = [.. foreign.Select(parameter => parameter.Name).Union(_params.Select(param => param.Name))];
        foreach (var (frame, name, _) in _settings.Values.Where(setting => !names.Contains(setting.Name.Text)))
        {
            if (!ReferenceEquals(top.Find(name.Text), Deferred.Failed))
            {
                frame.Report(Problem.UnknownName, name.Span,
                    $"the model has no param '{name.Text}'", HintFor(name.Text, names, top));
            }
        }

        var ordered = _params.OrderBy(
            param => param.Frame != top).ThenBy(param => param.Frame == top ? param.Syntax.Span.Start : 0);
        return [.. foreign, .. ordered.Select(ParameterOf).OfType<Parameter>().DistinctBy(parameter => parameter.Name)];
    }

    private static bool IsSwitch(ExpressionSyntax syntax) =>
        syntax is NameSyntax { BareWord: "true" or "false" } or LogicSyntax or ComparisonSyntax or NotSyntax;

    private static Parameter? ParameterOf(Param param) => param.Value.Force() is Quantity { Constant: { } value } quantity
        ? new Parameter(param.Name, value, quantity.Unit, IsSwitch(param.Syntax.Value))
        : null;

    private Override ParseSetting(Frame frame)
    {
        var tokens = context.Log.Open(frame.Source);
        var name = tokens.ExpectName();
        if (!tokens.TryTake("="))
        {
            throw tokens.Unexpected("'='", "write NAME=VALUE, as in travel=4.5s");
        }

        var value = new ExpressionParser(tokens).ParseExpression();
        if (tokens.Current.Is(",") || tokens.Current.Is(";"))
        {
            throw tokens.Unexpected("the end of the text", "a setting has one name and one value; give --set once for each");
        }

        tokens.ExpectEnd();
        return new Override(frame, name, value);
    }

    private string HintFor(string unknown, string[] names, Frame top)
    {
        if (top.Own(unknown) is { Kind: NameKind.Const or NameKind.Let })
        {
            return "declare it with 'param' to be able to set it";
        }

        return NearestName.Hint(unknown, names, context.Log.Found)
            ?? (names.Length == 0 ? "it has none to set" : $"its params are {NameList.Of(names)}");
    }

    private Quantity? Bind(Frame frame, Definition param)
    {
        string name = param.Name.Word.Text;
        var standard = ConstantBinder.Bind(frame, param.Value, $"the param '{name}'");
        if (standard is null || !_settings.TryGetValue(name, out var setting))
        {
            return standard;
        }

        var syntax = setting.Value;
        if (syntax is NameSyntax && !IsSwitch(syntax))
        {
            throw WrongKind();
        }

        if (ConstantBinder.Bind(setting.Frame, syntax, "a setting") is not { Constant: { } number } value)
        {
            return null;
        }

        bool isBit = number == 0 || number == 1;
        bool fits = IsSwitch(param.Value) ? isBit : !IsSwitch(syntax) || param.Value is NameSyntax;
        if (!fits)
        {
            throw WrongKind();
        }

        UnitCheck.Require(setting.Frame, syntax.Span, value, standard.IsPlainZero ? value.Unit : standard.Unit, $"'{name}'");
        return standard.Unit == Unit.None ? value : value with { Unit = standard.Unit };

        InputException WrongKind() => IsSwitch(param.Value)
            ? setting.Frame.Error(Problem.WrongKind, syntax.Span, $"'{name}' is a switch", "set it to true or false")
            : setting.Frame.Error(
                Problem.WrongKind, syntax.Span, $"'{name}' takes a number",
                $"its default is {standard.Unit.Format(standard.Constant!.Value)}");
    }

    private sealed record Override(Frame Frame, Token Name, ExpressionSyntax Value);

    private sealed record Param(Frame Frame, Definition Syntax, Value Value)
    {
        public string Name => Syntax.Name.Word.Text;
    }
}
