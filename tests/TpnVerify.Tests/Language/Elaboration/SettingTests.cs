using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Tests.Language.Elaboration;

internal sealed class SettingTests : HtpnFixture
{
    private const string Text = """
        param n = 1, travel = 5 s, guarded = true, twice = 2 * n
        const fixed = 1
        place p[1..twice] = guarded
        transition t: p[1] -> p[2] after travel
        let done = p[2] > guarded
        """;

    [TestCase("p[1]=1 p[2]=1", 5000)]
    [TestCase("p[1]=1 p[2]=1", 4500, "travel=4.5s")]
    [TestCase("p[1]=1 p[2]=1", 60000, "travel=1s", "travel = 1 min")]
    [TestCase("p[1] p[2] p[3] p[4]", 0, "guarded=false", "n=2", "travel=0")]
    public void SettingsReplaceDefaults(string places, int milliseconds, params string[] settings)
    {
        var model = Load(Text, settings);
        Assert.That(Places(model), Is.EqualTo(places));
        Assert.That(model.Net.Transitions[0].Interval.Earliest, Is.EqualTo(Rational.Of(milliseconds, 1000)));
        Assert.That(model.Parameters.Select(parameter => (parameter.Name, parameter.IsSwitch)),
            Is.EqualTo(new[] { ("n", false), ("travel", false), ("guarded", true), ("twice", false) }));
        Assert.That(model.Parameters[1].Value, Is.EqualTo(Rational.Of(milliseconds, 1000)));
    }

    [TestCase("travl=1s", "no param 'travl'", "'travel'")]
    [TestCase("fixed=2", "no param 'fixed'", "'param'")]
    [TestCase("travel=5", "takes a value in 's', but this is a plain number", "'s'")]
    [TestCase("travel=5km", "takes a value in 's', but this is a value in 'km'", "'s'")]
    [TestCase("n=2s", "takes a plain number", "leave out")]
    [TestCase("n=true", "takes a number", "default is 1")]
    [TestCase("guarded=yes", "is a switch", "true or false")]
    [TestCase("guarded=2", "is a switch", "true or false")]
    [TestCase("travel", "expected '='", "NAME=VALUE")]
    [TestCase("travel=1,5s", "decimal comma", "1.5")]
    [TestCase("travel=1s,n=2", "found ','", "once for each")]
    public void AWrongSettingIsRefused(string setting, string message, string hint)
    {
        var error = Error(Text, setting);
        Assert.That(error.Location.File, Is.EqualTo("--set"));
        Assert.That(error.Message, Does.Contain(message));
        Assert.That(error.Hint, Does.Contain(hint));
    }

    [Test]
    public void ASettingReachesEveryFile()
    {
        Folder.Write("lib.htpn", "param n = 1\nrequire n < 9 \"too many\"\nmodule M { place p = n }");
        const string Main = "import \"lib.htpn\"\nparam n = 2\nplace q = n\ninstance m = M";
        Assert.That((Places(Load(Main)), Places(Load(Main, "n=5"))), Is.EqualTo(("q=2 m.p=1", "q=5 m.p=5")));
        Assert.That(Error(Main, "n=9").Message, Is.EqualTo("too many"));
    }

    [Test]
    public void AddedPropertiesSeeTheModelsNames()
    {
        string file = Folder.Write("more.htpn", "for i in 1..twice { property full[i]: reachable p[i] }\nmeasure last: latest(done)");
        var model = Load(Text, new LoadOptions { PropertyFiles = [file], Properties = ["latest(done) = travel * fixed"] });
        Assert.That(model.Properties.Select(property => property.Name), Is.EqualTo(new[] { "full[1]", "full[2]", "latest(done) = travel * fixed" }));
        Assert.That(model.Measures.Single().Name, Is.EqualTo("last"));
        Assert.That(model.Inputs.Select(input => input.Path), Is.EqualTo(new[] { model.Path, file }));
        AssertAllHold(model);
    }

    [Test]
    public void AFileOfPropertiesWorksOnATinaNet()
    {
        string file = Folder.Write("more.htpn", "param limit = 1\nlet end = {b-1} + c.d[1]\nproperty p: a leads to end = 2 within limit");
        string net = Folder.Write("n.net", "pl a (1)\ntr t [1,2] a -> {b-1} {c.d[1]}\n");
        AssertAllHold(ModelLoader.Load(net, new LoadOptions { PropertyFiles = [file], Settings = ["limit=2"] }));
    }

    [TestCase("more.htpn", "place extra", "cannot add to the net")]
    [TestCase("more.htpn", "property a: bounded\nproperty a: live", "already has a property")]
    [TestCase("more.txt", "property a: bounded", "must be a .htpn file")]
    public void AWrongFileOfPropertiesIsRefused(string name, string text, string message) =>
        Assert.That(Assert.Throws<InputException>(() => Load(Text, new LoadOptions { PropertyFiles = [Folder.Write(name, text)] })).Message,
            Does.Contain(message).And.Contain(name));
}
