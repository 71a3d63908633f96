using System.Globalization;
using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>Builds a stochastic net whose markings, arcs and delays are formulas. All nodes and definitions come before any formula.</summary>
internal sealed class GspnBuilder
{
    private readonly SourceText _source;
    private readonly Dictionary<int, Func<Transition, Transition>> _timings = [];
    private readonly Dictionary<int, List<Expression>> _guards = [];
    private readonly List<(int Transition, Arc Arc)> _varyingArcs = [];
    private bool _hasPriorityZero;

    public GspnBuilder(SourceFiles files, Notation notation, SettingLookup settings)
    {
        _source = files.Main;
        Nodes = new NetBuilder(files);
        Formulas = new FormulaScope(notation, Nodes, settings);
    }

    public NetBuilder Nodes { get; }

    public FormulaScope Formulas { get; }

    /// <summary>Whether a rate or weight of 0 or less disables its transition, as in GreatSPN's solver.</summary>
    public bool NeedsPositiveShares { get; init; }

    /// <summary>Whether an inhibitor arc of weight 0 never blocks, as in TimeNET. Otherwise it has no agreed meaning.</summary>
    public bool SkipsInhibitorsOfZero { get; init; }

    /// <summary>An attribute that holds a formula. One that is absent or blank has the tool's default.</summary>
    public static Field FieldOf(Element owner, string attribute, string role, string standard) =>
        new(owner, role, owner.Attribute(attribute)?.Trim() is { Length: > 0 } text ? text : standard);

    public static Position? PositionOf(Element? owner) => Coordinate(owner?.Attribute("x")) is { } x && Coordinate(owner?.Attribute("y")) is { } y
        ? new Position(x, y)
        : null;

    public Node AddNode(NodeKind kind, string name, DeclarationSite at) => Nodes.Find(name) is null
        ? Nodes.Mention(kind, name, at.Location)
        : throw at.Error(Problem.Duplicate, $"a second node is called '{name}'", "rename one of them");

    public void Mark(Node place, Field marking) => Nodes.AddTokens(place, Formulas.Count(marking, 0), marking.At.Location);

    public void Guard(Node transition, Field guard) => Require(transition, Formulas.Read(guard, FormulaKind.Test));

    /// <param name="isMean">The formula gives the mean delay, not the rate.</param>
    public void MakeExponential(Node transition, Field delay, bool isMean, int? servers)
    {
        var value = Formulas.Read(delay, FormulaKind.Real);
        if (value is Constant { Value.Sign: <= 0 and var sign })
        {
            Nodes.Warn(Problem.Unused, delay.At.Location, sign == 0 && !isMean
                ? $"the {delay.Role} is 0, so it never fires"
                : throw delay.Error(Problem.InvalidValue, sign == 0 ? "it is 0" : "it is negative", "give a value above 0"),
                "give a value above 0, or remove the transition");
        }

        var rate = isMean ? Folding.Fold(new Arithmetic(ArithmeticOperator.Divide, new Constant(1), value)) : value;
        _timings[transition.Index] = built =>
        {
            var timed = NeedsPositiveShares
                ? Shares.WherePositive(built, rate) with { Delay = new Exponential(rate) }
                : Shares.WithRate(built, rate);
            return timed with { Servers = servers };
        };
    }

    /// <param name="rates">The whole rate at each enabling degree from 1. The last holds for all higher degrees.</param>
    public void MakeLoadDependent(Node transition, IReadOnlyList<Field> rates)
    {
        var values = rates.Select(Positive).ToArray();
        _timings[transition.Index] = built =>
        {
            var degree = Servers.Busy(built with { Servers = values.Length });
            var cases = values.Select(Expression (rate, index) => new Choice(
                new Comparison(degree, Relation.Equal, new Constant(index + 1)), new Constant(rate), new Constant(0)));
            return built with { Delay = new Exponential(new Arithmetic(ArithmeticOperator.Add, [.. cases])) };
        };

        Rational Positive(Field rate) => Formulas.Number(rate, FormulaKind.Real) is { Sign: > 0 } value
            ? value
            : throw rate.Error(Problem.InvalidValue, "it is not above 0", "give a value above 0");
    }

