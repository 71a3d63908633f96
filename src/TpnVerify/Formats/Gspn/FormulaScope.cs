using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>Reads formulas over a net's places and definitions. A definition is worked out when it is first used, so order does not matter.</summary>
internal sealed class FormulaScope(Notation notation, NetBuilder builder, SettingLookup settings)
{
    private readonly OrderedDictionary<string, Definition> _definitions = new(StringComparer.Ordinal);
    private readonly HashSet<string> _sharedNames = new(StringComparer.Ordinal);

    public Notation Notation => notation;

    /// <param name="text">Null for one that has no value unless it is set.</param>
    /// <returns>Whether a setting overrides it.</returns>
    public bool Define(DeclarationSite at, string name, string? text, bool isWhole)
    {
        var definition = new Definition(at, text, isWhole);
        if (!_definitions.TryAdd(name, definition))
        {
            throw at.Error(Problem.Duplicate, $"'{name}' is already defined on line {_definitions[name].At.Location.Line}",
                "rename one of them");
        }

        if (settings(name) is { } setting)
        {
            definition.Value = NumberIn(setting.Value) is { } number && (!isWhole || number.Value.IsInteger)
                ? new FormulaTerm(number, isWhole)
                : throw setting.Error(Problem.InvalidValue,
                    $"'{name}' takes a {(isWhole ? "whole " : "")}number, not {Quantities.Quote(setting.Value)}",
                    "write one with no unit");
        }

        return definition.Value is not null;
    }

    /// <summary>The definitions that have a constant value.</summary>
    public IReadOnlyList<Parameter> Parameters()
    {
        var parameters = new List<Parameter>();
        foreach (string name in _definitions.Keys)
        {
            try
            {
                if (ValueOf(name, 0).Value is Constant constant)
                {
                    parameters.Add(new Parameter(name, constant.Value, Unit.None, IsSwitch: false));
                }
            }
            catch (InputException)
            {
                // The net does not use it, or reading would have stopped there.
            }
        }

        return parameters;
    }

    public Expression Read(Field field, FormulaKind kind, params string[] constructs) => Parse(field, kind, constructs, 0).Value;

    public FormulaTerm TermOf(Field field, FormulaKind kind) => Parse(field, kind, [], 0);

    public void Warn(Problem problem, Field field, string cause, string hint) =>
        builder.Warn(problem, field.At.Location, field.Describe(cause), hint);

    public bool Defines(string name) => _definitions.ContainsKey(name);

    /// <summary>Notes that the file gives one name to two places, or to two transitions, so that no formula can use it.</summary>
    public void Share(string name) => _sharedNames.Add(name);

    public Node? NodeOf(string name) => _sharedNames.Contains(name)
        ? throw new FormulaException(Problem.Ambiguous, $"several nodes are called {Quantities.Quote(name)}", "rename one of them")
        : builder.Find(name);

    public Rational Number(Field field, FormulaKind kind) => Read(field, kind) is Constant constant
        ? constant.Value
        : throw field.Error(Problem.NotConstant, "it cannot depend on the marking", "use numbers and constants only");

    public int Count(Field field, int least) => Count(field, Number(field, FormulaKind.Count), least);

    public static int Count(Field field, Rational value, int least) => value.TryGetInteger(out long count) && count >= least && count <= NetLimits.MaxTokens
        ? (int)count
        : throw field.Error(Problem.InvalidValue, $"{value} is not a whole number from {least} to {NetLimits.MaxTokens}",
            "correct it, or the parameters in it");

    public FormulaTerm TokensOf(string place) => NodeOf(place) is { Kind: NodeKind.Place } node
        ? new FormulaTerm(new PlaceValue(node.Index), IsWhole: true, Varies: true)
        : throw new FormulaException(
            Problem.UnknownName, $"there is no place {Quantities.Quote(place)}",
            NearestName.Hint(place, builder.NodeNames.Where(name => name != place)) ?? "write # and the name of a place");

    public FormulaTerm ValueOf(string name, int depth)
    {
        if (!_definitions.TryGetValue(name, out var definition))
        {
            return bool.TryParse(name, out bool truth) ? FormulaTerm.Whole(truth ? 1 : 0) : throw new FormulaException(
                Problem.UnknownName, $"{Quantities.Quote(name)} is not defined",
                builder.Find(name) is { Kind: NodeKind.Place } ? $"write #{name} for the tokens in that place"
                : NearestName.Hint(name, _definitions.Keys) ?? "define it as a constant");
        }

        return definition.Value ??= WorkOut(name, definition, depth);
    }

    private FormulaTerm WorkOut(string name, Definition definition, int depth)
    {
        var field = new Field(definition.At, $"value of '{name}'", definition.Text ?? throw definition.At.Error(
            Problem.Missing, $"the parameter '{name}' has no value",
            $"give it one with --set {name}=VALUE, or in an import with 'with {name} = CONSTANT'"));
        if (definition.IsOpen)
        {
            throw field.Error(Problem.Cycle, "it is defined in terms of itself", "break the cycle");
        }

        definition.IsOpen = true;
        try
        {
            var term = Parse(field, definition.IsWhole ? FormulaKind.Count : FormulaKind.Real, [], depth);
            return definition.IsWhole && term.Value is Constant { Value.IsInteger: false }
                ? throw field.Error(Problem.InvalidValue, "it is not a whole number", "declare it as REAL")
                : term with { IsWhole = definition.IsWhole };
        }
        finally
        {
            definition.IsOpen = false;
        }
    }

    private FormulaTerm Parse(Field field, FormulaKind kind, string[] constructs, int depth)
    {
        try
        {
            var parser = new FormulaParser(this, field.Text, kind, constructs, depth);
            var term = parser.Parse();
            if (!term.Varies && term.Value is not Constant)
            {
                throw field.Error(Problem.InvalidValue, "it divides by zero", "correct it, or the parameters in it");
            }

            if (parser.HasNegatedSum)
            {
                Warn(Problem.Assumed, field, "GreatSPN reads -a + b as -(a + b), and so it is read here",
                    "write (-a) + b or -(a + b)");
            }

            return kind == FormulaKind.Count && notation.Integers == Integers.AsInC ? WithoutFraction(term, field) : term;
        }
        catch (FormulaException error)
        {
            throw field.Error(error.Problem, error.Message, error.Hint);
        }
    }

    private FormulaTerm WithoutFraction(FormulaTerm count, Field field)
    {
        if (count.Value is Constant { Value.IsInteger: false } constant)
        {
            Warn(Problem.Assumed, field, $"TimeNET drops the fraction of {constant.Value}, and so it is dropped here",
                "give a whole number");
        }

        return Signs.IsWhole(count.Value) ? count : count.Truncated();
    }

    /// <summary>A setting is ours, so its operators bind as usual.</summary>
    private Constant? NumberIn(string text)
    {
        try
        {
            var plain = new FormulaScope(notation with { Minus = MinusOperand.Power, Integers = Integers.None }, builder, settings);
            return new FormulaParser(plain, text, FormulaKind.Real, [], 0).Parse().Value as Constant;
        }
        catch (FormulaException)
        {
            return null;
        }
    }

    private sealed record Definition(DeclarationSite At, string? Text, bool IsWhole)
    {
        public FormulaTerm? Value { get; set; }

        public bool IsOpen { get; set; }
    }
}
