namespace TpnVerify.Cli.Tests.Output;

/// <summary>Every option that writes, against every kind of input and every other output, under every kind of name.</summary>
[Platform("Linux")]
internal sealed class InputProtectionTests : CommandFixture
{
    private const string Rates = """
        place up = 1
        place down
        transition fail: up -> down after exp(rate = 1 per s)
        transition mend: down -> up after exp(rate = 3 per s)
        measure idle: steady(down)

        """;

    /// <summary>A command in which @NAME is a file, the output's extension, and the inputs of the command.</summary>
    private static readonly (string Command, string Extension, string Inputs)[] Commands =
    [
        ("check @main.htpn --properties @more.htpn --rates @rates.htpn --report @out --junit", ".xml", "main part more rates ratesPart"),
        ("check @main.htpn --properties @more.htpn --rates @rates.htpn --report @out --certificate", ".cert", "main part more rates ratesPart"),
        ("check @main.htpn --properties @more.htpn --rates @rates.htpn --report @out --trace", ".json", "main part more rates ratesPart"),
        ("explore @main.htpn --properties @more.htpn --graph", ".txt", "main part more"),
        ("faults @main.htpn --tree", ".dot", "main part"),
        ("faults @main.htpn --trace", ".scn", "main part"),
        ("draw @main.htpn --properties @more.htpn -o", ".dot", "main part more"),
        ("convert @main.htpn --properties @more.htpn", ".htpn", "main part more"),
        ("diff @main.htpn @rates.htpn -o", ".dot", "main part rates ratesPart"),
        ("diff @main.htpn @rates.htpn --junit", ".xml", "main part rates ratesPart"),
        ("solve @rates.htpn --junit", ".xml", "rates ratesPart"),
        ("simulate @rates.htpn --junit", ".xml", "rates ratesPart"),
        ("regress @suite.json --case main --junit", ".xml", "main part more rates ratesPart"),
    ];

    public enum Alias
    {
        SymbolicLink,
        HardLink,
        LinkedFolder,
        UpFromALinkedFolder,
    }

    [SetUp]
    public void WriteInputs()
    {
        Scratch.Write("main.htpn", "import \"part.htpn\"\nplace p = 1\nplace q\ntransition t: p -> q\nproperty stays: never q\n");
        Scratch.Write("part.htpn", "const one = 1\n");
        Scratch.Write("more.htpn", "property few: always q <= 1\n");
        Scratch.Write("rates.htpn", "import \"ratesPart.htpn\"\n" + Rates);
        Scratch.Write("ratesPart.htpn", "const two = 2\n");
        Scratch.Write("suite.json", """
            { "schema": 1, "cases": [{ "model": "main.htpn", "properties": ["more.htpn"] }, { "model": "rates.htpn", "run": "solve" }] }
            """);
    }

    [Test]
    public void NoOutputReplacesAnInput([Values] Alias alias)
    {
        foreach (var (command, extension, inputs) in Commands)
        {
            foreach (string input in inputs.Split(' '))
            {
                AssertRefused($"{command} @{NameFor($"{input}.htpn", extension, alias)}", $"{input}.htpn', which the run reads");
            }
        }
    }

    [TestCase("--junit")]
    [TestCase("--certificate")]
    public void TheRatesModelIsAnInput(string option) =>
        AssertRefused($"check @main.htpn --rates @rates.htpn --report @out {option} @out/../rates.htpn", "would overwrite");

    [TestCase("check @main.htpn --properties @more.htpn --trace @run.scn", "run.2.scn")]
    [TestCase("faults @main.htpn --trace @run.scn", "run.17.scn")]
    [TestCase("check @main.htpn --trace @run.svg", "run.plot1.svg")]
    [TestCase("check @main.htpn --report @.", "report-net.dot")]
    public void ANameThatOnlyTheResultsChooseIsCheckedBeforehand(string command, string name)
    {
        File.AppendAllText(Scratch.PathOf("main.htpn"), "plot \"Tokens\": q\n");
        File.CreateSymbolicLink(Scratch.PathOf(name), "part.htpn");
        AssertRefused(command, "part.htpn', which the run reads");
    }

