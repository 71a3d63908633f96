namespace TpnVerify.Tests.Robustness;

/// <summary>Small valid inputs. The first of each format has the name <see cref="Name"/> in it, for tests to replace.</summary>
internal static class Samples
{
    public const string Name = "door";

    /// <summary>The net that properties are about, and that scripts and models load as part.net.</summary>
    public const string Part = "pl {door} (1)\ntr t : x [1,2] {door} -> q\n";

    public static readonly string[] Net =
    [
        "net n\n# c\ntr t : l ]1,5] {door}*2K q?1 -> q\npl {door} (3)\n",
        "tr t [0,w[ r?-1 s!1 v** -> s\npl p : a (1) t -> u!-2\n",
        "pr t u > v\npr w < v\nlb t {a\\}}\nnt n 1 {x}\n",
    ];

    public static readonly string[] Ndr =
    [
        "p 1.5 -2 {door} 2K n a se\nt 9 4 t 0 w n\ne {door} t ?-3 n\nh n\n",
        "t 9 4 t n 2 -8 s {a b} e\np 1 4 q 0 w\ne t 0.2 3 q 0.7 3 2 c\n",
        "t 0 0 t -1 3 n\nt 0 0 u 0 w n\ne u t 1 n\na 5 5 m 1 {x}\nh n small #fff\n",
    ];

    public static readonly string[] Tpn =
    [
        "tr t : x [1,4] {door} -> q\ndup\nren y/x\nload part.net\nsync 3\n",
        "pl p : x (1) t ->\nnew\npl q : x -> u*2\nchain 2\nren /x\n",
        "tr a : x\npr a > b\ndup 2\nsync ring 2\nmerge\n",
        "p 0 0 p 1 n\ntr t : x\ne p t 2 n\ndup\nmerge 2\n",
    ];

    public static readonly string[] Uml =
    [
        """
        <uml:StateMachine xmlns:uml="u" xmlns:xmi="x" name="m"><region>
        <subvertex xmi:type="Pseudostate" xmi:id="i"/><transition source="i" target="a"/>
        <subvertex xmi:type="State" xmi:id="a" name="door"/>
        </region></uml:StateMachine>
        """,
        """
        <xmi:XMI xmlns:xmi="x"><StateMachine><ownedAttribute name="n"/><region>
        <subvertex xmi:type="Pseudostate" xmi:id="i"/><subvertex xmi:type="State" xmi:id="a"/><transition source="i" target="a"/>
        <transition xmi:id="t" source="a" target="a"><effect xmi:type="OpaqueBehavior" name="n := (n + 1) * 2; n--"/></transition>
        </region></StateMachine><RTdelay base_Transition="t" RTduration="('exponential', 32, 's')"/></xmi:XMI>
        """,
        """
        <xmi:XMI xmlns:xmi="x"><Signal xmi:id="s"/><SignalEvent xmi:id="e" signal="s"/><StateMachine><region>
        <subvertex xmi:type="Pseudostate" xmi:id="i"/><subvertex xmi:type="State" xmi:id="a"/><transition source="i" target="a"/>
        <subvertex xmi:type="Pseudostate" xmi:id="c" kind="choice"/><transition source="a" target="c"><trigger event="e"/></transition>
        <transition source="c" target="a"><ownedComment body="{PAprob = 1}"/></transition>
        </region></StateMachine></xmi:XMI>
        """,
    ];

    public static readonly string[] Scn = ["a@1 {door}@2.5\n# c\nd@7/3\n", "a$2 {b\\}}$6.5\n", "a b\nc\n"];

    public static readonly string[] Json =
    [
        "{\"schema\":1,\n\"trace\":[{\"transition\":\"door\",\"time\":\"7/3\"}]}\n",
        """[{"transition":"\u00e9\ud83d\ude86","time":2.5e1}]""",
        """{"properties":[{"trace":null},{"trace":[]}]}""",
    ];

