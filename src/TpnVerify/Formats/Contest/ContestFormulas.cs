using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Contest;

/// <summary>Reads the contest's operators, and writes each in our own syntax for people to read.</summary>
internal sealed class ContestFormulas(Model model)
{
    public static Element Only(Element parent) => Operands(parent, 1, 1)[0];

    public (Formula Formula, string Text) Read(Element element)
    {
        switch (element.Name)
        {
            case "negation":
                return Prefixed(element, "not", Formula.Negate);
            case "globally":
                return Prefixed(element, "[]", Formula.Henceforth);
            case "finally":
                return Prefixed(element, "<>", Formula.Eventually);
            case "next":
                return Prefixed(element, "next", operand => new Formula.Next(operand));
            case "until":
                var (before, goal) = (Side(element, "before"), Side(element, "reach"));
                return (new Formula.Until(before.Formula, goal.Formula), $"({before.Text} until {goal.Text})");
            case "conjunction" or "disjunction":
                return Join(element.Name == "conjunction", [.. Operands(element, 1).Select(Read)]);
            case "is-fireable":
                return Join(all: false, [.. Nodes(element, "transition", model.Net.FindTransition, model.Net.Transitions.Select(known => known.Name))
                    .Select(node => Atom(new IsEnabled(node.Index), $"enabled({node.Text})"))]);
            case "integer-le":
                var sides = Array.ConvertAll(Operands(element, 2, 2), Number);
                return Atom(new Comparison(sides[0].Value, Relation.LessOrEqual, sides[1].Value), $"{sides[0].Text} <= {sides[1].Text}");
            case "deadlock":
                return Atom(new IsDeadlock(), "deadlock()");
            case "true" or "false":
                return Atom(element.Name == "true" ? Constant.True : Constant.False, $"{element.Name}()");
            case "all-paths" or "exists-path":
                throw element.Error(Problem.Unsupported,
                    $"<{element.Name}> inside a formula is CTL, which is not supported", ContestReader.Supported);
            default:
                throw element.Error(
                    Problem.Unsupported, $"<{element.Name}> is not supported as a condition", ContestReader.Supported);
        }
    }

    /// <summary>The tokens in the places that an element lists.</summary>
    public (Expression Value, string Text) Tokens(Element element)
    {
        var places = Nodes(element, "place", model.Net.FindPlace, model.Net.Places.Select(known => known.Name));
        Expression[] counts = [.. places.Select(place => new PlaceValue(place.Index, model.Net.Places[place.Index].Variable))];
        return (counts is [var only] ? only : new Arithmetic(ArithmeticOperator.Add, counts), string.Join(" + ", places.Select(place => place.Text)));
    }

    private static (Formula Formula, string Text) Atom(Expression condition, string text) => (new Formula.Atom(condition), text);

    private static (Formula, string) Join(bool all, (Formula Formula, string Text)[] parts) => parts is [var only]
        ? only
        : (Formula.Join(all, [.. parts.Select(part => part.Formula)]), $"({string.Join(all ? " and " : " or ", parts.Select(part => part.Text))})");

    private static Element[] Operands(Element parent, int least, int most = int.MaxValue) =>
        parent.Children.Count >= least && parent.Children.Count <= most
            ? [.. parent.Children.Select(child => child.Read())]
            : throw parent.Error(
                Problem.Arguments, $"<{parent.Name}> has {parent.Children.Count} elements inside",
                $"give it {(least == most ? "exactly" : "at least")} {least}");

    private static string Braced(string name) => $"{{{string.Concat(name.Select(letter => letter is '{' or '}' or '\\' ? $"\\{letter}" : $"{letter}"))}}}";

    private (Formula, string) Prefixed(Element element, string word, Func<Formula, Formula> apply)
    {
        var (operand, text) = Read(Only(element));
        return (apply(operand), $"{word} {text}");
    }

    private (Formula Formula, string Text) Side(Element until, string name) =>
        Read(Only(until.Child(name) ?? throw until.Error(Problem.Missing, $"<until> has no <{name}>", "give it a <before> and a <reach>")));

    private (Expression Value, string Text) Number(Element element)
    {
        if (element.Name != "integer-constant")
        {
            return element.Name == "tokens-count"
                ? Tokens(element)
                : throw element.Error(Problem.Unsupported, $"<{element.Name}> is not supported as a number",
                    "compare <tokens-count> and <integer-constant>");
        }

        int value = Quantities.Count(element.Source, element.Location, element.ReadText(), "constant");
        return (new Constant(value), element.Text);
    }

    /// <summary>The contest names nodes by their PNML ids, so an id wins over another node's name.</summary>
    private (int Index, string Text)[] Nodes(Element list, string kind, Func<string, int?> find, IEnumerable<string> known) =>
        Array.ConvertAll(Operands(list, 1), node =>
        {
            string id = node.Name == kind
                ? node.ReadText()
                : throw node.Error(Problem.WrongKind, $"<{list.Name}> cannot hold <{node.Name}>", $"list <{kind}> elements");
            string name = model.NamesById.GetValueOrDefault(id, id);
            return find(name) is { } index
                ? (index, Braced(name))
                : throw node.Error(Problem.UnknownName, $"the net has no {kind} {Quantities.Quote(id)}",
                    NearestName.Hint(id, known) ?? "check that the file is for this net");
        });
}
