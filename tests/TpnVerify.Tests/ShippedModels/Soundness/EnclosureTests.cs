using TpnVerify.Testing;
using static System.FormattableString;

namespace TpnVerify.Tests.ShippedModels.Soundness;

/// <summary>The net's bounds on one full service application, against the solution of the equation.</summary>
internal sealed class EnclosureTests
{
    private const string Rig = "heavy-haul/rigs/application.htpn";

    // Twelve segments, the k-th acting 5k s after the command. Each has the coarsest setting found to bound its stop within 10 %.
    private static readonly Application[] Applications =
    [
        new(70, 0, 70.00, 110.3, 1351, "step=4s speedQuantum=0.2km/h positionQuantum=4m"),
        new(70, 1, 75.07, 181.4, 2331, "step=6s speedQuantum=0.125km/h positionQuantum=2.5m"),
        new(55, 1.5, 65.67, 227.2, 2489, "step=4.5s speedQuantum=0.05km/h positionQuantum=2.5m"),
        new(60, 1.5, 70.67, 240.7, 2814, "step=4.5s speedQuantum=0.05km/h positionQuantum=2.5m"),
        new(70, 1.5, 80.67, 267.7, 3520, "step=4.5s speedQuantum=0.125km/h positionQuantum=2m"),
        new(50, 2, 68.41, 407.7, 4318, "step=3.5s speedQuantum=0.025km/h positionQuantum=2.5m"),
    ];

    [TestCaseSource(nameof(Applications))]
    public void TheIntegratorGivesTheTable(Application row)
    {
        var conditions = new Conditions { EntrySpeed = row.Start, Grades = (row.Grade, 0, 0), Relay = 0, ValveLeast = 0, ValveMost = 0 };
        var train = new TrueTrain(conditions, new Random(1));
        train.Order(200);
        double peak = train.Speed;
        while (train.Speed > 0)
        {
            if (train.Act() is null)
            {
                train.Advance();
                peak = Math.Max(peak, train.Speed);
            }
        }

        Assert.That(peak, Is.EqualTo(row.Peak).Within(0.0051));
        Assert.That(train.Now / 1000.0, Is.EqualTo(row.Seconds).Within(0.06));
        Assert.That(train.Position, Is.EqualTo(row.Distance).Within(0.5));
    }

    // The speed quanta of supervisor.htpn and authority.htpn.
    [Test]
    public void TheDefaultQuantaEncloseThePeakAndTheStop([ValueSource(nameof(Applications))] Application row, [Values(0.5, 1)] double quantum)
    {
        var check = Check(row, Invariant($"length=12000m speedQuantum={quantum}km/h"));

        // Rounding takes the fastest start past 85 km/h. On 2 %, a quantum of 1 km/h can round away all of a step's braking.
        string left = row.Peak > 80 ? "train.motion.speedRange" : (row.Grade, quantum) == (2, 1) ? "train.motion.onLine" : null;
        if (left is not null)
        {
            Assert.That(check.ScopesLeft, Is.EqualTo(new[] { left }));
            Assert.That(check.Result.Measures.Where(measure => measure.IsKnown), Is.Empty);
            return;
        }

        AssertEncloses(check, "peak", 3.6, row.Peak, within: 15);
        AssertEncloses(check, "stop", 1, row.Distance, within: double.MaxValue);
    }

    [TestCaseSource(nameof(Applications))]
    public void FineQuantaBoundThePeakWithinTwoKilometresAnHour(Application row) =>
        AssertEncloses(Check(row, "step=3s speedQuantum=0.0625km/h"), "peak", 3.6, row.Peak, within: 2);

    [TestCaseSource(nameof(Applications))]
    [Category(Categories.Validation)]
    public void FineQuantaBoundTheStopWithinTenPercent(Application row) =>
        AssertEncloses(Check(row, "length=5000m " + row.Fine), "stop", 1, row.Distance, within: row.Distance / 10);

    private static CheckedModel Check(Application row, string settings) =>
        CheckedModel.Of(CheckedModel.Load(Rig, Invariant($"entrySpeed={row.Start}km/h grade={row.Grade}% {settings}")));

    private static void AssertEncloses(CheckedModel check, string quantity, double scale, double truth, double within)
    {
        Assert.That(check.Failing, Is.Empty);
        double Bound(string name) => Math.Round(check.Result.Measures.Single(measure => measure.Name == name).Value.Value.ToDouble() * scale, 9);
        var (least, most) = (Bound(quantity + "AtLeast"), Bound(quantity + "AtMost"));
        TestContext.Out.WriteLine(Invariant($"{quantity}: {least} <= {truth} <= {most}"));
        Assert.That(least, Is.InRange(truth - within, truth));
        Assert.That(most, Is.InRange(truth, truth + within));
    }

    internal sealed record Application(double Start, double Grade, double Peak, double Seconds, double Distance, string Fine)
    {
        public override string ToString() => Invariant($"from {Start} km/h on {Grade} %");
    }
}
