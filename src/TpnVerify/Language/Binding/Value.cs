using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language.Binding;

/// <summary>What a name or an expression of a .htpn model stands for.</summary>
internal abstract record Value
{
    /// <summary>What it is, for an error message.</summary>
    public abstract string Noun { get; }

    /// <summary>The value itself, worked out if it was not yet. Null after an error, which has been reported.</summary>
    public virtual Value? Force() => this;
}

/// <summary>A value that is worked out once, at its first use, and then shared.</summary>
internal sealed record Deferred : Value
{
    private readonly Action? _reportCycle;
    private Func<Value?>? _compute;
    private Value? _value;
    private bool _started;

    public Deferred(Func<Value?>? compute, Action? reportCycle) => (_compute, _reportCycle) = (compute, reportCycle);

    /// <summary>Stands for a name whose declaration has an error.</summary>
    public static Deferred Failed { get; } = new(null, null);

    public override string Noun => "a definition";

    public override Value? Force()
    {
        if (_compute is { } compute)
        {
            if (_started)
            {
                _reportCycle?.Invoke();
                return null;
            }

            _started = true;
            (_value, _compute) = (compute(), null);
        }

        return _value;
    }
}

/// <summary>A list, or the places, instances or lets that share a name and differ by an index.</summary>
internal sealed record ArrayValue : Value
{
    public Dictionary<long, Value> Items { get; } = [];

    /// <summary>Something depends on which items it has, so it may gain no more.</summary>
    public bool IsClosed { get; set; }

    /// <summary>A kind that all its items are known to be of, so that it is checked once however often it is passed on.</summary>
    public NameKind? KnownKind { get; set; }

    public override string Noun => "an array";

    public static ArrayValue? Of(IEnumerable<(long Index, Value? Item)> items)
    {
        var array = new ArrayValue();
        bool failed = false;
        foreach (var (index, item) in items)
        {
            failed |= item is null;
            array.Items[index] = item ?? Deferred.Failed;
        }

        return failed ? null : array;
    }
}

internal sealed record FunctionValue(IReadOnlyList<string> Parameters, ExpressionSyntax Body, SourceText Source, IModelEnvironment Environment) : Value
{
    public override string Noun => "a function";
}

/// <summary>An instance, whose members follow a dot.</summary>
internal sealed record Members(Func<string, Value?> Find, IEnumerable<string> Names) : Value
{
    public string Kind { get; init; } = "an instance";

    public override string Noun => Kind;
}

/// <summary>A name that exists but may not be used here.</summary>
internal sealed record Refusal(Problem Problem, string Message, string Hint) : Value
{
    public override string Noun => "out of reach";
}
