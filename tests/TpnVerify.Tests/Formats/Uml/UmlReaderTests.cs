using TpnVerify.Checking;
using TpnVerify.Language;
using TpnVerify.Language.Writing;
using TpnVerify.Models;
using TpnVerify.Stochastic.Simulation;
using TpnVerify.Testing;
using TpnVerify.Testing.RandomNets;
using TpnVerify.Tests.Checking;
using TpnVerify.Text;
using static TpnVerify.Tests.Formats.Uml.Xmi;

namespace TpnVerify.Tests.Formats.Uml;

internal sealed class UmlReaderTests
{
    private static readonly string Twin = Repository.PathOf("nets/etcs/emergency-stop.uml");
    private static readonly string Tick = Trigger("tick");

    /// <summary>A file, what UML says of it, and what it does not.</summary>
    private static IEnumerable<TestCaseData> Constructs()
    {
        yield return Case("time event", Flat(Edge("A", "B", Tick)), "m.A leads to m.B within 2 s", "m.A leads to m.B within 1.9 s");
        yield return Case("signal from outside", Flat(Edge("A", "B", On("go"))), "reachable m.B", "m.A leads to m.B within 1000");
        yield return Case("event without a signal", Flat(Edge("A", "B", Trigger("ack")), Packaged("SignalEvent", "ack")), "reachable m.B", "never ack");
        yield return Case("either trigger", Flat(Edge("A", "B", On("go") + Tick)), "m.A leads to m.B within 2 s", "never go");
        yield return Case(
            "call event", Flat(Edge("A", "B", Trigger("call")), Packaged("Operation", "open") + Packaged("CallEvent", "call", "operation='open'")),
            "reachable m.B", "never open");
        yield return Case(
            "signal between regions",
            File(Region("A", State("A") + Final("B") + Edge("A", "B", Tick + Effect("send go"))) + Region("C", State("C") + State("D") + Edge("C", "D", On("go")))),
            "m.ofC.C leads to m.ofC.D within 2 s", "reachable m.ofA.A and m.ofC.D");
        yield return Case(
            "durations of a state",
            File(Region("A", State("A", Effect("", "entry", Lasts(1)) + Effect("", "doActivity", Lasts(2)) + Effect("", "exit", Lasts(4))) + State("B") + Edge("A", "B"))),
            "m.A leads to m.B within 7 s", "m.A leads to m.B within 6.9 s");
        yield return Case(
            "stereotype", Flat(Edge("A", "B", "", "xmi:id='t'"), "", "<P:RTdelay base_Transition='t'><RTduration>(3,'s')</RTduration></P:RTdelay>"),
            "m.A leads to m.B within 3 s", "m.A leads to m.B within 2.9 s");
        yield return Case(
            "comment elsewhere", Flat(Edge("A", "B"), "<ownedComment annotatedElement='A' body=\"«RTdelay» {RTduration=(3,'s')}\"/>"),
            "m.A leads to m.B within 3 s", "m.A leads to m.B within 2.9 s");
        yield return Case(
            "counter and choice",
            Flat(Pseudo("c", "choice") + Edge("A", "c", Tick + Effect("n++")) + Edge("c", "A", Guard("n < 3")) + Edge("c", "B", Guard("else") + Effect("flag = n == 3"))),
            "m.A leads to m.B and flag = 1 within 6 s", "m.A leads to m.B within 5.9 s");
        yield return Case(
            "free choice", Flat(State("C") + Pseudo("c", "choice") + Edge("A", "c") + Edge("c", "B") + Edge("c", "C")), "reachable m.B", "never m.C");
        yield return Case(
            "inner transition first",
            Flat(State("S", Region("C", State("C") + State("D") + Edge("C", "D", On("go") + Effect("n := 1")))) + Edge("A", "S") + Edge("S", "B", On("go"))),
            "always m.B implies n = 1", "never m.B");
        yield return Case(
            "outer transition if the inner is disabled",
            Flat(State("S", Region("C", State("C") + State("D") + Edge("C", "D", On("go") + Guard("flag")))) + Edge("A", "S") + Edge("S", "B", On("go"))),
            "reachable m.B", "reachable m.S.D");
        yield return Case(
            "internal transition", Flat(Edge("A", "A", On("go") + Effect("n = 1"), "kind='internal'") + Edge("A", "B", Tick)),
            "m.A leads to m.B within 2 s", "never n = 1");
        yield return Case(
            "effect of the initial transition", File($"<region>{Pseudo("i", "initial")}{State("A")}{Edge("i", "A", Effect("n := 4"))}</region>"),
            "always m.A implies n = 4", "never m.A");
        yield return Case(
            "completion", Flat(State("S", Region("C", State("C") + Final("F") + Edge("C", "F", Tick))) + Edge("A", "S") + Edge("S", "B")),
            "m.A leads to m.B within 2 s", "m.A leads to m.B within 1.9 s");
        yield return Case(
            "fork and join",
            Flat(State("S", $"<region>{State("C", Lasts(1))}</region><region>{State("D", Lasts(3))}</region>") + Pseudo("f", "fork") + Pseudo("j", "join")
                + Edge("A", "f") + Edge("f", "C") + Edge("f", "D") + Edge("C", "j") + Edge("D", "j") + Edge("j", "B")),
            "m.A leads to m.B within 3 s", "m.A leads to m.B within 2.9 s");
        yield return Case(
            "submachine with connection points",
            Flat(
                State("S", "<connection xmi:id='in' entry='enter'/><connection xmi:id='out' exit='leave'/>", "submachine='sub'") + Edge("A", "in") + Edge("out", "B"),
                Packaged("StateMachine", "sub", "", Pseudo("enter", "entryPoint", "connectionPoint") + Pseudo("leave", "exitPoint", "connectionPoint")
                    + Region("C", State("C") + State("D") + Edge("enter", "D") + Edge("D", "leave", Tick)))),
            "m.A leads to m.B within 2 s", "reachable m.S.C");
        yield return Case(
            "activity",
            Flat(State("C") + Edge("B", "C", On("go")) + Edge("A", "B", """
                <effect xmi:type='uml:Activity'><edge xmi:type='uml:ControlFlow' source='one' target='two'/>
                <node xmi:type='uml:SendSignalAction' xmi:id='two' signal='go'/><node xmi:type='uml:OpaqueAction' xmi:id='one' body='n = 2'/></effect>
                """)),
            "m.A leads to m.C and n = 2 within 0", "never m.C");
        yield return Case(
            "action as a name", Flat(Edge("A", "B", "<effect xmi:type='uml:Activity' name='n += 2'/>")), "always m.B implies n = 2", "never m.B");
        yield return Case(
            "names stay names",
            Flat(State("on") + State("state") + "<subvertex xmi:type='uml:State' xmi:id='x' name='a } -> b&#10;// \\'/>"
                + Edge("A", "on", "", "name='else'") + Edge("on", "state") + Edge("state", "x")),
            @"reachable m.{a \} -> b // \\}", "never m.{on}");
        yield return Case("signal named like a state", Flat("<subvertex xmi:type='uml:State' xmi:id='x' name='go'/>" + Edge("A", "x", On("go"))), "reachable m.go", "never go_2");

        static TestCaseData Case(string name, string xmi, string holds, string fails) => new TestCaseData(xmi, holds, fails).SetArgDisplayNames(name);
    }

