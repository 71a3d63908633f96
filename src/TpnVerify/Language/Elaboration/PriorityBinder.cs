using TpnVerify.Formats;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>Binds the clause 'above', which ranks a transition over others by name.</summary>
internal sealed class PriorityBinder(ElaborationContext context)
{
    private DeclaredPriorities? _pairs;

    private List<Transition> Transitions => context.Nodes.Transitions;

    /// <summary>Runs once every transition has its level.</summary>
    public void Rank(IEnumerable<DeclaredTransition> declared)
    {
        foreach (var (frame, syntax, index) in declared)
        {
            List<int> below = [];
            foreach (var name in syntax.Above)
            {
                context.Log.Attempt(name, () => AddPair(frame, name, index, below));
            }

            if (below.Count > 0)
            {
                Transitions[index] = Transitions[index] with { Above = [.. below.Distinct()] };
            }
        }

        // An imported net ranks only its own transitions, so its pairs are in no cycle with these.
        if (_pairs is { } pairs)
        {
            context.Log.Attempt(pairs, () => pairs.ToAcyclicLists(Transitions));
        }
    }

    private List<int>? AddPair(Frame frame, NameSyntax name, int higher, List<int> below)
    {
        if (FindLower(frame, name, Transitions[higher]) is not { } lower)
        {
            return null;
        }

        _pairs ??= new DeclaredPriorities(new SourceFiles(frame.Source));
        _pairs.Add(higher, lower, frame.Locate(name.Span));
        below.Add(lower);
        return below;
    }

    private int? FindLower(Frame frame, NameSyntax syntax, Transition higher)
    {
        if (higher.IsFault)
        {
            throw frame.Error(Problem.Misplaced, syntax.Span, "a fault blocks nothing, so it cannot be above a transition",
                "remove the clause");
        }

        if (frame.NewBinder().Names.FullName(syntax) is not { } name)
        {
            return null;
        }

        if (frame.FindTransition(name) is not { } lower)
        {
            throw frame.Error(Problem.UnknownName, syntax.Span, $"unknown transition '{name}'",
                NearestName.Hint(name, frame.TransitionNames, context.Log.Found)
                    ?? "'above' names transitions of this module, or of an instance in it");
        }

        if (Transitions[lower].Priority > higher.Priority)
        {
            throw frame.Error(
                Problem.Conflict, syntax.Span, $"'{name}' has a higher priority level than '{higher.Name}'",
                "change a level, or remove this name");
        }

        return lower;
    }
}
