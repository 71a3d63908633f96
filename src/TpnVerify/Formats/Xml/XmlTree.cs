using System.Text;
using System.Xml;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats.Xml;

/// <summary>Parses XML into elements that know their place in the file. It opens no other file and expands no entity.</summary>
internal static class XmlTree
{
    /// <summary>Room for the deepest pages, and for the elements around and inside them.</summary>
    public const int MaxDepth = NetLimits.MaxNesting + 56;

    private const string SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    private static readonly string[] BookkeepingNamespaces =
        ["http://www.w3.org/2000/xmlns/", SchemaInstance, "http://www.w3.org/XML/1998/namespace"];

    public static Element Parse(SourceText source) => Parse(source, source.Text, (_, column) => column);

    /// <param name="xml">A repaired copy of the source's text, with the same line breaks.</param>
    /// <param name="sourceColumn">Where a line and column of the copy are in that line of the source.</param>
    public static Element Parse(SourceText source, string xml, Func<int, int, int> sourceColumn)
    {
        // XML allows nothing before its declaration, but a pasted file often starts with a blank line.
        int blanks = xml.Length - xml.AsSpan().TrimStart().Length;
        var start = source.LocationOf(blanks);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            LineNumberOffset = start.Line - 1,
            LinePositionOffset = start.Column - 1,
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml[blanks..]), settings);
            return ReadRoot(source, reader, sourceColumn);
        }
        catch (XmlException invalid)
        {
            throw Explain(source, invalid, sourceColumn);
        }
    }

    private static Element ReadRoot(SourceText source, XmlReader reader, Func<int, int, int> sourceColumn)
    {
        var lines = (IXmlLineInfo)reader;
        var open = new List<Element>();
        var texts = new List<StringBuilder>();
        Element? root = null;
        while (reader.Read())
        {
            source.Reader.ThrowIfCancelled();
            int depth = reader.Depth;
            if (reader.NodeType == XmlNodeType.Element)
            {
                bool isEmpty = reader.IsEmptyElement;
                int column = sourceColumn(lines.LineNumber, lines.LinePosition - 1);
                string? type = reader.HasAttributes ? reader.GetAttribute("type", SchemaInstance) : null;
                var element = new Element(source, lines.LineNumber, column, reader.LocalName, ReadAttributes(reader)) { SchemaType = type };
                if (depth >= MaxDepth)
                {
                    throw element.Error(Problem.Limit, $"the XML is nested more than {MaxDepth} deep", "flatten the file");
                }

                root ??= element;
                open.LastOrDefault()?.Add(element);
                if (!isEmpty)
                {
                    open.Add(element);
                    if (texts.Count == depth)
                    {
                        texts.Add(new StringBuilder());
                    }
                }
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                open[depth].Text = texts[depth].ToString().Trim();
                texts[depth].Clear();
                open.RemoveAt(depth);
            }
            else if (depth > 0 && (reader.NodeType != XmlNodeType.Whitespace || texts[depth - 1].Length > 0))
            {
                texts[depth - 1].Append(reader.Value);
            }
        }

        return root!;
    }

    private static (string Name, string Value)[] ReadAttributes(XmlReader reader)
    {
        if (!reader.HasAttributes)
        {
            return [];
        }

        var attributes = new List<(string, string)>(reader.AttributeCount);
        while (reader.MoveToNextAttribute())
        {
            if (!BookkeepingNamespaces.Contains(reader.NamespaceURI))
            {
                attributes.Add((reader.Name, reader.Value));
            }
        }

        return [.. attributes];
    }

    private static InputException Explain(SourceText source, XmlException invalid, Func<int, int, int> sourceColumn)
    {
        // The parser gives no position when it refuses a DTD.
        if (invalid.LineNumber == 0 && source.Text.IndexOf("<!DOCTYPE", StringComparison.OrdinalIgnoreCase) is >= 0 and var doctype)
        {
            return source.Error(
                Problem.Unsupported, source.LocationOf(doctype), "XML with a DTD or entities is refused",
                "remove the DOCTYPE, and write each entity's text in its place");
        }

        string position = $" Line {invalid.LineNumber}, position {invalid.LinePosition}.";
        string cause = invalid.Message.Replace(position, "", StringComparison.Ordinal);

        // At the end of a cut file, the parser's column can run on past a line break.
        int line = Math.Max(invalid.LineNumber, 1);
        int offset = source.OffsetOf(line, sourceColumn(line, Math.Max(invalid.LinePosition, 1)));
        offset = Math.Min(offset, source.Text.Length);
        bool isDeclaration = invalid.LineNumber == 0
            ? HasDeclaration(source.Text)
            : source.Text.AsSpan(0, offset).EndsWith("<!") && source.Text.AsSpan(offset).StartsWith("DOCTYPE");
        return source.Error(
            isDeclaration ? Problem.Unsupported : Problem.Syntax, source.LocationOf(offset),
            $"invalid XML: {(isDeclaration ? "a DTD or entity declaration is refused" : cause)}",
            "check that the file is whole, or export it again");
    }

    /// <summary>Whether some "&lt;!" starts neither a comment nor CDATA.</summary>
    private static bool HasDeclaration(string text) => text.Split("<!").Skip(1).Any(rest => rest is not ['-' or '[', ..]);
}
