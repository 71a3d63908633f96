using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Contest;

/// <summary>Reads the Model Checking Contest's reachability, upper-bound and LTL properties.</summary>
internal static class ContestReader
{
    public const string Supported = "the contest's reachability, upper-bound and LTL formulas are supported";

    /// <summary>Adds the file's properties and measures to a model's own, each named by its id.</summary>
    public static Model AddTo(Model model, SourceText source)
    {
        var root = XmlTree.Parse(source);
        if (root.Name != "property-set")
        {
            throw root.Error(Problem.UnknownFormat, $"expected <property-set>, found <{root.Name}>",
                "give a Model Checking Contest property file, or an .htpn file");
        }

        var formulas = new ContestFormulas(model);
        List<Property> properties = [.. model.Properties];
        List<Measure> measures = [.. model.Measures];
        HashSet<string> names = [.. properties.Select(property => property.Name), .. measures.Select(measure => measure.Name)];
        Element[] entries = [.. root.Children.Where(child => child.Name == "property").Select(child => child.Read())];
        foreach (var entry in entries)
        {
            string id = entry.Child("id")?.ReadText() is { Length: > 0 } text
                ? text
                : throw entry.Error(Problem.Missing, "<property> has no <id>", "give it one");
            if (!names.Add(id))
            {
                throw entry.Error(Problem.Duplicate, $"there is already a property or measure {Quantities.Quote(id)}",
                    "give each its own id, and each file once");
            }

            string? description = entry.Child("description")?.ReadText() is { Length: > 0 } words ? words : null;
            var top = ContestFormulas.Only(
                entry.Child("formula") ?? throw entry.Error(Problem.Missing, "<property> has no <formula>", "give it one"));
            if (top.Name == "place-bound")
            {
                var (tokens, sum) = formulas.Tokens(top);
                measures.Add(new Measure(id, $"highest({sum})", new Extreme(tokens, Highest: true), Unit.None)
                {
                    Description = description,
                    Source = entry.Location,
                });
            }
            else
            {
                var (claim, written) = ReadClaim(top, formulas);
                properties.Add(new Property(id, written, claim) { Description = description, Source = entry.Location });
            }
        }

        root.RefuseUnread(_ => false, Supported);
        return entries.Length == 0
            ? throw root.Error(Problem.Missing, "the file has no <property>", "check that this is the file you meant")
            : model with { Properties = properties, Measures = measures };
    }

    private static (Claim Claim, string Text) ReadClaim(Element top, ContestFormulas formulas)
    {
        if (top.Name is not ("all-paths" or "exists-path"))
        {
            _ = formulas.Read(top);
            throw top.Error(Problem.Unsupported, $"a formula that starts with <{top.Name}> is not supported",
                "start it with <all-paths>, <exists-path> or <place-bound>");
        }

        bool all = top.Name == "all-paths";
        var path = ContestFormulas.Only(top);
        if (path.Name == (all ? "globally" : "finally") && formulas.Read(ContestFormulas.Only(path)) is (Formula.Atom atom, var condition))
        {
            return all ? (new Always(atom.Condition), $"always {condition}") : (new Reachable(atom.Condition), $"reachable {condition}");
        }

        var (formula, text) = formulas.Read(path);
        return !all ? throw top.Error(Problem.Unsupported,
            "<exists-path> around anything but <finally> of a condition is CTL, which is not supported", Supported)
            : formula.WhyTooLarge() is { } cause ? throw top.Error(Problem.Limit, cause, Formula.SplitIt)
            : (new EveryRun(formula), $"ltl {text}");
    }
}
