using System.Xml.Linq;
using TpnVerify.Reports.Drawing;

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
        var className = new XAttribute("classname", Legal(ClassNameOf(group.Name)));
        return new XElement("testcase", className, new XAttribute("name", Legal(test.Name)), body);
    }

    /// <summary>
    /// Jenkins shows what follows the last dot as the class, and the rest as the package. So a path's folders are joined by dots, and
    /// its own dots give way: nets/brake.htpn is nets.brake_htpn.
    /// </summary>
    private static string ClassNameOf(string path) =>
        string.Join('.', path.Split('/', '\\').Where(name => name is not ("" or ".")).Select(name => name.Replace('.', '_')));

    /// <summary>Spells out what XML forbids even as a reference, and what could make a name read as another, as in \u202E.</summary>
    private static string Legal(string text) => TextLine.Visible(text, int.MaxValue);
}
