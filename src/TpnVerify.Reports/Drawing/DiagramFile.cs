using TpnVerify.Text;

namespace TpnVerify.Reports.Drawing;

/// <summary>Draws a diagram in the format that a file's extension names.</summary>
internal static class DiagramFile
{
    public static bool Supports(string path) => FormatOf(path) is "dot" or "svg" or "png" or "pdf";

    public static string FormatOf(string path) => AtomicFile.ExtensionOf(path, ofStream: ".svg").TrimStart('.');

    /// <exception cref="InputException">It cannot be drawn.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public static byte[] Render(Diagram diagram, string path, DiagramRenderer renderer, CancellationToken cancellation = default)
    {
        if (!Supports(path))
        {
            throw new InputException(SourceLocation.StartOf(path), "the extension names no picture format", "use .svg, .dot, .png or .pdf");
        }

        try
        {
            return renderer.Render(diagram, FormatOf(path), cancellation);
        }
        catch (DrawingException failure)
        {
            throw new InputException(SourceLocation.StartOf(path), failure.Message, failure.Hint);
        }
    }
}
