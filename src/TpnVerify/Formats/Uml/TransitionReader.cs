using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Reads one transition: its triggers, guard, effect and annotations.</summary>
internal sealed class TransitionReader(XmiDocument document, Annotations annotations, UmlScope scope, BehaviorReader behaviors)
{
    public UmlEdge Read(Element transition, UmlVertex source, UmlVertex target)
    {
        if (XmiDocument.TypeOf(transition) != "Transition")
        {
            throw document.Refuse(Problem.Unsupported, transition, "cannot be translated", "use a plain transition");
        }

        var effect = behaviors.Read(transition, "effect");
        var guard = GuardOf(transition);
        bool isElse = guard?.Text.Equals("else", StringComparison.OrdinalIgnoreCase) == true;
        var edge = new UmlEdge(transition, [source], [target])
        {
            Triggers = [.. XmiDocument.Parts(transition, "trigger").Select(ReadTrigger).Distinct()],
            Guard = guard is null or { Text: "true" } || isElse ? null : UmlExpressions.ConditionOf(guard.Text, guard, scope),
            IsElse = isElse,
            IsInternal = IsInternal(transition, source, target),
            Actions = effect?.Actions ?? [],
            Probability = source.Kind == UmlVertexKind.Branching && annotations.Take(transition, Annotations.Probability) is { } share
                ? UmlExpressions.Quantity(share.Text, share, scope)
                : null,
        };
        edge = (behaviors.TimingOf(transition), effect?.Timing) switch
        {
            (null, null) => edge,
            (not null, not null) =>
                throw document.Refuse(Problem.Conflict, transition, "has a duration, and so has its effect", "keep only one"),
            var (own, ofEffect) => WithDuration(edge, (own ?? ofEffect)!),
        };
        Check(edge);
        return edge;
    }

    private UmlEdge WithDuration(UmlEdge edge, string timing) =>
        edge is { IsUnconditional: true, Sources: [{ Kind: UmlVertexKind.State or UmlVertexKind.Initial, Children: [], Do: null }] }
            ? edge with { Triggers = [new Trigger(timing, IsTimer: true)] }
            : throw document.Refuse(
                Problem.Unsupported, edge.Element,
                "has a duration, and also waits for a trigger, a guard, a branching or the end of its source",
                "put a state with that duration on the way, or use a time event");

    private void Check(UmlEdge edge)
    {
        var (transition, source) = (edge.Element, edge.Sources[0]);
        if (edge.IsElse && source.Kind != UmlVertexKind.Branching)
        {
            throw document.Refuse(Problem.IllFormedMachine, transition,
                "has the guard 'else', but leaves no choice or junction", "write the condition out");
        }

        if (source.Kind == UmlVertexKind.Final || edge.Targets[0].Kind == UmlVertexKind.Initial)
        {
            throw document.Refuse(Problem.IllFormedMachine, transition,
                "leaves a final state or enters an initial pseudostate", "UML allows neither; use a plain state");
        }

        if (edge.IsInternal && (edge.Triggers is [] || edge.Triggers.Any(trigger => trigger.IsTimer)))
        {
            throw document.Refuse(Problem.Unsupported, transition,
                "is internal, and is not triggered by signals or calls alone",
                "make it external, or move it to a region of its own");
        }

        if (edge is { IsUnconditional: true, Actions: [] } && XmiDocument.NameOf(transition) is { } name && (name.Any("[/(=<>".Contains)
            || name.StartsWith("after ", StringComparison.Ordinal) || scope.SignalNamed(name, new Phrase(name, transition, () => "the name")) is not null))
        {
            throw document.Refuse(Problem.Ambiguous, transition,
                "has a name that reads like a label, but no trigger, guard or effect",
                "set them as its properties, or rename it");
        }
    }

    private bool IsInternal(Element transition, UmlVertex source, UmlVertex target) => transition.Attribute("kind") switch
    {
        null or "external" => false,
        "internal" when source == target && source.Kind == UmlVertexKind.State => true,
        "local" when source != target && !source.Contains(target) && !target.Contains(source) => false,
        var kind => throw document.Refuse(
            Problem.Unsupported, transition,
            $"is of the kind {Quantities.Quote(kind)}, which cannot be translated between these ends",
            "use an external transition, or an internal one from a state to itself"),
    };

    private Phrase? GuardOf(Element transition)
    {
        if (document.Reference(transition, "guard") is not { } constraint)
        {
            return null;
        }

        _ = XmiDocument.Ids(document.Use(constraint), "constrainedElement");
        var phrase = behaviors.PhraseOf(document.Required(constraint, "specification"), () => $"the guard of {document.Describe(transition)}");
        return phrase.Text is ['[', .. var inside, ']'] ? phrase with { Text = inside.Trim() } : phrase;
    }

    private Trigger ReadTrigger(Element trigger)
    {
        var cause = document.Use(document.Required(document.Use(trigger), "event"));
        var read = XmiDocument.TypeOf(cause) switch
        {
            "SignalEvent" or "ReceiveSignalEvent" => new Trigger(scope.UseEvent(SignalOf(cause)), IsTimer: false),
            "CallEvent" or "ReceiveOperationEvent" => new Trigger(scope.UseEvent(document.Required(cause, "operation")), IsTimer: false),
            "TimeEvent" => new Trigger(TimingOf(cause), IsTimer: true),
            "ChangeEvent" => throw document.Refuse(
                Problem.Unsupported, cause, "cannot be translated", "send a signal where the condition becomes true"),
            _ => throw document.Refuse(Problem.Unsupported, cause, "cannot be translated",
                "use a signal event, a call event or a relative time event"),
        };
        XmiDocument.RefuseUnread(cause);
        return read;
    }

    /// <summary>People often name the event and declare no signal. It then stands for itself.</summary>
    private Element SignalOf(Element cause) => document.Reference(cause, "signal")
        ?? (XmiDocument.NameOf(cause) is { } name && scope.SignalNamed(name, new Phrase(name, cause, () => "the event")) is null
            ? cause
            : document.Required(cause, "signal"));

    private string TimingOf(Element timeEvent)
    {
        if (timeEvent.Attribute("isRelative") != "true")
        {
            throw document.Refuse(Problem.Unsupported, timeEvent, "is absolute, and only delays can be translated",
                "set 'Is relative' if it counts from entering the state");
        }

        return (behaviors.TimingOf(timeEvent), timeEvent.Child("when")) switch
        {
            (null, { } when) => UmlDurations.Timing(behaviors.PhraseOf(when, () => $"the delay of {document.Describe(timeEvent)}"), scope),
            ({ } annotated, null) => annotated,
            _ => throw document.Refuse(Problem.IllFormedMachine, timeEvent,
                $"needs either a 'when' or an {Annotations.Duration}", "give it exactly one of them"),
        };
    }
}
