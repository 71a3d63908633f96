using TpnVerify.Checking;
using TpnVerify.Reports.Runs;
using TpnVerify.Studies.Faults;
using TpnVerify.Text;

namespace TpnVerify.Reports.Drawing;

/// <summary>Draws the cut sets of each property as a tree: the violation, an OR of the sets, and an AND of the faults in each.</summary>
internal sealed class FaultTree
{
    /// <summary>More branches would make a tree too wide to read, so its cut sets are then listed, in a box for each order.</summary>
    private const int MostBranches = 6, MostListed = 40;

    private const int EventColumns = 30, FaultColumns = 18, ListColumns = 90, MostUndecided = 6;

    private readonly List<DiagramNode> _nodes = [];
    private readonly List<DiagramEdge> _edges = [];
    private int _cutSetsBefore;

    public static Diagram Of(string netName, CutSetResult result)
    {
        var tree = new FaultTree();
        foreach (var (index, found) in result.Properties.Index().Where(entry => entry.Item.Verdict != Verdict.Holds))
        {
            tree.AddProperty($"property_{index + 1}", found);
        }

        string[] safe = [.. result.Properties.Where(found => found.Verdict == Verdict.Holds).Select(found => found.Property.Name)];
        if (tree._nodes.Count == 0)
        {
            tree.Add(null, "none", NodeShape.RoundedBox, Paint.Witness, [TextLine.Strong($"No cut set up to order {result.Order}")]);
        }

        string?[] notes =
        [
            $"Minimal cut sets up to order {result.Order}, among {Plural.Of(result.Faults.Count, "fault")}. Larger sets were not searched.",
            safe.Length == 0 ? null : $"No cut set up to this order: {string.Join(", ", safe)}.",
            result.Stop is { } stop ? $"Incomplete: {stop.Message}" : null,
        ];
        var heading = TextLine.Title($"Fault tree{Phrases.Naming("of", netName)}").Wrap(Phrases.TitleColumns)
            .Concat(notes.OfType<string>().SelectMany(note => TextLine.Detail(note).Wrap(Phrases.NoteColumns)));
        return new Diagram([.. heading], tree._nodes, tree._edges) { LayerGap = 24 };
    }

    private static IEnumerable<TextLine> Caption(CutSet cut, int number) =>
        cut.IsMinimal ? [TextLine.Detail($"cut set {number}")] : [TextLine.Detail($"cut set {number}"), TextLine.Detail("may not be minimal")];

    private void AddProperty(string id, PropertyCutSets found)
    {
        var (word, paint) = found.Verdict == Verdict.Violated ? ("Violated", Paint.Hazard) : ("Unknown", Paint.Doubt);
        string meaning = found.Property.Description ?? found.Property.Text;
        var title = (TextLine.Strong($"{word}: {found.Property.Name}") with { Colour = paint.Stroke, Size = 12 }).Wrap(EventColumns);
        Add(null, id, NodeShape.Box, paint, meaning == found.Property.Name ? title : title.Concat(TextLine.Detail(meaning).Wrap(EventColumns + 6)));
        string parent = found.CutSets.Count + (found.IsComplete ? 0 : 1) > 1
            ? Add(id, $"{id}_or", NodeShape.RoundedBox, Paint.Block, [TextLine.Strong("OR")])
            : id;
        var numbered = found.CutSets.Select((cut, index) => (Number: _cutSetsBefore + index + 1, Cut: cut)).ToList();
        _cutSetsBefore += numbered.Count;
        if (numbered.Count <= MostBranches)
        {
            numbered.ForEach(entry => AddCutSet(parent, entry.Number, entry.Cut));
        }
        else
        {
            foreach (var sameOrder in numbered.GroupBy(entry => entry.Cut.Faults.Count))
            {
                AddList(parent, $"{id}_order_{sameOrder.Key}", [.. sameOrder]);
            }
        }

        if (!found.IsComplete)
        {
            var sets = Phrases.Shorten(found.Undecided, MostUndecided, open => CutSetText.Set(open.Faults))
                .Concat(found.IsCutShort ? ["sets that were not searched"] : []);
            var lines = sets.SelectMany(set => new TextLine(set).Wrap(EventColumns)).Prepend(TextLine.Strong("Unknown"));
            Add(parent, $"{id}_unknown", NodeShape.Box, Paint.Doubt, lines);
        }
    }

    private void AddList(string parent, string id, List<(int Number, CutSet Cut)> sets)
    {
        var rows = Phrases.Shorten(sets, MostListed,
            entry => $"{entry.Number}: {string.Join(" AND ", entry.Cut.Faults)}{(entry.Cut.IsMinimal ? "" : " (may not be minimal)")}");
        var title = TextLine.Strong($"{(sets.Count > 1 ? "Any of " : "")}{Plural.Of(sets.Count, "cut set")} of order {sets[0].Cut.Faults.Count}");
        Add(parent, id, NodeShape.Box, Paint.Fault, rows.SelectMany(row => new TextLine(row).Wrap(ListColumns)).Prepend(title), leftAligned: true);
    }

    private void AddCutSet(string parent, int number, CutSet cut)
    {
        string id = $"cut_set_{number}";
        switch (cut.Faults)
        {
            case []:
                Add(parent, id, NodeShape.Box, Paint.Plain, Caption(cut, number).Prepend(TextLine.Strong("No fault is needed")));
                break;
            case [var only]:
                AddFault(parent, id, only, Caption(cut, number));
                break;
            default:
                Add(parent, id, NodeShape.RoundedBox, Paint.Action, Caption(cut, number).Prepend(TextLine.Strong("AND")));
                foreach (var (index, fault) in cut.Faults.Index())
                {
                    AddFault(id, $"{id}_fault_{index + 1}", fault, []);
                }

                break;
        }
    }

    private void AddFault(string parent, string id, string name, IEnumerable<TextLine> caption) =>
        Add(parent, id, NodeShape.Ellipse, Paint.Fault, TextLine.Strong(name).Wrap(FaultColumns).Concat(caption));

    private string Add(string? parent, string id, NodeShape shape, Paint paint, IEnumerable<TextLine> lines, bool leftAligned = false)
    {
        _nodes.Add(new DiagramNode(id, shape, [new TextColumn([.. lines]) { LeftAligned = leftAligned }]) { Paint = paint });
        if (parent is not null)
        {
            _edges.Add(new DiagramEdge($"to_{id}", parent, id));
        }

        return id;
    }
}
