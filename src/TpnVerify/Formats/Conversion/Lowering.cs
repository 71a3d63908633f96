using System.Numerics;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Conversion;

/// <summary>Restates a net with only plain arcs, whole times and priority pairs, which other tools' formats hold. Its runs stay the same.</summary>
/// <param name="target">The format, as messages name it.</param>
internal sealed class Lowering(Net net, string path, string target, List<string> notes)
{
    private const string SimpleTests = "arcs can only say 'and' of tests such as 'p', 'not p' and 'p >= 2'";

    private readonly List<Diagnostic> _refusals = [];

    /// <returns>The net, and the factor by which its times were multiplied.</returns>
    /// <exception cref="InputException">Names everything that cannot be restated exactly.</exception>
    public (Net Net, Rational TimeScale) Apply()
    {
        Refuse("variables", net.Places.Where(place => place.Variable is not null).Select(place => (place.Name, place.Source)));
        Refuse("faults, which would become ordinary transitions", transition => transition.IsFault);
        Refuse("updates ('do')", transition => transition.Updates.Count > 0);
        Refuse("arc weights that depend on the marking", transition => transition.Arcs.Any(arc => arc.VaryingWeight is not null));
        Refuse("a 'weight' clause", transition => transition.Weight is not null);
        Refuse("several servers", transition => transition.Servers != 1);
        var scale = TimeScale();
        var guarded = WithTestArcs(net.Transitions, "guard", transition =>
            TokenTests.Join(net, transition.Arcs, transition.Guard, ArcKind.Read, ArcKind.Inhibitor) is { } arcs
                ? transition with { Arcs = arcs, Guard = null }
                : null);
        var plain = WithTestArcs(guarded, "stopwatch condition", transition =>
            TokenTests.Join(net, transition.Arcs, transition.Running, ArcKind.Stopwatch, ArcKind.StopwatchInhibitor) is { } arcs
                ? transition with { Arcs = arcs, Running = null }
                : null);
        var ranked = WithPriorityPairs(plain);
        if (_refusals.Count > 0)
        {
            throw new InputException(_refusals);
        }

        Note("random delays are left behind, and only the intervals in which they lie are kept", transition => transition.Delay is not null);
        Note("guards became read and inhibitor arcs", transition => transition.Guard is not null);
        Note("stopwatch conditions became stopwatch arcs", transition => transition.Running is not null);
        Note("priority levels became pairs of transitions", transition => transition.Priority != 0);
        if (scale != 1)
        {
            notes.Add($"times were multiplied by {scale} to make them whole");
        }

        if (net.TimeUnit != Unit.None)
        {
            notes.Add($"units are left behind: one unit of time is {net.TimeUnit.Format(1 / scale)}");
        }

        return (new Net(net.Name, net.Places, [.. ranked.Select(transition => Scaled(transition, scale))]), scale);
    }

    private static Transition Scaled(Transition transition, Rational scale) => transition with
    {
        Delay = null,
        Interval = transition.Interval with { Earliest = transition.Interval.Earliest * scale, Latest = transition.Interval.Latest * scale },
    };

    private static Rational[] TimesOf(Transition transition) => [transition.Interval.Earliest, transition.Interval.Latest ?? 0];

    private Rational TimeScale()
    {
        var multiple = BigInteger.One;
        foreach (var time in net.Transitions.SelectMany(TimesOf).TakeWhile(_ => multiple <= NetLimits.MaxTime * (BigInteger)NetLimits.MaxTime))
        {
            multiple *= time.Denominator / BigInteger.GreatestCommonDivisor(multiple, time.Denominator);
        }

        var scale = Rational.Of(multiple, 1);
        Refuse($"times that pass {NetLimits.MaxTime:N0} when all are made whole",
            transition => TimesOf(transition).Any(time => time * scale is var scaled && (scaled > NetLimits.MaxTime || !scaled.IsInteger)));
        return scale;
    }

    private Transition[] WithTestArcs(IReadOnlyList<Transition> transitions, string noun, Func<Transition, Transition?> lower)
    {
        var pairs = transitions.Select(transition => (Before: transition, After: lower(transition))).ToList();
        Refuse($"a {noun} that is more than simple token tests",
            pairs.Where(pair => pair.After is null).Select(pair => (pair.Before.Name, pair.Before.Source)), SimpleTests);
        return [.. pairs.Select(pair => pair.After ?? pair.Before)];
    }

    // Priority is transitive, so each level needs pairs only with the next one down.
    private Transition[] WithPriorityPairs(Transition[] transitions)
    {
        var levels = Enumerable.Range(0, transitions.Length).GroupBy(index => transitions[index].Priority).OrderBy(level => level.Key).ToList();
        var nextDown = levels.Skip(1).Zip(levels).ToDictionary(pair => pair.First.Key, pair => pair.Second.ToArray());
        int[] Below(Transition transition) => nextDown.GetValueOrDefault(transition.Priority, []);
        if (transitions.Sum(transition => (long)Below(transition).Length) > DeclaredPriorities.MaxPairs)
        {
            Refuse($"priority levels that need more than {DeclaredPriorities.MaxPairs:N0} pairs", transition => transition.Priority != 0);
            return transitions;
        }

        return [.. transitions.Select(transition => transition with { Priority = 0, Above = [.. transition.Above.Union(Below(transition))] })];
    }

    private void Note(string change, Func<Transition, bool> applies)
    {
        if (net.Transitions.Any(applies))
        {
            notes.Add($"{change}: {NameList.Of(net.Transitions.Where(applies).Select(transition => transition.Name))}");
        }
    }

    private void Refuse(string what, Func<Transition, bool> applies) =>
        Refuse(what, net.Transitions.Where(applies).Select(transition => (transition.Name, transition.Source)));

    private void Refuse(string what, IEnumerable<(string Name, SourceLocation? Source)> nodes, string? hint = null)
    {
        if (nodes.ToList() is [var first, ..] all)
        {
            string message = $"{target} cannot express {what}: {NameList.Of(all.Select(node => node.Name))}";
            _refusals.Add(new Diagnostic(Severity.Error, first.Source ?? SourceLocation.StartOf(path), message)
            {
                Problem = Problem.Unsupported,
                Hint = hint ?? "convert to .htpn, or restate this with places and arcs",
            });
        }
    }
}
