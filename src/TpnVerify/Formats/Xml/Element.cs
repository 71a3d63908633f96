using TpnVerify.Text;

namespace TpnVerify.Formats.Xml;

/// <summary>
/// An XML element, known by its local name. It notes which of its parts a reader has asked for, so that
/// <see cref="RefuseUnread"/> can name whatever the reader did not understand.
/// </summary>
internal sealed class Element(SourceText source, int line, int column, string name, (string Name, string Value)[] attributes)
{
    private readonly bool[] _attributesRead = attributes.Length == 0 ? [] : new bool[attributes.Length];
    private List<Element>? _children;
    private bool _read, _textRead, _skipped;

    public SourceText Source => source;

    public SourceLocation Location => new(source.Name, line, column);

    public string Name => name;

    /// <summary>The value of xsi:type.</summary>
    public string? SchemaType { get; init; }

    /// <summary>Looking at these does not count as reading them.</summary>
    public IEnumerable<string> AttributeNames => attributes.Select(attribute => attribute.Name);

    /// <summary>The trimmed text directly inside. Looking at it here does not count as reading it.</summary>
    public string Text { get; set; } = "";

    /// <summary>Looking at these does not count as reading them.</summary>
    public IReadOnlyList<Element> Children => _children ?? (IReadOnlyList<Element>)[];

    public void Add(Element child) => (_children ??= []).Add(child);

    /// <summary>Marks the element itself as understood; its attributes, text and children must still be read.</summary>
    public Element Read()
    {
        _read = true;
        return this;
    }

    /// <summary>Marks the element, with all that is in it, as having no bearing on behaviour.</summary>
    public void Skip() => _skipped = true;

    public string ReadText()
    {
        _read = _textRead = true;
        return Text;
    }

    public string? Attribute(string attribute)
    {
        for (int index = 0; index < attributes.Length; index++)
        {
            if (attributes[index].Name == attribute)
            {
                _attributesRead[index] = true;
                return attributes[index].Value;
            }
        }

        return null;
    }

    /// <summary>Marks those of the attributes that are present as having no bearing on behaviour.</summary>
    public Element Ignore(params ReadOnlySpan<string> harmless)
    {
        foreach (string attribute in harmless)
        {
            Attribute(attribute);
        }

        return this;
    }

    public Element IgnoreWhere(Func<string, bool> isHarmless)
    {
        for (int index = 0; index < attributes.Length; index++)
        {
            _attributesRead[index] |= isHarmless(attributes[index].Name);
        }

        return this;
    }

    public string RequiredAttribute(string attribute) => Attribute(attribute) is { Length: > 0 } value
        ? value
        : throw Error(Problem.Missing, $"<{name}> has no '{attribute}'", $"add the attribute {attribute}=\"...\"");

    /// <summary>Reads the child of that name, of which there may be at most one.</summary>
    public Element? Child(string child)
    {
        Element? found = null;
        foreach (var candidate in Children)
        {
            if (candidate.Name == child)
            {
                found = found is null
                    ? candidate.Read()
                    : throw candidate.Error(Problem.Duplicate, $"<{name}> has a second <{child}>", "keep only one");
            }
        }

        return found;
    }

    /// <summary>Throws at the first attribute, text or element in here that was neither read nor skipped.</summary>
    /// <param name="skips">Decides on each unread element whether it can be left out.</param>
    public void RefuseUnread(Func<Element, bool> skips, string hint)
    {
        if (Array.IndexOf(_attributesRead, false) is >= 0 and var unread)
        {
            throw Error(
                Problem.Unsupported,
                $"the attribute {attributes[unread].Name}={Quantities.Quote(attributes[unread].Value)} of <{name}> is not supported", hint);
        }

        if (!_textRead && Text.Length > 0)
        {
            throw Error(
                Problem.Unsupported, $"the text {Quantities.Quote(Text)} directly inside <{name}> is not supported", hint);
        }

        foreach (var child in Children)
        {
            if (child._read && !child._skipped)
            {
                child.RefuseUnread(skips, hint);
            }
            else if (!child._skipped && !skips(child))
            {
                throw child.Error(Problem.Unsupported, $"<{child.Name}> inside <{name}> is not supported", hint);
            }
        }
    }

    public InputException Error(Problem problem, string message, string hint) => source.Error(problem, Location, message, hint);
}
