using System.Text.RegularExpressions;
using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Uml;

/// <summary>A piece of a user's text, and the element that errors in it point to.</summary>
/// <param name="What">Names it in a message, as in "the guard of the transition 'go'".</param>
internal sealed record Phrase(string Text, Element At, Func<string> What)
{
    public InputException Error(Problem problem, string cause, string hint) =>
        At.Error(problem, $"{What()}, {Quantities.Quote(Text)}, {cause}", hint);
}

/// <summary>The tagged values that stereotype applications and comments put on elements. One that nobody takes is an error.</summary>
internal sealed partial class Annotations
{
    public const string Duration = "RTduration", Probability = "PAprob", Range = "range";

    private static readonly string[] Known = [Duration, Probability, Range];

    private readonly XmiDocument _document;
    private readonly OrderedDictionary<(Element Target, string Tag), Phrase> _values = [];
    private readonly HashSet<Phrase> _taken = [];
    private readonly List<(Element Application, Element Target)> _foreign = [];

    public Annotations(XmiDocument document)
    {
        _document = document;
        foreach (var application in document.Root.Name == "XMI" ? document.Root.Children : [])
        {
            ReadStereotype(application);
        }

        foreach (var comment in document.All.Where(element => XmiDocument.TypeOf(element) == "Comment"))
        {
            ReadComment(comment);
        }

        RefuseMisplaced(document.Root, isEditorData: false);
    }

    public Phrase? Take(Element target, string tag)
    {
        if (_values.TryGetValue((target, tag), out var value))
        {
            _taken.Add(value);
        }

        return value;
    }

    /// <summary>Reports what is attached to the translated machine, or to nothing in particular, and has not been taken.</summary>
    public void ReportLeftOver()
    {
        foreach (var ((target, tag), value) in _values)
        {
            if (!_taken.Contains(value) && (IsTranslated(target) || XmiDocument.TypeOf(target) is "Model" or "Package" or "Class" or "XMI"))
            {
                throw value.At.Error(Problem.Unsupported,
                    $"{tag} on {_document.Describe(target)} cannot be translated", tag switch
                    {
                        Duration => "attach it to a state, a behaviour, a transition or a time event",
                        Probability => "attach it to a transition that leaves a choice",
                        Range => "attach it to an integer attribute that the machine assigns",
                        _ => $"only {Duration} and {Probability} are read; restate it with them, or remove it",
                    });
            }
        }

        foreach (var (application, target) in _foreign.Where(found => IsTranslated(found.Target)))
        {
            _document.Files.Warn(
                Problem.Ignored, application.Location,
                $"the stereotype '{application.Name}' on {_document.Describe(target)} is ignored",
                "check that it has no bearing on behaviour");
        }
    }

    /// <summary>Up to a line end, or to a separator or closing bracket that is outside all brackets.</summary>
    private static string ValueAt(string text, int start)
    {
        int end = start;
        for (int depth = 0; end < text.Length && (depth > 0 || text[end] is not (',' or ';' or '\n' or '}')); end++)
        {
            depth += text[end] is '(' or '{' ? 1 : text[end] is ')' or '}' ? -1 : 0;
        }

        // A decimal comma must not end the value, or 0,5 would be read as 0.
        while (end + 1 < text.Length && text[end] == ',' && char.IsAsciiDigit(text[end + 1]))
        {
            end += 2;
        }

        return text[start..end].Trim();
    }

    [GeneratedRegex(@"\b(?<tag>(?i:RTduration|PAprob)|(?:RT|PA)[a-z]\w*(?=\s*=)|range(?=\s*=))\b(?<sign>\s*[=:]\s*)?")]
    private static partial Regex Tag();

    /// <summary>The stereotypes of SPT, MARTE and DAM that state times or probabilities.</summary>
    [GeneratedRegex("^(?:(?:RT|PA|SA)[a-z]|(?:Ga|Pa|Sa|Da|Rt)[A-Z]|Timed|ResourceUsage)")]
    private static partial Regex Quantitative();

