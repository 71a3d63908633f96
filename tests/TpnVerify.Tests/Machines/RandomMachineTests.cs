using TpnVerify.Language;
using TpnVerify.Nets;
using TpnVerify.Testing;
using TpnVerify.Text;

namespace TpnVerify.Tests.Machines;

/// <summary>A machine's net must have the interpreter's timed sequences of visible states, no more and no fewer.</summary>
internal sealed class RandomMachineTests
{
    private const int MostPairs = 60;

    [TestCase(0, 30)]
    [TestCase(30, 50, Category = Categories.Validation)]
    [TestCase(30, 200, Category = Categories.Release)]
    public void TheNetBehavesAsTheInterpreterDoes(int first, int count)
    {
        var (pairs, saved) = (0, 0);
        foreach (int seed in Enumerable.Range(first, count))
        {
            var chart = new RandomChart(seed);
            Net reduced = NetOf(chart.ToString(), reduce: true), plain = NetOf(chart.ToString(), reduce: false);
            Assert.That(Difference(chart, [reduced, plain], ref pairs), Is.Null, () => $"seed {seed}\n{chart}");
            saved += plain.Transitions.Count - reduced.Transitions.Count;
        }

        Assert.That(pairs, Is.GreaterThan(count * MostPairs / 2), "Most machines do something.");
        Assert.That(saved, Is.GreaterThan(10 * count));
    }

    [TestCase("y = 2 - x", "y = x")]
    [TestCase("in [2, 2]", "in [2, 3]")]
    [TestCase("on e1", "on e0")]
    public void AChangedMachineIsToldApart(string old, string replacement)
    {
        int pairs = 0;
        Assert.That(Enumerable.Range(0, 20).Select(seed => new RandomChart(seed)).Any(chart =>
            Difference(chart, [NetOf(chart.ToString().Replace(old, replacement, StringComparison.Ordinal), reduce: true)], ref pairs) is not null));
    }

    private static Net NetOf(string text, bool reduce) => ModelLoader.Load(new SourceText("random.htpn", text), new LoadOptions { ReducesMachines = reduce }).Net;

    /// <summary>Walks the sets of states that each sequence of observations leads to, in a seeded order that goes deep as well as wide.</summary>
    private static string Difference(RandomChart chart, Net[] nets, ref int pairs)
    {
        IBehaviour[] starts = [new NaiveInterpreter(chart), .. nets.Select(net => new NetBehaviour(net, net.InitialMarking(), new int[net.Transitions.Count]))];
        if (starts.DistinctBy(start => start.Visible).Count() > 1)
        {
            return "at the start";
        }

        List<(string History, List<IBehaviour>[] Sets)> pending = [(starts[0].Visible, [.. starts.Select(start => new List<IBehaviour> { start })])];
        var (seen, random) = (new HashSet<string>(StringComparer.Ordinal), new Random(1));
        while (pending.Count > 0 && seen.Count < MostPairs)
        {
            int position = random.Next(Math.Max(0, pending.Count - 4), pending.Count);
            var (history, sets) = pending[position];
            pending.RemoveAt(position);
            if (!seen.Add(string.Join('/', sets[0].Select(state => state.Key).Distinct().Order(StringComparer.Ordinal))))
            {
                continue;
            }

            pairs++;
            var moves = Array.ConvertAll(sets, Moves);
            string[] offers = [.. moves.Select(each => string.Join("; ", each.Select(move => move.Key).Order(StringComparer.Ordinal)))];
            if (offers.Distinct().Count() > 1)
            {
                return $"{history}\nthen\n{string.Join('\n', offers)}";
            }

            pending.AddRange(moves[0].Select(move => ($"{history}\n{move.Key}", Array.ConvertAll(moves, each => each[move.Key].ToList()))));
        }

        return null;
    }

    /// <summary>The successors by what is next observed, after any steps that show nothing.</summary>
    private static ILookup<string, IBehaviour> Moves(List<IBehaviour> states)
    {
        var (pending, seen, now) = (new Queue<IBehaviour>(states), new HashSet<string>(StringComparer.Ordinal), states[0].Visible);
        List<(string Seen, IBehaviour State)> moves = [];
        while (pending.TryDequeue(out var state))
        {
            if (!seen.Add(state.Key))
            {
                continue;
            }

            if (state.Visible != now)
            {
                moves.Add((state.Visible, state));
                continue;
            }

            state.Steps().ToList().ForEach(pending.Enqueue);
            if (state.Later() is { } later)
            {
                moves.Add(("time passes", later));
            }
        }

        return moves.ToLookup(move => move.Seen, move => move.State, StringComparer.Ordinal);
    }
}
