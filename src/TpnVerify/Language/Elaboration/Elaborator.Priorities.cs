using TpnVerify.Formats;
using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

// The clause 'above', which ranks a transition over others by name.
internal sealed partial class Elaborator
{
    /// <summary>Runs once every transition has its level.</summary>
    private void RankTransitions()
    {
        DeclaredPriorities? pairs = null;
        foreach (var (frame, syntax, index) in _transitions)
        {
            List<int> below = [];
            foreach (var name in syntax.Above)
            {
                Attempt(name, () =>
                {
                    if (FindLower(frame, name, index) is not { } lower)
                    {
                        return null;
                    }

                    (pairs ??= new DeclaredPriorities(new SourceFiles(frame.Source))).Add(index, lower, frame.Locate(name.Span));
                    below.Add(lower);
                    return below;
                });
            }

            if (below.Count > 0)
            {
                Nodes.Transitions[index] = Nodes.Transitions[index] with { Above = [.. below.Distinct()] };
            }
        }

        // An imported net ranks only its own transitions, so its pairs are in no cycle with these.
        if (pairs is not null)
        {
            Attempt(pairs, () => pairs.ToAcyclicLists(Nodes.Transitions));
        }
    }

    private int? FindLower(Frame frame, NameSyntax syntax, int index)
    {
        var higher = Nodes.Transitions[index];
        if (higher.IsFault)
        {
            throw frame.Error(syntax.Span, "a fault blocks nothing, so it cannot be above a transition", "remove the clause");
        }

        if (BinderIn(frame).FullName(syntax) is not { } name)
        {
            return null;
        }

        int lower = frame.FindTransition(name) ?? throw frame.Error(syntax.Span, $"unknown transition '{name}'",
            NearestName.Hint(name, frame.TransitionNames, _diagnostics) ?? "'above' names transitions of this module, or of an instance in it");
        return Nodes.Transitions[lower].Priority <= higher.Priority ? lower : throw frame.Error(
            syntax.Span, $"'{name}' has a higher priority level than '{higher.Name}'", "change a level, or remove this name");
    }
}
