using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Tests.Nets;

public class MemoizerTests
{
    private static readonly VariableRange Thirds = new(-1, Rational.Of(1, 3), 6, Unit.None);
    private static readonly VariableRange Many = new(0, 2, 100_000, Unit.None);
    private static readonly Net Sample = new(
        "", [new Place("a") { Variable = Thirds }, new Place("b") { Variable = Thirds }, new Place("c") { Variable = Many }, new Place("p")], []);

    [Test]
    public void AQuickenedExpressionHasTheSameValuesAndTheSameGaps()
    {
        var random = new Random(7);
        int undefined = 0, rewritten = 0;
        for (int round = 0; round < 300; round++)
        {
            var plain = Generate(random, 4);
            var quick = Sample.Rule.Memoize(plain);
            rewritten += quick == plain ? 0 : 1;
            for (int probe = 0; probe < 200; probe++)
            {
                int[] marking = [random.Next(7), random.Next(7), random.Next(3), random.Next(4)];
                var expected = ValueOf(plain, marking);
                undefined += expected is null ? 1 : 0;
                Assert.That(ValueOf(quick, marking), Is.EqualTo(expected), $"round {round}");
            }
        }

        Assert.That(new[] { undefined, rewritten }, Is.All.GreaterThan(100));
    }

    private static Rational? ValueOf(Expression expression, int[] marking)
    {
        try
        {
            return expression.Evaluate(marking, Sample.Rule);
        }
        catch (EvaluationException)
        {
            return null;
        }
    }

    private static Expression Generate(Random random, int depth)
    {
        Expression Next() => Generate(random, depth - 1);
        int place = random.Next(Sample.Places.Count);
        return random.Next(depth == 0 ? 2 : 10) switch
        {
            0 => new PlaceValue(place, Sample.Places[place].Variable),
            1 => new Constant(Rational.Of(random.Next(-3, 9), 2)),
            2 => new Comparison(Next(), (Relation)random.Next(6), Next()),
            3 => new Choice(Next(), Next(), Next()),
            4 => new AllOf(Next(), new Not(Next())),
            5 => new AnyOf(Next(), Next()),
            _ => new Arithmetic((ArithmeticOperator)random.Next(8), Next(), Next()),
        };
    }
}
