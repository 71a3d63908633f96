using CommandLine;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that compute measures. <see cref="ModelVerb.Source"/> keeps those that it names.</summary>
internal interface IMeasureOptions
{
    [Option("measure", MetaValue = "NAME", HelpText = "Compute only this measure of the model, or a query such as \"latest(done)\". Repeatable.")]
    IEnumerable<string> Measures { get; set; }
}
