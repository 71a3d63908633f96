using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>Reads the measures that come with a net.</summary>
internal static class Measures
{
    /// <summary>A measure has no bearing on the net, so one that cannot be read is left out with a warning.</summary>
    public static List<Measure> Read(IEnumerable<(DeclarationSite At, string Name, string Text)> written, GspnBuilder builder, Net net, Func<Field, MeasureParser> parserOf)
    {
        var measures = new List<Measure>();
        var names = new HashSet<string>(StringComparer.Ordinal);
        int[] start = net.InitialMarking();
        var timePassesAtStart = new Lazy<bool>(() => TimePasses(net, start));
        foreach (var (at, name, text) in written)
        {
            var field = new Field(at, $"measure '{name}'", text.Trim());
            try
            {
                var query = name.Length > 0
                    ? parserOf(field).Parse()
                    : throw field.Error(Problem.Missing, "it has no name", "give it one");
                if (query.Leaves().OfType<Steady>().Any(mean => !HasValue(() => mean.Value.Evaluate(start, net.Rule))) && timePassesAtStart.Value)
                {
                    throw field.Error(Problem.InvalidValue, "it divides by zero in the initial marking",
                        "leave that case out with a condition");
                }

                measures.Add(names.Add(name)
                    ? new Measure(name, field.Text, query, Unit.None) { Source = at.Location }
                    : throw field.Error(Problem.Duplicate, "an earlier one has that name", "rename one of them"));
            }
            catch (FormulaException error)
            {
                builder.Nodes.Warn(
                    Problem.Ignored, at.Location, $"a measure is left out: {field.Describe(error.Message)}", error.Hint);
            }
            catch (InputException error) when (error.Diagnostics is [var cause])
            {
                builder.Nodes.Warn(
                    Problem.Ignored, at.Location, $"a measure is left out: {cause.Message}", cause.Hint ?? "correct it");
            }
        }

        return measures;
    }

    private static bool TimePasses(Net net, int[] marking)
    {
        bool anyImmediate = true;
        return HasValue(() => anyImmediate = net.Transitions.Index().Any(each => each.Item.Interval.IsImmediate && net.Rule.IsEnabled(each.Index, marking)))
            && !anyImmediate;
    }

    private static bool HasValue<T>(Func<T> evaluate)
    {
        try
        {
            evaluate();
            return true;
        }
        catch (EvaluationException)
        {
            return false;
        }
    }
}
