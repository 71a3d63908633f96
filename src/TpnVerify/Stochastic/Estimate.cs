using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;

namespace TpnVerify.Stochastic;

/// <summary>A value and an interval around it. An end may be infinite; the value is NaN when there is none.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    public static Estimate None => new(double.NaN, double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Why no verdict may rest on it, such as too few observations.</summary>
    public string? Doubt { get; init; }

    /// <summary>Half the interval's width over the value.</summary>
    public double Precision => Low == High ? 0 : (High - Low) / 2 / Math.Abs(Value);

    public static Estimate Exactly(double value) => new(value, value, value);

    /// <summary>A quantity's estimate from those of its leaves, by interval arithmetic.</summary>
    public static Estimate Of(StochasticQuery query, Func<StochasticQuery, Estimate> leaf) => query switch
    {
        Combined combined => Of(Of(combined.Left, leaf), combined.Operator, Of(combined.Right, leaf)),
        Known known => Of(known.Value),
        _ => leaf(query),
    };

    public static Estimate Of(Rational number)
    {
        var (low, high) = DirectedRounding.Enclose(number);
        return new Estimate(number.ToDouble(), low, high);
    }

    public static Estimate Of(Estimate a, ArithmeticOperator operation, Estimate b)
    {
        (double Low, double High)[] corners = [Corner(a.Low, b.Low), Corner(a.Low, b.High), Corner(a.High, b.Low), Corner(a.High, b.High)];
        bool dividesByZero = operation == ArithmeticOperator.Divide && b.Low <= 0 && b.High >= 0;
        bool isOpen = dividesByZero || corners.Any(corner => double.IsNaN(corner.Low));
        var range = isOpen ? None : new Estimate(0, corners.Min(corner => corner.Low), corners.Max(corner => corner.High));
        return range with { Value = DirectedRounding.Nearest(a.Value, operation, b.Value), Doubt = a.Doubt ?? b.Doubt };

        (double, double) Corner(double left, double right) => DirectedRounding.Enclose(left, operation, right);
    }

    /// <summary>The lesser of two quantities.</summary>
    public static Estimate Least(Estimate a, Estimate b) => new(Math.Min(a.Value, b.Value), Math.Min(a.Low, b.Low), Math.Min(a.High, b.High));

    /// <summary>For a quantity that is known to lie in a range.</summary>
    public Estimate Within(double least, double most) =>
        this with { Value = Math.Clamp(Value, least, most), Low = Math.Clamp(Low, least, most), High = Math.Clamp(High, least, most) };
}
