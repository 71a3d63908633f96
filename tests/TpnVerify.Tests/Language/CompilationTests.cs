using System.Text.RegularExpressions;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Testing;
using TpnVerify.Text;

namespace TpnVerify.Tests.Language;

public class CompilationTests
{
    private const string Net = "place p = 1\n";

    [Test]
    public void TheManualListsEveryCode()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/diagnostics.md"));
        var listed = Regex.Matches(page, @"^\| `([a-z-]+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value);

        Assert.That(listed, Is.EquivalentTo(Enum.GetValues<Problem>().Select(problem => problem.Code())));
    }

    [TestCase("a.htpn", Net + "transition t: p -> missing", "unknown-name", "missing")]
    [TestCase("a.htpn", Net + "transition t: p -> p after 3 km + 1 km", "unit", "3 km + 1 km")]
    [TestCase("a.htpn", Net + "transition t: p => p", "syntax", "=>")]
    [TestCase("a.htpn", Net + "transition t: p –> p", "pasted-character", "–")]
    [TestCase("a.htpn", Net + "place p", "duplicate", "p")]
    [TestCase("a.htpn", Net + "const twice = 2 * p", "not-constant", "2 * p")]
    [TestCase("a.htpn", Net + "const a = abs(1, 2)", "arguments", "abs(1, 2)")]
    [TestCase("a.htpn", "const a = a + 1", "cycle", "a + 1")]
    [TestCase("a.htpn", "require 1 >\n  2 \"never\"", "unmet-requirement", "1 >\n  2")]
    [TestCase("a.htpn", "import \"lost.htpn\"", "file-not-found", "\"lost.htpn\"")]
    [TestCase("a.htpn", "place many[1..99999999]", "limit", "many")]
    [TestCase("a.htpn", "machine door { state open }", "ill-formed-machine", "door")]
    [TestCase("a.htpn", "place idle", "unused", "idle")]
    [TestCase("a.net", "tr t a -> b\ntr u a*1,000 -> b\n", "number-spelling", "1")]
    [TestCase("a.net", "tr go a -> b\npl go\n", "wrong-kind", "go")]
    [TestCase("a.xml", "<drawing/>", "unknown-format", "<drawing")]
    [TestCase("a.pnml", "<pnml>\n<!DOCTYPE x></pnml>", "unsupported", "DOCTYPE")]
    public void ADiagnosticHasItsCodeAndCoversWhatIsAtFault(string path, string text, string code, string covered)
    {
        var diagnostic = Compile(text, path).Diagnostics[0];

        Assert.That((diagnostic.Code, TextIn(text, diagnostic.Range)), Is.EqualTo((code, covered)), diagnostic.Message);
    }

    [Test]
    public void AFaultyModelYieldsItsSymbols()
    {
        const string Text = """
            param delay = 2 s
            const twice(x) = 2 * x
            module Brake(place order) {
              var force: 0..3
              fault stick: order -> -> nothing
              let slow = unknown
            }
            machine door {
              initial state shut { initial state locked }
              shut -> when
            }
            instance front = Brake(nowhere)
            property safe: never (
            """;

        var compilation = Compile(Text);

        Assert.That(compilation.Model, Is.Null);
        Assert.That(compilation.Symbols.Select(symbol => $"{symbol.Kind} {symbol.Container?.Name}.{symbol.Name}"), Is.EqualTo(new[]
        {
            "Parameter .delay", "Function .twice", "Module .Brake", "Parameter Brake.order", "Variable Brake.force", "Fault Brake.stick",
            "Definition Brake.slow", "Machine .door", "State door.shut", "State shut.locked", "Instance .front", "Property .safe",
        }));
        Assert.That(compilation.Symbols.Select(symbol => TextIn(Text, symbol.Range)), Is.EqualTo(compilation.Symbols.Select(symbol => symbol.Name)));
    }

    [Test]
    public void ImportedFilesYieldTheirSymbolsOnce()
    {
        var sources = SourceProvider.Empty.WithText("part.net", "pl a (1)\ntr t a ->\n").WithText("lib.htpn", "const count = 2\n");
        const string Text = "import \"lib.htpn\"\nfor i in 1..count { instance part[i] = import \"part.net\" }\n";

        var compilation = Compilation.Of("a.htpn", new LoadOptions { Sources = sources.WithText("a.htpn", Text) });

        Assert.That(compilation.Model!.PlaceNames, Is.EqualTo(new[] { "part[1].a", "part[2].a" }));
        Assert.That(compilation.Symbols.Select(symbol => (symbol.Name, symbol.Kind, symbol.Range.Start.File)), Is.EqualTo(new[]
        {
            ("part", SymbolKind.Instance, "a.htpn"), ("count", SymbolKind.Constant, "lib.htpn"),
            ("a", SymbolKind.Place, "part.net"), ("t", SymbolKind.Transition, "part.net"),
        }));
    }

    private static Compilation Compile(string text, string path = "a.htpn") =>
        Compilation.Of(path, new LoadOptions { Sources = SourceProvider.Empty.WithText(path, text) });

    private static string TextIn(string text, SourceRange range)
    {
        return text[OffsetOf(range.Start)..OffsetOf(range.End)];

        int OffsetOf(SourceLocation at) => text.Split('\n').Take(at.Line - 1).Sum(line => line.Length + 1) + at.Column - 1;
    }
}
