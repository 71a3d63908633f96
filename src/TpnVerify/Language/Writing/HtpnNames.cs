using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Writing;

/// <summary>How the nodes of a flat net are spelled in a .htpn file, where places and transitions share one set of names.</summary>
internal sealed class HtpnNames
{
    /// <summary>Keywords are contextual, but in braces a name can never be taken for one.</summary>
    private static readonly HashSet<string> Keywords =
    [
        .. StatementParser.Keywords, .. TransitionParser.Clauses, "and", "or", "not", "implies", "then", "else", "inf",
        "per", "step", "leads",
        "lasts", "to", "at", "most", "within", "never", "always", "reachable", "no", "bounded", "live", "reversible", "ltl", "next", "until",
        "importance",
    ];

    private readonly HashSet<string> _given = new(StringComparer.Ordinal);
    private readonly HashSet<string> _original;
    private readonly List<string> _renamed = [];

    public HtpnNames(Net net, List<string> notes)
    {
        _original = [.. net.Places.Select(place => place.Name), .. net.Transitions.Select(transition => transition.Name)];
        Places = [.. net.Places.Select(place => Give(place.Name, isPlace: true))];
        Transitions = [.. net.Transitions.Select(transition => Give(transition.Name, isPlace: false))];
        if (_renamed.Count > 0)
        {
            notes.Add($"names that are reserved, shared by a place and a transition, or on several lines were changed to {NameList.Of(_renamed)}");
        }
    }

    public IReadOnlyList<string> Places { get; }

    public IReadOnlyList<string> Transitions { get; }

    public static string Spell(string name) =>
        new Lexer(name).Next(0) is { Kind: TokenKind.Word } word && word.Text == name && !Keywords.Contains(name)
            && (Units.Find(name) is null || Units.YieldsToNames(name))
            ? name
            : Lexer.Quote(OnOneLine(name));

    /// <summary>A string after a blank, or nothing.</summary>
    public static string Label(string? text) => text is null ? ""
        : $" \"{OnOneLine(text).Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    public static string OnOneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\t' ? ' ' : c));

    public bool IsName(string text) => _given.Contains(text);

    private string Give(string original, bool isPlace)
    {
        string name = OnOneLine(original);
        while ((isPlace && (name == "nothing" || BuiltInNames.Has(name, asFunction: false)))
            || (name != original && _original.Contains(name)) || !_given.Add(name))
        {
            name += "_";
        }

        _renamed.AddRange(name == original ? [] : [name]);
        return Spell(name);
    }
}
