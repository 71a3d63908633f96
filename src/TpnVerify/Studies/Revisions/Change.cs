using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Studies.Revisions;

internal enum ChangeKind
{
    Added,
    Removed,
    Changed,
}

/// <summary>In the order in which changes are listed.</summary>
internal enum ChangeSubject
{
    Parameter,
    Assumption,
    Module,
    Place,
    Transition,
    Arc,
    Scope,
    Property,
    Measure,
}

/// <summary>One difference between two revisions of a model.</summary>
/// <param name="Name">Its subject's full name. An arc goes by its transition's.</param>
internal sealed record Change(ChangeKind Kind, ChangeSubject Subject, string Name)
{
    /// <summary>What changed about the subject, such as "interval".</summary>
    public string? Aspect { get; init; }

    public ArcEnd? Arc { get; init; }

    public Definition? Before { get; init; }

    public Definition? After { get; init; }
}

/// <summary>What tells an arc from the others of its transition.</summary>
internal sealed record ArcEnd(ArcKind Kind, string Place);

/// <summary>What something is in one revision: a text, or an expression over that revision's net.</summary>
internal abstract record Definition
{
    internal sealed record Words(string Text) : Definition;

    /// <param name="IsExcerpt">It is the first part that differs in a longer expression.</param>
    internal sealed record Term(Expression Expression, Unit? Unit, bool IsExcerpt = false) : Definition;
}
