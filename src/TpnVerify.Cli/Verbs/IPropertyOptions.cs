using CommandLine;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that take properties. <see cref="ModelVerb.Source"/> adds them to the model.</summary>
internal interface IPropertyOptions
{
    [Option("property", MetaValue = "TEXT", HelpText = "Add a property, such as \"never late\" or \"no deadlock\". Repeatable.")]
    IEnumerable<string> Properties { get; set; }
}
