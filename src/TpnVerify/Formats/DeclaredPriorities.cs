using TpnVerify.Nets;
using TpnVerify.Text;

namespace TpnVerify.Formats;

/// <summary>The pairs "this transition outranks that one" of a net being read.</summary>
internal sealed class DeclaredPriorities(SourceFiles files)
{
    /// <summary>One line that ranks n transitions above m others declares n × m pairs, so the file's size is no bound.</summary>
    public const int MaxPairs = 2_000_000;

    private const int MostNamesShown = 12;

    private readonly Dictionary<(int Higher, int Lower), SourceLocation> _pairs = [];
    private int _declared;

    private enum Visit : byte
    {
        NotYet,
        OnPath,
        Done,
    }

    public void Add(int higher, int lower, SourceLocation at)
    {
        if (++_declared > MaxPairs)
        {
            throw files.Error(
                Problem.Limit, at, $"the net declares more than {MaxPairs} priority pairs",
                "priority is transitive, so leave out implied pairs");
        }

        _pairs.TryAdd((higher, lower), at);
    }

    /// <summary>For each transition, those directly below it, or null for none.</summary>
    /// <exception cref="InputException">A transition outranks itself, so that it could never fire.</exception>
    public List<int>?[] ToAcyclicLists(IReadOnlyList<Transition> transitions)
    {
        var below = new List<int>?[transitions.Count];
        foreach (var (higher, lower) in _pairs.Keys)
        {
            (below[higher] ??= []).Add(lower);
        }

        if (_pairs.Count > 0 && FindCycle(below) is { } cycle)
        {
            var closing = cycle.Zip(cycle.Skip(1), (higher, lower) => _pairs[(higher, lower)]).MaxBy(at => at.Line);
            string names = string.Join(" > ", cycle.Take(MostNamesShown).Select(transition => transitions[transition].Name));
            throw files.Error(
                Problem.Cycle, closing, $"the priorities form a cycle: {names}{(cycle.Count > MostNamesShown ? " > ..." : "")}",
                "remove one of these priorities");
        }

        return below;
    }

    // Depth first with its own stack, since a chain of priorities can be as long as the net is large.
    private static List<int>? FindCycle(List<int>?[] below)
    {
        var visits = new Visit[below.Length];
        int[] followed = new int[below.Length];
        var path = new List<int>();
        for (int root = 0; root < below.Length; root++)
        {
            path.Add(root);
            while (path.Count > 0)
            {
                int current = path[^1];
                visits[current] = Visit.OnPath;
                if (below[current] is not { } lower || followed[current] == lower.Count)
                {
                    visits[current] = Visit.Done;
                    path.RemoveAt(path.Count - 1);
                    continue;
                }

                int next = lower[followed[current]++];
                if (visits[next] == Visit.OnPath)
                {
                    return [.. path[path.IndexOf(next)..], next];
                }

                if (visits[next] == Visit.NotYet)
                {
                    path.Add(next);
                }
            }
        }

        return null;
    }
}
