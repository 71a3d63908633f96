namespace TpnVerify.Cli.Verbs;

/// <summary>A verb that can write a report.</summary>
internal interface IReportVerb
{
    /// <summary>Null if this run writes none.</summary>
    string? ReportFolderPath { get; }
}
