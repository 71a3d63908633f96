using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TpnVerify.Language;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Elaboration;
using TpnVerify.Language.Syntax;
using TpnVerify.Testing;

namespace TpnVerify.Tests.Language.Editors;

internal sealed class GrammarTests
{
    private static IEnumerable<string> ShippedModels => Directory.GetFiles(Repository.PathOf("nets"), "*.htpn", SearchOption.AllDirectories);

    [Test]
    public void TheGrammarHasTheWordsOfTheLanguageAndNoOthers()
    {
        var patterns = Regex.Matches(Colouring.GrammarText, "\"match\": (\"(?:\\\\.|[^\"])*\")").Select(match => (string)JsonNode.Parse(match.Groups[1].Value));
        var words = patterns.SelectMany(pattern => WordsIn(Regex.Replace(pattern, @"\\p\{L\}|\\.|\[eE\]", " ")));
        Assert.That(words.Distinct(), Is.EquivalentTo(Vocabulary()));
    }

    /// <summary>So the stored models also cannot fall behind the language.</summary>
    [Test]
    public void EachOfThemIsColouredWhereAStoredModelUsesIt()
    {
        var pieces = Directory.GetFiles(Stored.PathOf(""), "*.htpn").Select(File.ReadAllText).SelectMany(Colouring.Of);
        var coloured = pieces.Where(piece => Regex.IsMatch(piece.Scope, "^(keyword|storage|support|constant.language)")).SelectMany(piece => WordsIn(piece.Text));
        Assert.That(coloured.Distinct(), Is.EquivalentTo(Vocabulary()));
    }

    [Test]
    public void NumbersAndStringsAreThoseOfTheLexer()
    {
        Assert.That(ShippedModels, Is.Not.Empty);
        foreach (string text in ShippedModels.Select(File.ReadAllText))
        {
            var (lexer, pieces) = (new Lexer(text), Colouring.Of(text).ToLookup(piece => piece.Scope, piece => piece.Text));
            List<Token> tokens = [];
            for (var token = lexer.Next(0); token.Kind != TokenKind.End; token = lexer.Next(token.Span.End))
            {
                tokens.Add(token);
            }

            // The 2 of m/s^2 is coloured with its unit.
            var lexed = tokens.Where(token => !text.AsSpan(0, token.Span.Start).EndsWith("^")).ToLookup(token => token.Kind, token => token.Span.In(text));
            Assert.That(pieces["constant.numeric.htpn"], Is.EqualTo(lexed[TokenKind.Number]));
            Assert.That(string.Concat(pieces["string.quoted.double.htpn"]), Is.EqualTo(string.Concat(lexed[TokenKind.String])));
            Assert.That(pieces["invalid.illegal.operator.htpn"], Is.Empty);
        }
    }

    [TestCase("transition bite: off -> on in [1 s, 2 s]", "on", "variable.other")]
    [TestCase("transition bite: off -> on in [1 s, 2 s]", "in", "keyword.other.clause")]
    [TestCase("transition bite: off -> on in [1 s, 2 s]", "bite", "entity.name.function")]
    [TestCase("A -> B on request", "on", "keyword.other.clause")]
    [TestCase("property p: never door.live", "live", "variable.other.member")]
    [TestCase("property p: never order", "order", "variable.other")]
    [TestCase("place state = 1, inside'", "state", "variable.other")]
    [TestCase("place state = 1, inside'", "inside'", "variable.other")]
    [TestCase("place çıkışin", "çıkışin", "variable.other")]
    [TestCase("place {a // \\} \"b}", "{a // \\} \"b}", "variable.other.quoted")]
    [TestCase("state Open { entry send opened }", "entry", "keyword.other")]
    [TestCase("if a {place b}", "place", "storage.type")]
    [TestCase("const a = 0.5 m/s^2 // b", "m/s^2", "keyword.other.unit")]
    [TestCase("const a = 0.5 m/s^2 // b", "// b", "comment.line.double-slash")]
    [TestCase("const a = 1e-4 per h", "per h", "keyword.other.unit")]
    [TestCase("const a = 2 * min(m, 1 min..2)", "m", "variable.other")]
    [TestCase("assume \"open\nplace p", "place", "storage.type")]
    [TestCase("let a = b == c", "==", "invalid.illegal.operator")]
    public void APieceIsColouredByItsPosition(string text, string piece, string scope) =>
        Assert.That(Colouring.Of(text), Does.Contain((piece, scope + ".htpn")));

    [Test]
    public void TheManifestTiesTheGrammarToTheLanguage()
    {
        var language = Colouring.Contributions["languages"][0];
        Assert.That((string)Colouring.Contributions["grammars"][0]["language"], Is.EqualTo((string)language["id"]));
        Assert.That((string)JsonNode.Parse(Colouring.Read((string)language["configuration"]))["comments"]["lineComment"], Is.EqualTo("//"));
    }

    private static IEnumerable<string> WordsIn(string text) => Regex.Matches(text, "[A-Za-z]+").Select(word => word.Value);

    /// <summary>The parsers name most keywords where they expect them, so these are taken from their source.</summary>
    private static IEnumerable<string> Vocabulary()
    {
        string[] onlyInMessages = ["parameter", "variable"];
        var parsed = Directory.GetFiles(Repository.PathOf("src/TpnVerify/Language/Syntax"), "*Parser*.cs").SelectMany(File.ReadLines)
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            .SelectMany(line => Regex.Matches(line, "\"([a-z][A-Za-z]+)\"")).Select(literal => literal.Groups[1].Value).Except(onlyInMessages);
        string[] bound =
        [
            "nothing", .. BuiltInNames.Functions, .. BuiltInNames.Conditions.Keys, .. DistributionForms.Names,
            .. Units.Symbols.SelectMany(WordsIn),
        ];
        return parsed.Union(bound);
    }
}
