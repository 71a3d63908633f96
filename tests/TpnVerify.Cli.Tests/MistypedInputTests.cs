namespace TpnVerify.Cli.Tests;

internal sealed class MistypedInputTests : CommandFixture
{
    private const string Model = """
        param travel = 2 s
        const delays = [0,4 s, 1 s]
        place p = 1, q
        transition go: p -> q after delays[1] + travel
        property prompt: latest(q) <= 2.2 s
        """;

    [TestCase("explore m.net --max-memory 500", "it has no unit, so it would be 500 bytes", "500MB")]
    [TestCase("explore m.net --max-memory 1,5GB", "'1,5' has a decimal comma", "1.5")]
    [TestCase("explore m.net --max-memory 4Gi", "'Gi' is not one of its units", "4GB")]
    [TestCase("explore m.net --max-memory 4\u00A0GB", "no-break space", "plain space")]
    [TestCase("explore m.net --max-classes 1.000", "the point in '1.000' may be a thousands separator", "1000")]
    [TestCase("explore m.net --max-classes 20,000", "the comma in '20,000' may be a thousands separator", "20000")]
    [TestCase("explore m.net --max-classes 1.000.000", "has a thousands separator", "1000000")]
    [TestCase("explore m.net --max-classes 10k", "no suffix such as 'k'", "whole number")]
    [TestCase("explore m.net --timeout 2,5s", "'2,5' has a decimal comma", "2.5")]
    [TestCase("explore m.net --timeout 5sec", "'sec' is not one of its units", "60s")]
    [TestCase("explore m.net --timeout 1h30m", "one number with one unit", "10min")]
    [TestCase("explore m.net --timeout 0", "above zero", "60s")]
    [TestCase("simulate m.net --measure steady(p) --events 2.000", "thousands separator", "2000")]
    [TestCase("simulate m.net --measure steady(p) --confidence 95", "without '%'", "95%")]
    [TestCase("simulate m.net --measure steady(p) --precision 0,05", "decimal comma", "0.05")]
    [TestCase("explore m.net –json", "'–' is an en dash", "'--json'")]
    [TestCase("explore —threads=2 m.net", "'—' is an em dash", "'--threads'")]
    [TestCase("explore m.net --max‑classes 5", "typographic hyphen", "'--max-classes'")]
    [TestCase("check m.net --property “never p and q”", "smart quote", "quote a value")]
    [TestCase("explore “m.net”", "smart quote", "hint")]
    public void ACommandLineMistakeIsNamed(string line, string cause, string fix) => Assert.That(
        Outcome.Of([.. line.Split(' ').Select(word => word == "m.net" ? Net(Chain) : word)]).Expect(2).Error, Does.Contain(cause).And.Contain(fix));

    [TestCase("--max-classes", "1e3")]
    [TestCase("--max-classes", "2.500e3")]
    [TestCase("--max-memory", "4000000000")]
    [TestCase("--timeout", "100.000")]
    public void ANumberWithOneReadingIsTaken(string flag, string value) => Outcome.Of("explore", Net(Chain), flag, value).Expect(0);

    [Test]
    public void EveryVerbThatGivesAVerdictWarnsOfTheComma()
    {
        string model = Scratch.Write("m.htpn", Model), certificate = Scratch.PathOf("m.cert");
        string suite = Scratch.Write("suite.json", """{ "schema": 1, "cases": [{ "model": "m.htpn" }] }""");
        string[][] commands = [["check", model, "--certificate", certificate], ["audit", certificate, "--model", model], ["regress", suite, "--update"]];
        foreach (string[] command in commands)
        {
            Assert.That(Outcome.Of(command).Error, Does.Contain("m.htpn:2:18: warning: '0,4' is read as 2 separate numbers"), command[0]);
        }

        Assert.That(Outcome.Of("margins", model, "--vary", "travel=0,5s,1s,2s").Error, Does.Contain("--vary:1:9: warning: '0,5'"));
    }

    [Test]
    public void ATraceWithoutStepsIsValidAndSaysSo() =>
        Assert.That(Outcome.Of("replay", Net(Chain), Scratch.Write("t.scn", "\n")).Expect(0).Error, Does.Contain("warning: the trace is empty"));

    [Test]
    public void AnEmptyFileOfPropertiesOrAnEmptyCertificateIsNamed()
    {
        string empty = Scratch.Write("empty.htpn", "");
        Assert.That(Outcome.Of("check", Net(Chain), "--property", "bounded", "--properties", empty).Error, Does.Contain("warning: the file is empty"));
        Assert.That(Outcome.Of("audit", empty).Expect(1).Out, Does.Contain("the file is empty"));
    }

    [Test]
    public void AnEditedTraceMayHaveCommentsAndALastComma() => Assert.That(
        Outcome.Of("replay", Net(Chain), Scratch.Write("t.json", "// Cut short\n[{\"transition\": \"a\", \"time\": 2},]")).Expect(0).Out, Does.Contain("1 step"));

    [Test]
    public void ASuiteMayBeTypedLooselyAndAnUnseenChangeIsExplained()
    {
        Net(Chain);
        string suite = Scratch.Write("suite.json", """
            { "schema": 1, "cases": [{ "model": "model.net", "faults": 1.0, "property": "never q", "expect": { "never q": "Violated " } }] }
            """);
        Outcome.Of("regress", suite, "--update").Expect(0);
        string baseline = File.ReadAllText(Scratch.PathOf("suite.baseline.json"));
        Scratch.Write("suite.baseline.json", baseline.Replace(": \"never q", ": \"never\u00A0q", StringComparison.Ordinal));
        Assert.That(Outcome.Of("regress", suite).Expect(1).Out, Does.Contain("U+00A0 is a no-break space"));
    }

    [TestCase("", "the file is empty")]
    [TestCase("```json\n{}\n```", "Markdown code block")]
    [TestCase("\e[32m{}\e[0m", "colour code")]
    [TestCase("{ 'schema': 1 }", "single quotes")]
    [TestCase("""{ "schema": NaN }""", "'NaN' is not a value")]
    [TestCase("""{ "schema": 1, "cases": [{ "model": "m.net", "run": "simulate", "events": 5.000 }] }""", "thousands separator")]
    [TestCase("""{ “schema”: 1 }""", "smart quote")]
    [TestCase("""{ "schema": 1, "cases": [{ "model": "m.net", "precision": 0,05 }] }""", "'0,05' has a decimal comma")]
    [TestCase("""{ "schema": 1, "cases": [{ "model": "models\m.net" }] }""", "separate folders with /")]
    public void ASuitesMistakeIsNamed(string text, string cause) =>
        Assert.That(Outcome.Of("regress", Scratch.Write("suite.json", text)).Expect(2).Error, Does.Contain(cause));
}
