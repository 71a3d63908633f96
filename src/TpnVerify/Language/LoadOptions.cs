using TpnVerify.Language.Syntax;
using TpnVerify.Text;

namespace TpnVerify.Language;

/// <summary>Where a model comes from, and what to add to it as it is loaded.</summary>
public sealed record LoadOptions
{
    /// <summary>Properties such as "never late". Each is named by its text, and they follow the model's own.</summary>
    public IReadOnlyList<string> Properties { get; init; } = [];

    /// <summary>Values for the model's params, each as "NAME=VALUE", such as "travel=4.5s". The last for a name wins.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>The paths of .htpn, TINA .ltl or contest XML files whose properties and measures follow the model's own.</summary>
    public IReadOnlyList<string> PropertyFiles { get; init; } = [];

    /// <summary>The only measures to keep, each as its name in the model or as a query such as "latest(done)". If empty, all are kept.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>Where its files come from. The built-in modules are there with any provider.</summary>
    public SourceProvider Sources { get; init; } = SourceProvider.FileSystem;

    /// <summary>Ends the loading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal SourceReader Reader => new(Sources, Cancellation);

    /// <summary>Is told the declared names, if anyone wants them.</summary>
    internal SymbolTable? Symbols { get; init; }

    /// <summary>Whether the reduction rules shorten the nets of state machines. They change no result.</summary>
    internal bool ReducesMachines { get; init; } = true;
}
