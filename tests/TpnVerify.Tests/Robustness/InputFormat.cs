using TpnVerify.Formats;
using TpnVerify.Formats.Contest;
using TpnVerify.Formats.Tina.Selt;
using TpnVerify.Language;
using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Tests.Robustness;

/// <summary>A parser, with valid inputs for it.</summary>
/// <param name="Read">Takes the text, and the model that a property is about. Gives a model or a trace.</param>
internal sealed record InputFormat(string Name, string Extension, string[] Seeds, Func<SourceText, Model, object> Read)
{
    public static IReadOnlyList<InputFormat> Files { get; } =
    [
        new("net", ".net", Samples.Net, Load),
        new("ndr", ".ndr", Samples.Ndr, Load),
        new("tpn", ".tpn", Samples.Tpn, Load),
        new("scn", ".scn", Samples.Scn, (source, _) => TraceReader.Read(source)),
        new("json", ".json", Samples.Json, (source, _) => TraceReader.Read(source)),
        new("pnml", ".pnml", Samples.Pnml, Load),
        new("romeo", ".xml", Samples.Romeo, Load),
        new("greatspn", ".pnpro", Samples.GreatSpn, Load),
        new("greatspn-net", ".net", Samples.GreatSpnNet, Load),
        new("timenet", ".xml", Samples.TimeNet, Load),
        new("uml", ".uml", Samples.Uml, Load),
        new("htpn", ".htpn", Samples.Htpn, Load),
        new("contest", ".xml", Samples.Contest, (source, model) => ContestReader.AddTo(model, source)),
        new("selt", ".ltl", Samples.Selt, (source, model) => SeltReader.AddTo(model, source, SourceText.Load)),
    ];

    public static IReadOnlyList<InputFormat> All { get; } =
        [.. Files, new("property", ".txt", Samples.Property, (source, model) => ModelLoader.WithProperties(model, [source.Text]))];

    public static InputFormat Named(string name) => All.Single(format => format.Name == name);

    public override string ToString() => Name;

    private static Model Load(SourceText source, Model _) => ModelLoader.Load(source, new LoadOptions());
}
