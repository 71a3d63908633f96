using TpnVerify.Checking;
using TpnVerify.Testing.Oracles;

namespace TpnVerify.Tests.Formats;

/// <summary>Compares random formulas on nets of one token with their direct evaluation on every short lasso.</summary>
internal sealed class SeltOracleTests
{
    private const int Places = 3, Transitions = 4, LongestLasso = 7, NoFiring = -1;

    private delegate bool[] Meaning(Lasso run);

    [Test]
    public void VerdictsAreThoseOfTheLassos([Range(0, 11)] int seed)
    {
        var random = new Random(seed);
        Edge[] edges = [.. Enumerable.Range(0, Transitions).Select(
            index => new Edge(index == 0 ? 0 : random.Next(Places), random.Next(Places), seed % 3 > 0 && random.Next(2) == 0))];
        string net = "pl p0 (1)\npl p1\npl p2\n"
            + string.Join('\n', edges.Select((edge, index) => $"tr t{index} {(edge.IsBounded ? "[0,0]" : "")} p{edge.From} -> p{edge.To}"));
        var lassos = Lassos(edges, [], 0).ToList();
        var formulas = Enumerable.Range(0, 40).Select(_ => Draw(random, edges, 3)).ToList();
        var model = SeltReaderTests.With(net, string.Join(";\n", formulas.Select(formula => formula.Text)));

        foreach (var (formula, result) in formulas.Zip(Checker.Check(model).Properties))
        {
            bool holds = lassos.TrueForAll(run => formula.Meaning(run)[0]);
            Assert.That(result.Verdict, Is.EqualTo(holds ? Verdict.Holds : Verdict.Violated), $"{formula.Text} on\n{net}");
            if (result.Trace is { } trace)
            {
                Assert.That(TraceValidator.Validate(model.Net, trace).BadStep, Is.Null);
            }
        }
    }

    private static bool IsDivergent(Edge[] edges, int place) => !edges.Any(edge => edge.From == place && edge.IsBounded);

    private static IEnumerable<Lasso> Lassos(Edge[] edges, (int Place, int Fired)[] steps, int place)
    {
        var closed = Enumerable.Range(0, steps.Length).Where(start => steps[start].Place == place).Select(start => new Lasso(steps, start));
        var choices = Enumerable.Range(0, Transitions).Where(index => edges[index].From == place).ToList();
        if (choices.Count == 0 || (edges.Any(edge => edge.IsBounded) && IsDivergent(edges, place)))
        {
            choices.Add(NoFiring);
        }

        return steps.Length == LongestLasso || (steps.Length >= 5 && choices.Count > 2) ? closed : closed.Concat(
            choices.SelectMany(fired => Lassos(edges, [.. steps, (place, fired)], fired == NoFiring ? place : edges[fired].To)));
    }

    private static (string Text, Meaning Meaning) Draw(Random random, Edge[] edges, int depth)
    {
        if (depth == 0)
        {
            int place = random.Next(Places), one = random.Next(Transitions), other = random.Next(Transitions);
            Meaning Atom(Func<int, int, bool> holds) => run => [.. run.Steps.Select(step => holds(step.Place, step.Fired))];
            return random.Next(6) switch
            {
                0 => ($"p{place}", Atom((at, _) => at == place)),
                1 => ("dead", Atom((at, _) => edges.All(edge => edge.From != at))),
                2 when edges.Any(edge => edge.IsBounded) => ("div", Atom((at, _) => IsDivergent(edges, at))),
                3 => ($"(t{one} + p{place} = t{other})", Atom((at, fired) => (fired == one ? 1 : 0) + (at == place ? 1 : 0) == (fired == other ? 1 : 0))),
                _ => ($"t{one}", Atom((_, fired) => fired == one)),
            };
        }

        var (left, right) = (Draw(random, edges, depth - 1), Draw(random, edges, random.Next(depth)));
        Meaning Both(Func<bool, bool, bool> join) => run => [.. left.Meaning(run).Zip(right.Meaning(run), join)];
        Meaning Fixpoint(bool start, Func<bool, bool, bool, bool> step) => run => run.Fixpoint(left.Meaning(run), right.Meaning(run), start, step);
        return random.Next(9) switch
        {
            0 => ($"(- {left.Text})", Both((a, _) => !a)),
            1 => ($"(() {left.Text})", run => run.Shifted(left.Meaning(run))),
            2 => ($"([] {left.Text})", Fixpoint(true, (a, _, later) => a && later)),
            3 => ($"(<> {left.Text})", Fixpoint(false, (a, _, later) => a || later)),
            4 => ($"({left.Text} U {right.Text})", Fixpoint(false, (a, b, later) => b || (a && later))),
            5 => ($"({left.Text} V {right.Text})", Fixpoint(true, (a, b, later) => b && (a || later))),
            6 => ($"({left.Text} => {right.Text})", Both((a, b) => !a || b)),
            7 when depth == 1 => ($"({left.Text} <=> {right.Text})", Both((a, b) => a == b)),
            _ => ($"({left.Text} \\/ {right.Text})", Both((a, b) => a || b)),
        };
    }

    private sealed record Edge(int From, int To, bool IsBounded);

    private sealed record Lasso((int Place, int Fired)[] Steps, int LoopStart)
    {
        public bool[] Shifted(bool[] values) => [.. values.Skip(1), values[LoopStart]];

        public bool[] Fixpoint(bool[] left, bool[] right, bool start, Func<bool, bool, bool, bool> step)
        {
            bool[] values = [.. Steps.Select(_ => start)];
            for (int round = (2 * Steps.Length) - 1; round >= 0; round--)
            {
                int at = round % Steps.Length;
                values[at] = step(left[at], right[at], values[at + 1 < Steps.Length ? at + 1 : LoopStart]);
            }

            return values;
        }
    }
}
