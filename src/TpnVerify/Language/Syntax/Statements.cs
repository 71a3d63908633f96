namespace TpnVerify.Language.Syntax;

/// <summary>A statement of a .htpn file, as written.</summary>
/// <param name="Span">Where its errors point.</param>
internal abstract record Statement(TextSpan Span)
{
    /// <summary>The names that it may give to its module. A let or const without an index stays inside its 'for'.</summary>
    public virtual IEnumerable<string> Names(bool inLoop) => [];
}

internal sealed class Block(IReadOnlyList<Statement> statements)
{
    private ILookup<string, int>? _declarers;

    public static Block Empty { get; } = new([]);

    public IReadOnlyList<Statement> Statements { get; } = statements;

    /// <summary>For each name, the positions of the statements that may declare it.</summary>
    public ILookup<string, int> Declarers => _declarers ??= Statements
        .SelectMany((statement, position) => statement.Names(inLoop: false).Distinct().Select(name => (name, position)))
        .ToLookup(pair => pair.name, pair => pair.position, StringComparer.Ordinal);

    public IEnumerable<string> Names(bool inLoop) => Statements.SelectMany(statement => statement.Names(inLoop));
}

/// <summary>[low], or [low..high] for an array.</summary>
internal sealed record IndexSyntax(ExpressionSyntax Low, ExpressionSyntax? High);

internal sealed record DeclaredName(Token Word, IReadOnlyList<IndexSyntax> Indices);

internal abstract record Declaration(DeclaredName Name) : Statement(Name.Word.Span)
{
    public override IEnumerable<string> Names(bool inLoop) => [Name.Word.Text];
}

internal enum NameKind
{
    Param,
    Const,
    Let,
    Module,
    Place,
    Var,
    Instance,
}

/// <summary>A param, const or let. With <paramref name="Parameters"/>, a function.</summary>
internal sealed record Definition(NameKind Kind, DeclaredName Name, IReadOnlyList<string>? Parameters, ExpressionSyntax Value) : Declaration(Name)
{
    public override IEnumerable<string> Names(bool inLoop) => inLoop && Name.Indices.Count == 0 ? [] : base.Names(inLoop);
}

internal sealed record VariableSyntax(ExpressionSyntax Low, ExpressionSyntax High, ExpressionSyntax? Step);

/// <summary>A place, or with <paramref name="Range"/> a variable.</summary>
internal sealed record PlaceStatement(DeclaredName Name, string? Label, VariableSyntax? Range, ExpressionSyntax? Initial) : Declaration(Name)
{
    public bool IsEvent { get; init; }
}

internal sealed record ModuleParameter(NameKind Kind, Token Name, bool IsArray, ExpressionSyntax? Default);

internal sealed record ModuleStatement(DeclaredName Name, IReadOnlyList<ModuleParameter> Parameters, Block Body) : Declaration(Name);

internal sealed record Argument(Token? Name, ExpressionSyntax Value);

internal sealed record InstanceStatement(DeclaredName Name, Token Module, IReadOnlyList<Argument> Arguments) : Declaration(Name);

internal sealed record Fusion(NameSyntax Inner, ExpressionSyntax Outer);

/// <param name="TimeUnit">How long one unit of the imported net's time is.</param>
internal sealed record NetImport(DeclaredName Name, Token Path, ExpressionSyntax? TimeUnit, IReadOnlyList<Fusion> Fusions) : Declaration(Name);

internal sealed record ImportStatement(Token Path) : Statement(Path.Span);

/// <param name="Latest">Null for no upper bound.</param>
internal sealed record TimingSyntax(ExpressionSyntax Earliest, bool EarliestOpen, ExpressionSyntax? Latest, bool LatestOpen)
{
    /// <summary>Written as 'after …', where a distribution may stand.</summary>
    public bool IsAfter { get; init; }
}

internal sealed record UpdateSyntax(NameSyntax Target, ExpressionSyntax Value);

internal sealed record CaseSyntax(Token Name, ExpressionSyntax Outputs, ExpressionSyntax? Weight, IReadOnlyList<UpdateSyntax> Updates);

/// <param name="Inputs">Null for the part of a transition that one case adds.</param>
internal sealed record TransitionStatement(DeclaredName Name, string? Label, bool IsFault, ExpressionSyntax? Inputs, ExpressionSyntax Outputs)
    : Statement(Name.Word.Span)
{
    public TimingSyntax? Timing { get; init; }

    public ExpressionSyntax? Guard { get; init; }

    public ExpressionSyntax? Running { get; init; }

    public ExpressionSyntax? Priority { get; init; }

    public ExpressionSyntax? Weight { get; init; }

    public ExpressionSyntax? Servers { get; init; }

    public IReadOnlyList<UpdateSyntax> Updates { get; init; } = [];

    public IReadOnlyList<NameSyntax> Resets { get; init; } = [];

    public IReadOnlyList<NameSyntax> Above { get; init; } = [];

    public IReadOnlyList<CaseSyntax> Cases { get; init; } = [];
}

internal sealed record ForStatement(RangeSyntax Range, Block Body) : Statement(Range.Span)
{
    public override IEnumerable<string> Names(bool inLoop) => Body.Names(inLoop: true);
}

internal sealed record IfStatement(ExpressionSyntax Condition, Block Then, Block Else) : Statement(Condition.Span)
{
    public override IEnumerable<string> Names(bool inLoop) => Then.Names(inLoop).Concat(Else.Names(inLoop));
}

internal sealed record PropertyStatement(DeclaredName Name, string? Description, ClaimSyntax Claim) : Statement(Name.Word.Span);

internal sealed record MeasureStatement(DeclaredName Name, string? Description, QuerySyntax Query) : Statement(Name.Word.Span);

internal sealed record ScopeStatement(DeclaredName Name, string? Description, ExpressionSyntax Condition) : Statement(Name.Word.Span);

internal sealed record SeriesSyntax(ExpressionSyntax Value, string? Label)
{
    /// <summary>Makes one series for each value of the range.</summary>
    public RangeSyntax? Range { get; init; }
}

internal sealed record PlotStatement(Token Title, bool IsTimeline, IReadOnlyList<SeriesSyntax> Series, SeriesSyntax? Against)
    : Statement(Title.Span);

internal sealed record AssumeStatement(Token Text) : Statement(Text.Span);

internal sealed record RequireStatement(ExpressionSyntax Condition, string Message) : Statement(Condition.Span);

/// <summary>A statement with a syntax error. It may have declared any of its words, so their uses get no errors of their own.</summary>
internal sealed record BrokenStatement(TextSpan Span, IReadOnlyList<string> Words) : Statement(Span)
{
    public override IEnumerable<string> Names(bool inLoop) => Words;
}
