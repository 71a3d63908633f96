using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;

namespace TpnVerify.Formats.Tina.Selt;

/// <summary>selt's environment: the net's nodes, under selt's own operators and the numbers, under the declared operators.</summary>
internal sealed class SeltNames(Model model)
{
    private const int MostDigits = 18;

    private readonly Dictionary<string, SeltOperator> _primitives = SeltPrimitives.For(model.Net);
    private readonly Dictionary<string, SeltOperator> _declared = new(StringComparer.Ordinal);
    private readonly HashSet<string> _forgotten = new(StringComparer.Ordinal);

    public IEnumerable<string> All => model.Net.Places.Select(place => place.Name)
        .Concat(model.Net.Transitions.Select(transition => transition.Name)).Concat(_declared.Keys);

    public void Declare(SeltToken name, SeltOperator meaning) => _declared[name.Key] = meaning;

    public void Forget(SeltToken name)
    {
        _declared.Remove(name.Key);
        _forgotten.Add(name.Key);
    }

    public SeltOperator? Find(SeltToken name) => name.Qualifier switch
    {
        'S' => Place(name.Text),
        'E' => Transition(name.Text),
        'L' => _primitives.GetValueOrDefault(name.Key) is { } primitive ? primitive with { Fixity = Fixity.Functional } : null,
        _ when _declared.TryGetValue(name.Key, out var declared) => declared,
        _ when _forgotten.Contains(name.Key) => null,
        _ => BuiltIn(name) ?? Transition(name.Text) ?? Place(name.Text),
    };

    /// <summary>The qualified name of a node that one of selt's own words or a number hides; null if the name hides none.</summary>
    public string? Hidden(SeltToken name)
    {
        if (name.Qualifier is not null || _declared.ContainsKey(name.Key) || BuiltIn(name) is null)
        {
            return null;
        }

        return Transition(name.Text) is not null ? $"E.{name.Text}" : Place(name.Text) is not null ? $"S.{name.Text}" : null;
    }

    private static SeltOperator.Primitive? Number(SeltToken name) =>
        name.Kind == SeltTokenKind.Word && name.Text.Length <= MostDigits
        && name.Text.All(char.IsAsciiDigit) && Rational.TryParse(name.Text, out var value)
            ? SeltPrimitives.Leaf(() => SeltValue.Number.Of(new Constant(value)))
            : null;

    private SeltOperator? BuiltIn(SeltToken name) => _primitives.GetValueOrDefault(name.Key) ?? Number(name);

    private SeltOperator.Primitive? Place(string name) => IndexOf(name, model.Net.FindPlace) is { } place
        ? SeltPrimitives.Leaf(() => SeltValue.Number.Of(new PlaceValue(place, model.Net.Places[place].Variable)))
        : null;

    private SeltOperator.Primitive? Transition(string name) => IndexOf(name, model.Net.FindTransition) is { } transition
        ? SeltPrimitives.Leaf(() => SeltValue.Number.OfTransition(transition))
        : null;

    // A node of a PNML file also answers to its id, unless that is another node's name.
    private int? IndexOf(string name, Func<string, int?> find)
    {
        bool isName = (model.Net.FindPlace(name) ?? model.Net.FindTransition(name)) is not null;
        return find(isName ? name : model.NamesById.GetValueOrDefault(name, name));
    }
}
