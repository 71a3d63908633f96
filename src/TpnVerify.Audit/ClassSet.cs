namespace TpnVerify.Audit;

/// <summary>The classes of one section: markings, each with its zones. Markings are always compared in full.</summary>
internal sealed class ClassSet(Tokens initial, Limits limits)
{
    private readonly List<Zone> _zones = [];
    private readonly List<(Tokens Tokens, Zone[] Zones)> _members = [];
    private readonly Dictionary<Tokens, int> _positions = [];
    private readonly HashSet<Tokens> _parts = [];

    public int Count => _members.Count;

    public long Classes { get; private set; }

    public void AddZone(string text) => _zones.Add(Zone.Parse(text, limits));

    /// <summary>Reads "7 2:0 5:1; 3 4": marking 7 with new counts in places 2 and 5, which has zones 3 and 4. "-" is the initial marking.</summary>
    public void AddMarking(string text)
    {
        string[][] halves = [.. text.Split(';').Select(half => half.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        var tokens = halves[0][0] == "-" ? initial : TokensAt((int)Fraction.Whole(halves[0][0]));
        foreach (string[] change in halves[0].Skip(1).Select(word => word.Split(':')))
        {
            tokens = tokens.With((int)Fraction.Whole(change[0]), (int)Fraction.Whole(change[1]));
        }

        _members.Add((tokens.SharedWith(_parts), [.. halves[1].Select(word => _zones[(int)Fraction.Whole(word)])]));
        Rejection.Unless(_positions.TryAdd(_members[^1].Tokens, Count - 1), "a marking is listed twice");
        Classes += halves[1].Length;
    }

    public int? Find(Tokens tokens) => _positions.TryGetValue(tokens, out int position) ? position : null;

    public Zone[] ZonesAt(int position) => _members[position].Zones;

    public Tokens TokensAt(int position) => _members[position].Tokens;
}