    [TestCaseSource(nameof(Constructs))]
    public void AConstructMeansWhatUmlSays(string xmi, string holds, string fails) =>
        Assert.That(Verdicts(Load(xmi), holds, fails), Is.EqualTo(new[] { Verdict.Holds, Verdict.Violated }));

    [TestCase("(8,'s')", "after 8 s")]
    [TestCase("after(1.5 min)", "after 1.5 min")]
    [TestCase("{value=25, unit=ms}", "after 25 ms")]
    [TestCase("(unit=us, value=500)", "after 0.5 ms")]
    [TestCase("(2, 'days')", "after 48 h")]
    [TestCase("1000", "after 1000")]
    [TestCase("($n + 1, ‘s’)", "after (n + 1) * 1 s")]
    [TestCase("('exponential', 32,'s')", "after exp(mean = 32 s)")]
    [TestCase("(('uniform', 1, 2), 'hr')", "in [1 h, 2 h]")]
    [TestCase("('normal', 5, 1, 's')", "after normal(mean = 5 s, deviation = 1 s)")]
    [TestCase("('percentile', 80, (5,'s'), 'exponential')", "after percentile(80 %, 5 s)")]
    public void ADurationIsRestated(string written, string timing) =>
        Assert.That(Load(Flat(Edge("A", "B", Trigger("t")), TimeEvent("t", written))).Translation, Does.Contain($"A -> B {timing}\n"));

