namespace TpnVerify.Text;

/// <summary>Mistakes in what a user typed outside any file, such as an option. Every front end words them alike.</summary>
public static class Usage
{
    internal const string ToolName = "tpnverify";

    /// <summary>The tool's name stands for the file, so that all errors have one form.</summary>
    public static InputException Error(string message, string hint) => new(SourceLocation.StartOf(ToolName), message, hint);

    /// <summary>A hint that names the candidate which was probably meant; null if none is near.</summary>
    public static string? Suggest(string typed, IEnumerable<string> candidates) => NearestName.Hint(typed, candidates);

    /// <summary>Names a character that a word processor put in, such as a dash for two hyphens; null if there is none.</summary>
    public static string? ExplainPasted(string typed) => Typography.Find(typed)?.Cause;

    /// <summary>The text with plain characters in place of such ones.</summary>
    public static string Plain(string typed) => Typography.Plain(typed);
}
