using System.Numerics;
using static TpnVerify.Cli.Tests.Limits.Inputs;

namespace TpnVerify.Cli.Tests.Limits;

/// <summary>The limits of all files and nets, and those of each format's reader.</summary>
internal static class FileLimits
{
    private const long Million = 1_000_000, LongestTime = 1_000_000_000_000_000;

    public static Limit[] All => [.. Files, .. Nets, .. Tina, .. Stochastic, .. Uml];

    private static Limit[] Files =>
    [
        new("Size of an input file, in MiB", 256, "limit of # MiB", JustAboveMiB) { OnlyPast = true, HeapMiB = 32 },
        new("Nesting of XML elements", 256, "nested more than # deep", (files, n) =>
            files.Load("model.pnml", $"<pnml><net id='n'><place id='p'/><toolspecific tool='x'>{Nest(n - 3, "<a>", "", "</a>")}</toolspecific></net></pnml>")),
        new("Nesting of XML elements", 256, "nested more than # deep", (files, n) =>
        [
            "check", files.File("model.net", "pl p (1)"), "--json", "--properties", files.File("contest.xml", "<property-set><property><id>a</id><formula>"
                + $"<all-paths><globally>{Nest(n - 6, "<negation>", "<deadlock/>", "</negation>")}</globally></all-paths></formula></property></property-set>"),
        ]) { Variant = "contest" },
        new("Nesting of PNML pages", 200, "nested more than # deep", (files, n) =>
            files.Load("model.pnml", $"<pnml><net id='n'>{Each(n, i => $"<page id='g{i}'>")}<place id='p'/>{Repeat("</page>", n)}</net></pnml>")),
        new("Nesting of JSON in a trace, suite or baseline", 64, "depth of #", (files, n) =>
            ["replay", files.File("model.net", "pl p"), files.File("run.json", $$"""{"trace": [], "note": {{Nest(n - 1, "[", "", "]")}}}""")]),
        new("Bits in the denominator of a time in a `.scn` trace", 4096, "more than # bits", (files, n) =>
            ["replay", files.File("model.net", "tr t ->"), files.File("run.scn", DelaysWithDenominatorOf(n)), "--json"]),
        new("Cases of a suite", 10_000, "more than # cases", (files, n) =>
            ["regress", files.File("suite.json", $$"""{"schema": 1, "cases": [{{Each(n, i => $$"""{"model": "m{{i}}.net"}""", ",")}}]}""")]) { OnlyPast = true },
        new("Warnings about a file of another tool", 100, "more than # warnings", (files, n) =>
            files.Load("model.tpn", "pl p\n" + Each(n, i => $"ren a/b{i}"))) { Past = Excess.Abridged },
    ];

    private static Limit[] Nets =>
    [
        new("Places and transitions", Million, "more than # places", (files, n) => files.Htpn($"place p[1..{n}]")) { Variant = ".htpn", OnlyPast = true, HeapMiB = 32 },
        new("Places and transitions", Million, "more than # places", (files, n) => files.Net(Each(n, i => $"pl p{i}"))) { Variant = ".net", OnlyPast = true, HeapMiB = 512 },
        new("Tokens in a place at the start", int.MaxValue, "limit is #", (files, n) => files.Net($"pl p ({n})")) { Variant = ".net" },
        new("Tokens in a place at the start", int.MaxValue, "from 0 to #", (files, n) => files.Htpn($"place p = {n}")) { Variant = ".htpn" },
        new("Tokens in a place during a run", int.MaxValue, "limit of # tokens", (files, n) =>
            files.Net($"pl p ({n - 1})\npl once (1)\ntr t once -> p")) { Past = Excess.Undecided },
        new("Weight of an arc", int.MaxValue, "from 0 to #", (files, n) => files.Htpn($"place p\ntransition t: {n}*p -> nothing")),
        new("Steps in a variable's range", int.MaxValue, "at most #", (files, n) => files.Htpn($"var v: 0..{n}")),
        new("A time bound", LongestTime, "limit is #", (files, n) => files.Net($"tr t [0,{n}] ->")) { Variant = ".net" },
        new("A time bound", LongestTime, "from 0 to #", (files, n) => files.Htpn($"transition t: nothing -> nothing after {n}")) { Variant = ".htpn" },
        new("A time bound, in the largest step that divides all of them", LongestTime, "more than # of the net's smallest time steps", (files, n) =>
            files.Htpn($"place p\ntransition t: p -> nothing in [0.5, {n} / 2]")),
        new("Stages of an Erlang delay", 10_000, "more than # stages", (files, n) =>
            files.Htpn($"transition t: nothing -> nothing after erlang(stages = {n}, mean = 1)")) { Variant = ".htpn" },
        new("Stages of an Erlang delay", 10_000, "to # stages", (files, n) => files.GreatSpn($"Erlang[1, {n}]", "GEN")) { Variant = "GreatSPN" },
        new("Priority pairs in a file of another tool", 2 * Million, "more than # priority pairs", (files, n) => files.Net(
            $"pr {Each(1000, i => $"a{i}", " ")} > {Each(n / 1000, i => $"b{i}", " ")}\n{Each(n % 1000, i => $"pr c > d{i}")}")) { OnlyPast = true, HeapMiB = 512 },
    ];

