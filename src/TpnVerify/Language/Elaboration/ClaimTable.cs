using TpnVerify.Formats.Contest;
using TpnVerify.Formats.Tina.Selt;
using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Properties;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>The statements about the finished net: properties, measures, scopes, plots and assumptions.</summary>
internal sealed class ClaimTable(ElaborationContext context, FileTable files)
{
    private const string RangesName = "ranges";

    private readonly List<(Frame Frame, Statement Statement)> _statements = [];
    private readonly HashSet<(string Noun, string Name)> _taken = [];

    private DiagnosticLog Log => context.Log;

    public void Note(Frame frame, Statement statement)
    {
        bool isAboutTheNet = statement is PropertyStatement or MeasureStatement or ScopeStatement or PlotStatement;
        if (statement is AssumeStatement || (isAboutTheNet && frame.Instance.Role != InstanceRole.Library))
        {
            _statements.Add((frame, statement));
        }
    }

    /// <param name="checkProperties">Is shown all the properties that were written, before the measures are chosen.</param>
    public Model AddTo(Model model, Frame top, LoadOptions options, Action<IEnumerable<Property>> checkProperties)
    {
        bool hasVariables = context.Nodes.Places.Exists(place => place.Variable is not null);
        if (hasVariables)
        {
            _taken.Add(("property", RangesName));
        }

        // Measures come first, since any property may name one.
        var names = MeasureNames.Of(model.Measures);
        var measures = BindMeasures(names);
        var (properties, scopes) = BindPropertiesAndScopes(names);
        foreach (string path in options.PropertyFiles.Where(path => !ModelRecognition.HasHtpnExtension(path) && !Log.HasErrors))
        {
            var soFar = model with { Properties = properties, Measures = measures };
            if (Log.Attempt(new object(), () => AddForeignProperties(soFar, path)) is { } extended)
            {
                (properties, measures) = ([.. extended.Properties], [.. extended.Measures]);
            }
        }

        var added = options.Properties.Select(text => ModelLoader.BindProperty(text, top, names, Log.Found, files.Usages.Add));
        properties.AddRange(added.OfType<Property>());
        checkProperties(properties);
        if (hasVariables)
        {
            properties.Add(new Property(RangesName, "no update leaves a range or falls between steps", new Ranges()));
        }

        var choice = new MeasureChoice([.. model.Measures, .. measures], top, Log.Found, files.Usages.Add);
        return model with
        {
            Net = scopes.Count == 0 ? model.Net : model.Net.WithScopes(scopes),
            Properties = [.. model.Properties, .. properties],
            Measures = choice.Of(options.Measures),
            Plots = BindPlots(),
            Inputs = files.Inputs,
            Assumptions = [.. All<AssumeStatement>().Select(each => each.Statement.Text.Text).Distinct()],
        };
    }

    private IEnumerable<(Frame Frame, T Statement)> All<T>()
        where T : Statement =>
        _statements.Where(each => each.Statement is T).Select(each => (each.Frame, (T)each.Statement));

    private Model AddForeignProperties(Model model, string path)
    {
        var source = files.ReadInput(path);

        // A formula of selt's may start with <>, which XML cannot.
        if (source.Text.AsSpan().TrimStart() is ['<', not '>', ..])
        {
            return ContestReader.AddTo(model, source);
        }

        if (!SeltReader.Recognises(path))
        {
            throw new InputException(Problem.UnknownFormat, SourceLocation.StartOf(path),
                "a file of properties must be a .htpn file, TINA's .ltl, or the Model Checking Contest's XML",
                "write them as 'property NAME: …' in a .htpn file");
        }

        var extended = SeltReader.AddTo(model with { Warnings = [] }, source, files.ReadInput);
        Log.AddRange(extended.Warnings);
        return extended;
    }

    /// <summary>Each measure joins the names, so that a later one may use it.</summary>
    private List<Measure> BindMeasures(MeasureNames names)
    {
        List<Measure?> measures = [];
        foreach (var (frame, syntax) in All<MeasureStatement>())
        {
            if (Log.Attempt(syntax.Name, () => TakeName(frame, syntax.Name, "measure")) is { } name)
            {
                measures.Add(names.ByFullName[name] = Log.Attempt(syntax, () => BindMeasure(frame, name, syntax, names)));
            }
        }

        return [.. measures.OfType<Measure>()];
    }

    private (List<Property> Properties, List<Scope> Scopes) BindPropertiesAndScopes(MeasureNames names)
    {
        List<Property?> properties = [];
        List<Scope?> scopes = [];
        foreach (var (frame, statement) in _statements)
        {
            if (statement is PropertyStatement property)
            {
                properties.Add(Log.Attempt(statement, () => BindProperty(frame, property, names)));
            }
            else if (statement is ScopeStatement scope)
            {
                scopes.Add(Log.Attempt(statement, () => BindScope(frame, scope)));
            }
        }

        return ([.. properties.OfType<Property>()], [.. scopes.OfType<Scope>()]);
    }

    private List<Plot> BindPlots()
    {
        var plots = All<PlotStatement>().Select(
            each => Log.Attempt(each.Statement, () => PlotBinder.Bind(each.Frame, each.Statement)));
        return [.. plots.OfType<Plot>()];
    }

    private static Measure? BindMeasure(Frame frame, string name, MeasureStatement syntax, MeasureNames names)
    {
        var binder = new MeasureBinder(frame.NewBinder(), names with { Prefix = frame.Instance.Prefix });
        return binder.Bind(name, syntax.Query) is not { } measure ? null : measure with
        {
            Text = frame.TextOf(syntax.Query.Span),
            Description = syntax.Description,
            Source = frame.Locate(syntax.Span),
        };
    }

    private Property? BindProperty(Frame frame, PropertyStatement syntax, MeasureNames names)
    {
        var binder = new ClaimBinder(frame.NewBinder(), names with { Prefix = frame.Instance.Prefix });
        if (TakeName(frame, syntax.Name, "property") is not { } name || binder.Bind(syntax.Claim) is not { } claim)
        {
            return null;
        }

        return new Property(name, frame.TextOf(syntax.Claim.Span), claim)
        {
            Description = syntax.Description,
            Source = frame.Locate(syntax.Span),
        };
    }

    private Scope? BindScope(Frame frame, ScopeStatement syntax)
    {
        if (TakeName(frame, syntax.Name, "scope") is not { } name
            || frame.NewBinder().BindCondition(syntax.Condition) is not { } condition)
        {
            return null;
        }

        if (context.Limits.CostOf(condition).TestsEnabling)
        {
            throw frame.Error(Problem.Misplaced, syntax.Condition.Span, "a scope cannot depend on enabled() or deadlock",
                "test the places themselves");
        }

        return new Scope(name, frame.TextOf(syntax.Condition.Span), condition)
        {
            Description = syntax.Description,
            Source = frame.Locate(syntax.Span),
        };
    }

    /// <returns>The full name; null after an error in an index.</returns>
    private string? TakeName(Frame frame, DeclaredName declared, string noun)
    {
        if (DeclaredNames.IndicesOf(frame, declared) is not { } indices)
        {
            return null;
        }

        var span = declared.Word.Span;
        string name = context.Nodes.Counted(frame.Instance.Prefix + DeclaredNames.Spell(declared, indices), frame, span);
        return _taken.Add((noun, name))
            ? name
            : throw frame.Error(
                Problem.Duplicate, span, $"the model already has a {noun} called '{name}'", DeclaredNames.RenameHint);
    }
}
