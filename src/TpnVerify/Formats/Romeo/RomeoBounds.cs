using TpnVerify.Formats.Xml;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Romeo;

/// <summary>
/// Chooses between a transition's two pairs of bounds. Roméo uses eft_param and lft_param in its parametric mode, and eft and lft
/// otherwise, and the file does not name the mode. When eft and lft restrict no transition, it copies the other pair over them.
/// </summary>
internal sealed class RomeoBounds
{
    private readonly NetBuilder _builder;
    private readonly bool _hasParametric;
    private readonly bool _usesParametric;

    /// <param name="transitions">All of the net's, whose bounds name no parameter.</param>
    public RomeoBounds(IReadOnlyList<Element> transitions, NetBuilder builder)
    {
        _builder = builder;
        _hasParametric = transitions.Any(transition => (Given(transition, "eft_param") ?? Given(transition, "lft_param")) is not null);
        _usesParametric = _hasParametric && transitions.All(transition => Ordinary(transition) is { Earliest.Sign: 0, Latest: null });
    }

    public Interval Of(Element transition, string name)
    {
        var ordinary = Ordinary(transition);
        var parametric = _hasParametric ? Read(transition, Given(transition, "eft_param"), Given(transition, "lft_param")) : ordinary;
        if (parametric == ordinary)
        {
            return ordinary;
        }

        if (_usesParametric)
        {
            _builder.Warn(
                Problem.Assumed, transition.Location,
                $"'{name}' takes {parametric} from eft_param and lft_param, as in Roméo, since no eft or lft is set",
                "save the net again in Roméo, which then writes both pairs alike");
            return parametric;
        }

        _builder.Warn(
            Problem.Assumed, transition.Location,
            $"'{name}' is read with {ordinary} from eft and lft, but Roméo's parametric mode uses {parametric} from eft_param and lft_param",
            "copy the bounds that you mean into both pairs");
        return ordinary;
    }

    private static string? Given(Element transition, string attribute) =>
        transition.Attribute(attribute)?.Trim() is { Length: > 0 } text ? text : null;

    private static Interval Ordinary(Element transition) =>
        Read(transition, Given(transition, "eft"), transition.RequiredAttribute("lft").Trim());

    private static Interval Read(Element transition, string? earliest, string? latest)
    {
        Rational Bound(string text) => Quantities.WholeTimeBound(transition.Source, transition.Location, text);
        var interval = new Interval(Bound(earliest ?? "0"), IsOpen(transition, "eftIncl"), null, IsOpen(transition, "lftIncl"));
        return latest is null || RomeoFeatures.IsInfinity(latest)
            ? interval with { LatestOpen = true }
            : interval with { Latest = Bound(latest) };
    }

    private static bool IsOpen(Element transition, string attribute) => transition.Attribute(attribute)?.Trim() switch
    {
        null or "1" => false,
        "0" => true,
        var other => throw transition.Error(
            Problem.InvalidValue, $"{attribute}={Quantities.Quote(other)} is not 0 or 1", "write 0 for an open bound"),
    };
}
