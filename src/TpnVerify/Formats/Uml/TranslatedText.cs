using System.Text;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Collects lines of our own language, each with the element that it stands for.</summary>
internal sealed class TranslatedText(SourceText original)
{
    private const int MaxLength = 32 << 20;

    private readonly StringBuilder _text = new();
    private readonly List<SourceLocation> _origins = [];
    private int _depth;

    public void Line(Element origin, string line)
    {
        _text.Append(' ', 2 * _depth).Append(line).Append('\n');
        _origins.Add(origin.Location);
        if (_text.Length > MaxLength)
        {
            throw origin.Error(Problem.Limit, $"the translation is longer than {MaxLength >> 20} MiB", "split the model");
        }
    }

    public void Block(Element origin, string head, Action body)
    {
        Line(origin, head + " {");
        _depth++;
        body();
        _depth--;
        Line(origin, "}");
    }

    public SourceText ToSource() => original.TranslatedAs(_text.ToString(), _origins);
}
