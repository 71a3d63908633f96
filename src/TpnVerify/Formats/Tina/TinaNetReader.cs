using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>Reads the declarations of TINA's textual .net format into a builder.</summary>
internal sealed class TinaNetReader(TinaScanner scanner, NetBuilder builder)
{
    private const string Declarations = "a line starts with net, tr, pl, pr, lb or nt, or with # for a comment";
    private const string TransitionForm = "a transition reads: tr NAME : LABEL [1,5] INPUTS -> OUTPUTS";
    private const string PlaceForm = "a place reads: pl NAME : LABEL (TOKENS)";
    private const string IntervalForm = "an interval reads [1,5], ]1,5[ or [1,w[";
    private const string PriorityForm = "a priority reads: pr HIGHER > LOWER";
    private const string LabelForm = "a label reads: lb NODE LABEL";
    private const string NoteForm = "a note reads: nt NAME 1 {TEXT}";
    private const string NetForm = "a net's name reads: net NAME, or net {ANY TEXT}";

    private static readonly string[] Keywords = ["net", "tr", "pl", "pr", "lb", "nt", "an"];

    public static bool Recognises(SourceText source)
    {
        var scanner = new TinaScanner(source);
        return scanner.NextLine() && Keywords.Contains(scanner.ReadWord().ToString());
    }

    public static Model Read(SourceText source)
    {
        var scanner = new TinaScanner(source);
        var builder = new NetBuilder(source);
        var reader = new TinaNetReader(scanner, builder);
        if (!scanner.ReadLines((keyword, _) => reader.ReadLine(keyword), Declarations))
        {
            builder.WarnOfEmptyFile();
        }

        var model = builder.Build();
        return model with { Warnings = [.. model.Warnings, .. HiddenText.Warnings(source, model.Net)] };
    }

    public static bool IsKeyword(string word) => Keywords.Contains(word);

    /// <summary>Reads what follows a keyword. Returns the form of the line, or null for a keyword of another format.</summary>
    public string? ReadLine(string keyword) => keyword switch
    {
        "net" => ReadNetName(),
        "tr" => ReadTransition(),
        "pl" => ReadPlace(),
        "pr" => ReadPriority(),
        "lb" => ReadLabel(),
        "nt" or "an" => ReadNote(),
        _ => null,
    };

    // Each of these returns the form of its line, as the hint for anything left over.
    private string ReadNetName()
    {
        builder.Name = scanner.ReadName("the net's name", NetForm);
        return NetForm;
    }

    private string ReadTransition()
    {
        var transition = ReadLabelledNode(NodeKind.Transition, TransitionForm);
        if (scanner.Next is '[' or ']')
        {
            var at = scanner.Location;
            builder.Restrict(transition, ReadInterval(), at);
        }

        ReadArcs(transition, TransitionForm);
        return TransitionForm;
    }

    private string ReadPlace()
    {
        var place = ReadLabelledNode(NodeKind.Place, PlaceForm);
        if (scanner.Accept("("))
        {
            var at = scanner.Location;
            builder.AddTokens(place, scanner.ReadCount("marking"), at);
            scanner.Expect(")", PlaceForm);
        }

        ReadArcs(place, PlaceForm);
        return PlaceForm;
    }

    private string ReadPriority()
    {
        var left = ReadTransitions();
        var at = scanner.Location;
        bool leftIsHigher = scanner.Accept(">");
        if (!leftIsHigher && !scanner.Accept("<"))
        {
            throw scanner.Unexpected("'>' or '<'", PriorityForm);
        }

        var right = ReadTransitions();
        foreach (var higher in leftIsHigher ? left : right)
        {
            foreach (var lower in leftIsHigher ? right : left)
            {
                builder.AddPriority(higher, lower, at);
            }
        }

        return PriorityForm;
    }

