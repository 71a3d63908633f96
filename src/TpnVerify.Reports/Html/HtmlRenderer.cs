using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Fluid.Values;
using TpnVerify.Reports.Documents;
using TpnVerify.Reports.Drawing;

namespace TpnVerify.Reports.Html;

/// <summary>Renders the document model as HTML.</summary>
internal static class HtmlRenderer
{
    public const string Format = "TpnVerify report, format 1";

    /// <summary>One page that needs no other file.</summary>
    public static string Render(Document document)
    {
        string script = Asset("stepper.js");
        string scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var plain = document with
        {
            Summary = [.. Expand(document.Summary)],
            Sections = [.. document.Sections.Select(section => section with { Blocks = [.. Expand(section.Blocks)] })],
        };
        var context = NewContext()
            .SetValue("document", plain)
            .SetValue("format", Format)
            .SetValue("style", new Markup(Asset("report.css")))
            .SetValue("script", new Markup(script))
            .SetValue("scriptHash", scriptHash);
        return Render(Asset("page.liquid"), context);
    }

    /// <summary>Elements to stand in another page.</summary>
    public static string Fragment(IEnumerable<DocumentBlock> blocks)
    {
        var context = NewContext().SetValue("blocks", Expand(blocks).ToList());
        return Render("{% for b in blocks %}{{ block(b) }}{% endfor %}", context);
    }

    /// <summary>Replaces the blocks that stand for others, for which the template has no case.</summary>
    private static IEnumerable<DocumentBlock> Expand(IEnumerable<DocumentBlock> blocks) =>
        blocks.SelectMany(IEnumerable<DocumentBlock> (block) => block switch
        {
            RunBlock run => Expand(run.Build()),
            DiagnosticList list => list.Items.Select(diagnostic => new Remark(diagnostic.ToString())),
            BlankLine => [],
            _ => [block],
        });

    private static TemplateContext NewContext()
    {
        var options = new TemplateOptions
        {
            MemberAccessStrategy = new UnsafeMemberAccessStrategy(),
            Trimming = TrimmingFlags.TagLeft,
            Greedy = true,
        };
        options.ValueConverters.Add(value => value switch
        {
            Markup markup => new StringValue(markup.Text, encode: false),
            string text => new StringValue(OneLine(text)),
            Tone tone => new StringValue(tone.ToString().ToLowerInvariant()),
            _ => null,
        });
        return new TemplateContext(options);
    }

    private static string OneLine(string text) =>
        TextLine.Visible(text.ReplaceLineEndings(" ").Replace('\t', ' '), int.MaxValue);

    private static string Render(string template, TemplateContext context)
    {
        var parser = new FluidParser(new FluidParserOptions { AllowFunctions = true });
        var parsed = parser.Parse(Asset("blocks.liquid") + template);
        return parsed.Render(context, HtmlEncoder.Create(UnicodeRanges.All)).TrimStart();
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(HtmlRenderer).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
