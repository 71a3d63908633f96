using TpnVerify.Checking;
using TpnVerify.Formats;
using TpnVerify.Formats.Contest;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Testing;
using TpnVerify.Text;

namespace TpnVerify.Tests.Formats;

internal sealed class ContestTests
{
    private const int ManyClasses = 50_000, MillionsOfClasses = 1_000_000;
    private const string Fireable = "<is-fireable><transition>t1</transition></is-fireable>";

    /// <summary>Each place's name is the other's id.</summary>
    private const string Crossed = """
        <pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g">
          <place id="p1"><name><text>p2</text></name><initialMarking><text>3</text></initialMarking></place>
          <place id="p2"><name><text>p1</text></name></place>
          <transition id="t1"><name><text>go</text></name></transition>
          <arc id="a" source="p1" target="t1"/>
        </page></net></pnml>
        """;

    private static IEnumerable<CorpusRow> Small => Corpus.Rows("mcc", row => row.Classes < ManyClasses);

    private static IEnumerable<CorpusRow> Large => Corpus.Rows("mcc", row => row.Classes is >= ManyClasses and < MillionsOfClasses);

    private static IEnumerable<CorpusRow> Giant => Corpus.Rows("mcc", row => row.Classes >= MillionsOfClasses);

    [TestCaseSource(nameof(Small))]
    public void SmallModelsMeetTheContestsVerdicts(CorpusRow row)
    {
        var model = AssertVerdicts(row);
        var fromText = ModelLoader.WithProperties(model with { Properties = [], Measures = [] }, model.Properties.Select(property => property.Text));

        Assert.That(Answers(fromText).Select(answer => answer.Value), Is.EqualTo(Answers(model with { Measures = [] }).Select(answer => answer.Value)));
    }

    [TestCaseSource(nameof(Large)), Category(Categories.Validation)]
    public void LargeModelsMeetTheContestsVerdicts(CorpusRow row) => AssertVerdicts(row);

    [TestCaseSource(nameof(Giant)), Category(Categories.Release)]
    public void GiantModelsMeetTheContestsVerdicts(CorpusRow row) => AssertVerdicts(row);

    [TestCase("<place-bound><place>p1</place></place-bound>", "3")]
    [TestCase("<place-bound><place>p2</place></place-bound>", "0")]
    [TestCase($"<all-paths><next>{Fireable}</next></all-paths>", "TRUE")]
    [TestCase($"<all-paths><globally>{Fireable}</globally></all-paths>", "FALSE")]
    [TestCase("<exists-path><finally><deadlock/></finally></exists-path>", "TRUE")]
    public void NodesAreFoundByTheirIds(string formula, string answer) => Assert.That(Answers(Read(formula)), Is.EqualTo([("one", answer)]));

    [TestCase($"<exists-path><globally>{Fireable}</globally></exists-path>", "CTL")]
    [TestCase($"<all-paths><globally><exists-path><finally>{Fireable}</finally></exists-path></globally></all-paths>", "CTL")]
    [TestCase("<all-paths><is-live/></all-paths>", "<is-live>")]
    [TestCase($"<all-paths><next steps='2'>{Fireable}</next></all-paths>", "steps")]
    [TestCase($"<all-paths><negation>{Fireable}{Fireable}</negation></all-paths>", "2 elements")]
    [TestCase("<place-bound><place>t1</place></place-bound>", "no place 't1'")]
    public void WhatIsNotUnderstoodIsNamed(string formula, string message) =>
        Assert.That(Assert.Throws<InputException>(() => Read(formula)).Diagnostics[0].Message, Does.Contain(message));

    private static Model Read(string formula) => ContestReader.AddTo(
        NetReader.Read(new SourceText("net.pnml", Crossed)),
        new SourceText("set.xml", $"<property-set><property><id>one</id><formula>{formula}</formula></property></property-set>"));

    private static Model AssertVerdicts(CorpusRow row)
    {
        string folder = Path.GetDirectoryName(row.Path);
        var model = ModelLoader.Load(row.Path, new LoadOptions { PropertyFiles = Directory.GetFiles(folder, "*.xml") });
        var expected = File.ReadLines(Path.Combine(folder, "verdicts.tsv")).Skip(1).Select(line => line.Split('\t')).Select(cells => (cells[1], cells[2]));

        Assert.That(Answers(model), Is.EquivalentTo(expected));
        return model;
    }

    private static (string Id, string Value)[] Answers(Model model)
    {
        var result = Checker.Check(model);
        return
        [
            .. result.Properties.Select(found => (found.Name, found.Verdict switch { Verdict.Holds => "TRUE", Verdict.Violated => "FALSE", _ => found.Reason })),
            .. result.Measures.Select(found => (found.Name, found.Value.ToString())),
        ];
    }
}
