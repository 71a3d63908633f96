using TpnVerify.Formats.Gspn;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.GreatSpn;

/// <summary>Reads the .net and .def pair that GreatSPN's solvers take, as its GreatSpnFormat.java and PetriNet.cpp do.</summary>
internal sealed class NetFileReader(NetFileLines lines, GspnBuilder builder, DefFile? definitions)
{
    /// <summary>Numbers that stand for something else: a parameter with no value, and a rate that is in the .def file.</summary>
    private const int TemplateCode = -7134, FormulaCode = -510;

    /// <summary>An arc's weight from here on is the index of a marking parameter.</summary>
    private const int FirstParameterWeight = 20_000;

    /// <summary>Any other kind of transition is the number of a group of immediate ones.</summary>
    private const int ExponentialKind = 0, GeneralKind = 127;

    /// <summary>The editor has 6 units to the file's inch.</summary>
    private const double PointsPerInch = 6 * GreatSpnReader.PointsPerUnit;

    private readonly List<string> _markingParameters = [], _rateParameters = [];
    private readonly List<(Node Node, string Name)> _places = [];
    private readonly List<int> _priorities = [];
    private readonly Dictionary<string, int> _repeats = new(StringComparer.Ordinal);

    public static bool Recognises(SourceText source) => source.Text.AsSpan().TrimStart().StartsWith("|0|") || DefFile.Recognises(source);

    public static Model Read(SourceText source, SettingLookup settings)
    {
        if (DefFile.Recognises(source))
        {
            throw source.Error(Problem.UnknownFormat, SourceLocation.StartOf(source.Name),
                "this is the .def file of a GreatSPN net", "give the .net file of the same name");
        }

        var files = new SourceFiles(source);
        var definitions = DefFile.Beside(source);
        files.Add(definitions?.Source ?? source);
        var builder = new GspnBuilder(files, Notation.GreatSpnSolvers, settings) { NeedsPositiveShares = true };
        builder.Nodes.Name = Path.GetFileNameWithoutExtension(source.Name);
        new NetFileReader(new NetFileLines(source), builder, definitions).ReadNet();

        var net = builder.BuildNet();
        var measures = Measures.Read(definitions?.Measures ?? [], builder, net, field => new GreatSpnMeasureParser(builder.Formulas, net, field));
        return builder.ModelOf(net) with { Measures = measures, Inputs = [.. files.All.Select(file => new ModelInput(file))] };
    }

    private static void Repeat(int times, Action read)
    {
        for (int done = 0; done < times; done++)
        {
            read();
        }
    }

    private void ReadNet()
    {
        lines.Advance("its heading");
        while (!lines.Advance("the end of its comment, a line with '|'").Rest.StartsWith('|'))
        {
            // The comment is free text.
        }

        if (lines.Advance("the numbers of its objects").Word("'f'") != "f")
        {
            throw lines.At.Error(
                Problem.Syntax, "expected the numbers of the net's objects, after 'f'", "save the net again in GreatSPN");
        }

        int markingParameters = Count("marking parameters"), places = Count("places"), rateParameters = Count("rate parameters");
        int transitions = Count("transitions"), groups = Count("groups");
        Count("colour sets");
        int? layers = lines.IsAtEndOfLine ? null : Count("layers");

        Repeat(markingParameters, () => _markingParameters.Add(ReadParameter(isWhole: true)));
        Repeat(places, ReadPlace);
        Repeat(rateParameters, () => _rateParameters.Add(ReadParameter(isWhole: false)));
        Repeat(groups, ReadGroup);
        Repeat(transitions, ReadTransition);

        // Only the names of the layers remain. The oldest files do not say how many there are.
        for (int names = 0; layers is not null && lines.TryAdvance(); names++)
        {
            if (names == layers)
            {
                throw lines.At.Error(
                    Problem.Syntax, "the file has more objects than its heading counts", "save the net again in GreatSPN");
            }
        }

        int Count(string what) => lines.Integer($"the number of {what}", 0);
    }

