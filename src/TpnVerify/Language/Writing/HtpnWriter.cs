using TpnVerify.Formats.Conversion;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Language.Writing;

/// <summary>Writes any model as one flat .htpn file.</summary>
internal sealed class HtpnWriter
{
    private const string Header = "// TpnVerify model, format 1";

    private readonly List<string> _notes = [];
    private readonly Net _net;
    private readonly HtpnNames _names;
    private readonly FormulaWriter _formulas;

    private HtpnWriter(Net net)
    {
        _net = Flattening.Apply(net, _notes);
        _names = new HtpnNames(_net, _notes);
        _formulas = new FormulaWriter(_names, _net);
    }

    public static ConvertedModel Write(Model model) => new HtpnWriter(model.Net).Convert(model);

    private ConvertedModel Convert(Model model)
    {
        if (_net.Places.Any(place => place.Position is not null) || _net.Transitions.Any(transition => transition.Position is not null))
        {
            _notes.Add("the layout is left behind");
        }

        if (model.Plots.Count > 0)
        {
            _notes.Add($"plots are left behind: {string.Join(", ", model.Plots.Select(plot => $"'{plot.Title}'"))}");
        }

        IEnumerable<string>[] sections =
        [
            [Header, $"// {HtpnNames.OnOneLine(_net.Name)}".TrimEnd()],
            model.Assumptions.Select(text => "assume" + HtpnNames.Label(text)),
            _net.Places.Select(PlaceText),
            _net.Transitions.Select(TransitionText),
            _net.Scopes.Select(scope => $"scope {HtpnNames.Spell(scope.Name)}{HtpnNames.Label(scope.Description)}: {_formulas.Of(scope.Condition)}"),
            model.Properties.Where(property => property.Claim is not Ranges).Select(PropertyText).OfType<string>(),
            model.Measures.Select(measure => $"measure {HtpnNames.Spell(measure.Name)}{HtpnNames.Label(measure.Description)}: {QueryText(measure)}"
                + ImportanceText(measure)),
        ];
        string text = string.Join('\n', sections.Select(lines => string.Concat(lines.Select(line => line + "\n"))).Where(lines => lines.Length > 0));
        return new ConvertedModel(text, 1, _notes);
    }

    private string PlaceText(Place place, int index)
    {
        string head = _names.Places[index] + HtpnNames.Label(place.Label);
        if (place.Variable is not { } range)
        {
            return $"place {head}{(place.InitialTokens == 0 ? "" : $" = {Count(place.InitialTokens)}")}";
        }

        string Value(Rational value) => _formulas.Number(value, range.Unit);
        string step = range.Step == 1 && range.Unit == Unit.None ? "" : $" step {Value(range.Step)}";
        return $"var {head}: {Value(range.Low)} .. {Value(range.High)}{step} = {Value(range.ValueOf(place.InitialTokens))}";
    }

    private string TransitionText(Transition transition, int index)
    {
        var resets = transition.Arcs.Where(arc => arc.Kind == ArcKind.Reset).Select(arc => _names.Places[arc.Place]);
        var updates = transition.Updates.Select(
            update => $"{_names.Places[update.Place]} = {_formulas.Of(update.Value, _net.Places[update.Place].Variable?.Unit)}");
        string?[] lines =
        [
            $"{(transition.IsFault ? "fault" : "transition")} {_names.Transitions[index]}{HtpnNames.Label(transition.Label)}: "
                + $"{Side(transition, ArcKind.Input)} -> {Side(transition, ArcKind.Output)}"
                + (transition.Delay is { } delay ? $" after {delay.Format(_net.TimeUnit, _formulas.Of)}" : Timing(transition.Interval, index)),
            Test("when", transition, transition.Guard, ArcKind.Read, ArcKind.Inhibitor),
            Test("running when", transition, transition.Running, ArcKind.Stopwatch, ArcKind.StopwatchInhibitor),
            Clause("reset", ", ", resets),
            transition.Priority == 0 ? null : $"priority {Count(transition.Priority)}",
            Clause("above", ", ", transition.Above.Select(lower => _names.Transitions[lower])),
            transition.Weight is { } weight ? $"weight {_formulas.Of(weight)}" : null,
            transition.Servers switch { 1 => null, null => "servers inf", { } servers => $"servers {Count(servers)}" },
            Clause("do", "; ", updates),
        ];
        return string.Join("\n  ", lines.OfType<string>());

        static string? Clause(string word, string separator, IEnumerable<string> items) =>
            items.ToList() is [_, ..] all ? $"{word} {string.Join(separator, all)}" : null;
    }

    private string Side(Transition transition, ArcKind kind) => string.Join(" + ", transition.Arcs.Where(arc => arc.Kind == kind)
        .Select(arc => (arc is { VaryingWeight: null, Weight: 1 } ? "" : _formulas.Factor(arc.VaryingWeight ?? new Constant(arc.Weight)) + "*")
            + _names.Places[arc.Place])
        .DefaultIfEmpty("nothing"));