    [Test]
    public void AModelThatAnEarlierReportListsIsNotReplaced()
    {
        Run("check @main.htpn --report @out").Expect(1);
        File.Delete(Scratch.PathOf("out/report-net.dot"));
        Scratch.Write("out/report-net.dot", Chain);
        AssertRefused("explore @out/report-net.dot --report @out", "would overwrite");
    }

    [Test]
    public void WhatABrokenCaseMayImportIsNotReplaced()
    {
        Scratch.Write("main.htpn", "import \"absent.htpn\"\n");
        AssertRefused("regress @suite.json --junit @part.htpn", "the broken case");
        Run("regress @suite.json --junit @results.xml").Expect(2);
        Assert.That(Run("regress @suite.json --junit @results.xml").Expect(2).Out, Does.Contain("Wrote"));
    }

    [TestCase("--junit @a --certificate @a")]
    [TestCase("--junit @a --certificate @toA")]
    [TestCase("--junit @a --certificate @a/b")]
    [TestCase("--junit @a/b --certificate @a")]
    [TestCase("--junit @a --report @a/b")]
    [TestCase("--junit @old --certificate @alsoOld")]
    [TestCase("--certificate @t.scn --trace @t.scn")]
    [TestCase("--certificate @t.2.scn --trace @t.scn")]
    [TestCase("--junit @t.2.scn --trace @t.scn")]
    [TestCase("--trace @toA/report.json --report @a")]
    [TestCase("--junit @a/index.html/x --report @a")]
    public void TwoOutputsDoNotShareAFile(string options)
    {
        File.CreateSymbolicLink(Scratch.PathOf("toA"), "a");
        Links.Make(Scratch.PathOf("alsoOld"), Scratch.Write("old", "old"), isHard: true);
        AssertRefused($"check @main.htpn --properties @more.htpn {options}", "needs this name");
    }

    [Test]
    public void LinksInALoopAreNamed()
    {
        File.CreateSymbolicLink(Scratch.PathOf("loop"), "loop");
        AssertRefused("check @main.htpn --junit @loop", "form a loop");
    }

    [Test]
    public void ANameThatIsTooLongIsRefusedBeforeTheSearch() =>
        AssertRefused($"check @main.htpn --junit @{new string('é', 128)}", "longer than 255 bytes");

    /// <summary>Another name for a file, which ends in the extension.</summary>
    private string NameFor(string file, string extension, Alias alias)
    {
        string name = $"alias-{file}{extension}";
        if (!Path.Exists(Scratch.PathOf(name)))
        {
            Links.Make(Scratch.PathOf(name), Scratch.PathOf(file), isHard: alias == Alias.HardLink);
        }

        if (!Path.Exists(Scratch.PathOf("far")))
        {
            Directory.CreateDirectory(Scratch.PathOf("near"));
            Directory.CreateDirectory(Scratch.PathOf("far"));
            Directory.CreateSymbolicLink(Scratch.PathOf("far/top"), "..");
            Directory.CreateSymbolicLink(Scratch.PathOf("far/near"), "../near");
        }

        return alias switch { Alias.LinkedFolder => $"far/top/{name}", Alias.UpFromALinkedFolder => $"far/near/../{name}", _ => name };
    }

    private Outcome Run(string command) =>
        Outcome.Of([.. command.Split(' ').Select(word => word is ['@', .. var name] ? Scratch.PathOf(name) : word)]);

    private void AssertRefused(string command, string cause)
    {
        var before = Files();
        var run = Run(command);
        Assert.That((run.Code, run.Out), Is.EqualTo((2, "")), command);
        Assert.That(run.Error, Does.Contain(cause), command);
        Assert.That(Files(), Is.EquivalentTo(before), command);
    }

    private Dictionary<string, string> Files()
    {
        var withoutLinks = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        return Directory.GetFiles(Scratch.Root, "*", withoutLinks).ToDictionary(path => path, File.ReadAllText);
    }
}
