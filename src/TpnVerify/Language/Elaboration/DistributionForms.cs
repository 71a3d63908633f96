using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The distributions that may follow 'after', and how their arguments are written.</summary>
internal static class DistributionForms
{
    /// <summary>Each parameter lists the names that it may go by. One with several must be named.</summary>
    private static readonly Dictionary<string, (string[][] Parameters, string Form)> Forms = new(StringComparer.Ordinal)
    {
        ["exp"] = ([["mean", "rate"]], "exp(mean = T) or exp(rate = R)"),
        ["percentile"] = (
            [["share"], ["within"]], "percentile(P, T), the exponential delay that ends within T with probability P"),
        ["uniform"] = ([["from"], ["to"]], "uniform(A, B)"),
        ["erlang"] = ([["stages"], ["mean", "rate"]], "erlang(stages = N, mean = T), or give the rate of one stage"),
        ["weibull"] = ([["shape"], ["scale"]], "weibull(shape = K, scale = T)"),
        ["lognormal"] = ([["median"], ["sigma"]], "lognormal(median = T, sigma = S)"),
        ["normal"] = ([["mean"], ["deviation"]], "normal(mean = T, deviation = T)"),
        ["piecewise"] = ([["share", "density"]],
            "piecewise(share = [[FROM, TO, SHARE], …]) or piecewise(density = [[FROM, TO, DENSITY], …])"),
    };

    public static IEnumerable<string> Names => Forms.Keys;

    public static string HintFor(string distribution) => $"write {Forms[distribution].Form}";

    /// <summary>A function of the model's own hides the distribution of its name.</summary>
    public static bool IsCalled(Frame frame, CallSyntax call) =>
        Forms.ContainsKey(call.Function) && frame.Find(call.Function) is not FunctionValue;

    /// <summary>Refuses a call of an unknown function that looks as if a distribution were meant.</summary>
    public static void RefuseMistyped(Frame frame, CallSyntax call)
    {
        if (frame.Find(call.Function) is not null || BuiltInNames.Has(call.Function, asFunction: true))
        {
            return;
        }

        string? nearest = NearestName.Hint(call.Function, Names);
        if (nearest is not null || call.Arguments.Any(argument => argument is ComparisonSyntax))
        {
            throw frame.Error(Problem.UnknownName, call.Span, $"unknown distribution '{call.Function}'",
                nearest ?? $"the distributions are {string.Join(", ", Names)}");
        }
    }

    /// <summary>The arguments of a call, by the names of their parameters.</summary>
    public static Dictionary<string, ExpressionSyntax> ArgumentsOf(Frame frame, CallSyntax call)
    {
        var parameters = Forms[call.Function].Parameters;
        if (call.Range is not null || call.Arguments.Count != parameters.Length)
        {
            throw Wrong(call.Span, $"'{call.Function}' takes {(parameters.Length == 1 ? "one argument" : "two arguments")}");
        }

        var given = new Dictionary<string, ExpressionSyntax>(StringComparer.Ordinal);
        foreach (var (position, argument) in call.Arguments.Index())
        {
            var (name, value) = (argument, parameters[position]) switch
            {
                (ComparisonSyntax { Left: NameSyntax { BareWord: { } word }, Relation: Relation.Equal } named, _) =>
                    (word, named.Right),

                // The median of a lognormal is easily taken for its mean, or for the mean of its logarithm.
                (_, [not "median" and var only]) => (only, argument),
                (_, var choices) =>
                    throw Wrong(argument.Span, $"say by name that this is the {string.Join(" or the ", choices)}"),
            };
            string[] parameter = Array.Find(parameters, names => names.Contains(name))
                ?? throw Wrong(argument.Span, $"'{call.Function}' has no parameter '{name}'");
            if (parameter.Any(given.ContainsKey))
            {
                throw Wrong(argument.Span, $"'{call.Function}' already has its {string.Join(" or ", parameter)}");
            }

            given[name] = value;
        }

        return given;

        InputException Wrong(TextSpan span, string message) =>
            frame.Error(Problem.Arguments, span, message, HintFor(call.Function));
    }
}
