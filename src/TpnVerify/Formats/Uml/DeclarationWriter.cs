using System.Globalization;
using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Declares the attributes and events that a machine uses, and the environment that sends it the events it does not send itself.</summary>
internal sealed partial class DeclarationWriter(XmiDocument document, Annotations annotations, UmlScope scope, BehaviorReader behaviors, TranslatedText text)
{
    private const long UsualHighest = 1000;

    private static readonly string[] IntegerTypes = ["INTEGER", "INT", "LONG", "NATURAL", "UNLIMITEDNATURAL", "EINT", "ELONG"];

    /// <param name="isDriven">Whether the importing model sends the event of that name.</param>
    public void Write(Func<string, bool> isDriven)
    {
        // A default value may bring in further attributes.
        for (int index = 0; index < scope.Attributes.Count; index++)
        {
            var (attribute, name) = scope.Attributes.GetAt(index);
            text.Line(attribute, Declaration(attribute, scope.Spell(name)));
        }

        foreach (var (element, name) in scope.Events)
        {
            CheckEvent(element);
            text.Line(element, $"event {scope.Spell(name)}");
        }

        WriteEnvironment([.. scope.Events.Where(found => !scope.Sent.Contains(found.Key) && !isDriven(found.Value))]);
    }

    [GeneratedRegex(@"^\[?\s*(-?[0-9]{1,10})\s*\.\.\s*(-?[0-9]{1,10})\s*\]?$")]
    private static partial Regex Bounds();

    private string Declaration(Element attribute, string name)
    {
        foreach (var bound in attribute.Children.Where(child => child.Name is "lowerValue" or "upperValue"))
        {
            if (behaviors.PhraseOf(bound, () => document.Describe(bound)).Text != "1" && bound.Name == "upperValue")
            {
                throw document.Refuse(Problem.Unsupported, attribute, "holds several values", "use one attribute for each");
            }
        }

        bool isBoolean = scope.IsBoolean(attribute);
        var standard = attribute.Child("defaultValue") is { } value ? behaviors.PhraseOf(value, () => $"the default of {document.Describe(attribute)}") : null;
        string? initial = standard is null ? null
            : !isBoolean ? UmlExpressions.Quantity(standard.Text, standard, scope)
            : standard.Text switch
            {
                "true" => "1",
                "false" => "0",
                _ => throw standard.Error(Problem.InvalidValue, "is neither true nor false", "use a Boolean literal"),
            };
        XmiDocument.RefuseUnread(attribute.Ignore("isReadOnly", "isStatic", "isUnique", "isOrdered", "aggregation"));
        if (!scope.Assigned.Contains(attribute))
        {
            return initial is not null ? $"param {name} = {initial}" : throw document.Refuse(
                Problem.Missing, attribute, "has no default value, and the machine never assigns it",
                "give it a default, which --set can override");
        }

        if (attribute.Attribute("isReadOnly") == "true")
        {
            throw document.Refuse(
                Problem.Conflict, attribute, "is read-only, but the machine assigns it", "remove one or the other");
        }

        if (initial is null)
        {
            document.Warn(Problem.Assumed, attribute, $"has no default value, and starts at {(isBoolean ? "false" : "0")}",
                "give it a default");
        }

        return $"var {name}: {(isBoolean ? "0..1" : RangeOf(attribute, initial))} = {initial ?? "0"}";
    }

    private string RangeOf(Element attribute, string? initial)
    {
        if (annotations.Take(attribute, Annotations.Range) is { } range)
        {
            return Bounds().Match(range.Text) is { Success: true } bounds
                ? $"{bounds.Groups[1].Value}..{bounds.Groups[2].Value}"
                : throw range.Error(Problem.InvalidValue, "is not two whole numbers", "write range = 0..20");
        }

        if (scope.TypeNameOf(attribute) is { } type && !IntegerTypes.Contains(type.ToUpperInvariant()))
        {
            throw document.Refuse(Problem.Unsupported, attribute,
                $"is assigned, and its type {Quantities.Quote(type)} is neither Integer nor Boolean",
                "change the type, or attach a comment such as range = 0..255 if it is a whole number");
        }

        long start = int.TryParse(initial, CultureInfo.InvariantCulture, out int number) ? number : 0;
        return string.Create(CultureInfo.InvariantCulture, $"{Math.Min(0, start)}..{Math.Max(UsualHighest, start)}");
    }

    private void CheckEvent(Element element)
    {
        if (XmiDocument.TypeOf(element) is not ("Signal" or "Operation" or "SignalEvent" or "ReceiveSignalEvent"))
        {
            throw document.Refuse(
                Problem.WrongKind, element, "is used as an event, but is no signal or operation", "choose a signal");
        }

        if (XmiDocument.Ids(element, "method").Any())
        {
            throw document.Refuse(Problem.Unsupported, element,
                "triggers a transition, and has a method that cannot be translated",
                "move what it does into the transition's effect");
        }

        // No guard or action can name the data that an event carries.
        foreach (var data in element.Children.Where(child => child.Name is "ownedAttribute" or "ownedParameter"))
        {
            data.Skip();
        }

        XmiDocument.RefuseUnread(element.Ignore("isQuery", "concurrency"));
    }

    // Without a sender, the machine would stand still, and every hazard would be proved absent.
    private void WriteEnvironment(KeyValuePair<Element, string>[] open)
    {
        if (open is not [var (first, _), ..])
        {
            return;
        }

        string name = scope.Fresh("environment");
        document.Files.Warn(
            Problem.Assumed, first.Location,
            $"the machine never sends {NameList.Of(open.Select(found => found.Value))}, so its environment may do so at any time",
            $"send them from a model that imports this file, or switch the environment off with --set {name}=false");
        text.Line(first, $"param {name} = true");
        text.Block(first, $"if {name}", () =>
        {
            foreach (var (element, sent) in open)
            {
                text.Line(element, $"transition {scope.Spell(scope.Fresh("send_" + sent))}: nothing -> {scope.Spell(sent)}");
            }
        });
    }
}
