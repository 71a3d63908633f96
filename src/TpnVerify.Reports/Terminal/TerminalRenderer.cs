using System.Diagnostics;
using TpnVerify.Reports.Documents;
using TpnVerify.Verification;

namespace TpnVerify.Reports.Terminal;

/// <summary>Renders the document model as text, each block as soon as it is made.</summary>
/// <param name="limits">May leave a run out. Null prints them all.</param>
internal sealed class TerminalRenderer(Channel output, Channel error, RunLimits? limits = null)
{
    private const string Indent = "  ";

    public void Write(IEnumerable<DocumentBlock> blocks)
    {
        foreach (var block in blocks)
        {
            Write(block);
        }
    }

    private static string TextOf(Cell cell) =>
        cell.Details.Count == 0 ? cell.Text : $"{cell.Text} ({string.Join("; ", cell.Details)})";

    private static string TextOf(Fact fact, int? nameWidth)
    {
        string name = nameWidth is { } width ? fact.Name.PadRight(width) : $"{fact.Name}: ";
        return name + TextOf(fact.Value);
    }

    private void Write(DocumentBlock block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                output.Line(paragraph.Text);
                break;
            case BlankLine:
                output.Line();
                break;
            case Subheading subheading:
                output.Line(subheading.Text);
                break;
            case Heading heading:
                output.Line(heading.Badge is { } badge ? $"{TextOf(badge)}  {heading.Text}" : heading.Text);
                break;
            case Note note:
                WriteIndented([note.Text]);
                break;
            case Bullets bullets:
                WriteIndented(bullets.Items);
                break;
            case Listing listing:
                WriteIndented(listing.Lines);
                break;
            case Facts facts:
                WriteIndented(facts.Items.Select(fact => TextOf(fact, facts.NameWidth)));
                break;
            case ResultLine line:
                WriteResult(line);
                break;
            case TableBlock table:
                var rows = table.Rows.Select(row => row.Select(TextOf).ToArray());
                RichText.Table(output, table.Columns, table.NumberColumns, rows);
                break;
            case RunBlock run:
                WriteWholeOrNothing(run);
                break;
            case StepperBlock stepper:
                var steps = stepper.Rows.Select(row => new[] { row.Number, row.Time, row.Event, row.Changes });
                RichText.Table(output, StepRow.Columns, numberColumns: 2, steps);
                break;
            case FigureBlock figure:
                output.Line($"{figure.Caption} ({figure.File})");
                break;
            case Remark remark:
                error.Line(remark.Text);
                break;
            case DiagnosticList diagnostics:
                DiagnosticText.Write(error, diagnostics.Items);
                break;
            default:
                throw new UnreachableException($"A terminal has no form for {block.Kind}.");
        }
    }

    private void WriteIndented(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            output.Line(Indent + line);
        }
    }

    private void WriteResult(ResultLine line)
    {
        bool isColoured = output.HasColour && line.Tone != Tone.Plain;
        output.Raw(isColoured ? RichText.Coloured(output, line.Label, line.Tone) : Channel.Printable(line.Label));
        int gap = Math.Max(line.TextColumn - line.Label.Length, 0);
        output.Line(new string(' ', gap) + line.Text);
        foreach (string detail in line.Details)
        {
            output.Line(new string(' ', line.DetailColumn) + detail);
        }
    }

    private void WriteWholeOrNothing(RunBlock run)
    {
        if (limits is null)
        {
            Write(run.Build());
            return;
        }

        var text = new StringWriter();
        var draft = new Channel(text) { HasColour = output.HasColour, Width = output.Width };
        var stop = limits.Attempt("printed traces", () => new TerminalRenderer(draft, error).Write(run.Build()));
        if (stop is null)
        {
            output.Raw(text.ToString());
        }
    }
}
