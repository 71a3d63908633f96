using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>Reads the delay of a general transition: one named distribution, or a weighted sum of impulses and rectangles.</summary>
internal static class Densities
{
    public const int MaxStages = 10_000;

    /// <summary>Room for shares that were rounded, such as three of 0.333333.</summary>
    private static readonly Rational AreaTolerance = Rational.Of(1, 100_000);

    /// <param name="names">The tool's own names for the densities.</param>
    public static (Interval Support, Distribution? Delay) Read(FormulaScope scope, Field field, params string[] names)
    {
        string supported = $"use {string.Join(", ", names)} with constant arguments, or a weighted sum of I and R";
        var density = scope.Read(field, FormulaKind.Real, names);
        switch (Call(density))
        {
            case ("Erlang", [var rate, var phases]):
                return rate.Sign > 0 && phases.TryGetInteger(out long stages) && stages is >= 1 and <= MaxStages
                    ? (Interval.Anytime, new Erlang((int)stages, phases / rate))
                    : throw field.Error(Problem.InvalidValue,
                        $"it needs a rate above 0, and then from 1 to {MaxStages} stages", "write Erlang[RATE, STAGES]");
            case ("WEIBULL", [var scale, var shape]):
                return scale.Sign > 0 && scale <= NetLimits.MaxTime && shape.Sign > 0
                    ? (Interval.Anytime, new Weibull(shape, scale))
                    : throw field.Error(Problem.InvalidValue,
                        $"it needs a scale above 0 and up to {NetLimits.MaxTime}, and then a shape above 0",
                        "write WEIBULL(SCALE, SHAPE)");
        }

        return density is Constant
            ? throw field.Error(Problem.WrongKind, "a plain number is no density", "write I[d] for a fixed delay d")
            : Mixture([.. Pieces(density, 1)], field);

        IEnumerable<Piece> Pieces(Expression part, Rational factor) => part switch
        {
            Arithmetic { Operator: ArithmeticOperator.Add } => part.Operands.SelectMany(summand => Pieces(summand, factor)),
            Arithmetic { Operator: ArithmeticOperator.Subtract } => part.Operands.SelectMany((term, index) => Pieces(term, index == 0 ? factor : -factor)),
            Arithmetic { Operator: ArithmeticOperator.Multiply, Operands: [Constant weight, var rest] } => Pieces(rest, factor * weight.Value),
            Arithmetic { Operator: ArithmeticOperator.Multiply, Operands: [var rest, Constant weight] } => Pieces(rest, factor * weight.Value),
            Arithmetic { Operator: ArithmeticOperator.Divide, Operands: [var rest, Constant { Value.Sign: not 0 } by] } => Pieces(rest, factor / by.Value),
            Constant { Value.Sign: 0 } => [],
            Constant =>
                throw field.Error(Problem.Syntax, "a number is added to a density", "put a weight that is a sum in brackets"),
            _ => [PieceOf(part, factor)],
        };

        Piece PieceOf(Expression part, Rational factor) => Call(part) switch
        {
            ("I" or "DiracDelta" or "DETERMINISTIC", [var time]) => new Piece(Between(field, time, time).Earliest, time, factor),
            ("R" or "Rect", [var from, var to]) => Spread(from, to, factor * (to - from)),
            ("Uniform" or "UNIFORM", [var from, var to]) => Spread(from, to, factor),
            _ => throw field.Error(Problem.Unsupported, "this density is not supported", supported),
        };

        Piece Spread(Rational from, Rational to, Rational share) => from < to
            ? new Piece(Between(field, from, to).Earliest, to, share)
            : throw field.Error(Problem.InvalidValue, $"the range from {from} to {to} is empty", "put the earlier time first");
    }

    public static InputException VariesWithTime(Field field) =>
        field.Error(Problem.Unsupported, "a density that is a function of x (an expolynomial) is not supported",
            "approximate it by a weighted sum of R[a, b]");

    public static Interval Between(Field field, Rational earliest, Rational latest) => earliest.Sign >= 0 && latest <= NetLimits.MaxTime
        ? Interval.Closed(earliest, latest)
        : throw field.Error(
            Problem.InvalidValue, $"a time must be from 0 to {NetLimits.MaxTime}", "correct it, or the parameters in it");

    private static (Interval Support, Distribution? Delay) Mixture(Piece[] parts, Field field)
    {
        Piece[] pieces = [.. (parts.Any(part => part.Share.Sign < 0) ? Superposed(parts) : [.. parts]).Where(piece => piece.Share.Sign != 0)];
        if (pieces.Any(piece => piece.Share.Sign < 0))
        {
            throw field.Error(Problem.InvalidValue, "a part of the density is negative",
                "give the parts positive weights that make the area 1");
        }

        var area = Total(pieces);
        if (area < 1 - AreaTolerance || area > 1 + AreaTolerance)
        {
            throw field.Error(Problem.InvalidValue, $"the density has an area of {area}, not 1",
                "give the parts positive weights that make the area 1");
        }

        var mixture = new Piecewise(pieces);
        bool isPlain = pieces.All(piece => piece.From == pieces[0].From && piece.To == pieces[0].To);
        return (mixture.Support, isPlain ? null : mixture);
    }

    /// <summary>The same density in pieces that do not overlap, so that what is subtracted cancels.</summary>
    private static List<Piece> Superposed(Piece[] parts)
    {
        var impulses = parts.Where(part => part.From == part.To).GroupBy(part => part.From);
        List<Piece> pieces = [.. impulses.Select(same => new Piece(same.Key, same.Key, Total(same)))];
        var steps = new SortedDictionary<Rational, Rational>();
        foreach (var (from, to, share) in parts.Where(part => part.From != part.To))
        {
            steps[from] = steps.GetValueOrDefault(from) + (share / (to - from));
            steps[to] = steps.GetValueOrDefault(to) - (share / (to - from));
        }

        Rational height = 0, start = 0;
        foreach (var (time, step) in steps)
        {
            pieces.Add(new Piece(start, time, height * (time - start)));
            (height, start) = (height + step, time);
        }

        return pieces;
    }

    private static Rational Total(IEnumerable<Piece> pieces) => pieces.Aggregate(Rational.Zero, (sum, piece) => sum + piece.Share);

    private static (string Name, Rational[] Arguments) Call(Expression part) => part is Construct call && call.Operands.All(argument => argument is Constant)
        ? (call.Name, [.. call.Operands.Cast<Constant>().Select(argument => argument.Value)])
        : ("", []);
}
