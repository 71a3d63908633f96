using System.Text;
using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Testing;
using TpnVerify.Text;

namespace TpnVerify.Tests.Language;

public class SourceProviderTests
{
    private const string Importer = "import \"lib/parts.htpn\"\nplace p = count\ntransition t: p -> nothing\n";

    [Test]
    public void AStringListsWhatItDeclares()
    {
        var model = ModelLoader.LoadText("""
            param wait = 2 min
            place a = 1, b
            transition go: a -> b after wait
            property arrives: reachable b
            measure last: latest(b)
            """);

        Assert.That(model.PlaceNames, Is.EqualTo(new[] { "a", "b" }));
        Assert.That(model.TransitionNames, Is.EqualTo(new[] { "go" }));
        Assert.That(model.PropertyNames, Is.EqualTo(new[] { "arrives" }));
        Assert.That(model.MeasureNames, Is.EqualTo(new[] { "last" }));
        Assert.That(model.ParameterValues["wait"], Is.EqualTo((Rational)120));
    }

    [Test]
    public void UnsavedTextHidesTheImportedFileOnDisk()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("main.htpn", Importer.Replace("lib/", "", StringComparison.Ordinal));
        string parts = folder.Write("parts.htpn", "const count = 1\n");
        var unsaved = new LoadOptions { Sources = SourceProvider.FileSystem.WithText(parts, "const count = 7\n") };

        Assert.That(ModelLoader.Load(path).Net.Places[0].InitialTokens, Is.EqualTo(1));
        Assert.That(ModelLoader.Load(path, unsaved).Net.Places[0].InitialTokens, Is.EqualTo(7));
    }

    [Test]
    public void TheEmptyProviderDoesNotReadTheDisk()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("main.htpn", "place p\n");

        var error = Assert.Throws<InputException>(() => ModelLoader.Load(path, new LoadOptions { Sources = SourceProvider.Empty }));
        Assert.That(error.Message, Does.Contain("file not found"));
    }

    [Test]
    public void AScriptAndAFileOfPropertiesComeFromTheProvider()
    {
        var sources = SourceProvider.Empty
            .WithText("nets/part.net", "tr t a -> b\npl a (1)\n")
            .WithText("claims.htpn", "property done: reachable b\n");
        var options = new LoadOptions { Sources = sources, PropertyFiles = ["claims.htpn"] };

        var model = ModelLoader.LoadText("load part.net\n", "nets/all.tpn", options);

        Assert.That(model.TransitionNames, Is.EqualTo(new[] { "t" }));
        Assert.That(model.PropertyNames, Is.EqualTo(new[] { "done" }));
    }

    [Test]
    public void TheBuiltInModulesComeWithAnyProvider()
    {
        const string Text = "import \"@tpnverify/heavy-haul/train.htpn\"\nplace p = 1\ntransition t: p -> nothing\n";
        var model = ModelLoader.LoadText(Text, options: new LoadOptions { Sources = SourceProvider.Empty });

        Assert.That(model.Inputs.Select(input => input.Path), Does.Contain("@tpnverify/heavy-haul/train.htpn"));
    }

    [Test]
    public void AStringKeepsItsLettersWhateverEncodingItsXmlDeclares()
    {
        const string Pnml = """
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g"><place id="Tür"/></page></net></pnml>
            """;

        Assert.That(ModelLoader.LoadText(Pnml, "door.pnml").PlaceNames, Is.EqualTo(new[] { "Tür" }));
    }

    [Test]
    public void AProvidersBytesAreDecodedLikeAFiles()
    {
        var sources = new Provider(_ => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("const count = 3\r\n")]);

        var model = ModelLoader.LoadText(Importer, options: new LoadOptions { Sources = sources });

        Assert.That(model.Net.Places[0].InitialTokens, Is.EqualTo(3));
    }

    [Test]
    public void AProvidersFailureIsAnErrorAtTheImport()
    {
        var options = new LoadOptions { Sources = new Provider(_ => throw new IOException("the archive is locked")) };

        var error = Assert.Throws<InputException>(() => ModelLoader.LoadText(Importer, options: options));

        Assert.That(error.Diagnostics[0].Location, Is.EqualTo(new SourceLocation("model.htpn", 1, 8)));
        Assert.That(error.Diagnostics[0].Message, Does.Contain("the archive is locked"));
    }

    [TestCase("a.htpn", "place p\n")]
    [TestCase("a.net", "tr t a -> b\n")]
    [TestCase("a.pnml", "<pnml><net id=\"n\"/></pnml>")]
    public void ACancellationAfterTheFileIsReadEndsTheLoad(string path, string text)
    {
        using var cancellation = new CancellationTokenSource();
        var sources = new Provider(_ =>
        {
            cancellation.Cancel();
            return Encoding.UTF8.GetBytes(text);
        });

        var options = new LoadOptions { Sources = sources, Cancellation = cancellation.Token };
        Assert.Throws<OperationCanceledException>(() => ModelLoader.Load(path, options));
    }

    private sealed class Provider(Func<string, byte[]?> read) : SourceProvider
    {
        public override byte[]? Read(string path) => read(path);
    }
}
