using TpnVerify.Language.Binding;

namespace TpnVerify.Tests.Language;

public class ExpressionErrorTests
{
    [TestCase("a == 1", 3, "'==' is not an operator", "'='")]
    [TestCase("a && b", 3, "'&&'", "'and'")]
    [TestCase("!a", 1, "'!'", "'not'")]
    [TestCase("a <> b", 3, "'<>'", "'!='")]
    [TestCase("a AND b", 3, "'AND'", "lower case")]
    [TestCase("1 < a < 3", 7, "chained", "'and'")]
    [TestCase("a = not b", 5, "'not'", "parentheses")]
    [TestCase("(a + b", 7, "expected ')'", "')'")]
    [TestCase("a and", 6, "the end of the text", "a name")]
    [TestCase("{a", 1, "never closed", "'}'")]
    [TestCase("a\u200B", 2, "U+200B", "delete")]
    [TestCase("7h10", 2, "'h10'", "{7h10}")]
    [TestCase("a < 1e999", 5, "out of range", "exponent")]
    [TestCase("speed > 5 knots", 11, "'knots'", "km/h")]
    [TestCase("a > 5 per shift", 11, "expected a unit", "km/h")]
    [TestCase("emtpy", 1, "unknown name 'emtpy'", "'empty'")]
    [TestCase("segment[2].aplied", 1, "unknown name", "'segment[2].applied'")]
    [TestCase("a or go", 6, "is a transition", "enabled(go)")]
    [TestCase("enabled(stpo)", 9, "unknown transition", "'stop'")]
    [TestCase("enabled(empty)", 9, "not a transition", "marked")]
    [TestCase("flor(a, 2)", 1, "unknown function", "'floor'")]
    [TestCase("speed > 5 s", 9, "'km/h' and a value in 's'", "km/h")]
    [TestCase("speed > 5", 9, "'km/h' and a plain number", "km/h")]
    [TestCase("1 m + 1 kPa > 0", 7, "'m' and a value in 'kPa'", "unit")]
    [TestCase("(if a then 1 s else 1 m) > 0", 21, "'s' and a value in 'm'", "unit")]
    [TestCase("max(1 s, 0, 1 m) > 0", 13, "'s' and a value in 'm'", "unit")]
    [TestCase("not speed", 5, "expected a condition", "compare")]
    [TestCase("floor(speed) > 0", 1, "needs a step", "1 km/h")]
    [TestCase("ceil(a, 0)", 9, "above zero", "positive")]
    [TestCase("a / (1 - 1)", 6, "divides by zero", "divisor")]
    [TestCase("segment[a].applied", 9, "must be constant", "any(")]
    [TestCase("segment[1 / 2].applied", 9, "whole number", "floor")]
    [TestCase("any(i in 1..2 s: a)", 13, "whole number", "plain")]
    [TestCase("min(i in 2..1: a)", 1, "empty range", "upwards")]
    [TestCase("all()", 1, "needs arguments", "all(a, b)")]
    [TestCase("abs(i in 1..2: a)", 5, "takes no range", "sum")]
    [TestCase("all(i in -9e18..9e18: a)", 5, "2,000,000 parts", "smaller")]
    [TestCase("sum(i in 1..10000: 1 / i)", 1, "2000 digits", "floor")]
    public void SaysWhereWhyAndWhatToDo(string text, int column, string cause, string fix)
    {
        var error = Sample.Errors(text).Single();
        Assert.That((error.Location.Line, error.Location.Column, error.SourceLine), Is.EqualTo((1, column, text)));
        Assert.That(error.Message, Does.Contain(cause));
        Assert.That(error.Hint, Does.Contain(fix));
    }

    [TestCase("deadlock", "deadlock", "{deadlock}")]
    [TestCase("true", "true", "{true}")]
    [TestCase("not - 1 > 0", "not", "{not}")]
    [TestCase("not or - 1", "not or", "{not}")]
    [TestCase("10 m / s > 0", "s", "{s}")]
    [TestCase("any(s in 1..2: 10 m / s > 0)", "x", "{s}")]
    [TestCase("p-1 > 0", "p p-1", "{p-1}")]
    [TestCase("gate-is-open", "gate-is-open", "{gate-is-open}")]
    [TestCase("not-ready", "ready not-ready", "{not-ready}")]
    [TestCase("1-p", "p 1-p", "{1-p}")]
    [TestCase("1", "1", "{1}")]
    [TestCase("any(i in 1..2: i > 5)", "i", "range's variable")]
    public void TextWithTwoReadingsIsRefused(string text, string places, string fix)
    {
        var error = Sample.Errors(text, Sample.WithPlaces(places.Split(' '))).Single();
        Assert.That(error.Message, Does.Contain("two ways"));
        Assert.That(error.Hint, Does.Contain(fix));
    }

    [Test]
    public void SeveralErrorsComeTogether() =>
        Assert.That(Sample.Errors("x + y > 0 and speed < 1 s").Select(error => error.Location.Column), Is.EqualTo(new[] { 1, 5, 23 }));

    [Test]
    public void AnErrorInARangeComesOnceWithItsIndex()
    {
        var error = Sample.Errors("all(i in 1..900: segment[i + 1].applied)").Single();
        Assert.That(error.Message, Does.Contain("segment[4].applied"));
        Assert.That(error.Notes, Is.EqualTo(new[] { "with i = 3" }));
    }

    [Test]
    public void ErrorsAreCapped() =>
        Assert.That(Sample.Errors(string.Join(" or ", Enumerable.Repeat("x", 500))), Has.Count.EqualTo(BindingContext.MaxErrors));

    [Test]
    public void NestedGrowthIsRefused()
    {
        string doubling = string.Concat(Enumerable.Repeat("abs(", 60)) + "a" + new string(')', 60);
        Assert.That(Sample.Errors(doubling).Single().Message, Does.Contain("parts"));
        Assert.That(Sample.Errors("all(i in 1..1900000: all(j in 1..1900000: a))").Single().Message, Does.Contain("parts"));
    }
}
