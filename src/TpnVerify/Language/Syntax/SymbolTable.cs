using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Language.Syntax;

/// <summary>Collects declared names as they are read, so that a statement with an error further on still has its own.</summary>
internal sealed class SymbolTable
{
    private readonly List<Symbol> _symbols = [];

    /// <summary>A net with parameters is read once for each instance of it.</summary>
    private readonly Dictionary<(string Name, SymbolKind Kind, SourceRange Range), Symbol> _known = [];

    public IReadOnlyList<Symbol> All => _symbols;

    public Symbol Add(string name, SymbolKind kind, SourceRange range, Symbol? container)
    {
        if (!_known.TryGetValue((name, kind, range), out var symbol))
        {
            symbol = _known[(name, kind, range)] = new Symbol(name, kind, range, container);
            _symbols.Add(symbol);
        }

        return symbol;
    }

    /// <summary>Adds the nodes of a net in another tool's format.</summary>
    public void AddNodes(Model model)
    {
        var places = model.Net.Places.Select(place => (place.Name, Kind: SymbolKind.Place, place.Source));
        var transitions = model.Net.Transitions.Select(
            transition => (transition.Name, Kind: SymbolKind.Transition, transition.Source));
        foreach (var (name, kind, source) in places.Concat(transitions).OrderBy(node => (node.Source?.Line, node.Source?.Column)))
        {
            var at = source ?? SourceLocation.StartOf(model.Path);
            Add(name, kind, new SourceRange(at, at), null);
        }
    }
}
