using TpnVerify.Nets;
using TpnVerify.Nets.Expressions;
using TpnVerify.Text;

namespace TpnVerify.Machines;

/// <summary>Enters the initial states in the initial marking itself, so that no property sees the model before that.</summary>
internal static class InitialConfiguration
{
    public static void Mark(DraftNet net, StateChanges changes)
    {
        var places = net.Places;
        int[] marking = [.. places.Select(place => place.InitialTokens)];
        List<int> given = [];
        foreach (var machine in net.Machines)
        {
            var effect = new Effect();
            machine.Root.Children.ForEach(region => changes.Enter(region, [], effect));
            Act[] acts = [.. effect.Acts.Select(each => each.Act)];
            given.AddRange([.. effect.Given, .. acts.OfType<Send>().Select(send => send.Event)]);
            try
            {
                Run(acts.OfType<Assign>(), places, marking);
            }
            catch (EvaluationException error)
            {
                throw machine.Error(Problem.InvalidValue, machine.Root.At,
                    $"an entry action of an initial state fails: {error.Message}", "change the action, or the initial values");
            }
        }

        given.ForEach(place => marking[place]++);
        for (int place = 0; place < marking.Length; place++)
        {
            places[place] = places[place] with { InitialTokens = marking[place] };
        }
    }

    private static void Run(IEnumerable<Assign> assignments, List<Place> places, int[] marking)
    {
        var rule = new Net("", [], []).Rule;
        foreach (var (place, value) in assignments.Select(assign => assign.Update))
        {
            var range = places[place].Variable ?? new VariableRange(0, 1, NetLimits.MaxTokens, Unit.None);
            var result = value.Evaluate(marking, rule);
            marking[place] = range.TokensFor(result)
                ?? throw new EvaluationException($"'{places[place].Name}' cannot hold {range.Unit.Format(result)}");
        }
    }
}
