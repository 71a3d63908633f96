using TpnVerify.Reports;
using TpnVerify.Verification;

namespace TpnVerify.Cli.Verbs;

/// <summary>The options of one verb. It turns them into a request, and holds no analysis of its own.</summary>
internal interface IVerb
{
    bool Json { get; }

    /// <summary>The limits are added to it afterwards.</summary>
    VerbRequest ToRequest(Invocation invocation);

    /// <summary>Adds its own options to those of the option groups.</summary>
    OutputOptions ToOutputs(OutputOptions common) => common;
}
