using TpnVerify.Language.Binding;
using TpnVerify.Language.Syntax;
using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Language.Elaboration;

/// <summary>
/// One run of a block: a file, an instance's body, a branch, or one round of a loop. Its statements are declared in order,
/// except that looking up a name first declares those that may give it, so a name can be used before its line.
/// </summary>
internal sealed class Frame(
    ElaborationContext context, Instance instance, Block block, Frame? parent = null, (string Name, long Value)? round = null)
    : IModelEnvironment
{
    /// <summary>For each statement that is declared, the frames inside it. Null once all of them have run.</summary>
    private Frame[]?[]? _inner = new Frame[block.Statements.Count][];
    private HashSet<string>? _sought;
    private Dictionary<string, Entry>? _entries;

    public Instance Instance { get; } = instance;

    public SourceText Source => Instance.Source;

    public Dictionary<string, Entry> Entries => _entries ??= new(StringComparer.Ordinal);

    /// <summary>The frame that holds the instance's names.</summary>
    public Frame Root => Parent?.Root ?? this;

    /// <summary>The frame that holds a let or const without an index: the nearest round of a loop, else the root.</summary>
    public Frame Home => Round is null && Parent is not null ? Parent.Home : this;

    public ElaborationContext Context => context;

    public DiagnosticLog Log => context.Log;

    public NodeTable Nodes => context.Nodes;

    public LoadLimits Limits => context.Limits;

    public Unit TimeUnit => context.TimeUnit.Current;

    public IEnumerable<string> Notes
    {
        get
        {
            var rounds = Outwards().TakeWhile(frame => frame.Instance == Instance).Select(frame => frame.Round).Reverse();
            var notes = rounds.OfType<(string Name, long Value)>().Select(round => $"with {round.Name} = {round.Value}");
            return Instance.Origin is not var (caller, statement) ? notes : notes.Prepend(
                $"in instance {Instance.Prefix[..^1]} of {Instance.Module!.Kind}, made at {caller.Locate(statement.Span)}");
        }
    }

    public IEnumerable<string> ValueNames => Outwards().Concat(Outwards().SelectMany(frame => frame.Instance.Libraries).Distinct())
        .SelectMany(frame => (frame._entries ?? []).Where(entry => Sees(frame, entry.Value)).Select(entry => entry.Key)
            .Concat(frame.Round is var (name, _) ? [name] : []))
        .Concat(Nodes.PlacesUnder(Instance.Prefix)).Distinct();

    public IEnumerable<string> TransitionNames => Nodes.TransitionsUnder(Instance.Prefix);

    private Frame? Parent { get; } = parent;

    private (string Name, long Value)? Round { get; } = round;

    public SourceLocation Locate(TextSpan span) => Source.LocationOf(span.Start);

    /// <summary>A piece of its source on one line, without comments.</summary>
    public string TextOf(TextSpan span) => SourceExcerpt.OnOneLine(span.In(Source.Text));

    /// <summary>A frame of the same instance for a block inside this one.</summary>
    public Frame Inner(Block inner, (string Name, long Value)? innerRound = null) =>
        new(context, Instance, inner, this, innerRound);

    public ExpressionBinder NewBinder() => new(Source, this, Log.Found);

    /// <summary>Its names, as they follow the dot of an instance.</summary>
    public Members AsMembers() => new(word => Own(word)?.Value, Entries.Keys);

    /// <summary>An error that ends the work on a statement or a clause.</summary>
    public InputException Error(Problem problem, TextSpan span, string message, string? hint) =>
        new([Diagnose(Severity.Error, problem, span, message, hint)]);

    /// <summary>Logs an error, after which the work goes on.</summary>
    public void Report(Problem problem, TextSpan span, string message, string hint) =>
        Log.Add(Diagnose(Severity.Error, problem, span, message, hint));

    public void Warn(Problem problem, TextSpan span, string message, string hint) =>
        Log.Add(Diagnose(Severity.Warning, problem, span, message, hint));

    public Quantity? FindValue(string name) => Nodes.FindPlace(Instance.Prefix + name);

    public int? FindTransition(string name) => Nodes.FindTransition(Instance.Prefix + name);

    public bool IsFault(int transition) => Nodes.Transitions[transition].IsFault;

    public Value? Find(string word)
    {
        Value? refusal = null;
        for (var frame = this; frame is not null; frame = frame.Parent ?? frame.Instance.Outer)
        {
            if (frame.Own(word) is not { } entry)
            {
                if (frame.Parent is null && frame.Imported(word) is { } imported)
                {
                    return imported;
                }
            }
            else if (Sees(frame, entry))
            {
                return entry.Value;
            }
            else
            {
                refusal ??= new Refusal(
                    Problem.Misplaced, $"'{word}' is outside this module",
                    "pass it as a parameter, as in 'module M(place p, var v, let c)'");
            }
        }

        return refusal;
    }

    /// <summary>A name that this frame itself holds.</summary>
    public Entry? Own(string word)
    {
        if (Round is var (name, value) && name == word)
        {
            return new Entry(NameKind.Const, Quantity.Plain(new Nets.Expressions.Constant(value)), default);
        }

        Seek(word);
        var entry = _entries?.GetValueOrDefault(word);
        return Parent is null && entry?.Value is null or ArrayValue && Instance.Doubtful?.Contains(word) == true
            ? new Entry(NameKind.Let, Deferred.Failed, default)
            : entry;
    }

    /// <summary>Declares everything in it, and hands each statement on to be completed later.</summary>
    public void Run()
    {
        for (int position = 0; position < block.Statements.Count; position++)
        {
            foreach (var frame in Declare(position))
            {
                frame.Run();
            }

            context.Declarer!.Schedule(this, block.Statements[position]);
        }

        (_inner, _sought) = (null, null);
    }

    private Diagnostic Diagnose(Severity severity, Problem problem, TextSpan span, string message, string? hint) =>
        Source.Diagnose(severity, problem, span, message, hint) with { Notes = [.. Notes] };

    private bool Sees(Frame frame, Entry entry) =>
        !entry.IsPartOfNet || frame.Instance == Instance || Instance.Role == InstanceRole.Properties;

    private IEnumerable<Frame> Outwards()
    {
        for (var frame = this; frame is not null; frame = frame.Parent ?? frame.Instance.Outer)
        {
            yield return frame;
        }
    }

    private Value? Imported(string word)
    {
        (Frame File, Value Value)? found = null;
        foreach (var library in Instance.Libraries)
        {
            if (library.Own(word) is not { } entry)
            {
                continue;
            }

            if (found is var (file, _))
            {
                return new Refusal(
                    Problem.Ambiguous, $"'{word}' is defined in both {file.Source.Name} and {library.Source.Name}",
                    "rename one of them");
            }

            found = (library, entry.Value);
        }

        return found?.Value ?? (Instance.LacksImport ? Deferred.Failed : null);
    }

    private void Seek(string word)
    {
        if (_inner is null || !block.Declarers.Contains(word) || !(_sought ??= new(StringComparer.Ordinal)).Add(word))
        {
            return;
        }

        foreach (int position in block.Declarers[word])
        {
            foreach (var frame in Declare(position).Where(frame => frame.Parent == this))
            {
                frame.Seek(word);
            }
        }
    }

    private Frame[] Declare(int position)
    {
        if (_inner![position] is null)
        {
            _inner[position] = [];
            _inner[position] = context.Declarer!.Declare(this, block.Statements[position]);
        }

        return _inner[position]!;
    }
}
