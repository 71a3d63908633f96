using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Text;

namespace TpnVerify.Studies.Revisions;

/// <summary>The verb that a case runs.</summary>
internal enum CaseVerb
{
    Check,
    Explore,
    Solve,
    Simulate,
}

/// <summary>One run of one model in a regression suite.</summary>
internal sealed record SuiteCase(string Name, string ModelPath, SourceLocation Source)
{
    public CaseVerb Run { get; init; }

    public LoadOptions Options { get; init; } = new();

    public int Faults { get; init; }

    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>By the name of the property. One that is not listed must hold.</summary>
    public IReadOnlyDictionary<string, Verdict> Expected { get; init; } = new Dictionary<string, Verdict>();
}
