using TpnVerify.Language.Syntax;
using TpnVerify.Models;
using TpnVerify.Text;

namespace TpnVerify.Language;

/// <summary>All that loading a model finds, also when the model is faulty. An editor works from this.</summary>
public sealed class Compilation
{
    private Compilation(Model? model, IReadOnlyList<Diagnostic> diagnostics, IReadOnlyList<Symbol> symbols) =>
        (Model, Diagnostics, Symbols) = (model, diagnostics, symbols);

    /// <summary>Null if there is an error.</summary>
    public Model? Model { get; }

    /// <summary>The errors, with the warnings that may explain them; or all warnings, if there is no error.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>What its files declare, its own first, each in the order of its text.</summary>
    public IReadOnlyList<Symbol> Symbols { get; }

    /// <summary>Loads as <see cref="ModelLoader.Load(string, LoadOptions?)"/> does, but bad input throws nothing.</summary>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public static Compilation Of(string path, LoadOptions? options = null)
    {
        var symbols = new SymbolTable();
        try
        {
            var model = ModelLoader.Load(path, (options ?? new LoadOptions()) with { Symbols = symbols });
            return new Compilation(model, model.Warnings, symbols.All);
        }
        catch (InputException faulty)
        {
            return new Compilation(null, faulty.Diagnostics, symbols.All);
        }
    }
}
