namespace TpnVerify.Reports;

/// <summary>How a <see cref="Reporter"/> shows a run. Each is an option of the command, and serves the verbs that have it there.</summary>
public sealed record OutputOptions
{
    /// <summary>Whether the output is one JSON object. Notices then go with the errors.</summary>
    public bool Json { get; init; }

    /// <summary>Whether the text has every witness, even if they are many or long.</summary>
    public bool AllWitnesses { get; init; }

    /// <summary>Whether the text has every step of a long trace.</summary>
    public bool FullTraces { get; init; }

    /// <summary>A folder for the HTML report, with its JSON and drawings.</summary>
    public string? ReportPath { get; init; }

    /// <summary>A file for the results as JUnit XML.</summary>
    public string? JUnitPath { get; init; }

    /// <summary>Files for the traces of a check or of cut sets: .scn, .json, .dot or .svg.</summary>
    public IReadOnlyList<string> TracePaths { get; init; } = [];

    /// <summary>A file for the fault tree, or for the drawing of a revision's changes.</summary>
    public string? PicturePath { get; init; }

    /// <summary>A file for the whole state class graph of an exploration: .dot, .aut or .txt.</summary>
    public string? GraphPath { get; init; }

    /// <summary>What a report gives as the command that made it.</summary>
    public string Command { get; init; } = "(a call of the library)";
}