    private string ReadParameter(bool isWhole)
    {
        string name = lines.Advance("a parameter").Word("a parameter");
        if (new FormulaTokens(name) is not { Count: 1 } || !FormulaTokens.IsWord(name))
        {
            throw lines.At.Error(Problem.InvalidValue, $"{Quantities.Quote(name)} cannot be the name of a parameter",
                "use letters, digits and '_', and start with a letter");
        }

        var value = lines.Number("the parameter's value");
        builder.Formulas.Define(lines.At, name, value == TemplateCode ? null : value.ToString(), isWhole);
        return name;
    }

    private void ReadPlace()
    {
        var (node, name) = ReadNode(NodeKind.Place);
        int marking = lines.Integer("the place's marking");
        ReadPosition(node);
        if (lines.Inscription(labels: 1).Length > 0)
        {
            throw GreatSpnReader.Coloured(lines.At);
        }

        _places.Add((node, name));
        builder.Mark(node, new Field(lines.At, $"marking of '{name}'", marking < 0 ? Parameter(_markingParameters, -marking) : $"{marking}"));
    }

    private void ReadGroup()
    {
        lines.Advance("a group of immediate transitions").Word("the group's name");
        Repeat(2, () => lines.Number("a coordinate"));
        _priorities.Add(lines.IsAtEndOfLine ? _priorities.Count + 1 : lines.Integer("the group's priority", 0));
    }

    private void ReadTransition()
    {
        var (node, name) = ReadNode(NodeKind.Transition);
        var at = lines.At;
        string rate = lines.Word("the transition's rate");
        int servers = lines.Integer("the number of servers");
        int kind = lines.Integer("the kind of transition", 0);
        int inputs = lines.Integer("the number of input arcs", 0);
        lines.Integer("the orientation");
        ReadPosition(node);
        if (lines.Inscription(labels: 2) is { Length: > 0 } guard)
        {
            builder.Guard(node, new Field(at, $"guard of '{name}'", guard is ['[', .. var inner, ']'] ? inner : guard));
        }

        string role = $"{kind switch { ExponentialKind => "rate", GeneralKind => "delay", _ => "weight" }} of '{name}'";
        var (value, isFormula) = ReadRate(rate, node, role);
        if (kind == ExponentialKind)
        {
            MakeExponential(node, value, isFormula ? 1 : servers);
        }
        else if (servers != 1 && !(kind == GeneralKind && servers == 0))
        {
            throw at.Error(Problem.Unsupported, $"the number of servers of '{name}', {servers}, is not supported",
                "give it one server, or make it exponential");
        }
        else if (kind == GeneralKind)
        {
            builder.MakeGeneral(node, isFormula ? GreatSpnDelays.ReadGeneral(builder.Formulas, value) : (Fixed(value), null));
        }
        else
        {
            int priority = kind <= _priorities.Count
                ? _priorities[kind - 1]
                : throw at.Error(Problem.UnknownName, $"there is no group {kind}", "save the net again in GreatSPN");
            builder.MakeImmediate(node, value, new Field(at, $"priority of '{name}'", $"{priority}"));
        }

        Repeat(inputs, () => ReadArc(node, name, ArcKind.Input));
        Repeat(CountArcs("output"), () => ReadArc(node, name, ArcKind.Output));
        Repeat(CountArcs("inhibitor"), () => ReadArc(node, name, ArcKind.Inhibitor));
    }

    /// <summary>A rate, weight or delay: a number, a parameter, or a formula on the next line or in the .def file.</summary>
    private (Field Value, bool IsFormula) ReadRate(string word, Node transition, string role)
    {
        if (word == "*")
        {
            lines.Advance($"the {role}");
            return (new Field(lines.At, role, lines.Rest), true);
        }

        var number = lines.NumberIn(word, $"the {role}");
        var formula = number == FormulaCode ? definitions?.FormulaOf(transition.Index + 1, role) : null;
        if (formula is not null)
        {
            return new FormulaTokens(formula.Text).Current == "gd"
                ? throw formula.Error(Problem.Unsupported,
                    "a general distribution for the old simulator (gd) is not supported",
                    "make it a general transition in the editor")
                : (formula, true);
        }

        if (number == FormulaCode && _rateParameters.Count < -FormulaCode)
        {
            throw lines.At.Error(
                Problem.Missing,
                $"the {role} is a formula in the net's .def file, {(definitions is null ? "which is missing" : "but that file does not have it")}",
                "keep GreatSPN's .net and .def files together, under one name");
        }

        string text = number.Sign >= 0 ? number.ToString() : Parameter(_rateParameters, (-number).TryGetInteger(out long index) ? index : 0);
        return (new Field(lines.At, role, text), false);
    }