    private bool IsTranslated(Element element) => _document.IsUsed(element) || (_document.OwnerOf(element) is { } owner
        && XmiDocument.TypeOf(element) is not ("StateMachine" or "Property") && IsTranslated(owner));

    /// <summary>A tag in a name or in an editor's own data would otherwise pass unseen.</summary>
    private static void RefuseMisplaced(Element element, bool isEditorData)
    {
        isEditorData |= XmiDocument.IsEditorData(element);
        string?[] texts = isEditorData ? [.. element.AttributeNames, element.Attribute("key"), element.Attribute("name"), element.Name]
            : element.Name is "transition" or "subvertex" or "trigger" or "effect" or "entry" or "exit" or "doActivity" ? [element.Attribute("name")]
            : [];
        if (Array.Find([Duration, Probability], tag => texts.Any(text => text?.Contains(tag, StringComparison.Ordinal) == true)) is { } found)
        {
            throw element.Error(Problem.Misplaced,
                $"{found} is not read from {(isEditorData ? "an editor's own data" : "a name")}",
                "give it in a stereotype application or a comment");
        }

        foreach (var child in element.Children)
        {
            RefuseMisplaced(child, isEditorData);
        }
    }

    private void ReadStereotype(Element application)
    {
        string[] properties = [.. application.AttributeNames.Concat(application.Children.Select(child => child.Name)).Distinct()];
        var bases = properties.Where(IsBase).SelectMany(property => XmiDocument.Ids(application, property));
        var targets = bases.Select(_document.Find).OfType<Element>().Distinct().ToList();
        string[] tags = [.. properties.Where(property => !IsBase(property) && !property.StartsWith("xmi:", StringComparison.Ordinal))];
        if (targets.Count == 0 && tags.Any(tag => tag is Duration or Probability))
        {
            throw application.Error(Problem.UnknownName,
                $"the stereotype '{application.Name}' is applied to no element of this file", "apply it again, or delete it");
        }

        foreach (var target in targets)
        {
            string[] read = [.. tags.Where(tag => Quantitative().IsMatch(application.Name) || Known.Contains(tag, StringComparer.OrdinalIgnoreCase))];
            foreach (string tag in read)
            {
                Add(target, tag, string.Join(", ", XmiDocument.Texts(application, tag)), application);
            }

            if (read.Length == 0 || read.Length < tags.Length)
            {
                _foreign.Add((application, target));
            }
        }

        static bool IsBase(string property) => property.StartsWith("base_", StringComparison.Ordinal);
    }

    private void ReadComment(Element comment)
    {
        string body = string.Join('\n', XmiDocument.Texts(comment, "body"));
        var targets = XmiDocument.Ids(comment, "annotatedElement").Select(_document.Find).OfType<Element>().Distinct()
            .DefaultIfEmpty(_document.OwnerOf(comment) ?? comment).ToList();
        for (var match = Tag().Match(body); match.Success;)
        {
            string tag = match.Groups["tag"].Value;
            string value = match.Groups["sign"].Success ? ValueAt(body, match.Index + match.Length) : "";
            if (match.Groups["sign"].Success)
            {
                targets.ForEach(target => Add(target, tag, value, comment));
            }
            else
            {
                _document.Files.Warn(Problem.Ignored, comment.Location,
                    $"this comment mentions {tag} without '=', so it is ignored", $"to give a value, write {tag} = VALUE");
            }

            match = Tag().Match(body, match.Index + match.Length + value.Length);
        }
    }

    private void Add(Element target, string written, string text, Element at)
    {
        string tag = Array.Find(Known, known => known.Equals(written, StringComparison.OrdinalIgnoreCase)) ?? written;
        if (!_values.TryAdd((target, tag), new Phrase(text, at, () => $"the {tag} of {_document.Describe(target)}")) && _values[(target, tag)].Text != text)
        {
            throw at.Error(Problem.Conflict, $"{_document.Describe(target)} has a second, different {tag}", "keep only one");
        }
    }
}
