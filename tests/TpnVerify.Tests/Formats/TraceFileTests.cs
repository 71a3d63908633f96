using TpnVerify.Checking;
using TpnVerify.Formats;
using TpnVerify.Formats.Tina;
using TpnVerify.Nets;
using TpnVerify.Text;
using TpnVerify.Traces;
using static TpnVerify.Tests.Formats.Reading;

namespace TpnVerify.Tests.Formats;

internal sealed class TraceFileTests
{
    private const string Steps = """[{"transition": "a", "time": "2"}, {"transition": "b", "time": 6.5}]""";

    private static Trace ReadTrace(string name, string text) => TraceReader.Read(new SourceText(name, text));

    private static string Dates(Trace trace) => string.Join(' ', trace.Steps.Select(step => $"{step.Transition}${step.Time}"));

    [TestCase("t.scn", "a@2 b@4.5")]
    [TestCase("t.SCN", "# run\na@2.0\n\n{b}@9/2\n")]
    [TestCase("t.scn", "{a}$2 b$6.5")]
    [TestCase("t.json", Steps)]
    [TestCase("t.scn", Steps)]
    [TestCase("t.json", """{"schema": 1, "property": "never late", "trace": """ + Steps + "}")]
    [TestCase("t.txt", """{"schema": 1, "properties": [{"name": "x"}, {"trace": null}, {"trace": """ + Steps + "}]}")]
    public void ReadsEveryShape(string name, string text) => Assert.That(Dates(ReadTrace(name, text)), Is.EqualTo("a$2 b$6.5"));

    [Test]
    public void UntimedStepsFireAtZero() => Assert.That(Dates(ReadTrace("t.scn", "a b\na")), Is.EqualTo("a$0 b$0 a$0"));

    [TestCase("t.scn", "a@1 b$2", "1:5", "first step has a delay")]
    [TestCase("t.scn", "a\nb@2", "2:1", "first step has no time")]
    [TestCase("t.scn", "a@-1", "1:3", "0 or more")]
    [TestCase("t.scn", "a@1/0", "1:3", "not a time")]
    [TestCase("t.scn", "a@1,5", "1:3", "decimal comma")]
    [TestCase("t.svg", "<svg/>", "1:1", "known format")]
    [TestCase("t.json", "[\n\"é\" 1]", "2:5", "invalid JSON")]
    [TestCase("t.json", "{\n\"schema\": 2, \"trace\": []}", "2:11", "schema 1")]
    [TestCase("t.json", """{"properties": [{"trace": []}, {"trace": []}]}""", "1:42", "2 traces")]
    [TestCase("t.json", """{"properties": []}""", "1:1", "no trace")]
    [TestCase("t.json", """[{"transition": "a"}]""", "1:2", "no \"time\"")]
    [TestCase("t.json", """[{"transition": "é", "time": "2s"}]""", "1:30", "'2s' is not a time")]
    public void Refuses(string name, string text, string position, string cause) => AssertRefused(() => ReadTrace(name, text), position, cause);

    [Test]
    public void WritesDelaysAndBracesNames()
    {
        var trace = new Trace([new("a", 2), new(@"car[1].{x}\", Rational.Of(13, 2)), new("é", Rational.Of(13, 2))]);
        string text = ScnWriter.Write(Tina(""), trace);
        Assert.That(text, Is.EqualTo(@"a@2 {car[1].\{x\}\\}@4.5 {é}@0" + "\n"));
        Assert.That(ReadTrace("t.scn", text).Steps, Is.EqualTo(trace.Steps));
    }

    [Test]
    public void AnEmptyTraceSurvives() => Assert.That(ReadTrace("t.scn", ScnWriter.Write(Tina(""), new Trace([]))).Steps, Is.Empty);

    [TestCase("a$1/3 b$2/3 c$7/3", "a@0.333333333 b@0.333333333 c@1.666666667\n")]
    [TestCase("a$1/3000000000 b$1 c$6000000001/3000000000", "a@0.000000000333333333 b@0.999999999666666667 c@1.000000000333333333\n")]
    public void FractionsBecomeDecimalsThatTheNetAllows(string dates, string expected)
    {
        var net = Tina("pl p (1)\ntr a ]0,1[ p -> q r\ntr b ]0,1[ q ->\ntr c [2,2] r ->");
        string text = ScnWriter.Write(net, ReadTrace("t.scn", dates));
        Assert.That(text, Is.EqualTo(expected));
        Assert.That(Replayer.Run(net, ReadTrace("t.scn", text)).Failure, Is.Null);
    }

    [Test]
    public void FractionsStayWhenNoDecimalWillDo()
    {
        var third = Rational.Of(1, 3);
        var net = new Net("", [], [new Transition("a") { Interval = Interval.Closed(third, third) }]);
        string text = ScnWriter.Write(net, new Trace([new("a", third)]));
        Assert.That(text, Does.StartWith("# ").And.EndWith("\na@1/3\n"));
        Assert.That(Replayer.Run(net, ReadTrace("t.scn", text)).Failure, Is.Null);
    }
}
