using TpnVerify.Text;

namespace TpnVerify.Models;

/// <summary>What a <see cref="Symbol"/> names. Later releases may add kinds.</summary>
public enum SymbolKind
{
    /// <summary>A param of a file, or a parameter of a module.</summary>
    Parameter,

    /// <summary>A const.</summary>
    Constant,

    /// <summary>A let.</summary>
    Definition,

    /// <summary>A const or let with parameters.</summary>
    Function,

    /// <summary>A place, or an array of them.</summary>
    Place,

    /// <summary>A var, or an array of them.</summary>
    Variable,

    /// <summary>A transition.</summary>
    Transition,

    /// <summary>A fault.</summary>
    Fault,

    /// <summary>A module.</summary>
    Module,

    /// <summary>An instance of a module, or an imported net.</summary>
    Instance,

    /// <summary>A state machine.</summary>
    Machine,

    /// <summary>A region of a machine.</summary>
    Region,

    /// <summary>A state, choice or junction of a machine.</summary>
    State,

    /// <summary>An event, or an array of them.</summary>
    Event,

    /// <summary>A property.</summary>
    Property,

    /// <summary>A measure.</summary>
    Measure,

    /// <summary>A scope.</summary>
    Scope,
}

/// <summary>A name that a source declares. It comes once, however many instances or rounds of a loop repeat it.</summary>
public sealed class Symbol
{
    internal Symbol(string name, SymbolKind kind, SourceRange range, Symbol? container) =>
        (Name, Kind, Range, Container) = (name, kind, range, container);

    /// <summary>As declared, without indices.</summary>
    public string Name { get; }

    /// <summary>What it names.</summary>
    public SymbolKind Kind { get; }

    /// <summary>The name in its declaration. In another tool's file it is empty, and stands where the declaration does.</summary>
    public SourceRange Range { get; }

    /// <summary>The module, machine, region or state that declares it; null at the top level of a file.</summary>
    public Symbol? Container { get; }
}
