using TpnVerify.Language;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Tests.Language;

/// <summary>Small models, and what text means in their initial markings.</summary>
internal static class Sample
{
    /// <summary>Only 'go' is enabled, and speed is 72 km/h.</summary>
    public static Model Train { get; } = new("train", new Net("train",
        [
            new("a", 2), new("b", 3), new("empty"), new("segment[1].applied", 1), new("segment[2].applied", 1), new("segment[3].applied"),
            new("speed", 4) { Variable = new VariableRange(0, 5, 5, new Unit("km/h", Rational.Of(5, 18), new Dimension(1, -1, 0))) },
            new("offset", 0) { Variable = new VariableRange(-2, 1, 4, Unit.None) },
        ],
        [
            new("go") { Arcs = [new Arc(ArcKind.Input, 0)] }, new("stop") { Arcs = [new Arc(ArcKind.Input, 2)] },
        ]));

    /// <summary>A net with no transition, whose places hold 1, 2, 3, … tokens.</summary>
    public static Model WithPlaces(params string[] names) =>
        new("places", new Net("places", [.. names.Select((name, index) => new Place(name, index + 1))], []));

    public static Quantity Bind(string text, Model model = null)
    {
        var source = new SourceText("test", text);
        var tokens = new TokenCursor(source);
        var syntax = new ExpressionParser(tokens).ParseExpression();
        tokens.ExpectEnd();
        var diagnostics = new List<Diagnostic>();
        var value = new ExpressionBinder(source, new NetEnvironment((model ?? Train).Net), diagnostics).BindValue(syntax);
        Assert.That(value is null, Is.EqualTo(diagnostics.Count > 0), "there is a value exactly when there is no error");
        return value ?? throw new InputException(diagnostics);
    }

    public static string Show(string text, Model model = null)
    {
        var net = (model ?? Train).Net;
        var value = Bind(text, model);
        return value.Unit.Format(value.Expression.Evaluate(net.InitialMarking(), net.Rule));
    }

    public static IReadOnlyList<Diagnostic> Errors(string condition, Model model = null) =>
        Assert.Throws<InputException>(() => Condition(condition, model ?? Train)).Diagnostics;

    public static Expression Condition(string text, Model model)
    {
        var source = new SourceText("test", text);
        var diagnostics = new List<Diagnostic>();
        return ModelLoader.Parse(source, tokens => new ExpressionParser(tokens).ParseExpression(), diagnostics) is { } syntax
            && new ExpressionBinder(source, new NetEnvironment(model.Net), diagnostics).BindCondition(syntax) is { } condition
            ? condition
            : throw new InputException(diagnostics);
    }
}
