using System.Globalization;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>Reads the lines of a drawing saved by TINA's editor into a builder.</summary>
/// <param name="superposes">A repeated node adds to the first, as in a script. In a drawing of its own it is left out.</param>
internal sealed class NdrReader(TinaScanner scanner, NetBuilder builder, bool superposes)
{
    private const string Declarations = "a line of a drawing starts with p, t, e, n, a or h, or with # for a comment";
    private const string PlaceForm = "a place reads: p X Y NAME TOKENS n";
    private const string TransitionForm = "a transition reads: t X Y NAME EARLIEST LATEST n, or t X Y NAME n EARLIEST LATEST n LABEL n";
    private const string EdgeForm = "an edge reads: e FROM TO WEIGHT n, or e FROM ANGLE RADIUS TO ANGLE RADIUS WEIGHT n";
    private const string NoteForm = "a note reads: n X Y NAME 1 {TEXT}";
    private const string NameForm = "the net's name reads: h NAME";

    public static bool IsKeyword(string word) => word is "p" or "t" or "e" or "n" or "a" or "h";

    public static bool Recognises(SourceText source)
    {
        var scanner = new TinaScanner(source);
        return scanner.NextLine() && scanner.ReadWord() switch
        {
            "p" or "t" or "n" or "a" => char.IsAsciiDigit(scanner.Next) || scanner.Next == '-',
            "h" => scanner.AtName,
            _ => false,
        };
    }

    public static Model Read(SourceText source)
    {
        var scanner = new TinaScanner(source);
        var builder = new NetBuilder(source);
        var reader = new NdrReader(scanner, builder, superposes: false);
        if (!scanner.ReadLines((keyword, _) => reader.ReadLine(keyword), Declarations))
        {
            builder.WarnOfEmptyFile();
        }

        return builder.Build();
    }

    /// <inheritdoc cref="TinaNetReader.ReadLine"/>
    public string? ReadLine(string keyword) => keyword switch
    {
        "p" => ReadPlace(),
        "t" => ReadTransition(),
        "e" => ReadEdge(),
        "n" or "a" => ReadNote(),
        "h" => ReadNetName(),
        _ => null,
    };

    private string ReadPlace()
    {
        var place = ReadNode(NodeKind.Place, PlaceForm);
        var at = scanner.Location;
        int tokens = scanner.ReadCount("marking");
        SkipAnchor(PlaceForm);
        string? label = scanner.AtName ? ReadLabel(PlaceForm) : null;
        if (place is { } node)
        {
            builder.AddTokens(node, tokens, at);
            builder.Describe(node, label);
        }

        return PlaceForm;
    }

    private string ReadTransition()
    {
        var transition = ReadNode(NodeKind.Transition, TransitionForm);
        bool isLabelled = scanner.CountFields() > 3 && !char.IsAsciiDigit(scanner.Next) && scanner.Next != '-';
        if (isLabelled)
        {
            SkipAnchor(TransitionForm);
        }

        var at = scanner.Location;
        var (earliest, earliestOpen) = ReadBound();
        var interval = Interval.Anytime with { Earliest = earliest, EarliestOpen = earliestOpen };
        if (!scanner.Accept("w"))
        {
            var (latest, latestOpen) = ReadBound();
            interval = interval with { Latest = latest, LatestOpen = latestOpen };
        }

        SkipAnchor(TransitionForm);
        string? label = isLabelled ? ReadLabel(TransitionForm) : null;
        if (transition is { } node)
        {
            builder.Restrict(node, interval, at);
            builder.Describe(node, label);
        }

        return TransitionForm;
    }

