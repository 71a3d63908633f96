using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>A value for one of a file's parameters, and where the user gave it.</summary>
internal sealed record Setting(string Value, SourceText Source, SourceLocation At)
{
    /// <summary>The name of the setting that picks one net of a project.</summary>
    public const string NetChoice = "net";

    public InputException Error(Problem problem, string message, string hint) => Source.Error(problem, At, message, hint);
}

/// <summary>Gives the setting of that name, if any. A reader asks only for names that its file has, so the caller knows which were used.</summary>
internal delegate Setting? SettingLookup(string name);
