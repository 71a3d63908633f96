using TpnVerify.Machines;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Models;

/// <summary>A loaded model: its flat net, and what is to be shown about it.</summary>
public sealed record Model
{
    internal Model(string path, Net net) => (Path, Net) = (path, net);

    /// <summary>The file that it came from, as the caller named it.</summary>
    public string Path { get; }

    /// <summary>What looked wrong in its files, but did not stop them from loading.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; internal init; } = [];

    /// <summary>The full names of its places and variables, such as "segment[2].applied".</summary>
    public IReadOnlyList<string> PlaceNames => [.. Net.Places.Select(place => place.Name)];

    /// <summary>The full names of its transitions.</summary>
    public IReadOnlyList<string> TransitionNames => [.. Net.Transitions.Select(transition => transition.Name)];

    /// <summary>The names of its properties, with those that the options added.</summary>
    public IReadOnlyList<string> PropertyNames => [.. Properties.Select(property => property.Name)];

    /// <summary>The names of its measures.</summary>
    public IReadOnlyList<string> MeasureNames => [.. Measures.Select(measure => measure.Name)];

    /// <summary>The value that each param was built with, in SI units. A switch is 1 or 0.</summary>
    public IReadOnlyDictionary<string, Rational> ParameterValues =>
        Parameters.DistinctBy(parameter => parameter.Name).ToDictionary(parameter => parameter.Name, parameter => parameter.Value);

    internal Net Net { get; init; }

    /// <summary>The whole model as .htpn text, if it was read by way of such a translation.</summary>
    internal string? Translation { get; init; }

    /// <summary>Every file that was read for it, its own first.</summary>
    internal IReadOnlyList<ModelInput> Inputs { get; init; } = [];

    /// <summary>The name of each node, for a file that knows its nodes by ids.</summary>
    internal IReadOnlyDictionary<string, string> NamesById { get; init; } = new Dictionary<string, string>();

    internal IReadOnlyList<Property> Properties { get; init; } = [];

    internal IReadOnlyList<Measure> Measures { get; init; } = [];

    /// <summary>The state machines whose translation is part of the net.</summary>
    internal IReadOnlyList<Machine> Machines { get; init; } = [];

    /// <summary>The pictures that its author wants of a run.</summary>
    internal IReadOnlyList<Plot> Plots { get; init; } = [];

    /// <summary>The top-level parameters, with the values that this model was built with.</summary>
    internal IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>What the model's authors say that it takes for granted.</summary>
    internal IReadOnlyList<string> Assumptions { get; init; } = [];
}
