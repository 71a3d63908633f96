using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace TpnVerify.Reports.JUnit;

/// <summary>There is no "skipped", which CI services show as green: what is undecided is an error.</summary>
internal enum TestOutcome
{
    Passed,
    Failure,
    Error,
}

internal sealed record TestResult(string Name, TestOutcome Outcome, string Message)
{
    public IReadOnlyList<string> Details { get; init; } = [];
}

internal sealed record TestGroup(string Name, IReadOnlyList<TestResult> Tests);

/// <summary>JUnit XML as CI services read it. It holds no times, so the same results give the same bytes.</summary>
internal static class JUnitReport
{
    public const string Signature = "TpnVerify JUnit results, format";

    private const string Format = $" {Signature} 1 ";

    public static string Of(string verb, IReadOnlyList<TestGroup> groups)
    {
        var root = new XElement("testsuites", Totals($"tpnverify {verb}", [.. groups.SelectMany(group => group.Tests)]), groups.Select(
            group => new XElement("testsuite", Totals(group.Name, group.Tests), group.Tests.Select(test => Element(group, test)))));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XComment(Format)}\n{root}\n".Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    private static XAttribute[] Totals(string name, IReadOnlyList<TestResult> tests) =>
    [
        new("name", Legal(name)),
        new("tests", tests.Count),
        new("failures", tests.Count(test => test.Outcome == TestOutcome.Failure)),
        new("errors", tests.Count(test => test.Outcome == TestOutcome.Error)),
    ];

    private static XElement Element(TestGroup group, TestResult test)
    {
        string text = string.Join('\n', test.Details.Prepend(test.Message).Select(Legal));
        var body = test.Outcome == TestOutcome.Passed
            ? new XElement("system-out", text)
            : new XElement(test.Outcome == TestOutcome.Failure ? "failure" : "error", new XAttribute("message", Legal(test.Message)), text);
        return new XElement("testcase", new XAttribute("classname", Legal(group.Name)), new XAttribute("name", Legal(test.Name)), body);
    }

    /// <summary>Spells out control characters, and others that XML forbids even as references, as in \u0007.</summary>
    private static string Legal(string text)
    {
        var legal = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            bool forbidden = Rune.IsControl(rune) || (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value));
            legal.Append(forbidden ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return legal.ToString();
    }
}
