using TpnVerify.Formats.GreatSpn;
using TpnVerify.Formats.Pnml;
using TpnVerify.Formats.Romeo;
using TpnVerify.Formats.TimeNet;
using TpnVerify.Formats.Tina;
using TpnVerify.Formats.Xml;
using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>Reads another tool's net, in the format that its content and its extension show.</summary>
internal static class NetReader
{
    private const string Supported = "give a .htpn model, a TINA .net, .ndr or .tpn file, or a PNML, Roméo, GreatSPN, TimeNET or UML file";

    public static Model Read(string path) => Read(SourceText.Load(path));

    public static Model Read(SourceText source, SettingLookup? settings = null)
    {
        settings ??= NoSettings;
        if (UnreadFormats.ByContent(source) is { } refusal && (IsXml(source) || !Recognises(source)))
        {
            throw refusal;
        }

        var read = (Path.GetExtension(source.Name).ToUpperInvariant(), ByContent(source, settings)) switch
        {
            // A script may consist of .net or .ndr lines alone, so only XML shows that this extension is wrong.
            (".TPN", _) when !IsXml(source) => TpnReader.Read,
            (_, { } recognised) => recognised,
            (".NET", _) => TinaNetReader.Read,
            (".NDR", _) => NdrReader.Read,
            (".PNML" or ".XML" or ".TAPN" or ".PNPRO" or ".UML" or ".XMI", _) => xml => ReadXml(xml, settings),
            _ => throw UnreadFormats.ByName(source)
                ?? source.Error(Problem.UnknownFormat, SourceLocation.StartOf(source.Name),
                    "this is not a net in a known format", Supported),
        };
        return read(source);
    }

    /// <summary>Whether the content alone shows one of these formats.</summary>
    public static bool Recognises(SourceText source) => ByContent(source, NoSettings) is not null;

    private static Setting? NoSettings(string name) => null;

    private static bool IsXml(SourceText source) => source.Text.AsSpan().TrimStart() is ['<'] or ['<', not '>', ..];

    private static Func<SourceText, Model>? ByContent(SourceText source, SettingLookup settings) => source switch
    {
        _ when IsXml(source) => RomeoReader.Recognises(source) ? RomeoReader.Read : xml => ReadXml(xml, settings),
        _ when NetFileReader.Recognises(source) => text => NetFileReader.Read(text, settings),
        _ when TpnReader.Recognises(source) => TpnReader.Read,
        _ when NdrReader.Recognises(source) => NdrReader.Read,
        _ when TinaNetReader.Recognises(source) => TinaNetReader.Read,
        _ => null,
    };

    private static Model ReadXml(SourceText source, SettingLookup settings)
    {
        var root = XmlTree.Parse(source);
        return root.Name switch
        {
            "pnml" => PnmlReader.Read(root),
            "project" when root.Children.Any(page => page.Name is "gspn" or "dta" or "measures") => GreatSpnReader.Read(root, settings),
            "net" when root.Attribute("netclass") is not null => TimeNetReader.Read(root, settings),
            _ => throw UnreadFormats.ByName(source)
                ?? root.Error(Problem.UnknownFormat, $"XML with the root element <{root.Name}> is not supported", Supported),
        };
    }
}
