namespace TpnVerify.Text;

/// <summary>Mistakes in what a user typed outside any file, such as an option. Every front end words them alike.</summary>
public static class Usage
{
    internal const string ToolName = "tpnverify";

    /// <summary>The tool's name stands for the file, so that all errors have one form.</summary>
    public static InputException Error(string message, string hint) => Error(Problem.Request, message, hint);

    internal static InputException Error(Problem problem, string message, string hint) =>
        new(problem, SourceLocation.StartOf(ToolName), message, hint);

    /// <summary>A hint that names the candidate which was probably meant; null if none is near.</summary>
    public static string? Suggest(string typed, IEnumerable<string> candidates) => NearestName.Hint(typed, candidates);

    /// <summary>An error whose message goes on to name any character that a word processor put into the typed text.</summary>
    public static InputException ErrorIn(string typed, string message, string hint) => Typography.Find(typed) is { } mistake
        ? Error(mistake.Problem, $"{message}: {mistake.Cause}", hint)
        : Error(message, hint);

    /// <summary>Whether a word processor put in a character, such as a dash for two hyphens.</summary>
    public static bool IsPasted(string typed) => Typography.Find(typed) is not null;

    /// <summary>The text with plain characters in place of such ones.</summary>
    public static string Plain(string typed) => Typography.Plain(typed);
}
