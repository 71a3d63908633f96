using TpnVerify.Tests.Language.Elaboration;
using TpnVerify.Text;

namespace TpnVerify.Tests.Text;

internal sealed class NearestNameTests : HtpnFixture
{
    [Test]
    public void ItIsTheFirstOfTheNearestByTheTextbookDistance()
    {
        var random = new Random(7);
        for (int round = 0; round < 2000; round++)
        {
            string name = Word();
            string[] candidates = [.. Enumerable.Range(0, 6).Select(_ => Word())];
            string nearest = candidates.MinBy(candidate => Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant()));
            bool isClose = Distance(name.ToUpperInvariant(), nearest.ToUpperInvariant()) <= 2;
            Assert.That(NearestName.Find(name, candidates), Is.EqualTo(isClose ? nearest : null), name);
        }

        string Word() => new(random.GetItems("abcA".AsSpan(), random.Next(7)));
    }

    [Test]
    public void NoNameIsReadOnceThereAreMoreErrorsThanAreShown()
    {
        var earlier = new Diagnostic[NearestName.MostSearches];
        Assert.That(NearestName.Hint("a", Enumerable.Range(0, 1).Select<int, string>(_ => throw new InvalidOperationException()), earlier), Is.Null);
        Assert.That(NearestName.Hint("a", ["A"], earlier[1..]), Is.EqualTo("did you mean 'A'?"));
    }

    [Test]
    public void EveryErrorThatIsShownHasItsSuggestionAndTheRestAreCounted()
    {
        // Properties are bound last, though they come first here.
        var errors = Errors(Lines(300, i => $"property q{i}: never vlave{i}") + Lines(300, i => $"place valve{i}; transition t{i}: vavle{i} -> nothing"));
        Assert.That(errors.SkipLast(1).Select(error => error.Hint), Has.All.StartsWith("did you mean 'valve"));
        Assert.That(errors[^1].Message, Is.EqualTo("550 more are not shown"));
    }

    private static int Distance(string a, string b)
    {
        if (a.Length == 0 || b.Length == 0)
        {
            return a.Length + b.Length;
        }

        if (a[0] == b[0])
        {
            return Distance(a[1..], b[1..]);
        }

        int edits = Math.Min(Distance(a[1..], b[1..]), Math.Min(Distance(a[1..], b), Distance(a, b[1..])));
        bool isSwap = a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0];
        return 1 + (isSwap ? Math.Min(edits, Distance(a[2..], b[2..])) : edits);
    }
}
