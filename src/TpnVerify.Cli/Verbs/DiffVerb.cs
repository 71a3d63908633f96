using CommandLine;
using TpnVerify.Cli.Arguments;
using TpnVerify.Cli.Output;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Reports.Json;
using TpnVerify.Reports.JUnit;
using TpnVerify.Reports.Revisions;
using TpnVerify.Studies.Revisions;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

[Verb("diff", HelpText = "List what changed between two revisions of a model, and fail if a property that held no longer does.")]
internal sealed class DiffVerb : RevisionVerb, IPropertyOptions, IMeasureOptions, IJUnitOptions
{
    [Value(0, MetaName = "OLD", HelpText = "The earlier model.")]
    public string OldPath { get; set; } = "";

    [Value(1, MetaName = "NEW", HelpText = "The revised model, in any format.")]
    public string NewPath { get; set; } = "";

    [Option("set", MetaValue = "NAME=VALUE", HelpText = "Override a param in both models. Repeatable.")]
    public IEnumerable<string> Settings { get; set; } = [];

    [Option("properties", MetaValue = "FILE", HelpText = "Add the properties and measures of a file to both models. Repeatable.")]
    public IEnumerable<string> PropertyFiles { get; set; } = [];

    [Option("faults", MetaValue = "K", HelpText = "Let up to K distinct faults occur in a run. Default: faults are left out.")]
    public string? Faults { get; set; }

    [Option('o', "output", MetaValue = "FILE", HelpText = "Draw the changes: .svg or .dot, and with Graphviz also .png or .pdf.")]
    public string? OutputPath { get; set; }

    public IEnumerable<string> Properties { get; set; } = [];

    public IEnumerable<string> Measures { get; set; } = [];

    public string? JUnitPath { get; set; }

    public override ExitCode Run(Invocation invocation)
    {
        var limits = ILimitOptions.Read(this);
        int faults = Faults is null ? 0 : Amounts.CountFromZero("--faults", Faults);
        Model old = Load(invocation, OldPath), revised = Load(invocation, NewPath);
        DiagnosticText.Write(invocation.Error, revised.Warnings);
        if (OutputPath is not null)
        {
            OutputFile.RequirePictureFormat(OutputPath, ".svg or .dot");
            invocation.Files.Outputs.Reserve("--output", OutputPath);
        }

        var junit = JUnitOutput.For(invocation, JUnitPath);
        var changes = invocation.Limits.Require("comparing the models", () => ModelChanges.Of(old, revised));
        var diff = SearchVerb.Search(invocation, limits, options => DiffStudy.Run(old, revised, changes, options, faults));
        if (Json)
        {
            invocation.Out.Raw(invocation.JsonOf(() => DiffJson.Of(diff)));
        }
        else
        {
            DiffText.Write(invocation, diff);
        }

        var notes = Json ? invocation.Error : invocation.Out;
        junit?.Write(DiffJUnit.Of(diff), notes);
        if (OutputPath is not null && !invocation.Cancellation.IsCancellationRequested && invocation.Draw(() => DiffDiagram.Of(diff), OutputPath))
        {
            notes.Line($"Wrote {OutputPath}");
        }

        return diff.Regressed ? ExitCode.Violated : diff.IsUndecided ? ExitCode.Inconclusive : ExitCode.Success;
    }

    private Model Load(Invocation invocation, string path)
    {
        var options = new LoadOptions { Settings = [.. Settings], PropertyFiles = [.. PropertyFiles], Properties = [.. Properties], Measures = [.. Measures] };
        try
        {
            return invocation.Limits.Require($"loading {path}", () => ModelLoader.Load(path, options));
        }
        catch (InputException bad)
        {
            // An option or an import may fit one revision and not the other.
            throw new InputException([.. bad.Diagnostics.Select(error => error.Location.File == path ? error : error with { Notes = [.. error.Notes, $"while loading {path}"] })]);
        }
    }
}
