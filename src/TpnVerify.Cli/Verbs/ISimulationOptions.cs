using CommandLine;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Text;

namespace TpnVerify.Cli.Verbs;

/// <summary>The option group of verbs that simulate.</summary>
internal interface ISimulationOptions
{
    [Option("seed", MetaValue = "N", HelpText = "One seed gives one answer, at any number of threads. Default: 1.")]
    string? Seed { get; set; }

    [Option("confidence", MetaValue = "P", HelpText = "The probability that an interval covers the true value. Default: 0.99.")]
    string? Confidence { get; set; }

    [Option("precision", MetaValue = "P", HelpText = "Stop when each interval's half-width over its value is at most this. Default: 0.01.")]
    string? Precision { get; set; }

    [Option("events", MetaValue = "N", HelpText = "Stop after this many firings. Default: 2e9.")]
    string? Events { get; set; }

    [Option("rare", HelpText = "Split the runs that approach a rare condition (RESTART).")]
    bool Rare { get; set; }

    static SimulationOptions Read(ISimulationOptions given)
    {
        var usual = new SimulationOptions();
        return new SimulationOptions
        {
            Seed = given.Seed is null ? usual.Seed : Amounts.Seed("--seed", given.Seed),
            Confidence = given.Confidence is null ? usual.Confidence : Amounts.Share("--confidence", given.Confidence),
            Precision = given.Precision is null ? usual.Precision : Amounts.Share("--precision", given.Precision),
            MaxEvents = given.Events is null ? usual.MaxEvents : Amounts.Count("--events", given.Events, 1_000_000_000_000_000),
            Rare = given.Rare,
        };
    }
}
