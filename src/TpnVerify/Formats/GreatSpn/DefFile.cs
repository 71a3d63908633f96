using System.Globalization;
using TpnVerify.Formats.Gspn;
using TpnVerify.Text;

namespace TpnVerify.Formats.GreatSpn;

/// <summary>
/// The .def file beside a GreatSPN .net file. Each entry starts with a bar: first the formulas of transitions, by number; then
/// "|256" and "%"; then the measures, up to a bar alone. Colour definitions follow, which only a coloured net uses.
/// </summary>
internal sealed class DefFile
{
    private readonly Dictionary<int, (DeclarationSite At, string Text)> _formulas = [];
    private readonly List<(DeclarationSite At, string Name, string Text)> _measures = [];

    private DefFile(SourceText source)
    {
        Source = source;
        var lines = new NetFileLines(source);
        bool hasEntry = lines.TryAdvance();
        while (hasEntry && lines.Rest != "|")
        {
            var (at, head) = (lines.At, lines.Rest);
            if (!head.StartsWith('|'))
            {
                throw at.Error(Problem.Syntax,
                    $"expected an entry that starts with '|', but found {Quantities.Quote(head)}",
                    "save the net again in GreatSPN");
            }

            List<string> body = [];
            while ((hasEntry = lines.TryAdvance()) && !lines.Rest.StartsWith('|'))
            {
                body.Add(lines.Rest);
            }

            Add(at, head[1..], string.Join(' ', body));
        }
    }

    public SourceText Source { get; }

    public IReadOnlyList<(DeclarationSite At, string Name, string Text)> Measures => _measures;

    public static bool Recognises(SourceText source) =>
        Path.GetExtension(source.Name).Equals(".def", StringComparison.OrdinalIgnoreCase) && source.Text.StartsWith('|');

    /// <returns>Null if there is none.</returns>
    public static DefFile? Beside(SourceText net)
    {
        string[] paths = [Path.ChangeExtension(net.Name, ".def"), Path.ChangeExtension(net.Name, ".DEF")];
        return Array.Find(paths, net.Reader.Has) is { } path ? new DefFile(net.Reader.Read(path)) : null;
    }

    /// <param name="transition">Counted from 1.</param>
    public Field? FormulaOf(int transition, string role) => _formulas.TryGetValue(transition, out var found) ? new Field(found.At, role, found.Text) : null;

    private void Add(DeclarationSite at, string head, string body)
    {
        if (!int.TryParse(head, NumberStyles.Integer, CultureInfo.InvariantCulture, out int transition))
        {
            // A measure is "|name x y : formula;".
            string[] parts = $"{head} {body}".Split(':', 2);
            _measures.Add((at, parts[0].Split([' ', '\t'])[0], parts is [_, var formula] ? formula : ""));
        }
        else if (!body.StartsWith('%') && !_formulas.TryAdd(transition, (at, body)))
        {
            throw at.Error(Problem.Duplicate, $"transition {transition} has a second formula", "keep only one");
        }
    }
}
