using TpnVerify.Cli.Output;
using TpnVerify.StateClasses;

namespace TpnVerify.Cli.Verbs;

/// <summary>A verb that searches the state space of one model.</summary>
internal abstract class SearchVerb : ModelVerb, ILimitOptions
{
    public string? Threads { get; set; }

    public string? MaxClasses { get; set; }

    public bool NoReductions { get; set; }

    protected static ExitCode ExitCodeOf(Stop? stop) => stop is null ? ExitCode.Success : ExitCode.Inconclusive;

    /// <summary>Runs a search that shows its progress and that ends with the run.</summary>
    public static T Search<T>(Invocation invocation, AnalysisOptions limits, Func<AnalysisOptions, T> search)
    {
        invocation.Files.BeginWork();
        using var progress = invocation.Error.IsTerminal ? new ProgressLine(invocation.Error) : null;
        return search(invocation.Limits.Bind(limits) with { Progress = progress });
    }

    protected virtual AnalysisOptions ReadLimits() => ILimitOptions.Read(this);
}
