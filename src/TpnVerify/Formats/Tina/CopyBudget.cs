using TpnVerify.Text;

namespace TpnVerify.Formats.Tina;

/// <summary>Bounds what a script's commands copy in all, since each line of a short script can double its net.</summary>
internal sealed class CopyBudget(SourceFiles files)
{
    /// <summary>Nodes, arcs, priorities and modules. A name counts as one more for every <see cref="CharactersPerItem"/>.</summary>
    public const int MaxItems = 5_000_000;

    public const int CharactersPerItem = 32;

    private double _spent;

    /// <param name="items">Not an integer type, since a product of sizes can pass any of them.</param>
    public void Spend(double items, SourceLocation at)
    {
        _spent += items;
        if (_spent > MaxItems)
        {
            throw files.Error(
                Problem.Limit, at, $"the script copies more than {MaxItems} nodes, arcs and priorities",
                "make fewer copies, or compose many nets in one command");
        }
    }
}