    public static readonly string[] Pnml =
    [
        "<?xml version='1.0' encoding='UTF-8'?>\n" + PnmlNet(
            "<place id='p'><name><text>door</text></name>\n<initialMarking><text>1</text></initialMarking></place>"),
        PnmlNet("<page id='g'><place id='p'/></page>\n<page id='h'><referencePlace id='r' ref='p'/></page>"),
        PnmlArc("<type value='test'/><inscription><text>2</text></inscription>"),
        PnmlNet("<place id='p'><graphics><position x='1' y='2.5'/></graphics></place>"),

        // TINA
        PnmlNet("<transition id='t'><delay><interval closure='open'>\n<cn>1</cn><ci>infty</ci></interval></delay></transition>"),

        // PIPE
        PnmlNet("<place id='p'><initialMarking><value>Default,1</value></initialMarking>\n<capacity><value>2</value></capacity></place>\n"
            + "<transition id='t'/><arc source='t' target='p'/>"),
        PnmlNet("<transition id='t'><timed><value>false</value></timed>\n<rate><value>1.0</value></rate>\n"
            + "<priority><value>1</value></priority></transition>"),

        // WoPeD
        PnmlNet("<transition id='s'><toolspecific tool='WoPeD'><subprocess>true</subprocess></toolspecific></transition>\n"
            + "<page id='s'><net><place id='p'/></net></page>\n<place id='p'/><arc source='p' target='s'/>"),

        // ProM
        PnmlArc("<arctype><text>reset</text></arctype>"),
        PnmlNet("<transition id='t'><toolspecific tool='StochasticPetriNet'>\n<property key='distributionType'>UNIFORM</property>\n"
            + "<property key='distributionParameters'>1;2.5</property></toolspecific></transition>"),

        // Yasper
        "<pnml><net type='epnml-1.1'><place id='p'/><transition id='t'/>\n<arc source='t' target='p'><type><text>inhibitor</text></type></arc></net></pnml>",

        // TAPAAL
        "<pnml><shared-place name='p' initialMarking='2'/><constant name='k' value='2'/>\n<net active='true' id='A'><place id='p' name='p'/>\n"
            + "<transition id='t'/><arc source='t' target='p' weight='k'/></net></pnml>",
        PnmlNet("<place id='p' invariant='&lt; inf'/><transition id='t'/>\n<transportArc source='p' transition='t' target='p' inscription='[0,inf)'/>"),
    ];

    public static readonly string[] Romeo =
    [
        "<TPN name='n'><place id='1' label='door' initialMarking='2'/>\n<transition id='1' eft='1' lft='inf'/>\n"
            + "<arc place='1' transition='1' type='read' weight='3'/></TPN>\n",
        "<romeo version='3.6'/>\n<TPN><transition id='0' eft='2' lft='5' lftIncl='0' speed='1' guard=''/></TPN>",
        "<TPN><place id='4'><graphics><position x='3' y='4.5'/></graphics>\n<scheduling gamma='0' omega='0'/></place></TPN>",
        "<romeo><TPN><place id='1'/>\n<declaration><![CDATA[/* b */ initially { // c\n}]]></declaration></TPN></romeo>",
    ];

    public static readonly string[] GreatSpn =
    [
        Project("<place name='door' marking='K/2' x='1' y='2'/><template name='K' type='INTEGER' last-binding='3'/>"),
        Project("<place name='p'/><transition name='t' type='EXP' delay='If[#p > 1, 2.5, Pow[3, 2]]'/>", "<arc kind='INPUT' tail='p' head='t' mult='Max[1, #p]'/>"),
        Project("<transition name='t' type='GEN' delay='0.5 * Uniform[1, 2] + R[3, 4] / 2'/><transition name='u' type='IMM' priority='2' guard='!(1 > 2)'/>"),
    ];

    public static readonly string[] GreatSpnNet =
    [
        "|0|\n|\nf 1 1 0 0 0 0 0\nK 3 1.0 1.0 0\ndoor -1 1.0 2.0 1.0 2.0 0\n",
        "|0|\n|\nf 0 1 1 1 0 0 0\np 2 1 1 1 1 0\nr 0.5 1 1 0\nt -1 -2 0 1 0 1 1 1 1 1 1 0 1 1 [#p>0 & ~#p=5]\n2.5\n 1 1 1 0\n3 3\n 0\n 1\n 1 1 0 0 1 1 #p+1\n",
    ];

