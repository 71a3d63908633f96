using System.Text;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Testing;
using TpnVerify.Testing.RandomNets;
using TpnVerify.Text;

namespace TpnVerify.Tests.Robustness;

/// <summary>How and where a file was saved does not change what it means.</summary>
internal sealed class SavedFileTests
{
    private const string Folder = "my nets (é 門)/";

    private static readonly string[] LineEnds = ["\n", "\r\n", "\r"];

    private static readonly (Encoding Encoding, bool Mark)[] Encodings =
    [
        (Encoding.UTF8, false), (Encoding.UTF8, true), (Encoding.Latin1, false),
        (Encoding.Unicode, false), (Encoding.Unicode, true), (Encoding.BigEndianUnicode, false), (Encoding.BigEndianUnicode, true),
    ];

    [Test]
    public void ASampleMeansTheSameHoweverItIsSaved(
        [ValueSource(typeof(InputFormat), nameof(InputFormat.Files))] InputFormat format,
        [Values(Samples.Name, "Tür_fermée", "дверь", "門🚆")] string name)
    {
        using var folder = new ScratchFolder();
        var plainPart = ModelLoader.Load(folder.Write("part.net", Samples.Part));
        string plain = Spell(format.Read(SourceText.Load(folder.Write("sample" + format.Extension, format.Seeds[0])), plainPart));
        Assert.That(plain, Does.Contain(Samples.Name));

        foreach (var (way, save) in WaysToSave(name))
        {
            var part = ModelLoader.Load(folder.Write(Folder + "part.net", save(Renamed(Samples.Part))));
            string path = folder.Write(Folder + "sample" + format.Extension.ToUpperInvariant(), save(Renamed(format.Seeds[0])));
            Assert.That(Spell(format.Read(SourceText.Load(path), part)), Is.EqualTo(Renamed(plain)), way);
        }

        string Renamed(string text) => text.Replace(Samples.Name, name, StringComparison.Ordinal);
    }

    [TestCase("tina", Category = Categories.Validation)]
    [TestCase("pnml", Category = Categories.Validation)]
    [TestCase("romeo", Category = Categories.Validation)]
    [TestCase("mcc", Category = Categories.Release)]
    public void ACorpusFileMeansTheSameHoweverItIsSaved(string collection)
    {
        string root = Corpus.PathOf(collection);
        var rows = Corpus.Rows(collection, _ => true).ToArray();
        var texts = Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories).ToDictionary(path => path, TextOf);
        string[] expected = [.. rows.Select(row => Outcome(row.Path))];
        using var folder = new ScratchFolder();
        string Copy(string path) => Folder + Path.GetRelativePath(root, path);

        foreach (var (way, save) in WaysToSave(""))
        {
            // All files at once, since a script loads its neighbours and a contest net has its properties beside it.
            foreach (var (path, text) in texts)
            {
                folder.Write(Copy(path), (text is null ? null : save(text)) ?? File.ReadAllBytes(path));
            }

            foreach (var (row, outcome) in rows.Zip(expected))
            {
                Assert.That(Outcome(folder.PathOf(Copy(row.Path))), Is.EqualTo(outcome), $"{row} in {way}");
            }
        }

        string Outcome(string path)
        {
            string[] properties = collection == "mcc" ? [.. Directory.GetFiles(Path.GetDirectoryName(path), "*.xml").Order(StringComparer.Ordinal)] : [];
            try
            {
                return Spell(ModelLoader.Load(path, new LoadOptions { PropertyFiles = properties }));
            }
            catch (InputException error)
            {
                return $"refused at {error.Diagnostics[0].Location.Line}:{error.Diagnostics[0].Location.Column}";
            }
        }
    }

    /// <summary>Null for a file that is not text.</summary>
    private static string TextOf(string path)
    {
        try
        {
            return SourceText.Load(path).Text;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Those that can hold a name. Saving gives null for a text that the encoding cannot hold.</summary>
    private static IEnumerable<(string Way, Func<string, byte[]> Save)> WaysToSave(string name) =>
        from form in Encodings
        where CanHold(form.Encoding, name)
        from lineEnd in LineEnds
        select ($"{form.Encoding.WebName}, mark {form.Mark}, line end {Uri.EscapeDataString(lineEnd)}",
            (Func<string, byte[]>)(text => Save(text.Replace("\n", lineEnd, StringComparison.Ordinal), form.Encoding, form.Mark)));

    private static byte[] Save(string text, Encoding encoding, bool mark) =>
        CanHold(encoding, text) ? [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)] : null;

    private static bool CanHold(Encoding encoding, string text) => !encoding.IsSingleByte || !text.AsSpan().ContainsAnyExceptInRange('\0', 'ÿ');

    private static string Spell(object read) => read is Model model
        ? string.Join('\n',
        [
            NetPrinter.Print(model.Net),
            .. model.Net.Places.Select(place => $"{place.Label} {place.Module?.FullName} {place.Position} {place.Source?.Line}"),
            .. model.Net.Transitions.Select(transition => $"{transition.Label} {transition.Module?.FullName} {transition.Position}"),
            .. model.Properties.Select(property => $"{property.Name}: {property.Text}"),
            .. model.Measures.Select(measure => $"{measure.Name}: {measure.Text}"),
            $"{model.Warnings.Count} warnings",
        ])
        : string.Join(' ', ((Trace)read).Steps);
}
