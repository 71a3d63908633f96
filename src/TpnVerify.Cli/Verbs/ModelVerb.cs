using CommandLine;
using TpnVerify.Language;
using TpnVerify.Reports;
using TpnVerify.Verification;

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

    protected ModelSource Source => new(ModelPath, new LoadOptions
    {
        Settings = [.. Settings],
        PropertyFiles = [.. PropertyFiles],
        Properties = this is IPropertyOptions given ? [.. given.Properties] : [],
        Measures = this is IMeasureOptions chosen ? [.. chosen.Measures] : [],
    });

    public abstract VerbRequest ToRequest(Invocation invocation);

    public virtual OutputOptions ToOutputs(OutputOptions common) => common;
}