    [TestCase("n == 1 && !flag || n <> 2", "n = 1 and not (flag = 1) or n != 2")]
    [TestCase("[self.n - (n - 1) ≥ -n * 2]", "n - (n - 1) >= (-n) * 2")]
    [TestCase("(flag or true) and in(B)", "(flag = 1 or true) and B")]
    [TestCase("flag == false", "(if flag = 1 then false else not false)")]
    public void AGuardIsRestated(string written, string guard) =>
        Assert.That(Load(Flat(Edge("A", "B", Tick + Guard(written)))).Translation, Does.Contain($" when {guard}\n"));

    [Test]
    public void ACounterThatOutgrowsItsRangeProvesNothing()
    {
        var model = Load(Flat(Edge("A", "A", Tick + Effect("n++")), "<ownedComment annotatedElement='n' body='range = 0..3'/>"));
        Assert.That(Verdicts(model, "never n = 5"), Is.EqualTo(new[] { Verdict.Unknown }));
    }

    [Test]
    public void TheEnvironmentCanBeSwitchedOff() =>
        Assert.That(Verdicts(Load(Flat(Edge("A", "B", On("go"))), "environment=false"), "never m.B"), Is.EqualTo(new[] { Verdict.Holds }));

    [Test]
    public void AnImportingModelSendsTheSignalsThatItFuses()
    {
        using var folder = new ScratchFolder();
        folder.Write("door.xmi", Flat(Edge("A", "B", On("go"))));
        var model = ModelLoader.Load(folder.Write("main.htpn", """
            event order
            place waiting = 1
            transition press: waiting -> order after 3 s
            instance door = import "door.xmi" with go = order
            """));
        Assert.That(Verdicts(model, "waiting leads to door.m.B within 3 s", "never waiting and door.m.B"), Is.All.EqualTo(Verdict.Holds));
        Assert.That(model.Inputs[1].Sha256, Is.EqualTo(SourceText.Load(folder.PathOf("door.xmi")).Sha256));
    }

    [Test]
    public void OneOfSeveralMachinesIsChosenByName() => Assert.That(
        Load(Flat("", Packaged("StateMachine", "other", "", Region("C", State("C")))), "net=other").Translation,
        Is.EqualTo("machine other {\n  initial state C\n}\n"));

    [Test]
    public void TheContentShowsTheFormat([Values("model.xml", "model.htpn", "model")] string name) => Assert.That(
        ModelLoader.Load(new SourceText(name, "<?xml version='1.0'?>\n<!-- a > b -->\n" + Flat("")), new LoadOptions()).Translation, Does.StartWith("machine {m}"));

    [Test]
    public void ConvertingWritesTheMachineWithItsSettings()
    {
        var model = ModelLoader.Load(Twin, new LoadOptions { Settings = ["deadline=20s"] });
        string text = ModelWriter.Write(model, "twin.htpn").Text;
        Assert.That(text, Does.Contain("param deadline = 20 s\n").And.Contain("Counting -> Counting on TrainReceive do counter = 0\n"));
        Assert.That(NetPrinter.Print(ModelLoader.Load(new SourceText("emergency-stop.htpn", text), new LoadOptions()).Net), Is.EqualTo(NetPrinter.Print(model.Net)));
        Assert.That(model.Warnings, Is.Empty);
    }

    [TestCase("15s", 0.1111, 0.01, false, Category = Categories.Release)]
    [TestCase("20s", 4.634e-3, 9.268e-4, true, Category = Categories.Release)]
    public void TheEmergencyStopStudyMeetsItsIndependentValues(string deadline, double value, double tolerance, bool rare)
    {
        var result = Simulator.Simulate(
            ModelLoader.Load(Twin, new LoadOptions { Settings = [$"deadline={deadline}"], Measures = ["steady(counter >= 20)"] }),
            new SimulationOptions { Confidence = 0.95, Precision = tolerance / 2 / value, Rare = rare });
        Assert.That(result.Stop, Is.Null);
        Assert.That(result.Measures.Single().Value, Is.EqualTo(value).Within(tolerance));
    }

    private static Verdict[] Verdicts(Model model, params string[] claims) =>
        [.. WorkedNet.Check(ModelLoader.WithProperties(model, claims)).Properties.Take(claims.Length).Select(property => property.Verdict)];
}