    public static readonly string[] TimeNet =
    [
        Edspn("<place id='0' initialMarking='n + 1'><label text='door'/></place><definition name='n' expression='2'/>"),
        Edspn("<place id='p'/><exponentialTransition id='t' delay='IF #p = 1: 2^3; ELSE 1.5;'/><inhibit fromNode='p' toNode='t'><inscription text='#p'/></inhibit>"),
        Edspn("<place id='p'/><generalTransition id='t' delay='UNIFORM(0, 1);'/><measure name='m' expression='P{#p > 0} / (1 + E{#p})'/>"),
        Edspn("<place id='p'/><generalTransition id='t' delay='0.5I[1.0]+0.25R[1.0,3.0];'/><measure name='m' expression='#t*(#p IF !(#p>1)||#p=3)^2'/>"),
    ];

    public static readonly string[] Htpn =
    [
        "place {door} = 1, b // c\ntransition t: {door}\n  -> 2*b in (1, 2]\nproperty p \"x\": never b > 2\n",
        "var v: 0 m .. 9 m step 3 m = 3 m\nfault f: nothing -> nothing after 1 s do v = v + 3 m\n",
        "module M(place x, k = 1) { transition t: k*x -> x }\nplace a\ninstance m = M(a)\n",
        "param n = 2\nfor i in 1..n { if i < 2 { place p[i] } else { place q } }\n",
        "const c = [[1, 2.5 %]]\nlet f(n) = n * 2\nplace p[0..1] = [f(c[1][1]), size(c)]\n",
        "place a\ntransition t: a -> a when a priority 2 servers inf weight 1 running when a\n",
        "event e\nvar v: 0..1\nmachine m {\n  initial state A { exit after 1 send e }\n  choice c\n  A -> c on e when v do v = 0\n  c -> A probability 1\n}\n",
        "machine m { initial state P { region R { initial state A }; region S { initial state B } }\n  junction j; t: A, B -> j in [1, 2]; j -> A, B else }\n",
        "place a\ninstance g = import \"part.net\" unit 1 s with q = a\n",
        "place a\nassume \"x\"\nmeasure m: highest(a)\nproperty p: ltl [] <> a\n",
    ];

    public static readonly string[] Property =
    [
        "never {door} > 1 and not enabled(t)",
        "ltl [] (q implies <> not q)",
        "ltl all(i in 1..2: next (q = i)) until deadlock",
        "q leads to q = 0 within 3/2",
        "q lasts at most 2.5",
        "latest(q) <= 7 - 3",
        "always (if q then floor(q / 2, 1) else -1) < sum(i in 0..2: i)",
        "reachable max(q, 1) * 1 m > 2 km",
    ];

    public static readonly string[] Selt =
    [
        "# safety\n[] ({door} + 2 * q le 3);\n<> dead \\/ [] <> t",
        "infix 1 y follows x = [] (x => <> y);\nop both a b = a /\\ b;\noutput quiet;\nassert (both S.{door} (- q)) follows E.t \"yes\" \"no\";\n",
    ];

    public static readonly string[] Contest =
    [
        PropertySet("<place-bound><place>door</place></place-bound>"),
        PropertySet("<exists-path><finally><integer-le><integer-constant>1</integer-constant>\n"
            + "<tokens-count><place>q</place></tokens-count></integer-le></finally></exists-path>"),
        PropertySet("<all-paths><until><before><true/></before>\n<reach><next><deadlock/></next></reach></until></all-paths>"),
        PropertySet("<all-paths><globally><disjunction><false/>\n<is-fireable><transition>t</transition></is-fireable></disjunction></globally></all-paths>"),
    ];

    public static string Project(string nodes, string arcs = "") => $"<project><gspn>\n<nodes>{nodes}</nodes>\n<edges>{arcs}</edges></gspn></project>\n";

    public static string Edspn(string content) => $"<net netclass='eDSPN'>\n{content}\n</net>\n";

    public static string PnmlNet(string content) => $"<pnml><net id='n'>\n{content}\n</net></pnml>\n";

    public static string PropertySet(string formula) =>
        $"<property-set><property><id>a</id>\n<formula>{formula}</formula>\n</property></property-set>\n";

    private static string PnmlArc(string labels) => PnmlNet($"<place id='p'/><transition id='t'/>\n<arc source='p' target='t'>{labels}</arc>");
}
