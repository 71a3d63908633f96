using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Reads value specifications, and the behaviours of states and transitions.</summary>
internal sealed partial class BehaviorReader(XmiDocument document, Annotations annotations, UmlScope scope)
{
    private const string Statements = "write assignments and signals, as in n := n + 1; send Done";
    private const string Sequence = "use one sequence of send signal actions and opaque actions";

    private readonly Dictionary<Element, Behavior> _read = [];

    /// <summary>The text of a value specification. XMI leaves out a literal's value if that is the default.</summary>
    public Phrase PhraseOf(Element value, Func<string> what)
    {
        string type = XmiDocument.TypeOf(document.Use(value));
        _ = XmiDocument.Ids(value, "type");
        if (type is "TimeExpression" or "Duration")
        {
            return PhraseOf(document.Required(value, "expr"), what);
        }

        string? text = type switch
        {
            "LiteralInteger" or "LiteralReal" or "LiteralUnlimitedNatural" => value.Attribute("value") ?? "0",
            "LiteralBoolean" => value.Attribute("value") ?? "false",
            "LiteralString" => value.Attribute("value")?.Trim(),
            "OpaqueExpression" => BodyOf(value),
            _ => throw value.Error(Problem.Unsupported, $"{what()} is a UML {type}, which cannot be translated",
                "use a literal or an opaque expression"),
        };
        return text is { Length: > 0 }
            ? new Phrase(text, value, what)
            : throw value.Error(Problem.Missing, $"{what()} is empty", "give it a value, or delete it");
    }

    public string? TimingOf(Element element) =>
        annotations.Take(element, Annotations.Duration) is { } duration ? UmlDurations.Timing(duration, scope) : null;

    public void ReadState(UmlVertex state)
    {
        (state.Entry, state.Do, state.Exit) = (Read(state.Element, "entry"), Read(state.Element, "doActivity"), Read(state.Element, "exit"));
        if (state.Do is { Actions: [_, ..] } acting)
        {
            throw document.Refuse(Problem.Unsupported, acting.Element, "has actions, and nothing says when they happen",
                "move them to the entry, the exit or a transition");
        }

        if (TimingOf(state.Element) is { } timing)
        {
            state.Do = state.Do?.Timing is null
                ? new Behavior(state.Element, timing, [])
                : throw document.Refuse(
                    Problem.Conflict, state.Element, "has a duration, and so has its do activity", "keep only one");
        }
    }

    /// <summary>Null if the owner has no such behaviour, or one that neither acts nor takes time.</summary>
    public Behavior? Read(Element owner, string role)
    {
        if (owner.Child(role) is not { } element)
        {
            return null;
        }

        if (!_read.TryGetValue(element, out var behavior))
        {
            _read[element] = behavior = new Behavior(element, TimingOf(document.Use(element)), ActionsOf(element));
        }

        if (behavior is { Timing: null, Actions: [] } && (role != "doActivity" || annotations.Take(owner, Annotations.Duration) is null))
        {
            document.Warn(Problem.Ignored, element, "is empty, so it does nothing and takes no time",
                $"give it a body or an {Annotations.Duration}, or delete it");
            return null;
        }

        return behavior;
    }