    // A model's times have units only if some delay shows one, so a net without delays spells out its first.
    private string Timing(Interval interval, int index) => interval switch
    {
        { IsAnytime: true } when index > 0 || _net.TimeUnit == Unit.None || _net.IsTimed => "",
        { IsImmediate: true } when _net.TimeUnit == Unit.None => " immediately",
        _ when interval.Latest == interval.Earliest => $" after {Time(interval.Earliest)}",
        _ => $" in {(interval.EarliestOpen ? '(' : '[')}{Time(interval.Earliest)}, "
            + (interval.Latest is { } latest ? Time(latest) + (interval.LatestOpen ? ')' : ']') : "inf)"),
    };

    // The arcs come first, as in the firing rule, since the condition may have no value where they fail.
    private string? Test(string word, Transition transition, Expression? condition, ArcKind atLeast, ArcKind fewerThan)
    {
        Expression[] tests =
        [
            .. transition.Arcs.Where(arc => arc.Kind == atLeast || arc.Kind == fewerThan).Select(arc => AsCondition(arc, arc.Kind == atLeast)),
            .. condition is null ? [] : new[] { condition },
        ];
        return tests.Length == 0 ? null : $"{word} {_formulas.Of(tests.Length == 1 ? tests[0] : new AllOf(tests))}";

        static Expression AsCondition(Arc arc, bool atLeast) => arc.Weight != 1
            ? new Comparison(new PlaceValue(arc.Place), atLeast ? Relation.GreaterOrEqual : Relation.Less, new Constant(arc.Weight))
            : atLeast ? new PlaceValue(arc.Place) : new Not(new PlaceValue(arc.Place));
    }

    private string? PropertyText(Property property)
    {
        string? claim = property.Claim switch
        {
            Never never => $"never {_formulas.Of(never.Condition)}",
            Always always => $"always {_formulas.Of(always.Condition)}",
            Reachable reachable => $"reachable {_formulas.Of(reachable.Condition)}",
            NoDeadlock => "no deadlock",
            LastsAtMost stay => $"{_formulas.Of(stay.Condition)} lasts at most {Time(stay.Limit)}",
            LeadsTo deadline => $"{_formulas.Of(deadline.Trigger)} leads to {_formulas.Of(deadline.Response)} within {Time(deadline.Within)}",
            EveryRun { MayWait: false } run when !run.Formula.Parts().Any(part => part is Formula.Fires) => $"ltl {LtlText(run.Formula)}",
            Bounded => "bounded",
            Live => "live",
            Reversible => "reversible",
            MeasureBound bound =>
                $"{QueryText(bound.Measure)} {FormulaWriter.Symbol(bound.Relation)} {_formulas.Number(bound.Limit, bound.Measure.Unit)}"
                    + ImportanceText(bound.Measure),
            _ => null,
        };
        if (claim is null)
        {
            _notes.Add($"the property '{property.Name}' is left behind: {property.Text}");
            return null;
        }

        return $"property {HtpnNames.Spell(property.Name)}{HtpnNames.Label(property.Description)}: {claim}";
    }

    private string LtlText(Formula formula) => formula switch
    {
        Formula.Atom atom => _formulas.Factor(atom.Condition),
        Formula.Negation { Operand: Formula.Until { Before: Formula.Atom { Condition: Constant { Value.Sign: not 0 } } } never } =>
            $"([] {LtlText(Formula.Negate(never.Goal))})",
        Formula.Negation negation => $"(not {LtlText(negation.Operand)})",
        Formula.Junction junction => $"({string.Join(junction.All ? " and " : " or ", junction.Operands.Select(LtlText))})",
        Formula.Next next => $"(next {LtlText(next.Operand)})",
        Formula.Until { Before: Formula.Atom { Condition: Constant { Value.Sign: not 0 } } } eventually => $"(<> {LtlText(eventually.Goal)})",
        Formula.Until until => $"({LtlText(until.Before)} until {LtlText(until.Goal)})",
        _ => throw new InvalidOperationException($"No text is known for {formula.GetType().Name}."),
    };

    private string QueryText(Measure measure) => measure.Query switch
    {
        Earliest earliest => $"earliest({_formulas.Of(earliest.Condition)})",
        Latest latest => $"latest({_formulas.Of(latest.Condition)})",
        Longest longest => $"longest({_formulas.Of(longest.Trigger)}, {_formulas.Of(longest.Response)})",
        Extreme extreme => $"{(extreme.Highest ? "highest" : "lowest")}({_formulas.Of(extreme.Value, measure.Unit)})",
        StochasticQuery query => new StochasticQueryWriter(_formulas, _names, _net.TimeUnit).Of(query, measure.Unit),
        _ => throw new InvalidOperationException($"No text is known for {measure.Query.GetType().Name}."),
    };

    private string ImportanceText(Measure measure) =>
        measure.Importance is { } importance ? $" importance {_formulas.Of(importance, _formulas.UnitOf(importance))}" : "";

    private string Time(Rational time) => _formulas.Number(time, _net.TimeUnit);

    private string Count(int count) => _formulas.Number(count, Unit.None);
}