    public void MakeImmediate(Node transition, Field weight, Field priority)
    {
        var share = Formulas.Read(weight, FormulaKind.Real);
        if (share is Constant { Value.Sign: < 0 })
        {
            throw weight.Error(Problem.InvalidValue, "it is negative", "give a value above 0");
        }

        int level = Formulas.Count(priority, 0);
        if (level == int.MaxValue)
        {
            throw priority.Error(Problem.Limit, "it is too large", "number the priorities from 1");
        }

        // Timed transitions are on level 0, and every immediate one outranks them.
        _hasPriorityZero |= level == 0;
        if (NeedsPositiveShares && share is Constant { Value.Sign: 0 })
        {
            Nodes.Warn(Problem.Unused, weight.At.Location, $"the {weight.Role} is 0, so it never fires",
                "give a value above 0, or remove the transition");
        }

        _timings[transition.Index] = built =>
        {
            var weighted = NeedsPositiveShares
                ? Shares.Weighted(Shares.WherePositive(built, share), share)
                : Shares.WithWeight(built, share, Nodes, weight.At.Location);
            return weighted with { Interval = Interval.Immediate, Priority = level + (_hasPriorityZero ? 1 : 0) };
        };
    }

    public void MakeGeneral(Node transition, (Interval Support, Distribution? Delay) timing) =>
        _timings[transition.Index] = built => built with { Interval = timing.Support, Delay = timing.Delay };

    public void AddArc(DeclarationSite arc, Node from, Node to, bool inhibits, Field multiplicity)
    {
        if (from.Kind == to.Kind || (inhibits && from.Kind == NodeKind.Transition))
        {
            throw from.Kind == to.Kind
                ? arc.Error(Problem.WrongKind, $"the arc joins two {NetBuilder.Noun(from.Kind)}s",
                    "an arc joins a place and a transition")
                : arc.Error(Problem.WrongKind, "an inhibitor arc cannot start at a transition", "swap its ends");
        }

        var (transition, place, kind) = from.Kind == NodeKind.Place ? (to, from, inhibits ? ArcKind.Inhibitor : ArcKind.Input) : (from, to, ArcKind.Output);
        var weight = Formulas.Read(multiplicity, FormulaKind.Count);
        if (weight is Constant constant)
        {
            int least = inhibits && !SkipsInhibitorsOfZero ? 1 : 0;
            Nodes.AddArc(transition, place, kind, FormulaScope.Count(multiplicity, constant.Value, least), arc.Location);
        }
        else if (inhibits)
        {
            var below = new Comparison(new PlaceValue(place.Index), Relation.Less, weight);
            Expression atZero = SkipsInhibitorsOfZero
                ? Constant.True
                : new Undefined($"the inhibitor arc on line {arc.Location.Line} has weight 0, which has no agreed meaning");
            Require(transition, Signs.NotZero(weight) is { } defined ? new Choice(defined, below, atZero) : below);
        }
        else
        {
            _varyingArcs.Add((transition.Index, new Arc(kind, place.Index) { VaryingWeight = weight }));
        }
    }

    public Net BuildNet()
    {
        var plain = Nodes.BuildNet();
        var varying = _varyingArcs.ToLookup(found => found.Transition, found => found.Arc);
        var transitions = plain.Transitions.Select((transition, index) => _timings[index](transition with
        {
            Arcs = [.. transition.Arcs.Concat(varying[index]).GroupBy(arc => (arc.Kind, arc.Place)).Select(parallel => Sum([.. parallel]))],
            Guard = Signs.Both([.. _guards.GetValueOrDefault(index, [])]),
        }));
        return new Net(plain.Name, plain.Places, AtomicFiring.Restate([.. transitions], _source));
    }

    public Model ModelOf(Net net) => new(_source.Name, net) { Parameters = Formulas.Parameters(), Warnings = Nodes.Warnings };

    private static double? Coordinate(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= NodeLayout.MaxCoordinate ? value : null;

    private static Arc Sum(Arc[] parallel) => parallel is [var only] ? only : parallel[^1] with
    {
        VaryingWeight = new Arithmetic(ArithmeticOperator.Add, [.. parallel.Select(arc => arc.VaryingWeight ?? new Constant(arc.Weight))]),
    };

    private void Require(Node transition, Expression condition)
    {
        if (condition is not Constant { Value.Sign: not 0 })
        {
            _guards.TryAdd(transition.Index, []);
            _guards[transition.Index].Add(condition);
        }
    }
}
