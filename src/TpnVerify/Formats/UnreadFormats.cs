using System.Text.RegularExpressions;
using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>Formats that we can tell and do not read, so that a user learns what the file is and how to get on.</summary>
internal static partial class UnreadFormats
{
    private const string ExportPnml = "export it as a place/transition net in PNML";
    private const string Restate = "restate the model as a net in a .htpn file, or in TINA's .net format";

    private static readonly Format Oris = new("an ORIS net (.xpn)", Restate);
    private static readonly Format CpnTools = new("a coloured net of CPN Tools (.cpn)", "unfold it to a place/transition net in PNML");
    private static readonly Format Uppaal = new("an UPPAAL model of timed automata", Restate);
    private static readonly Format Snoopy = new("a net in Snoopy's own format", ExportPnml);
    private static readonly Format Lola = new("a LoLA net", "give the PNML file that it was made from, or " + Restate);
    private static readonly Format Prism = new("a PRISM model", Restate);
    private static readonly Format Pep = new("a low-level net of PEP (.ll_net)", Restate);
    private static readonly Format Jani = new("a JANI model", Restate);
    private static readonly Format Renew = new("a Renew drawing (.rnw)", ExportPnml);
    private static readonly Format Workcraft = new("a Workcraft model (.work)", Restate);
    private static readonly Format Graph = new("a state graph, not a net", "give the net that it was built from", IsModel: false);
    private static readonly Format Properties = new("a file of properties, not a net", "give the net, and this file after --properties", IsModel: false);
    private static readonly Format Coloane = new("a model of Coloane and ITS-tools", ExportPnml);
    private static readonly Format Petriflow = new("a Petriflow model", Restate);
    private static readonly Format LfsPointer = new("a pointer of Git LFS, not the net itself", "fetch the file with 'git lfs pull'", IsModel: false);

    private static readonly Dictionary<string, Format> ByRoot = new(StringComparer.Ordinal)
    {
        ["tpn-editor"] = Oris,
        ["workspaceElements"] = CpnTools,
        ["nta"] = Uppaal,
        ["Snoopy"] = Snoopy,
        ["property-set"] = Properties,
        ["html"] = new("a web page (<html>), not a net", "download the raw file, not the page that shows it", IsModel: false),
        ["PetriNetDoc"] = new("a net in ePNK's own format (.pnx)", ExportPnml),
    };

    private static readonly Dictionary<string, Format> ByExtension = new(StringComparer.OrdinalIgnoreCase)
    {
        [".xpn"] = Oris,
        [".cpn"] = CpnTools,
        [".xta"] = Uppaal,
        [".lola"] = Lola,
        [".prism"] = Prism,
        [".ll_net"] = Pep,
        [".jani"] = Jani,
        [".rnw"] = Renew,
        [".work"] = Workcraft,
        [".ktz"] = Graph,
        [".aut"] = Graph,
        [".adr"] = Graph,
        [".ltl"] = Properties,
        [".andl"] = new("a net in Snoopy's and Marcie's ANDL", ExportPnml),
        [".candl"] = new("a coloured net in Snoopy's and Marcie's CANDL", "unfold it, and " + ExportPnml),
        [".apt"] = new("an APT net or transition system", ExportPnml),
        [".pnt"] = new("an INA net", Restate),
        [".nupn"] = new("a nested-unit net of CADP (.nupn)", "give its PNML version"),
        [".cts"] = new("a clock transition system of Roméo (.cts)", "give the .xml file that Roméo's editor saves"),
        [".fcr"] = new("a Fiacre program", Restate),
        [".slpn"] = new("a stochastic labelled net of Ebi (.slpn)", ExportPnml),
        [".bpmn"] = new("a BPMN process", "convert it to a place/transition net in PNML"),
    };

    /// <summary>The error for a file whose content shows one of these formats; null for any other.</summary>
    public static InputException? ByContent(SourceText source) => Refusal(source, Identify(source.Text));

    /// <summary>The same from the extension, for a file whose content showed nothing.</summary>
    public static InputException? ByName(SourceText source) => Refusal(source, ByExtension.GetValueOrDefault(Path.GetExtension(source.Name)));

    /// <summary>The error for a file whose extension is that of a binary format, which could not even be decoded; null for any other.</summary>
    public static InputException? ByBinaryName(string path, SourceReader reader) =>
        Path.GetExtension(path).ToUpperInvariant() is ".KTZ" or ".WORK" && reader.Has(path)
            ? ByName(new SourceText(path, ""))
            : null;

    public static bool IsPrism(string text) => text.Contains("endmodule", StringComparison.Ordinal) && PrismModuleEnd().IsMatch(text);

    private static Format? Identify(string text)
    {
        if (RootTag().Match(text) is { Success: true } root)
        {
            return root.Groups["name"].Value switch
            {
                "model" when text.Contains("coloane.lip6.fr", StringComparison.Ordinal) => Coloane,
                "document" when text.Contains("petriflow", StringComparison.Ordinal) => Petriflow,
                var name => ByRoot.GetValueOrDefault(name),
            };
        }

        return TextStart().Match(text).Groups["word"].Value switch
        {
            "PLACE" => Lola,
            "PEP" => Pep,
            "des" => Graph,
            "version" when text.StartsWith("version https://git-lfs", StringComparison.Ordinal) => LfsPointer,
            ".model" or ".inputs" => new Format("a signal transition graph of Petrify (.g)", Restate),
            _ when IsPrism(text) => Prism,
            _ when text.AsSpan().TrimStart().StartsWith('{') && text.Contains("\"jani-version\"", StringComparison.Ordinal) => Jani,
            _ => null,
        };
    }

    private static InputException? Refusal(SourceText source, Format? format) => format is null
        ? null
        : source.Error(Problem.Unsupported, SourceLocation.StartOf(source.Name),
            $"this is {format.Name}{(format.IsModel ? ", which is not supported" : "")}", format.Hint);

    // The XML parser cannot tell us, since it refuses the DTD that CPN Tools and UPPAAL write.
    [GeneratedRegex(@"\A(?>\s+|<\?[\s\S]*?\?>|<!--[\s\S]*?-->|<!DOCTYPE[^>]*>)*<(?:\w+:)?(?<name>[\w-]+)")]
    private static partial Regex RootTag();

    [GeneratedRegex(@"\A(?>\s+|#[^\n]*|\{[^{}]*\}|/\*[\s\S]*?\*/)*(?<word>\.?\w+)")]
    private static partial Regex TextStart();

    [GeneratedRegex(@"^[ \t]*endmodule[ \t]*(//.*)?$", RegexOptions.Multiline)]
    private static partial Regex PrismModuleEnd();

    private sealed record Format(string Name, string Hint, bool IsModel = true);
}
