using System.Text.Json;

namespace TpnVerify.Text;

/// <summary>The kind of fault that a diagnostic reports. Its name gives the public code, so a member is never renamed.</summary>
internal enum Problem
{
    /// <summary>That of a diagnostic which a caller made.</summary>
    Other,
    FileNotFound,
    FileUnreadable,
    FileUnwritable,
    FileEmpty,
    NotText,
    UnknownFormat,
    Syntax,
    PastedCharacter,
    NumberSpelling,
    Ambiguous,
    UnknownName,
    Duplicate,
    WrongKind,
    Arguments,
    Misplaced,
    Missing,
    Cycle,
    Conflict,
    Unit,
    NotConstant,
    InvalidValue,
    UnmetRequirement,
    IllFormedMachine,
    Unused,
    Unsupported,
    Ignored,
    Assumed,
    Limit,
    MoreNotShown,
    Request,
}

internal static class ProblemCodes
{
    /// <summary>As docs/diagnostics.md lists it, such as "unknown-name".</summary>
    public static string Code(this Problem problem) => JsonNamingPolicy.KebabCaseLower.ConvertName(problem.ToString());
}
