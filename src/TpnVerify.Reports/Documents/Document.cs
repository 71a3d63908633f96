namespace TpnVerify.Reports.Documents;

/// <summary>A report of blocks. Every string in it is plain text; only <see cref="Markup"/> is written as it stands.</summary>
/// <param name="Summary">What follows the verdict on the first screen.</param>
internal sealed record Document(
    string Title,
    string Subtitle,
    Banner Banner,
    IReadOnlyList<DocumentBlock> Summary,
    IReadOnlyList<Section> Sections)
{
    public string Kind { get; init; } = "Verification report";

    /// <summary>The only part that differs between two runs on the same inputs.</summary>
    public IReadOnlyList<Fact> Times { get; init; } = [];
}

/// <summary>Decides a colour and a symbol. Its lower-case name is a class in the style sheet.</summary>
internal enum Tone
{
    Plain,
    Holds,
    Violated,
    Unknown,
}

/// <param name="Gaps">Why the run is incomplete; none if it is complete.</param>
internal sealed record Banner(Tone Tone, string Headline, IReadOnlyList<string> Lines, IReadOnlyList<string> Gaps);

internal sealed record Section(string Id, string Title, IReadOnlyList<DocumentBlock> Blocks);

/// <summary>SVG, CSS or script that this program made.</summary>
internal sealed record Markup(string Text);
