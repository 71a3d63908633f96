using TpnVerify.Formats.Xml;
using TpnVerify.Text;

namespace TpnVerify.Formats.Gspn;

/// <summary>Where a declaration stands: at an XML element, or on a line of text.</summary>
internal sealed record DeclarationSite(SourceText Source, SourceLocation Location)
{
    public static implicit operator DeclarationSite(Element element) => new(element.Source, element.Location);

    public InputException Error(Problem problem, string message, string hint) => Source.Error(problem, Location, message, hint);
}

/// <summary>The text of a formula, where it stands, and what messages call it, such as "rate of 't'".</summary>
internal sealed record Field(DeclarationSite At, string Role, string Text)
{
    public string Describe(string cause) => $"the {Role}, {Quantities.Quote(Text)}: {cause}";

    public InputException Error(Problem problem, string cause, string hint) => At.Error(problem, Describe(cause), hint);
}
