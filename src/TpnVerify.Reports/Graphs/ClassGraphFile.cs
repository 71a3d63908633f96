using TpnVerify.Nets;
using TpnVerify.Reports.Drawing;
using TpnVerify.StateClasses;
using TpnVerify.Text;

namespace TpnVerify.Reports.Graphs;

/// <summary>Saves a whole state class graph. The text is streamed, so memory holds only the packed graph.</summary>
internal sealed class ClassGraphFile(Net net, ClassGraph graph, TextWriter output, CancellationToken cancellation)
{
    public const string Extensions = ".dot, .aut or .txt";

    private const string Format = "TpnVerify class graph, format 1";

    private readonly Abstraction _abstraction = Abstractions.For(net);
    private readonly bool _isTimed = net.IsTimed;
    private readonly int[] _variables = MarkingText.Variables(net);

    public static bool Supports(string path) => FormatOf(path) is ".DOT" or ".AUT" or ".TXT";

    /// <returns>Why the graph is incomplete, in which case no file is touched; null once it is written.</returns>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static Stop? Write(Net net, string path, AnalysisOptions options)
    {
        net = net.WithoutFaults();
        var budget = new Budget(options);
        using var heap = budget.NewHeap();
        return budget.Guard(net, () =>
        {
            var graph = new ClassGraph(net, budget, heap);
            graph.ExpandAll();
            var stop = graph.Truncations.AsStop(net);
            if (stop is null)
            {
                AtomicFile.Write(path, stream =>
                {
                    using var output = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
                    new ClassGraphFile(net, graph, output, options.Cancellation).Write(FormatOf(path));
                });
            }

            return stop;
        });
    }

    private static string FormatOf(string path) => AtomicFile.ExtensionOf(path, ofStream: ".txt").ToUpperInvariant();

    /// <summary>Spells out what cannot be seen, and the characters given, as in \u0022.</summary>
    private static string Escaped(string text, string also = "") => string.Concat(text.EnumerateRunes().Select(rune =>
        TextLine.IsHidden(rune) || (rune.IsAscii && also.Contains((char)rune.Value, StringComparison.Ordinal))
            ? $"\\u{rune.Value:X4}"
            : rune.ToString()));

    private static string DotText(string text) => Escaped(text).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");

    private static string DotLabel(IEnumerable<string> lines) => string.Concat(lines.Select(line => DotText(line) + "\\l"));

    private void Write(string format)
    {
        long edges = Classes().Sum(index => (long)graph.EdgesOf(index).Length);
        string[] heading =
        [
            $"State classes{Phrases.Naming("of", net.Name)}: {graph.Count} classes, {edges} edges. C0 is the initial class.",
            .. AbstractionText.Lines(_abstraction),
            .. _isTimed ? [AbstractionText.Contents(_abstraction)] : Array.Empty<string>(),
        ];
        if (format == ".AUT")
        {
            WriteAldebaran(edges);
        }
        else if (format == ".DOT")
        {
            WriteDot(heading);
        }
        else
        {
            WriteListing(heading);
        }
    }

    private void WriteAldebaran(long edges)
    {
        string[] labels = [.. net.Transitions.Select(transition => Escaped(transition.Name, "\"\\"))];
        output.WriteLine($"des (0, {edges}, {graph.Count})");
        foreach (int index in Classes())
        {
            WriteEdges(index, edge => $"({index}, \"{labels[edge.Transition]}\", {edge.Target})");
        }
    }

    private void WriteDot(string[] heading)
    {
        string[] labels = [.. net.Transitions.Select(transition => DotText(transition.Name))];
        output.WriteLine("digraph classes {");
        output.WriteLine($"  graph [comment=\"{Format}\", fontname=\"{Metrics.Fonts}\", labelloc=t, labeljust=l, label=\"{DotLabel(heading)}\"];");
        output.WriteLine($"  node [shape=box, style=rounded, fontname=\"{Metrics.Fonts}\", fontsize=11];");
        output.WriteLine($"  edge [fontname=\"{Metrics.Fonts}\", fontsize=11];");
        foreach (int index in Classes())
        {
            output.WriteLine($"  C{index} [label=\"{DotLabel(Describe(index).Prepend($"C{index}"))}\"];");
            WriteEdges(index, edge => $"  C{index} -> C{edge.Target} [label=\" {labels[edge.Transition]}\"];");
        }

        output.WriteLine("}");
    }

    private void WriteListing(string[] heading)
    {
        string[] labels = [.. net.Transitions.Select(transition => Escaped(transition.Name))];
        output.WriteLine(string.Join('\n', heading.Prepend(Format).Select(line => "# " + Escaped(line))));
        foreach (int index in Classes())
        {
            output.WriteLine($"\nC{index}");
            foreach (var (position, line) in Describe(index).Index())
            {
                output.WriteLine($"  {(position == 0 ? "marking" : _abstraction.HasClocks() ? "zone   " : "domain ")} {Escaped(line)}");
            }

            WriteEdges(index, edge => $"  fires   {labels[edge.Transition]} -> C{edge.Target}");
        }
    }

    private void WriteEdges(int index, Func<ClassEdge, string> format)
    {
        foreach (var edge in graph.EdgesOf(index))
        {
            output.WriteLine(format(edge));
        }
    }

    /// <summary>The marking, then the constraints. Nothing is shortened.</summary>
    private IEnumerable<string> Describe(int index)
    {
        var (delays, differences) = ClassLister.DomainOf(net, graph, index);
        var domain = new DomainText(net, _abstraction);
        var constraints = delays.Select(domain.Of).Concat(differences.Select(domain.Of));
        return (_isTimed ? constraints : []).Prepend(MarkingText.InFull(net, graph.MarkingOf(index).Marking, _variables));
    }

    private IEnumerable<int> Classes()
    {
        for (int index = 0; index < graph.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return index;
        }
    }
}
