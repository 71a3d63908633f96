using System.Globalization;
using TpnVerify.Formats.Gspn;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.GreatSpn;

/// <summary>The lines of a GreatSPN .net or .def file. Each holds one record, whose fields are words.</summary>
internal sealed class NetFileLines(SourceText source)
{
    private const string Repair = "save the net again in GreatSPN";

    private int _lineStart, _lineEnd = -1, _position;

    public DeclarationSite At => new(source, source.LocationOf(Math.Min(_lineStart, source.Text.Length)));

    /// <summary>What is left of the line.</summary>
    public string Rest => source.Text[_position.._lineEnd].Trim();

    public bool IsAtEndOfLine => source.Text.AsSpan(_position.._lineEnd).IsWhiteSpace();

    /// <summary>Moves to the next line that is not blank; false at the end of the file.</summary>
    public bool TryAdvance()
    {
        while (_lineEnd < source.Text.Length)
        {
            _position = _lineStart = _lineEnd + 1;
            int end = source.Text.IndexOf('\n', _lineStart);
            _lineEnd = end < 0 ? source.Text.Length : end;
            if (!IsAtEndOfLine)
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="what">What the next line must hold.</param>
    public NetFileLines Advance(string what) =>
        TryAdvance() ? this : throw At.Error(Problem.Syntax, $"the file ends before {what}", Repair);

    public string Word(string what)
    {
        string text = source.Text;
        while (_position < _lineEnd && char.IsWhiteSpace(text[_position]))
        {
            _position++;
        }

        int start = _position;
        while (_position < _lineEnd && !char.IsWhiteSpace(text[_position]))
        {
            _position++;
        }

        return _position > start
            ? text[start.._position]
            : throw At.Error(Problem.Syntax, $"the line ends before {what}", Repair);
    }

    public int Integer(string what, int least = -int.MaxValue, int most = int.MaxValue)
    {
        string word = Word(what);
        if (!int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value))
        {
            throw At.Error(Problem.Syntax, $"expected {what}, but found {Quantities.Quote(word)}", Repair);
        }

        return value >= least && value <= most
            ? value
            : throw At.Error(Problem.InvalidValue, $"{what} is {value}, which is not from {least} to {most}", Repair);
    }

    public Rational Number(string what) => NumberIn(Word(what), what);

    public Rational NumberIn(string word, string what) => Rational.TryParse(word, out var value)
        ? value
        : throw At.Error(
            Problem.Syntax, $"expected {what}, but found {Quantities.Quote(word)}",
            word.Contains(',', StringComparison.Ordinal) ? "write a decimal point, not a comma" : Repair);

    /// <summary>
    /// The text that ends a node's or an arc's line: a colour, a guard or a weight. Before it come the positions of labels, a list of
    /// layers that ends in 0, and its own position. The oldest files leave some of these out.
    /// </summary>
    /// <returns>Empty if there is none.</returns>
    public string Inscription(int labels)
    {
        SkipCoordinates(2 * labels);
        while (!IsAtEndOfLine && Integer("the number of a layer", 0) > 0)
        {
            // A layer only groups what is drawn.
        }

        SkipCoordinates(2);
        return Rest;
    }

    public void RequireEndOfLine()
    {
        if (!IsAtEndOfLine)
        {
            throw At.Error(Problem.Syntax, $"expected the end of the line, but found {Quantities.Quote(Rest)}", Repair);
        }
    }

    private void SkipCoordinates(int count)
    {
        for (; count > 0 && !IsAtEndOfLine; count--)
        {
            Number("a coordinate");
        }
    }
}