    private string ReadEdge()
    {
        var at = scanner.Location;
        bool isCurved = scanner.CountFields() > 6;
        var from = ReadEnd(isCurved);
        var to = ReadEnd(isCurved);
        var weightAt = scanner.Location;
        var test = scanner.ReadTestMark();
        int weight = scanner.ReadCount("weight");
        SkipAnchor(EdgeForm);
        switch (from.Kind, to.Kind)
        {
            case (NodeKind.Place, NodeKind.Place):
                throw scanner.Source.Error(
                    Problem.WrongKind, at, "this edge joins two places", "put a transition between them");
            case (NodeKind.Place, _):
                builder.AddArc(to, from, test ?? ArcKind.Input, weight, at);
                break;
            case (_, NodeKind.Place) when test is null:
                builder.AddArc(from, to, ArcKind.Output, weight, at);
                break;
            case (_, NodeKind.Place):
                throw scanner.Source.Error(
                    Problem.WrongKind, weightAt, "a read, inhibitor or stopwatch arc cannot be a transition's output",
                    "draw it from the place");
            case var _ when test is null && weight == 1:
                builder.AddPriority(from, to, at);
                break;
            default:
                throw scanner.Source.Error(Problem.Syntax, weightAt, "an edge between two transitions is a priority",
                    "give it the plain weight 1");
        }

        return EdgeForm;
    }

    private string ReadNote()
    {
        ReadPair(NoteForm);
        scanner.SkipNote(NoteForm);
        return NoteForm;
    }

    private string ReadNetName()
    {
        builder.Name = scanner.ReadName("the net's name", NameForm);

        // The size of the nodes and the colour of the background.
        scanner.ReadRest();
        return NameForm;
    }

    /// <summary>Null for a repeated node that is left out.</summary>
    private Node? ReadNode(NodeKind kind, string form)
    {
        var position = ReadPair(form);
        var at = scanner.Location;
        string name = scanner.ReadNodeName(kind, form);
        bool isRepeated = builder.Find(name) is not null;
        var node = builder.Mention(kind, name, at);
        if (isRepeated && !superposes)
        {
            builder.Warn(Problem.Ignored, at, $"'{name}' is drawn a second time, and this line is left out",
                "remove the line, or rename the node");
            return null;
        }

        builder.Describe(node, position: position);
        return node;
    }

    private Node ReadEnd(bool isCurved)
    {
        var at = scanner.Location;
        string name = scanner.ReadName("the name of a place or a transition", EdgeForm);
        var node = builder.Find(name) ?? throw scanner.Source.Error(
            Problem.UnknownName, at, $"no place or transition '{name}' is declared before this edge",
            NearestName.Hint(name, builder.NodeNames) ?? "put the nodes before the edges");
        if (isCurved)
        {
            ReadPair(EdgeForm);
        }

        return node;
    }

    private string? ReadLabel(string form)
    {
        string label = scanner.ReadName("a label", form);
        SkipAnchor(form);
        return label.Length > 0 ? label : null;
    }

    // The open bound b is stored as -b-1.
    private (Rational Bound, bool IsOpen) ReadBound()
    {
        var at = scanner.Location;
        bool isOpen = scanner.Accept("-");
        var stored = scanner.ReadBound(TransitionForm);
        return isOpen && stored.Sign == 0
            ? throw scanner.Source.Error(
                Problem.InvalidValue, at, "'-0' is not a time bound", "write 0, or -1 for an open bound at 0")
            : (isOpen ? stored - 1 : stored, isOpen);
    }

    private Position ReadPair(string form) => new(ReadDecimal(form), ReadDecimal(form));

    private double ReadDecimal(string form)
    {
        var at = scanner.Location;
        int sign = scanner.Accept("-") ? -1 : 1;
        var numeral = char.IsAsciiDigit(scanner.Next) || scanner.Next == '.'
            ? scanner.ReadNumeral()
            : throw scanner.Unexpected("a coordinate", form);
        return double.TryParse(numeral, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value)
            && value <= NodeLayout.MaxCoordinate
            ? sign * value
            : throw scanner.Source.Error(Problem.InvalidValue, at,
                $"{Quantities.Quote(numeral)} is not a coordinate of up to {NodeLayout.MaxCoordinate}", form);
    }

    private void SkipAnchor(string form)
    {
        const string Anchors = "an anchor (n, ne, e, se, s, sw, w, nw or c)";
        var at = scanner.Location;
        var anchor = scanner.AtName && scanner.Next != '{' ? scanner.ReadWord() : throw scanner.Unexpected(Anchors, form);
        if (anchor is not ("n" or "ne" or "e" or "se" or "s" or "sw" or "w" or "nw" or "c"))
        {
            throw scanner.Source.Error(Problem.Syntax, at, $"expected {Anchors}, but found {Quantities.Quote(anchor)}", form);
        }
    }
}
