namespace TpnVerify.Text;

/// <summary>Finds the name that a typo most likely meant.</summary>
internal static class NearestName
{
    /// <summary>A search reads every name. So that many errors take linear time, only this many are given one.</summary>
    public const int MostSearches = 100;

    private const int LongestCompared = 200;

    /// <summary>"did you mean 'x'?", or null when no candidate is close.</summary>
    public static string? Hint(string name, IEnumerable<string> candidates) =>
        Find(name, candidates) is { } nearest ? $"did you mean '{nearest}'?" : null;

    /// <summary>The same for a reader that goes on after an error, and has found <paramref name="earlier"/> already.</summary>
    public static string? Hint(string name, IEnumerable<string> candidates, IReadOnlyCollection<Diagnostic> earlier) =>
        IsWorthSeeking(earlier) ? Hint(name, candidates) : null;

    public static bool IsWorthSeeking(IReadOnlyCollection<Diagnostic> earlier) => earlier.Count < MostSearches;

    public static string? Find(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestCompared)
        {
            return null;
        }

        string? best = null;
        int bestDistance = Math.Max(2, name.Length / 3) + 1;
        foreach (string candidate in candidates)
        {
            if (Math.Abs(candidate.Length - name.Length) < bestDistance && Distance(name, candidate, bestDistance) is { } distance)
            {
                (best, bestDistance) = (candidate, distance);
            }
        }

        return best;
    }

    /// <summary>Edits between two names, ignoring case, if there are fewer than a limit. Swapping two neighbours is one edit.</summary>
    private static int? Distance(string first, string second, int limit)
    {
        Span<char> a = stackalloc char[first.Length], b = stackalloc char[second.Length];
        first.AsSpan().ToUpperInvariant(a);
        second.AsSpan().ToUpperInvariant(b);
        Span<int> older = stackalloc int[b.Length + 1], previous = stackalloc int[b.Length + 1], row = stackalloc int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
        {
            previous[j] = j;
        }

        for (int i = 1; i <= a.Length; i++)
        {
            int least = row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }

                least = Math.Min(least, row[j]);
            }

            // No later row has a smaller entry.
            if (least >= limit)
            {
                return null;
            }

            var spare = older;
            older = previous;
            previous = row;
            row = spare;
        }

        return previous[b.Length] < limit ? previous[b.Length] : null;
    }
}
