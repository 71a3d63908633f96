using System.Globalization;
using TpnVerify.Formats.Gspn;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.GreatSpn;

/// <summary>The pages of a GreatSPN project: its nets, their measures, and the values last given to their templates.</summary>
internal sealed class GreatSpnProject(Element root, NetBuilder builder)
{
    private const int FirstVersion = 100;

    /// <summary>Null if it is none of GreatSPN's own. Other tools write version 1, in either spelling.</summary>
    public int? Version =>
        int.TryParse(root.Attribute("version"), NumberStyles.Integer, CultureInfo.InvariantCulture, out int version) && version >= FirstVersion
            ? version
            : null;

    /// <summary>The net that the settings name, or else the first.</summary>
    public Element ChooseNet(SettingLookup settings)
    {
        foreach (var page in root.Children.Where(page => page.Name is not ("gspn" or "dta" or "measures" or "resource-list")))
        {
            builder.Warn(Problem.Ignored, page.Location, $"the page <{page.Name}> is ignored",
                "to analyse a composed or unfolded net, save it as a net of its own");
        }

        var nets = root.Children.Where(page => page.Name == "gspn").ToArray();
        if (nets.Length == 0)
        {
            throw root.Error(Problem.Missing, "the project has no net (<gspn>)", "save a GreatSPN project that has one");
        }

        string[] names = [.. nets.Select(net => net.Attribute("name") ?? "")];
        bool nameIsTaken = nets is [var only] && Inside(only, "nodes").Any(node => node.Attribute("name") == Setting.NetChoice);
        if (!nameIsTaken && settings(Setting.NetChoice) is { } setting)
        {
            return nets.Where(net => net.Attribute("name") == setting.Value).ToArray() switch
            {
                [var chosen] => chosen,
                [] => throw setting.Error(Problem.UnknownName, $"the project has no net {Quantities.Quote(setting.Value)}",
                    $"its nets are {NameList.Of(names)}"),
                [_, var twin, ..] => throw twin.Error(
                    Problem.Duplicate, $"a second net is called {Quantities.Quote(setting.Value)}", "rename one of them"),
            };
        }

        if (nets.Length > 1)
        {
            builder.Warn(
                Problem.Assumed, nets[0].Location, $"the project has {nets.Length} nets, and the first, '{names[0]}', is taken",
                $"choose with --set {Setting.NetChoice}=NAME from {NameList.Of(names)}");
        }

        return nets[0];
    }

    /// <summary>The single values that the pages of measures give to a net's templates, by name.</summary>
    public ILookup<string?, string?> Assignments(Element net) => MeasurePages(net)
        .SelectMany(page => Inside(page, "assignments"))
        .Where(assignment => assignment.Attribute("bind-model") is null or "SINGLE_VALUE")
        .ToLookup(assignment => assignment.Attribute("varname"), assignment => assignment.Attribute("single-val"));

    /// <summary>A net's performance indices, which have no names of their own. Formulas in a temporal logic get a warning.</summary>
    public List<(DeclarationSite At, string Name, string Text)> MeasuresOf(Element net)
    {
        List<(DeclarationSite At, string Name, string Text)> measures = [];
        foreach (var formula in MeasurePages(net).SelectMany(page => Inside(page, "formulas")))
        {
            string text = formula.Attribute("expr") ?? formula.Text;
            string? language = formula.Attribute("language");
            if (language == "PERFORMANCE_INDEX")
            {
                measures.Add((formula, $"measure{measures.Count + 1}", text));
            }
            else if (text.Length > 0)
            {
                builder.Warn(
                    Problem.Ignored, formula.Location, $"the {language} formula {Quantities.Quote(text)} is left out",
                    "state it with --property, or in a file of properties");
            }
        }

        return measures;
    }

    private IEnumerable<Element> MeasurePages(Element net) =>
        root.Children.Where(page => page.Name == "measures" && page.Attribute("gspn-name") == net.Attribute("name"));

    private static IEnumerable<Element> Inside(Element page, string list) =>
        page.Children.Where(child => child.Name == list).SelectMany(child => child.Children);
}
