using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>Reads a TINA firing sequence: steps "t@delay", "t$date", or "t" alone, which fires at time 0.</summary>
internal static class ScnReader
{
    private const string StepForm = "a step reads NAME@DELAY or NAME$DATE, as in enter@2.5";

    // Delays with ever new denominators would make each sum longer than the last.
    private const int MaxDenominatorBits = 4096;

    private enum Shape
    {
        Untimed,
        Delay,
        Date,
    }

    public static Trace Read(SourceText source)
    {
        var scanner = new TinaScanner(source);
        var steps = new List<TraceStep>();
        Shape? firstShape = null;
        Rational now = 0;
        while (scanner.NextLine())
        {
            while (!scanner.AtLineEnd)
            {
                var at = scanner.Location;
                string transition = scanner.ReadName("the name of a transition", StepForm);
                var shape = scanner.Accept("@") ? Shape.Delay : scanner.Accept("$") ? Shape.Date : Shape.Untimed;
                if (shape != (firstShape ??= shape))
                {
                    throw source.Error(
                        Problem.Syntax, at,
                        $"this step has {Describe(shape)}, but the first step has {Describe(firstShape.Value)}",
                        "write all steps in one shape");
                }

                now = shape == Shape.Untimed ? now : ReadTime(scanner) + (shape == Shape.Delay ? now : 0);
                if (!now.IsInteger && now.Denominator.GetBitLength() > MaxDenominatorBits)
                {
                    throw source.Error(Problem.Limit, at,
                        $"the delays add up to a fraction that is too long: its denominator has more than {MaxDenominatorBits} bits", "write decimals, or dates with '$'");
                }

                steps.Add(new TraceStep(transition, now));
            }
        }

        return new Trace(steps) { LoopStart = ScnLoopNote.Read(source, steps.Count) };
    }

    private static Rational ReadTime(TinaScanner scanner)
    {
        var at = scanner.Location;
        var numeral = char.IsAsciiDigit(scanner.Next) || scanner.Next == '.'
            ? scanner.ReadNumeral()
            : throw scanner.Unexpected("a time of 0 or more", StepForm);
        return !numeral.ContainsAny('e', 'E') && Rational.TryParse(numeral, out var time)
            ? time
            : throw scanner.Source.Error(
                Problem.InvalidValue, at, $"{Quantities.Quote(numeral)} is not a time",
                "write a decimal such as 2.5, or a fraction such as 7/3");
    }

    private static string Describe(Shape shape) => shape switch
    {
        Shape.Delay => "a delay ('@')",
        Shape.Date => "a date ('$')",
        _ => "no time",
    };
}