    /// <param name="servers">0 for no limit. Below 0, it counts the rates for each enabling degree, of which all but the first follow.</param>
    private void MakeExponential(Node transition, Field rate, int servers)
    {
        if (servers >= -1)
        {
            builder.MakeExponential(transition, rate, isMean: false, servers == 0 ? null : Math.Abs(servers));
            return;
        }

        List<Field> rates = [rate];
        while (rates.Count < -servers)
        {
            var next = lines.Advance("a load-dependent rate").Number("a load-dependent rate");
            lines.RequireEndOfLine();
            rates.Add(new Field(lines.At, rate.Role, next.ToString()));
        }

        builder.MakeLoadDependent(transition, rates);
    }

    private Interval Fixed(Field delay)
    {
        var time = builder.Formulas.Number(delay, FormulaKind.Real);
        return Densities.Between(delay, time, time);
    }

    private int CountArcs(string kind)
    {
        int count = lines.Advance($"the number of {kind} arcs").Integer($"the number of {kind} arcs", 0);
        lines.RequireEndOfLine();
        return count;
    }

    private void ReadArc(Node transition, string name, ArcKind kind)
    {
        // The sign says only whether the arc is drawn broken.
        int weight = Math.Abs(lines.Advance("an arc").Integer("the arc's weight"));
        var (place, placeName) = _places[lines.Integer("the number of the arc's place", 1, _places.Count) - 1];
        int points = lines.Integer("the number of the arc's bends", 0);
        string text = lines.Inscription(labels: 0);
        if (text.Length == 0)
        {
            int parameter = weight - FirstParameterWeight;
            text = parameter >= 0 && parameter < _markingParameters.Count ? _markingParameters[parameter] : $"{weight}";
        }

        var multiplicity = new Field(lines.At, $"weight of the arc between '{placeName}' and '{name}'", text);
        var (from, to) = kind == ArcKind.Output ? (transition, place) : (place, transition);
        builder.AddArc(lines.At, from, to, kind == ArcKind.Inhibitor, multiplicity);
        Repeat(points, () => lines.Advance("a bend of an arc"));
    }

    /// <summary>What follows a bar in a name is a tag for composing nets.</summary>
    private (Node Node, string Name) ReadNode(NodeKind kind)
    {
        string noun = $"a {NetBuilder.Noun(kind)}";
        string name = lines.Advance(noun).Word(noun).Split('|')[0];
        if (name.Length == 0)
        {
            throw lines.At.Error(Problem.Missing, $"{noun} has no name", "give it one");
        }

        // Arcs go by number, so names may repeat. No name in the file has a space.
        if (builder.Nodes.Find(name) is { } first)
        {
            if (first.Kind == kind)
            {
                builder.Formulas.Share(name);
            }

            string renamed = $"{name} {_repeats[name] = _repeats.GetValueOrDefault(name, 1) + 1}";
            builder.Nodes.Warn(Problem.Duplicate, lines.At.Location, $"another node is called '{name}', so this one is called '{renamed}'", "rename one of them");
            name = renamed;
        }

        return (builder.AddNode(kind, name, lines.At), name);
    }

    private void ReadPosition(Node node)
    {
        double x = Coordinate(), y = Coordinate();
        if (Math.Max(Math.Abs(x), Math.Abs(y)) <= NodeLayout.MaxCoordinate)
        {
            builder.Nodes.Describe(node, position: new Position(x, y));
        }

        double Coordinate() => Math.Round(lines.Number("a coordinate").ToDouble() * PointsPerInch, 2);
    }

    /// <param name="number">Counted from 1.</param>
    private string Parameter(List<string> parameters, long number) => number >= 1 && number <= parameters.Count
        ? parameters[(int)number - 1]
        : throw lines.At.Error(Problem.UnknownName,
            "a negative value stands for a parameter, and the net has none of that number", "save the net again in GreatSPN");
}
