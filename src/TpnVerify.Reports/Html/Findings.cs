using TpnVerify.Checking;
using TpnVerify.Models;
using TpnVerify.Properties;
using TpnVerify.Stochastic;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Studies.Faults;
using TpnVerify.Studies.Margins;

namespace TpnVerify.Reports.Html;

/// <summary>All that one command found out about a model.</summary>
/// <param name="Json">The command's own JSON.</param>
internal sealed record Findings(Model Model, CheckResult Check, string Json)
{
    public MarginsResult? Margins { get; init; }

    public CutSetResult? CutSets { get; init; }

    public Rates? Rates { get; init; }

    public CertificateNote? Certificate { get; init; }

    /// <summary>What else the command asked for and did not get, as sentences.</summary>
    public IReadOnlyList<string> Omissions { get; init; } = [];

    /// <summary>The model's properties on which nothing here has a verdict.</summary>
    public IEnumerable<Property> Unchecked => Model.Properties.Except(
        Check.Properties.Concat(Rates?.Model == Model ? Rates.Result.Properties : []).Select(result => result.Property));

    /// <summary>The state space is the whole class graph, with no class dropped for lying inside another.</summary>
    public bool IsFullGraph { get; init; }
}

/// <summary>The stochastic reading of a model.</summary>
/// <param name="Simulation">Null for a numerical solution.</param>
internal sealed record Rates(Model Model, StochasticResult Result, SimulationOptions? Simulation);

/// <summary>A certificate that the same command wrote.</summary>
/// <param name="Gaps">What it does not cover, and why.</param>
internal sealed record CertificateNote(string Path, string Sha256, IReadOnlyList<string> Gaps);

/// <summary>How and when the findings came about.</summary>
internal sealed record Provenance(string Version, string Command, DateTimeOffset Started, TimeSpan Elapsed, int Threads);

/// <param name="Name">A plain file name, with no folder.</param>
internal sealed record ReportFile(string Name, string Text);
