using System.Globalization;
using TpnVerify.Formats.Gspn;
using TpnVerify.Formats.Xml;
using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Formats.Pnml.Dialects;

/// <summary>What a stochastic tool says of a transition's delay.</summary>
/// <param name="Support">The delays that its distribution can give.</param>
/// <param name="Share">Holds an immediate transition's weight, or else a rate.</param>
internal sealed record StochasticDelay(Element At, Interval Support, int Priority, Element? Share)
{
    public Distribution? Delay { get; init; }

    public int? Servers { get; init; } = 1;
}

/// <summary>
/// Reads PIPE's and ProM's random delays. Immediate transitions go before timed ones, and among themselves by priority.
/// </summary>
internal sealed class StochasticAnnotations(Element net, NetBuilder builder)
{
    public const string PromTool = "StochasticPetriNet";

    private readonly Dictionary<int, StochasticDelay> _delays = [];
    private readonly ILookup<string?, Element> _rates =
        net.Children.Where(child => child.Name is "definition" or "rateParameter").ToLookup(child => child.Attribute("name") ?? child.Attribute("id"));

    private readonly FormulaScope _formulas = new(Notation.Pipe, builder, _ => null);
    private readonly HashSet<string> _pm4pyReadings = [];
    private bool _hasOtherPolicy, _isPm4py;

    public void Read(Element element, Node transition)
    {
        if ((ReadPipe(element) ?? ReadProm(element)) is { } delay)
        {
            _delays[transition.Index] = delay;
            builder.Restrict(transition, delay.Support, delay.At.Location);
        }
    }

    /// <summary>Refuses, or warns of, what the supports leave out.</summary>
    public void CheckNet()
    {
        var timed = _delays.Values.Where(delay => !delay.Support.IsImmediate).ToArray();
        if (timed.FirstOrDefault(delay => delay.Priority != timed[0].Priority) is { } odd)
        {
            builder.Warn(Problem.Ignored, odd.At.Location, "the priorities of timed transitions are ignored",
                "timed ones race; only immediate ones are ranked");
        }

        foreach (var data in net.Children.Where(child => child.Name == "page").Append(net).Select(PromData).OfType<Element>())
        {
            Property(data, "timeUnit");

            // The policy says when clocks restart, which only a bounded delay can show to a check.
            if (Property(data, "executionPolicy") is { } policy && !policy.Text.Contains("enabling", StringComparison.OrdinalIgnoreCase))
            {
                _hasOtherPolicy = true;
                if (timed.Any(delay => !delay.Support.IsAnytime))
                {
                    throw policy.Error(Problem.Unsupported,
                        $"the execution policy {Quantities.Quote(policy.Text)} is not supported",
                        "use race with enabling memory");
                }
            }
        }

        if (!_hasOtherPolicy && !_isPm4py && timed.FirstOrDefault(delay => delay is { Delay: Exponential, At.Name: "property" }) is { } first)
        {
            builder.Warn(Problem.Assumed, first.At.Location,
                "the parameter of EXPONENTIAL is read as the mean, as ProM does",
                "check that your exporter does not write the rate");
        }
    }

    /// <summary>Adds the distributions and weights, and puts the immediate transitions on levels from 1 upwards, above all others.</summary>
    public IEnumerable<Transition> Apply(IEnumerable<Transition> transitions)
    {
        var levels = _delays.Values.Where(delay => delay.Support.IsImmediate).Select(delay => delay.Priority).Distinct().Order().ToList();
        return transitions.Select((transition, index) => _delays.GetValueOrDefault(index) switch
        {
            null => transition,
            { Support.IsImmediate: true } delay => WithWeight(transition, delay.Share) with { Priority = levels.BinarySearch(delay.Priority) + 1 },

            // An interval of TINA's beside the distribution leaves no distribution to speak of.
            var delay when _hasOtherPolicy || transition.Interval != delay.Support => transition,
            { Share: { } share } delay => ValueOf(share) is { } rate ? Shares.WithRate(transition, rate) with { Servers = delay.Servers } : transition,
            var delay => transition with { Delay = delay.Delay, Servers = delay.Servers },
        });
    }

    private static Element? PromData(Element owner) =>
        owner.Children.FirstOrDefault(child => child.Name == "toolspecific" && child.Attribute("tool") == PromTool)?.Read().Ignore("version");

    private static Element? Property(Element data, string key)
    {
        var property = data.Children.FirstOrDefault(child => child.Name == "property" && child.Attribute("key") == key);
        property?.ReadText();
        return property;
    }

    private static int Priority(Element? value) => value is null ? 1 : Quantities.Count(value.Source, value.Location, value.ReadText(), "priority");

    private static bool Flag(Element value) => bool.TryParse(value.ReadText(), out bool flag)
        ? flag
        : throw value.Error(
            Problem.InvalidValue, $"{Quantities.Quote(value.Text)} is neither true nor false", "write true or false");

