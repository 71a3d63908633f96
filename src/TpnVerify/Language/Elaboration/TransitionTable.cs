using TpnVerify.Language.Syntax;
using TpnVerify.Nets;

namespace TpnVerify.Language.Elaboration;

internal sealed record DeclaredTransition(Frame Frame, TransitionStatement Syntax, int Index);

/// <summary>
/// The transitions that the model's text declares. Each gets its name at once, and its clauses when all names are
/// known.
/// </summary>
internal sealed class TransitionTable(ElaborationContext context, CaseTable cases)
{
    private readonly List<DeclaredTransition> _declared = [];

    public IReadOnlyList<DeclaredTransition> Declared => _declared;

    public Frame[]? Declare(Frame frame, TransitionStatement syntax)
    {
        if (DeclaredNames.IndicesOf(frame, syntax.Name) is not { } indices)
        {
            return null;
        }

        var transition = new Transition(frame.Instance.Prefix + DeclaredNames.Spell(syntax.Name, indices))
        {
            Label = syntax.Label,
            IsFault = syntax.IsFault,
            Module = frame.Instance.Module,
            Source = frame.Locate(syntax.Span),
        };
        var declared = new DeclaredTransition(frame, syntax, context.Nodes.Add(transition, frame, syntax.Span));
        _declared.Add(declared);
        if (syntax.Cases.Count > 0)
        {
            cases.Declare(declared);
        }

        return [];
    }

    public void Complete()
    {
        var transitions = context.Nodes.Transitions;
        foreach (var (frame, syntax, index) in _declared)
        {
            transitions[index] = TransitionBinder.Bind(frame, syntax, transitions[index]);
        }
    }

    /// <summary>The statement that a transition or one of its cases comes from, if any does.</summary>
    public DeclaredTransition? OriginOf(int index)
    {
        var nearest = _declared.FindLast(declared => declared.Index <= index);
        return nearest is not null && nearest.Index + nearest.Syntax.Cases.Count >= index ? nearest : null;
    }
}
