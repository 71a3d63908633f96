using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>
/// Turns .htpn files into one flat net with its properties. It declares every name, then works out the definitions, then the
/// transitions, and last the properties, which need to know whether the delays have units.
/// </summary>
internal sealed partial class Elaborator
{
    public const string RenameHint = "rename one of them; in a 'for', give the name an index, as in p[i]";

    private const int MaxDiagnostics = 50;

    private readonly List<Diagnostic> _diagnostics = [];

    /// <summary>The syntax that has had an error. It is skipped from then on, so an error in many instances comes once.</summary>
    private readonly HashSet<object> _failed = new(ReferenceEqualityComparer.Instance);
    private readonly List<NameUsage> _texts = [];
    private readonly Dictionary<SourceText, DoubtfulNumbers> _numbers = [];
    private readonly List<Value> _definitions = [];
    private readonly List<(Frame Frame, Statement Statement)> _claims = [];

    private readonly SourceReader _reader;

    private Elaborator(SourceReader reader) => (_reader, Work) = (reader, new Workload(reader.Cancellation));

    public Workload Work { get; }

    public NodeTable Nodes { get; } = new();

    public Unit TimeUnit { get; private set; } = Unit.None;

    public static bool IsHtpn(string path) => Path.GetExtension(path).Equals(".htpn", StringComparison.OrdinalIgnoreCase);

    /// <param name="foreign">The net in <paramref name="source"/>, if that is in another tool's format.</param>
    /// <exception cref="InputException">With every error that was found.</exception>
    public static Model Load(SourceText source, Model? foreign, LoadOptions options) =>
        LargeStack.Run(() => new Elaborator(options.Reader).LoadOrReport(source, foreign, options));

    /// <returns>The frames inside the statement, which have yet to run.</returns>
    public Frame[] Declare(Frame frame, Statement statement)
    {
        Work.Spend(1, frame.Source, statement.Span);
        var inner = Attempt(statement, () => Work.Nested(frame.Source, statement.Span, () => DeclareStatement(frame, statement)));
        if (inner is null)
        {
            (frame.Instance.Doubtful ??= new(StringComparer.Ordinal)).UnionWith(statement.Names(inLoop: false));
        }

        return inner ?? [];
    }

    /// <summary>Notes what is left to do for a statement once every name is declared.</summary>
    public void Schedule(Frame frame, Statement statement)
    {
        bool isAboutTheNet = statement is PropertyStatement or MeasureStatement or ScopeStatement or PlotStatement;
        if (statement is AssumeStatement || (isAboutTheNet && frame.Instance.Role != Role.Library))
        {
            _claims.Add((frame, statement));
        }
    }

