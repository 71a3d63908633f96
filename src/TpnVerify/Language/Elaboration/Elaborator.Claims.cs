using System.Text;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;

namespace TpnVerify.Language.Elaboration;

// Properties, measures, scopes and assumptions.
internal sealed partial class Elaborator
{
    private const string RangesName = "ranges";

    private Model WithClaims(Model model, Frame top, LoadOptions options)
    {
        List<Property?> properties = [];
        List<Measure?> measures = [];
        List<Scope?> scopes = [];
        var taken = new HashSet<(string Noun, string Name)>();
        bool hasVariables = Nodes.Places.Exists(place => place.Variable is not null);
        var named = ModelLoader.ByName(model.Measures);

        // Measures come first, since any property may name one.
        foreach (var (frame, statement) in _claims.OrderBy(claim => claim.Statement is not MeasureStatement))
        {
            var binder = new Binder(frame.Source, frame, _diagnostics) { Measures = named, MeasurePrefix = frame.Instance.Prefix };
            if (statement is PropertyStatement property)
            {
                properties.Add(Attempt(statement, () =>
                    NameOf(frame, property.Name, "property") is { } name && binder.BindClaim(property.Claim) is { } claim
                        ? new Property(name, TextOf(frame, property.Claim.Span), claim)
                        {
                            Description = property.Description,
                            Source = frame.Locate(statement.Span),
                        }
                        : null));
            }
            else if (statement is ScopeStatement scope)
            {
                scopes.Add(Attempt(statement, () => NameOf(frame, scope.Name, "scope") is { } name ? BindScope(frame, name, scope) : null));
            }
            else if (statement is MeasureStatement measure && Attempt(measure.Name, () => NameOf(frame, measure.Name, "measure")) is { } name)
            {
                measures.Add(named[name] = Attempt(statement, () => binder.BindMeasure(name, measure.Query) is { } bound
                    ? bound with { Text = TextOf(frame, measure.Query.Span), Description = measure.Description, Source = frame.Locate(statement.Span) }
                    : null));
            }
        }

        foreach (string path in options.PropertyFiles.Where(path => !IsHtpn(path) && !HasErrors(since: 0)))
        {
            var sofar = model with { Properties = [.. properties.OfType<Property>()], Measures = [.. measures.OfType<Measure>()] };
            if (Attempt(new object(), () => AddForeignProperties(sofar, path)) is { } extended)
            {
                (properties, measures) = ([.. extended.Properties], [.. extended.Measures]);
            }
        }

        properties.AddRange(options.Properties.Select(text => ModelLoader.BindProperty(text, top, named, _diagnostics, _texts.Add)));
        RefuseNextAmongCases(properties.OfType<Property>());
        RefuseNextAmongMachines(properties.OfType<Property>());
        if (hasVariables)
        {
            properties.Add(new Property(RangesName, "no update leaves a range or falls between steps", new Ranges()));
        }

        return model with
        {
            Net = scopes.Count == 0 ? model.Net : model.Net.WithScopes([.. scopes.OfType<Scope>()]),
            Properties = [.. model.Properties, .. properties.OfType<Property>()],
            Measures = new MeasureChoice([.. model.Measures, .. measures.OfType<Measure>()], top, _diagnostics, _texts.Add).Of(options.Measures),
            Machines = [.. _machines.Select(declared => declared.Machine)],
            Plots = BindPlots(),
            Inputs = [.. _inputs.Distinct()],
            Assumptions = [.. _claims.Select(claim => claim.Statement).OfType<AssumeStatement>().Select(assume => assume.Text.Text).Distinct()],
        };

        string? NameOf(Frame frame, DeclaredName declared, string noun)
        {
            string? name = IndicesOf(frame, declared) is { } indices ? Nodes.Counted(frame.Instance.Prefix + Spell(declared, indices), frame, declared.Word.Span) : null;
            return name is null || (taken.Add((noun, name)) && !(hasVariables && (noun, name) is ("property", RangesName)))
                ? name
                : throw frame.Error(declared.Word.Span, $"the model already has a {noun} called '{name}'", RenameHint);
        }
    }

    private Scope? BindScope(Frame frame, string name, ScopeStatement syntax)
    {
        if (BinderIn(frame).BindCondition(syntax.Condition) is not { } condition)
        {
            return null;
        }

        if (Work.CostOf(condition).TestsEnabling)
        {
            throw frame.Error(syntax.Condition.Span, "a scope cannot depend on enabled() or deadlock", "test the places themselves");
        }

        return new Scope(name, TextOf(frame, syntax.Condition.Span), condition)
        {
            Description = syntax.Description,
            Source = frame.Locate(syntax.Span),
        };
    }

    /// <summary>A piece of source on one line, without its comments.</summary>
    private static string TextOf(Frame frame, TextSpan span)
    {
        string written = span.In(frame.Source.Text);
        if (!written.Contains('\n', StringComparison.Ordinal))
        {
            return written;
        }

        var (lexer, text) = (new Lexer(written), new StringBuilder());
        for (int end = 0; lexer.Next(end) is { Kind: not TokenKind.End } token; end = token.Span.End)
        {
            token = token.Is("{") ? lexer.QuotedNameAt(token.Span.Start) : token;
            text.Append(token.Span.Start > end ? " " : "").Append(token.Span.In(written));
        }

        return text.ToString();
    }
}
