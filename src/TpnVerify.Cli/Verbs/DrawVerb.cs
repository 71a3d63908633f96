using CommandLine;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Reports.Drawing;
using TpnVerify.Reports.Json;
using TpnVerify.StateClasses;

namespace TpnVerify.Cli.Verbs;

[Verb("draw", HelpText = "Draw the net, its block diagram, or its state class graph with the hazards marked.")]
internal sealed class DrawVerb : SearchVerb, IPropertyOptions
{
    private const int ReadableClasses = 200;

    [Option('o', "output", MetaValue = "FILE", HelpText = "The picture: .svg or .dot, and with Graphviz also .png or .pdf.")]
    public string? OutputPath { get; set; }

    [Option("classes", HelpText = "Draw the state class graph: its first 200 classes, unless --max-classes says otherwise.")]
    public bool Classes { get; set; }

    [Option("net", HelpText = "For a model with state machines, draw the whole net instead of the machines.")]
    public bool Net { get; set; }

    [Option("depth", MetaValue = "N", HelpText = "Draw the modules at this depth as closed blocks. 1 gives the top-level block diagram.")]
    public string? Depth { get; set; }

    public IEnumerable<string> Properties { get; set; } = [];

    public override ExitCode Run(Invocation invocation)
    {
        var limits = ReadLimits();
        string path = ValidOutputPath();
        int? depth = ReadDepth();
        var model = Load(invocation);
        invocation.Files.Outputs.Reserve("--output", path);
        limits = limits with { MaxClasses = limits.MaxClasses ?? ReadableClasses };
        var listing = Classes ? Search(invocation, limits, options => ClassLister.List(model.Net, options)) : null;
        Diagram Picture() => listing is not null ? ClassDiagram.Of(model.Net, listing, model.Properties)
            : depth is { } levels ? BlockDiagram.Of(model.Net, levels)
            : model.Machines.Count > 0 && !Net ? MachineDiagram.Of(model)
            : NetDiagram.Of(model.Net);
        bool drawn = listing is not { Classes.Count: 0 } && !invocation.Cancellation.IsCancellationRequested && invocation.Draw(Picture, path);
        var stop = listing?.Stop ?? (drawn ? null : invocation.Limits.Omission ?? invocation.Limits.Stop);
        Report(invocation.Out, drawn ? path : null, stop);
        return ExitCodeOf(stop);
    }

    private int? ReadDepth() => Depth is null ? null
        : Classes ? throw Usage.Error("--depth closes modules, and the state class graph has none", "leave out --classes or --depth")
        : (int)Amounts.Count("--depth", Depth, int.MaxValue);

    private string ValidOutputPath()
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
        OutputFile.RequirePictureFormat(path, ".svg or .dot");
        return path;
    }

    private void Report(Channel output, string? written, Stop? stop)
    {
        if (Json)
        {
            output.Raw(DrawJson.Of(written, stop));
            return;
        }

        output.Line(written is null ? "Nothing was drawn." : $"Wrote {written}");
        if (stop is not null)
        {
            output.Line(Wording.Incomplete(stop));
        }
    }
}
