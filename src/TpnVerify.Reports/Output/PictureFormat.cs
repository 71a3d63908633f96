using TpnVerify.Reports.Drawing;
using TpnVerify.Text;

namespace TpnVerify.Reports.Output;

internal static class PictureFormat
{
    /// <param name="extensions">Those to suggest.</param>
    /// <exception cref="InputException">No picture can be written under this name.</exception>
    public static void Require(string path, string extensions)
    {
        var location = SourceLocation.StartOf(path);
        if (!DiagramFile.Supports(path))
        {
            throw new InputException(
                location, "the extension names no format that can be written here", $"end the name with {extensions}");
        }

        if (DiagramFile.FormatOf(path) is not ("dot" or "svg") && Graphviz.Find() is null)
        {
            throw new InputException(
                location, "this format needs Graphviz, and 'dot' is not on the PATH", "write .svg instead, or install Graphviz");
        }
    }
}
