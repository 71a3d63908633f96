using TpnVerify.Language.Binding;
using TpnVerify.Machines;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Finds the vertices of one machine by name. A path may leave out steps where only one vertex fits.</summary>
internal sealed class StateNames(Vertex root)
{
    private readonly ILookup<string, Vertex> _byName = root.Subtree().Skip(1).Where(vertex => vertex.Name.Length > 0)
        .ToLookup(vertex => vertex.Name, StringComparer.Ordinal);

    public IEnumerable<string> All => _byName.Select(same => same.Key);

    /// <summary>Those that are declared directly in its braces.</summary>
    public static List<Vertex> MembersOf(Vertex vertex) => vertex.Children is [{ Name: "" } region] ? region.Children : vertex.Children;

    public static Refusal Ambiguous(string name, IEnumerable<Vertex> candidates) =>
        new(Problem.Ambiguous, $"'{name}' may mean {NameList.Of(candidates.Select(vertex => vertex.FullName))}", "put the region or state around it first, with a dot");

    /// <summary>The member with that name, or else all that have it further in.</summary>
    public Vertex[] Within(Vertex outer, string name) =>
        Member(outer, name) is { } member ? [member] : [.. _byName[name].Where(vertex => outer.Covers(vertex.Parent!))];

    /// <summary>What a name means in text that stands in a vertex.</summary>
    public Vertex[] From(Vertex context, string name) =>
        context.Outwards().Select(outer => Member(outer, name)).FirstOrDefault(found => found is not null) is { } near ? [near] : [.. _byName[name]];

    public Value? ValueOf(string name, Vertex[] candidates) => candidates switch
    {
        [] => null,
        [var only] => ValueOf(only),
        _ => Ambiguous(name, candidates),
    };

    public Value ValueOf(Vertex vertex)
    {
        var members = new Members(name => ValueOf(name, Within(vertex, name)), vertex.Subtree().Skip(1).Select(inner => inner.Name).Where(name => name.Length > 0))
        {
            Kind = $"a {vertex.Noun}",
        };
        return vertex.IsBranching ? new Refusal(Problem.WrongKind,
            $"the {vertex.Noun} '{vertex.Name}' is passed within a step, so it is never active", "test a state")
            : vertex.Place < 0 ? members
            : Quantity.Plain(new PlaceValue(vertex.Place)) with { Inner = members };
    }

    private Vertex? Member(Vertex outer, string name) =>
        _byName[name].FirstOrDefault(vertex => vertex.Parent == outer || (vertex.Parent!.Name.Length == 0 && vertex.Parent.Parent == outer));
}