    private Model LoadOrReport(SourceText source, Model? foreign, LoadOptions options)
    {
        try
        {
            var model = Build(source, foreign, options);
            if (!HasErrors(since: 0))
            {
                // What failed was left out of the net, so it must never pass in silence.
                var others = _diagnostics.Where(warning => !warning.IsPossibleMisreading);
                return _failed.Count == 0
                    ? model with { Warnings = [.. Sorted(Misreadings()), .. Sorted(others)] }
                    : throw new InvalidOperationException("A part of the model was dropped without an error.");
            }
        }
        catch (LimitException limit)
        {
            _diagnostics.Add(limit.Diagnostic);
        }

        var errors = Sorted(_diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error));
        var explanations = Misreadings().Where(warning => !errors.Exists(error => error.Location == warning.Location));
        throw new InputException([.. errors, .. Sorted(explanations)]);
    }

    private IEnumerable<Diagnostic> Misreadings() => _numbers.Values
        .SelectMany(numbers => numbers.Warnings(_diagnostics))
        .Concat(_diagnostics.Where(warning => warning.IsPossibleMisreading));

    private void NoteFixedCount(Frame frame, IEnumerable<ExpressionSyntax> items) =>
        _numbers[frame.Source].NoteFixedCount(items.Select(item => item.Span));

    private Model Build(SourceText source, Model? foreign, LoadOptions options)
    {
        _inputs.AddRange(ModelLoader.InputsOf(source, foreign));
        ReadSettings(options.Settings);
        _reducesMachines = options.ReducesMachines;
        var (block, usage) = foreign is null ? Parse(source) : (Block.Empty, new NameUsage());
        var top = OpenFile(new Instance(source, Role.Net, null, "", null), block);
        if (foreign is not null)
        {
            _diagnostics.AddRange(foreign.Warnings);
            foreign.Net.Places.ToList().ForEach(place => Nodes.Add(place, top, default));
            foreign.Net.Transitions.ToList().ForEach(transition => Nodes.Add(transition, top, default));
        }

        top.Run();
        foreach (string path in options.PropertyFiles.Where(IsHtpn))
        {
            Attempt(new object(), () => OpenPropertyFile(path, top))?.Run();
        }

        _definitions.ForEach(definition => definition.Force());
        var parameters = CollectParameters(top, foreign?.Parameters ?? []);
        CompleteTransitions();
        var net = foreign?.Net ?? new Net(Path.GetFileNameWithoutExtension(source.Name), Nodes.Places, Nodes.Transitions) { TimeUnit = TimeUnit };
        var model = WithClaims((foreign ?? new Model(source.Name, net)) with { Parameters = parameters, Inputs = [.. _inputs.Distinct()] }, top, options);
        foreach (var (name, noun) in usage.Unused(_texts))
        {
            _diagnostics.Add(top.Diagnose(Severity.Warning, name.Span, $"the {noun} '{name.Text}' is never used", "use it, or remove it"));
        }

        return model;
    }

    private (Block Block, NameUsage Usage) Parse(SourceText source)
    {
        var tokens = new TokenCursor(source);
        _texts.Add(tokens.Usage);
        _numbers[source] = tokens.Numbers;
        _diagnostics.AddRange(source.WarnOfLineSeparator());
        if (string.IsNullOrWhiteSpace(source.Text))
        {
            _diagnostics.Add(source.WarnOfMisreading(SourceLocation.StartOf(source.Name), "the file is empty", "check that it was saved"));
        }

        return (new StatementParser(tokens, _diagnostics).ParseFile(), tokens.Usage);
    }

    private Binder BinderIn(Frame frame) => new(frame.Source, frame, _diagnostics);

    private bool HasErrors(int since) => _diagnostics.FindIndex(since, diagnostic => diagnostic.Severity == Severity.Error) >= 0;

    /// <summary>Does the work for a piece of syntax, unless that has failed before. Null after an error.</summary>
    private T? Attempt<T>(object syntax, Func<T?> work)
        where T : class
    {
        if (_failed.Contains(syntax))
        {
            return null;
        }

        T? result = null;
        try
        {
            result = work();
        }
        catch (InputException error)
        {
            _diagnostics.AddRange(error.Diagnostics);
        }

        if (result is null)
        {
            _failed.Add(syntax);
        }

        return result;
    }

    /// <summary>Each once, by file and line. Those shown are among the first found, for which the nearest names were sought.</summary>
    private static List<Diagnostic> Sorted(IEnumerable<Diagnostic> diagnostics)
    {
        var all = diagnostics.DistinctBy(found => (found.Location, TextOf(found), CauseOf(found))).ToList();
        var byFile = all.Take(NearestName.MostSearches).GroupBy(found => found.Location.File);
        var first = byFile.SelectMany(file => file.OrderBy(found => found.Location.Line)).ToList();
        if (all.Count <= MaxDiagnostics)
        {
            return first;
        }

        var rest = first[MaxDiagnostics];
        return [.. first[..MaxDiagnostics], new(rest.Severity, rest.Location, $"{all.Count - MaxDiagnostics} more are not shown")];

        static string CauseOf(Diagnostic found) => found.Severity == Severity.Error ? "" : found.Message;

        // The texts of an option such as --set share one name. A file's name is enough, and its line may be very long.
        static string? TextOf(Diagnostic found) => found.Location.File.StartsWith("--", StringComparison.Ordinal) ? found.SourceLine : null;
    }
}
