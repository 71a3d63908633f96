namespace TpnVerify.Cli.Verbs;

/// <summary>What solve and simulate share: all but the engine.</summary>
internal abstract class EstimateVerb : ReportingVerb, IPropertyOptions, IMeasureOptions, IJUnitOptions
{
    public IEnumerable<string> Properties { get; set; } = [];

    public IEnumerable<string> Measures { get; set; } = [];

    public string? JUnitPath { get; set; }
}
