using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>Restates a UML state machine, as Eclipse UML2 and Papyrus save it, as the text of a machine block.</summary>
internal static partial class UmlReader
{
    /// <summary>The root element decides, whatever the extension.</summary>
    public static bool Recognises(SourceText source) => source.Text.AsSpan().TrimStart().StartsWith('<') && RootTag().IsMatch(source.Text);

    /// <param name="spell">How our language writes a name.</param>
    /// <param name="isDriven">Whether the importing model sends the event of that name.</param>
    /// <returns>Text whose locations are those of the XMI file.</returns>
    public static (SourceText Text, IReadOnlyList<Diagnostic> Warnings) Translate(
        SourceText source, Func<string, string> spell, SettingLookup settings, Func<string, bool> isDriven)
    {
        var document = new XmiDocument(XmlTree.Parse(source));
        var annotations = new Annotations(document);
        var tree = new VertexReader(document);
        var machine = tree.Read(Choose(document, settings));
        var scope = new UmlScope(document, tree.Vertices, spell);
        var behaviors = new BehaviorReader(document, annotations, scope);
        tree.Vertices.FindAll(vertex => vertex.Kind == UmlVertexKind.State).ForEach(behaviors.ReadState);
        var reader = new TransitionReader(document, annotations, scope, behaviors);
        var transitions = tree.Transitions.ConvertAll(found => reader.Read(found.Transition, found.Source, found.Target));
        foreach (var element in tree.Machines)
        {
            XmiDocument.RefuseUnread(element);
        }

        var edges = new UmlSemantics(document, scope, tree.Vertices).Apply(new CompoundEdges(document).Join(tree.Vertices, transitions));
        var text = new TranslatedText(source);
        new DeclarationWriter(document, annotations, scope, behaviors, text).Write(isDriven);
        new MachineWriter(scope, text, edges).Write(machine);
        annotations.ReportLeftOver();
        WarnOfSurroundings(document, machine.Element, scope);
        return (text.ToSource(), document.Files.Warnings);
    }

    [GeneratedRegex(@"\A\s*(?:(?:<\?[^>]*>|<!--(?:[^-]|-[^-])*-->)\s*)*<(?:(?:\w+:)?XMI|uml:\w+)[\s/>]")]
    private static partial Regex RootTag();

    private static Element Choose(XmiDocument document, SettingLookup settings)
    {
        var machines = document.All.Where(element => XmiDocument.TypeOf(element) is "StateMachine" or "ProtocolStateMachine").ToList();
        var inner = document.All.SelectMany(element => XmiDocument.Ids(element, "submachine")).Select(document.Find).ToHashSet();
        var outermost = machines.FindAll(machine => !inner.Contains(machine) && machine.Name is not ("doActivity" or "entry" or "exit" or "effect"));
        if (machines.Count == 0)
        {
            throw document.Root.Error(Problem.Missing, "the file has no UML 2 state machine",
                "give the .uml file of a model that has one, not its .di or .notation file");
        }

        string choices = $"choose with --set {Setting.NetChoice}=NAME from {NameList.Of((outermost.Count > 0 ? outermost : machines).Select(Qualified))}";
        if (machines.Count == 1 || settings(Setting.NetChoice) is not { } setting)
        {
            return outermost.Count > 1
                ? throw outermost[1].Error(Problem.Ambiguous, $"the file has {outermost.Count} state machines", choices)
                : outermost.FirstOrDefault() ?? machines[0];
        }

        return machines.FindAll(machine => XmiDocument.NameOf(machine) == setting.Value || Qualified(machine) == setting.Value) switch
        {
            [var chosen] => chosen,
            [] => throw setting.Error(
                Problem.UnknownName, $"the file has no state machine {Quantities.Quote(setting.Value)}", choices),
            _ => throw setting.Error(
                Problem.Duplicate, $"several state machines are called {Quantities.Quote(setting.Value)}", choices),
        };

        string Qualified(Element machine) =>
            (document.OwnerOf(machine) is { } owner && XmiDocument.NameOf(owner) is { } name ? name + "." : "") + XmiDocument.NameOf(machine);
    }

    /// <summary>What stands outside the machine, and might bear on it.</summary>
    private static void WarnOfSurroundings(XmiDocument document, Element machine, UmlScope scope)
    {
        var owners = scope.Attributes.Keys.Select(document.OwnerOf).ToHashSet();
        foreach (var element in document.All.Where(element => !document.IsUsed(element)))
        {
            if (XmiDocument.TypeOf(element).EndsWith("Constraint", StringComparison.Ordinal)
                && XmiDocument.Ids(element, "constrainedElement").Select(document.Find).Any(target => target is not null && document.IsUsed(target)))
            {
                document.Warn(Problem.Ignored, element, "is ignored", "state it as a property, to have it checked");
            }
            else if (element.Name == "ownedBehavior" && owners.Contains(document.OwnerOf(element)))
            {
                document.Warn(Problem.Ignored, element,
                    $"is left out, though it could change attributes that {document.Describe(machine)} uses",
                    "check that it does not");
            }
        }
    }
}