    [GeneratedRegex(@"^(?:(?:self|this)(?:\.|->))?(?<name>[\p{L}_]\w*|'[^']+')\s*(?:(?<step>\+\+|--)|(?<sign>[-+*:]?)=(?!=)(?<value>.*))$|^(?<step>\+\+|--)(?<name>\w+)$")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^(?:send\s*\((?<name>[^()]+)\)|(?:send\s|\^)?(?<name>[^()]+)(?:\(\))?)$")]
    private static partial Regex Sending();

    private string? BodyOf(Element opaque)
    {
        XmiDocument.Texts(opaque, "language");
        return XmiDocument.Texts(opaque, "body") switch
        {
            [] => null,
            [var body] => body,
            _ => throw document.Refuse(Problem.Ambiguous, opaque, "has bodies in several languages", "keep only one"),
        };
    }

    private List<UmlAction> ActionsOf(Element behavior)
    {
        string type = XmiDocument.TypeOf(behavior);
        if (type == "Activity" && behavior.Children.Any(IsNode))
        {
            return ActionsOfActivity(behavior);
        }

        if (type is not ("Activity" or "OpaqueBehavior" or "FunctionBehavior" or "OpaqueAction"))
        {
            throw document.Refuse(Problem.Unsupported, behavior, $"is a UML {type}, which cannot be translated",
                "use an opaque behaviour; for a machine, use a submachine state");
        }

        // Diagrams show a behaviour's name, so people write short actions there.
        string name = XmiDocument.NameOf(behavior) ?? "";
        var phrase = new Phrase(name, behavior, () => document.Describe(behavior));
        return BodyOf(behavior) is { } body ? Parse(phrase with { Text = body })
            : name.AsSpan().ContainsAny("=;^") || name.StartsWith("send ", StringComparison.Ordinal) || Assignment().IsMatch(name)
                || (behavior.Name != "doActivity" && SignalIn(name, phrase) is not null) ? Parse(phrase)
            : [];
    }

    private static bool IsNode(Element child) => child.Name is "node" or "ownedNode";

    private List<UmlAction> ActionsOfActivity(Element activity)
    {
        activity.Ignore("node");
        var nodes = activity.Children.Where(IsNode).Select(document.Use).ToList();
        if (nodes.Find(node => XmiDocument.TypeOf(node) is not ("InitialNode" or "ActivityFinalNode" or "FlowFinalNode" or "SendSignalAction" or "OpaqueAction"))
            is { } other)
        {
            throw document.Refuse(
                Problem.Unsupported, other, $"in {document.Describe(activity)} cannot be translated", Sequence);
        }

        var next = new Dictionary<Element, Element>();
        foreach (var flow in XmiDocument.Parts(activity, "edge").Select(document.Use))
        {
            // Papyrus gives each new flow a weight, and a guard that is true.
            flow.Child("weight")?.Skip();
            if (XmiDocument.TypeOf(flow) != "ControlFlow" || !next.TryAdd(document.Required(flow, "source"), document.Required(flow, "target"))
                || (flow.Child("guard") is { } guard && PhraseOf(guard, () => document.Describe(guard)).Text != "true"))
            {
                throw document.Refuse(Problem.Unsupported, flow, "branches, has a guard or carries data", Sequence);
            }
        }

        List<UmlAction> actions = [];
        var left = nodes.ToHashSet();
        var node = nodes.Except(next.Values).FirstOrDefault();
        for (; node is not null && left.Remove(node); node = next.GetValueOrDefault(node))
        {
            actions.AddRange(ActionsOfNode(node));
        }

        return left.Count == 0 && node is null
            ? actions
            : throw document.Refuse(Problem.Unsupported, activity, "is not one sequence of actions", Sequence);
    }

    private List<UmlAction> ActionsOfNode(Element node)
    {
        switch (XmiDocument.TypeOf(node))
        {
            case "SendSignalAction":
                if (node.Child("target") is { } pin)
                {
                    pin.Skip();
                    document.Warn(Problem.Ignored, node, "has a target, which is ignored: the signal goes to this machine",
                        "check that this is meant");
                }

                return [Send(document.Required(node, "signal"))];
            case "OpaqueAction":
                var actions = ActionsOf(node);
                if (actions.Count == 0)
                {
                    document.Warn(Problem.Ignored, node, "is empty, so it does nothing", "give it a body, or delete it");
                }

                return actions;
            default:
                return [];
        }
    }

    private List<UmlAction> Parse(Phrase body) =>
    [
        .. body.Text.Split('\n').SelectMany(line => line.Split("//")[0].Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Select(statement => ParseStatement(body with { Text = statement })),
    ];

    private UmlAction ParseStatement(Phrase statement)
    {
        if (Assignment().Match(statement.Text) is not { Success: true } match)
        {
            return Send(SignalIn(statement.Text, statement) ?? throw statement.Error(
                Problem.Unsupported, "is no assignment, and sends no signal of this model", Statements));
        }

        string name = match.Groups["name"].Value, value = match.Groups["value"].Value;
        var attribute = scope.AttributeNamed(name.Trim('\''), statement);
        value = match.Groups["step"].Value is [var step, _] ? $"{name} {step} 1"
            : match.Groups["sign"].Value is [not ':' and var sign] ? $"{name} {sign} ({value})"
            : value;
        scope.Assigned.Add(attribute);
        string target = scope.UseAttribute(attribute);
        string ours = !scope.IsBoolean(attribute) ? UmlExpressions.Integer(value, statement, scope)
            : UmlExpressions.ConditionOf(value, statement, scope).Text switch
            {
                "true" => "1",
                "false" => "0",
                var condition => $"(if {condition} then 1 else 0)",
            };
        return new UmlAction($"{target} = {ours}", attribute);
    }

    private Element? SignalIn(string text, Phrase phrase) => scope.SignalNamed(text, phrase)
        ?? (Sending().Match(text) is { Success: true } match ? scope.SignalNamed(match.Groups["name"].Value.Trim(' ', '\'', '"'), phrase) : null);

    private UmlAction Send(Element signal)
    {
        scope.Sent.Add(signal);
        return new UmlAction($"send {scope.UseEvent(signal)}", null);
    }
}
