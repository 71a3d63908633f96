using CommandLine;
using TpnVerify.Cli.Output;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Studies.Grid;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that load a model.</summary>
internal abstract class ModelVerb : IVerb, IRunOptions
{
    [Value(0, MetaName = "MODEL", HelpText = "The model file.")]
    public string ModelPath { get; set; } = "";

    [Option("set", MetaValue = "NAME=VALUE", HelpText = "Override a param of the model, as in --set travel=4.5s. Repeatable.")]
    public IEnumerable<string> Settings { get; set; } = [];

    [Option("properties", MetaValue = "FILE", HelpText = "Add the properties and measures of an .htpn, TINA .ltl or contest XML file. Repeatable.")]
    public IEnumerable<string> PropertyFiles { get; set; } = [];

    [Option("json", HelpText = "Print one JSON object on standard output, and nothing else there.")]
    public bool Json { get; set; }

    public string? MaxMemory { get; set; }

    public string? Timeout { get; set; }

    public abstract ExitCode Run(Invocation invocation);

    protected Model Load(Invocation invocation)
    {
        var model = invocation.Limits.Require($"loading {ModelPath}", () => ModelLoader.Load(ModelPath, OptionsWith(Settings)));
        DiagnosticText.Write(invocation.Error, model.Warnings);
        return model;
    }

    protected static List<GridAxis> ReadGrid(Invocation invocation, Model model, IEnumerable<string> varied)
    {
        var axes = GridParser.Parse(model, varied);
        DiagnosticText.Write(invocation.Error, axes.SelectMany(axis => axis.Warnings));
        return axes;
    }

    /// <summary>Loads the model again for one point of a study, without repeating its warnings.</summary>
    /// <exception cref="StateClasses.SearchStoppedException">A limit of the run ended it.</exception>
    protected Model LoadWith(Invocation invocation, params IEnumerable<string> settings) =>
        invocation.Limits.Require($"loading {ModelPath}", () => ModelLoader.Load(ModelPath, OptionsWith(Settings.Concat(settings))));

    private LoadOptions OptionsWith(IEnumerable<string> settings) => new()
    {
        Settings = [.. settings],
        PropertyFiles = [.. PropertyFiles],
        Properties = this is IPropertyOptions given ? [.. given.Properties] : [],
        Measures = this is IMeasureOptions chosen ? [.. chosen.Measures] : [],
    };
}
