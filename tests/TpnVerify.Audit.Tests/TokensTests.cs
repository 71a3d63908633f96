namespace TpnVerify.Audit.Tests;

/// <summary>The tree of token counts is held to a plain array, at sizes on both sides of each new level.</summary>
internal sealed class TokensTests
{
    [Test]
    public void ItBehavesAsAnArray([Values(1, 16, 17, 256, 257, 4100)] int places)
    {
        var random = new Random(places);
        int[] changing = [.. Enumerable.Range(0, 5).Select(_ => random.Next(places)), 0, places - 1];
        HashSet<Tokens> pool = [];
        List<(int[] Array, Tokens Tree)> known = [(new int[places], Tokens.Of(new int[places]))];
        for (int round = 0; round < 150; round++)
        {
            var (source, other) = (known[random.Next(known.Count)], known[random.Next(known.Count)]);
            var (place, count) = (changing[random.Next(changing.Length)], random.Next(2));
            int[] array = [.. source.Array];
            array[place] = count;
            var tree = round % 2 == 0 ? source.Tree.With(place, count) : source.Tree.With(place, count).SharedWith(pool);
            known.Add((array, tree));

            Assert.That(Enumerable.Range(0, places).All(index => tree[index] == array[index]), Is.True);
            Assert.That(tree.Equals(Tokens.Of(array)), Is.True);
            Assert.That(tree.Equals(other.Tree), Is.EqualTo(array.SequenceEqual(other.Array)));
            Assert.That(tree.Differences(other.Tree), Is.EqualTo(Enumerable.Range(0, places).Where(index => array[index] != other.Array[index])));
        }
    }

    [Test]
    public void APlaceThatDoesNotExistIsAnError([Values(0, 16, 17, 300)] int places, [Values(-1, 0, 1, 16, 4096)] int past)
    {
        var tokens = Tokens.Of(new int[places]);
        int place = past < 0 ? past : places + past;
        Assert.That(() => tokens[place], Throws.TypeOf<IndexOutOfRangeException>());
        Assert.That(() => tokens.With(place, 1), Throws.TypeOf<IndexOutOfRangeException>());
    }
}
