using TpnVerify.Testing;

namespace TpnVerify.Benchmarks;

/// <summary>Files that are each large in one way. Every method writes one and returns its path.</summary>
internal sealed class LargeInputs(ScratchFolder scratch)
{
    /// <summary>One token goes round, so there are as many classes as transitions.</summary>
    public string Ring(int size, int latest = 2) =>
        Write($"ring{size}-{latest}.net", "pl p0 (1)\n", size, i => $"tr t{i} [1,{latest}] p{i} -> p{(i + 1) % size}\n");

    public string LapOfRing(int size) => Write($"lap{size}.scn", "", size, i => $"t{i}@1\n");

    /// <summary>Independent switches, each with delays of its own, so that no symmetry helps.</summary>
    public string Switches(int count) => Write($"switches{count}.net", "", count, i =>
        $"pl off{i} (1)\ntr up{i} [{1 + (i % 7)},{9 + i}] off{i} -> on{i}\ntr down{i} [1,{2 + (i % 5)}] on{i} -> off{i}\n");

    /// <summary>Random arcs, which no layout can untangle.</summary>
    public string Tangle(int size)
    {
        var random = new Random(1);
        string Place() => $"p{random.Next(size)}";
        return Write("tangle.net", "pl p0 (1)\n", size, i => $"tr t{i} {Place()} {Place()} -> {Place()} {Place()}\n");
    }

    /// <summary>For a ring of ten or more. Half of them hold, and half have a counterexample.</summary>
    public string Properties(int count) => Write($"properties{count}.htpn", "", count, i =>
        i % 2 == 0 ? $"property a{i}: p1 leads to p3 within {4 + i}\n" : $"property a{i}: never p{i % 10} + {i} > {i}\n");

    /// <summary>Its one counterexample has this many steps.</summary>
    public string Counter(int steps) => scratch.Write($"counter{steps}.htpn", $"""
        var x: 0..{steps} = 0
        transition t: nothing -> nothing in [1, 2] when x < {steps} do x = x + 1
        property low: never x = {steps}
        """);

    public string Instances(int count) => scratch.Write($"instances{count}.htpn", $$"""
        module Stage(place front, place rear) {
          place middle
          transition enter: front -> middle in [1, 2]
          transition leave: middle -> rear in [1, 2]
        }
        place start = 1, link[0..{{count}}]
        transition go: start -> link[0]
        for i in 1..{{count}} { instance stage[i] = Stage(link[i - 1], link[i]) }
        property single: never link[{{count}}] > 1
        """);

    private string Write(string name, string heading, int count, Func<int, string> line) =>
        scratch.Write(name, heading + string.Concat(Enumerable.Range(0, count).Select(line)));
}