    private StochasticDelay? ReadPipe(Element transition)
    {
        if (PnmlLabels.ValueOf(transition, "timed") is not { } timed)
        {
            return transition.Children.FirstOrDefault(child => child.Name is "rate" or "priority") is { } stray
                ? throw stray.Error(Problem.Misplaced, $"<{stray.Name}> has no meaning without <timed>",
                    "add <timed><value>true</value></timed>, or false")
                : null;
        }

        bool isTimed = Flag(timed), hasManyServers = PnmlLabels.ValueOf(transition, "infiniteServer") is { } servers && Flag(servers);
        return new StochasticDelay(
            timed, isTimed ? Interval.Anytime : Interval.Immediate, Priority(PnmlLabels.ValueOf(transition, "priority")),
            Positive(PnmlLabels.ValueOf(transition, "rate")))
        {
            Delay = new Exponential(new Constant(1)),
            Servers = hasManyServers ? null : 1,
        };
    }

    private StochasticDelay? ReadProm(Element transition)
    {
        if (PromData(transition) is not { } data)
        {
            return null;
        }

        Property(data, "invisible");
        Property(data, "trainingData");
        var type = Property(data, "distributionType")
            ?? throw data.Error(Problem.Missing, $"the {PromTool} data has no distributionType", "add that property");
        var given = Property(data, "distributionParameters") ?? type;
        string[] parameters = given == type ? [] : given.Text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        bool isPm4py = Pm4py.Wrote(data);
        if (isPm4py && Pm4py.Reading(type.Text) is { } reading && _pm4pyReadings.Add(reading))
        {
            builder.Warn(Problem.Assumed, given.Location, $"this data is laid out as pm4py writes it, so {reading}",
                "check that pm4py is what saved the file");
        }

        _isPm4py |= isPm4py;
        Rational Time(string text) => Quantities.TimeBound(given.Source, given.Location, text);
        var support = (type.Text.ToUpperInvariant(), parameters) switch
        {
            ("IMMEDIATE", _) => Interval.Immediate,
            ("DETERMINISTIC", [var delay]) => Interval.Closed(Time(delay), Time(delay)),
            ("UNIFORM", [var lowest, var width]) when isPm4py => Interval.Closed(Time(lowest), Time(lowest) + Time(width)),
            ("UNIFORM", [var lowest, var highest]) => Interval.Closed(Time(lowest), Time(highest)),
            ("EXPONENTIAL" or "NORMAL" or "LOGNORMAL" or "GAMMA" or "WEIBULL" or "GAUSSIAN_KERNEL" or "UNDEFINED", _) => Interval.Anytime,
            _ => throw type.Error(
                Problem.Unsupported,
                $"the distribution {Quantities.Quote(type.Text)} with {parameters.Length} parameters is not supported",
                "use IMMEDIATE, DETERMINISTIC (delay), UNIFORM (lowest;highest), EXPONENTIAL, NORMAL, LOGNORMAL, GAMMA or WEIBULL"),
        };
        var weight = Positive(Property(data, "weight"));
        return new StochasticDelay(type, support, Priority(Property(data, "priority")), support.IsImmediate ? weight : null)
        {
            Delay = PromDistributions.Of(type.Text.ToUpperInvariant(), parameters, givesRates: isPm4py),
        };
    }

    private string FormulaIn(Element value) => _rates[value.ReadText()].FirstOrDefault()?.Attribute("expression") ?? value.Text;

    // A rate or weight of 0 would forbid a firing that the support allows.
    private Element? Positive(Element? value) =>
        value is not null && double.TryParse(FormulaIn(value), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number is not > 0
            ? throw NotPositive(value)
            : value;

    private InputException NotPositive(Element value) =>
        value.Error(Problem.InvalidValue, $"the rate or weight {Quantities.Quote(FormulaIn(value))} is not above 0",
            "remove a transition that never fires");

    private Transition WithWeight(Transition transition, Element? share) => share is null ? transition
        : ValueOf(share) is { } weight ? Shares.WithWeight(transition, weight, builder, share.Location)
        : transition with { Weight = new Undefined($"the weight of '{transition.Name}' could not be read") };

    /// <summary>Null for a formula that cannot be read, which a check can do without.</summary>
    private Expression? ValueOf(Element share)
    {
        Expression value;
        try
        {
            value = _formulas.Read(new Field(share, "rate or weight", FormulaIn(share)), FormulaKind.Real);
        }
        catch (InputException error) when (error.Diagnostics is [var cause])
        {
            builder.Warn(
                Problem.Assumed, share.Location, $"{cause.Message}; a check takes it to be above 0 in every marking",
                "correct it to solve or simulate the net, or if it can be 0");
            return null;
        }

        return value is Constant { Value.Sign: <= 0 } ? throw NotPositive(share) : value;
    }
}
