using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.StateClasses;

namespace TpnVerify.Engines.Classes.Ltl;

/// <summary>A path of the class graph that violates a formula.</summary>
/// <param name="LoopStart">As in <see cref="Trace.LoopStart"/>; null for a path that violates it however it goes on.</param>
internal sealed record Counterexample(IReadOnlyList<ClassStep> Steps, int? LoopStart)
{
    /// <summary>The number of steps after which nothing can save the formula, if the search saw that.</summary>
    public int? LostAfter { get; init; }

    public bool HasLoop => LoopStart < Steps.Count;

    public int[] Firings => [.. Steps.Where(step => !step.Waits).Select(step => step.Transition)];

    /// <summary>Whether its loop fires nothing.</summary>
    public bool WaitsForEver => HasLoop && Steps.Skip(LoopStart!.Value).All(step => step.Waits);

    /// <summary>The number of firings among its first steps.</summary>
    public int FiringsIn(int steps) => Steps.Take(steps).Count(step => !step.Waits);

    /// <summary>The same endless run in the fewest steps: the automaton may need several laps of what is one loop to the net.</summary>
    public Counterexample Shortened()
    {
        if (!HasLoop)
        {
            return this;
        }

        int start = LoopStart!.Value, length = Steps.Count - start;
        int period = Enumerable.Range(1, length).First(lap => length % lap == 0
            && Enumerable.Range(start + lap, length - lap).All(index => Steps[index] == Steps[index - lap]));
        while (start > 0 && Steps[start - 1] == Steps[start + period - 1] && start + period > (LostAfter ?? 0))
        {
            start--;
        }

        return this with { Steps = [.. Steps.Take(start + period)], LoopStart = start };
    }

    /// <summary>Evaluates the formula on the markings of the firings, with nothing of the automaton or the class graph.</summary>
    public bool Violates(Formula formula, Net net, Budget? budget = null)
    {
        var cursor = new MarkingCursor(net.Dependencies);
        var truth = formula.Parts().OfType<Formula.Atom>().Distinct().ToDictionary(atom => atom, _ => new List<bool>());
        int[] atLoopStart = [];
        for (int position = 0; position <= Steps.Count; position++)
        {
            budget?.ThrowIfOverdue();
            atLoopStart = position == LoopStart ? cursor.Marking.ToArray() : atLoopStart;
            foreach (var (atom, values) in truth)
            {
                values.Add(atom.Condition.Holds(cursor.Marking, cursor.Rule));
            }

            if (position < Steps.Count && !Steps[position].Waits)
            {
                cursor.Fire(Steps[position].Transition);
            }
            else if (position < Steps.Count && !Progress.CanWait(net, cursor))
            {
                return false;
            }
        }

        bool closes = LoopStart is null || (HasLoop ? cursor.Marking.SequenceEqual(atLoopStart) : Progress.IsDead(net, cursor));
        return closes && Shown(formula, holds: false, truth)[0];
    }

    /// <summary>For each position, whether the run shows that a formula holds, or that it fails. Past an open end it shows neither.</summary>
    private bool[] Shown(Formula formula, bool holds, Dictionary<Formula.Atom, List<bool>> truth)
    {
        int count = HasLoop ? Steps.Count : Steps.Count + 1;
        bool[] Each(Func<int, bool> value) => [.. Enumerable.Range(0, count).Select(value)];
        bool After(bool[] values, int position) => position + 1 < count ? values[position + 1] : LoopStart is { } start && values[start];
        switch (formula)
        {
            case Formula.Atom atom:
                return Each(position => truth[atom][position] == holds);
            case Formula.Fires step:
                return Each(position => position < Steps.Count
                    ? step.Transitions.Contains(Steps[position].Transition) == holds
                    : LoopStart is not null && !holds);
            case Formula.Negation negation:
                return Shown(negation.Operand, !holds, truth);
            case Formula.Junction junction:
                bool[][] parts = [.. junction.Operands.Select(operand => Shown(operand, holds, truth))];
                return Each(position => junction.All == holds ? parts.All(part => part[position]) : parts.Any(part => part[position]));
            case Formula.Next next:
                bool[] later = Shown(next.Operand, holds, truth);
                return Each(position => After(later, position));
            default:
                var until = (Formula.Until)formula;
                bool[] before = Shown(until.Before, holds, truth), goal = Shown(until.Goal, holds, truth), shown = Each(_ => !holds);

                // The first pass settles the start of the loop, and the second the rest.
                for (int step = (2 * count) - 1; step >= 0; step--)
                {
                    int at = step % count;
                    shown[at] = holds ? goal[at] || (before[at] && After(shown, at)) : goal[at] && (before[at] || After(shown, at));
                }

                return shown;
        }
    }
}
