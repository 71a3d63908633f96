using TpnVerify.Text;

namespace TpnVerify.Reports.Documents;

/// <summary>A piece of a page or a section. Each renderer has a case for each kind.</summary>
internal abstract record DocumentBlock
{
    public string Kind => GetType().Name;
}

internal sealed record Subheading(string Text, string? Id = null) : DocumentBlock;

/// <summary>A heading that can be linked to, and may carry a result.</summary>
internal sealed record Heading(int Level, string Id, string Text) : DocumentBlock
{
    public Cell? Badge { get; init; }
}

/// <summary>The text of a file.</summary>
internal sealed record Listing(IReadOnlyList<string> Lines) : DocumentBlock;

/// <param name="Tone">Any but plain sets it off in a box.</param>
internal sealed record Paragraph(string Text, Tone Tone = Tone.Plain) : DocumentBlock;

/// <summary>Small print.</summary>
internal sealed record Note(string Text) : DocumentBlock;

internal sealed record Bullets(IReadOnlyList<string> Items) : DocumentBlock;

internal sealed record Facts(IReadOnlyList<Fact> Items) : DocumentBlock
{
    /// <summary>On a terminal, the width of a column of names. Null puts a colon after each name instead.</summary>
    public int? NameWidth { get; init; }
}

internal sealed record Fact(string Name, Cell Value);

internal sealed record TableBlock(IReadOnlyList<string> Columns, IEnumerable<IReadOnlyList<Cell>> Rows) : DocumentBlock
{
    /// <summary>How many of the first columns a terminal aligns to the right.</summary>
    public int NumberColumns { get; init; }

    /// <summary>Sets a long table of short rows in two columns.</summary>
    public bool IsCompact { get; init; }
}

/// <summary>One result under a short label, such as a verdict before its property.</summary>
internal sealed record ResultLine(string Label, string Text) : DocumentBlock
{
    private const int UsualColumn = 10;

    public Tone Tone { get; init; }

    /// <summary>Lines under the text, such as the reason for a verdict.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>Where the text starts on a terminal.</summary>
    public int TextColumn { get; init; } = UsualColumn;

    public int DetailColumn { get; init; } = UsualColumn;
}

/// <summary>Ends a group of lines on a terminal. In HTML the style sheet does the spacing.</summary>
internal sealed record BlankLine : DocumentBlock;

/// <summary>A message beside the results. A terminal gets it on standard error.</summary>
internal sealed record Remark(string Text) : DocumentBlock
{
    public static Remark Warning(string text) => new($"{Usage.ToolName}: warning: {text}");
}

/// <summary>Errors in a file, each with its position. A terminal gets them on standard error.</summary>
internal sealed record DiagnosticList(IReadOnlyList<Diagnostic> Items) : DocumentBlock;

/// <summary>
/// A run, which may be very long. Its blocks are made only when it is rendered, so that one run at a time is in memory
/// and a limit can leave it out whole.
/// </summary>
internal sealed record RunBlock(Func<IEnumerable<DocumentBlock>> Build) : DocumentBlock;

/// <param name="File">The same picture, beside the page.</param>
internal sealed record FigureBlock(string Caption, Markup Svg, string File) : DocumentBlock
{
    /// <summary>False when its text would be too small to read on one sheet of paper.</summary>
    public bool FitsPaper { get; init; } = true;

    /// <summary>Starts closed on screen.</summary>
    public bool IsFolded { get; init; }
}

/// <summary>A run as a table of steps, and a net on which a script plays them.</summary>
/// <param name="Net">Null when the net could not be drawn.</param>
/// <param name="Start">The places before the first step listed, in the form of <see cref="StepRow.Effect"/>.</param>
internal sealed record StepperBlock(Markup? Net, string Caption, string Start, IReadOnlyList<StepRow> Rows) : DocumentBlock;

/// <summary>A firing, or with no transition a remark between firings.</summary>
internal sealed record StepRow(string Number, string Time, string Event, string Changes)
{
    public static IReadOnlyList<string> Columns { get; } = ["Step", "Time", "Transition", "What changed"];

    public int? Transition { get; init; }

    /// <summary>JSON: for each place that changes, its index and what it then shows.</summary>
    public string? Effect { get; init; }

    /// <summary>Its classes in the style sheet.</summary>
    public string Style { get; init; } = "";
}