    private string ReadLabel()
    {
        var at = scanner.Location;
        string name = scanner.ReadName("the name of a place or a transition", LabelForm);
        var node = builder.Find(name) ?? throw scanner.Source.Error(
            Problem.UnknownName, at, $"no place or transition '{name}' is declared before this label",
            NearestName.Hint(name, builder.NodeNames) ?? LabelForm);
        ReadLabelOf(node, LabelForm);
        return LabelForm;
    }

    private string ReadNote()
    {
        scanner.SkipNote(NoteForm);
        return NoteForm;
    }

    private List<Node> ReadTransitions()
    {
        var transitions = new List<Node>();
        do
        {
            transitions.Add(ReadNode(NodeKind.Transition, PriorityForm));
        }
        while (scanner.AtName);
        return transitions;
    }

    private Node ReadLabelledNode(NodeKind kind, string form)
    {
        var node = ReadNode(kind, form);
        if (scanner.Accept(":"))
        {
            ReadLabelOf(node, form);
        }

        return node;
    }

    private void ReadLabelOf(Node node, string form)
    {
        if (scanner.ReadName("a label", form) is { Length: > 0 } label)
        {
            builder.Describe(node, label);
        }
    }

    private Node ReadNode(NodeKind kind, string form)
    {
        var at = scanner.Location;
        return builder.Mention(kind, scanner.ReadNodeName(kind, form), at);
    }

    private Interval ReadInterval()
    {
        bool earliestOpen = ReadBracket() == ']';
        var at = scanner.Location;
        var earliest = scanner.ReadBound(IntervalForm);
        scanner.Expect(",", IntervalForm);
        if (scanner.Accept("w"))
        {
            scanner.Expect("[", "infinity is always an open bound, as in [1,w[");
            return new Interval(earliest, earliestOpen, null, true);
        }

        var latest = scanner.ReadBound(IntervalForm);
        if (scanner.Next is ',' or ';')
        {
            throw scanner.Source.Error(Problem.NumberSpelling, at,
                "this interval has more than two numbers, as if it had a decimal comma or a thousands separator",
                "use a unit of time that makes both bounds whole, and write them in digits alone, as in [1,5]");
        }

        return new Interval(earliest, earliestOpen, latest, ReadBracket() == '[');
    }

    private char ReadBracket() => scanner.Accept("[") ? '[' : scanner.Accept("]") ? ']' : throw scanner.Unexpected("']' or '['", IntervalForm);

    /// <summary>Reads "sources -> targets" around a node of either kind.</summary>
    private void ReadArcs(Node owner, string form)
    {
        if (scanner.AtLineEnd)
        {
            return;
        }

        bool ownedByTransition = owner.Kind == NodeKind.Transition;
        while (scanner.AtName)
        {
            ReadArc(owner, intoTransition: ownedByTransition, form);
        }

        scanner.Expect("->", form);
        while (scanner.AtName)
        {
            ReadArc(owner, intoTransition: !ownedByTransition, form);
        }
    }

    private void ReadArc(Node owner, bool intoTransition, string form)
    {
        var at = scanner.Location;
        var (transition, place) = owner.Kind == NodeKind.Transition
            ? (owner, ReadNode(NodeKind.Place, form))
            : (ReadNode(NodeKind.Transition, form), owner);
        var markAt = scanner.Location;
        ArcKind? marked = scanner.Accept("**") ? ArcKind.Reset : scanner.ReadTestMark();
        if (marked is not null && !intoTransition)
        {
            throw scanner.Source.Error(
                Problem.WrongKind, markAt, "a read, inhibitor, reset or stopwatch arc cannot be a transition's output",
                "move it to the other side of '->'");
        }

        bool hasWeight = marked is null ? scanner.Accept("*") : marked != ArcKind.Reset;
        if (marked == ArcKind.Reset && scanner.FollowsDirectly && scanner.AtName)
        {
            throw scanner.Unexpected("a space after '**'", "a reset arc 'p**' has no weight; a weighted arc reads p*2");
        }

        int weight = hasWeight ? scanner.ReadCount("weight") : 1;
        builder.AddArc(transition, place, marked ?? (intoTransition ? ArcKind.Input : ArcKind.Output), weight, at);
    }
}