    private static Limit[] Tina =>
    [
        new("A coordinate in a `.ndr` file", 1_000_000_000, "up to #", (files, n) => files.Load("model.ndr", $"p {n} 0 p 0 n")),
        new("Nets on a script's stack", 100_000, "more than # nets", (files, n) => files.Load("model.tpn", $"pl p\ndup {n - 1}")),
        new("Nodes, arcs and priorities that a script copies", 5 * Million, "copies more than #", (files, n) => files.Load(
            "model.tpn", $"pl {{{Repeat("p", 32 * 999)}}}\ndup {n / 1000}\nmerge {(n / 1000) + 1}")) { OnlyPast = true, HeapMiB = 512 },
        new("Nesting of a script's files", 200, "nested more than # deep", (files, n) =>
            Chain(files, n, "tpn", next => $"source {next}", "pl p")),
        new("Nesting of compositions", 200, "nested more than # deep", (files, n) => files.Load("model.tpn", "pl p\n" + Repeat("merge 1\n", n))),
        new("Files that a script runs", 100_000, "more than # times", (files, n) =>
            files.Load("model.tpn", Repeat($"source {Path.GetFileName(files.File("part.net", "pl p"))}\n", n))),
        new("Text that a script runs again, in MiB", 16, "more than # MiB", (files, n) =>
            files.Load("model.tpn", Repeat($"source {Path.GetFileName(files.File("part.net", "pl p\n#".PadRight((1 << 20) - 1)))}\n", n + 1))),
    ];

    private static Limit[] Stochastic =>
    [
        new("Nesting of a formula, with its names written out", 200, "nested more than # deep", (files, n) => files.GreatSpn(Nest(n - 1, "(", "#p", ")"))),
        new("Nesting of a formula, with its names written out", 200, "nested more than # deep", (files, n) => files.GreatSpn(
            "c1", nodes: Each(n - 1, i => $"<constant name='c{i}' consttype='REAL' value='{(i < n - 1 ? $"c{i + 1}" : "1")}'/>"))) { Variant = "names" },
        new("Parts of a formula, with its names written out", 100_000, "more than # parts", (files, n) => files.GreatSpn(Each(n - 1, _ => "#p", "+"))),
        new("Size of an exponent over token counts", 64, "of size # at most", (files, n) => files.GreatSpn($"Pow[#p, {n}]")),
        new("Averages and constants that one measure combines", 200, "more than # terms", (files, n) => files.Load(
            "model.xml", $"<net netclass='eDSPN'><place id='p' initialMarking='1'/><measure name='m' expression='{Each(n, _ => "E{#p}", "+")}'/></net>"))
        { Past = Excess.Abridged },
    ];

    private static Limit[] Uml =>
    [
        new("Vertices and transitions, with submachines written out", 100_000, "more than # vertices", (files, n) =>
            files.Uml(Each(n - 5, i => Xmi.State($"S{i}")))) { OnlyPast = true },
        new("Nesting of states", 60, "more than # states deep", (files, n) => files.Uml(Xmi.Nested(n))),
        new("Forks and connection points that one edge passes", 200, "more than # pseudostates", (files, n) => files.Uml(Xmi.Through(n, "fork"))),
        new("Characters of a guard, action or time", 10_000, "longer than # characters", (files, n) => files.Uml(Xmi.Guarded("n =".PadRight((int)n - 1) + "0"))),
        new("Nesting of a guard, action or time", 100, "nested more than # deep", (files, n) => files.Uml(Xmi.Guarded(Nest(n - 1, "(", "n = 0", ")")))),
        new("Size of the machine as `.htpn` text, in MiB", 32, "longer than # MiB", (files, n) => files.Uml(
            Each(n, i => Xmi.State($"S{i}", attributes: "submachine='part'")), Xmi.Submachine("part", "F", Xmi.State("F") + Xmi.State(Repeat("G", 1 << 20)))))
        { OnlyPast = true },
    ];

    /// <summary>Loads a file that names a second, and so on, so many times.</summary>
    public static string[] Chain(Inputs files, long depth, string extension, Func<string, string> link, string last)
    {
        for (long level = 1; level <= depth; level++)
        {
            files.File($"f{level}.{extension}", level < depth ? link($"f{level + 1}.{extension}") : last);
        }

        return files.Load($"f0.{extension}", link($"f1.{extension}"));
    }

    private static string[] JustAboveMiB(Inputs files, long size)
    {
        string[] command = files.Net("");
        using var stream = File.OpenWrite(command[1]);
        stream.SetLength(((size - 1) << 20) + 1);
        return command;
    }

    /// <summary>Powers of different primes, since one written number is too short.</summary>
    private static string DelaysWithDenominatorOf(long bits)
    {
        BigInteger[] odd = [.. new[] { 3, 5, 7 }.Select(prime => BigInteger.Pow(prime, 450))];
        var rest = BigInteger.One << (int)(bits - (odd[0] * odd[1] * odd[2]).GetBitLength());
        return string.Join('\n', odd.Append(rest).Select(denominator => $"t@1/{denominator}"));
    }
}
