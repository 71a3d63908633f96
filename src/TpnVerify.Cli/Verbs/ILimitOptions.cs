using CommandLine;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that search a state space.</summary>
internal interface ILimitOptions : IRunOptions
{
    [Option("threads", MetaValue = "N", HelpText = "Threads to use. Results do not depend on it. Default: all cores.")]
    string? Threads { get; set; }

    [Option("max-classes", MetaValue = "N", HelpText = "Stop at this many state classes.")]
    string? MaxClasses { get; set; }

    [Option("no-reductions", HelpText = "Search the whole net, with no slicing, symmetry or other shortcut. Verdicts do not depend on it.")]
    bool NoReductions { get; set; }
}
