using CommandLine;
using TpnVerify.Reports;
using TpnVerify.Text;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

[Verb("draw", HelpText = "Draw the net, its block diagram, or its state class graph with the hazards marked.")]
internal sealed class DrawVerb : SearchVerb, IPropertyOptions
{
    [Option('o', "output", MetaValue = "FILE", HelpText = "The picture: .svg or .dot, and with Graphviz also .png or .pdf.")]
    public string? OutputPath { get; set; }

    [Option("classes", HelpText = "Draw the state class graph: its first 200 classes, unless --max-classes says otherwise.")]
    public bool Classes { get; set; }

    [Option("net", HelpText = "For a model with state machines, draw the whole net instead of the machines.")]
    public bool Net { get; set; }

    [Option("depth", MetaValue = "N", HelpText = "Draw the modules at this depth as closed blocks. 1 gives the top-level block diagram.")]
    public string? Depth { get; set; }

    public IEnumerable<string> Properties { get; set; } = [];

    public override VerbRequest ToRequest(Invocation invocation)
    {
        if (Properties.Any() && !Classes)
        {
            throw Usage.Error("--property marks state classes, and the net's picture has none", "add --classes");
        }

        if (Net && Classes)
        {
            throw Usage.Error("--net and --classes ask for different pictures", "leave out one of them");
        }

        string path = OutputPath ?? throw Usage.Error("the output file is missing", "name it, as in -o net.svg");
        if (Depth is not null && Classes)
        {
            throw Usage.Error("--depth closes modules, and the state class graph has none", "leave out --classes or --depth");
        }

        return new DrawRequest(Source, path)
        {
            Kind = Classes ? PictureKind.Classes : Net ? PictureKind.Net : PictureKind.Model,
            Depth = Depth is null ? null : (int)Amounts.Count("--depth", Depth, int.MaxValue),
        };
    }
}
