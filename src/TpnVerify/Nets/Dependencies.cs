namespace TpnVerify.Nets;

/// <summary>Which transitions each place can enable or disable, so that only those are looked at when it changes.</summary>
internal sealed class Dependencies
{
    public Dependencies(Net net)
    {
        Net = net;
        var testers = new List<int>?[net.Places.Count];
        for (int transition = 0; transition < net.Transitions.Count; transition++)
        {
            foreach (int place in net.Rule.PlacesTested(transition))
            {
                (testers[place] ??= []).Add(transition);
            }
        }

        Testers = Array.ConvertAll(testers, list => list?.ToArray() ?? []);
    }

    public Net Net { get; }

    /// <summary>For each place, the transitions whose enabling reads it.</summary>
    public int[][] Testers { get; }

    /// <summary>One bit for each transition that the initial marking enables, kept by the first cursor for all later ones.</summary>
    public ulong[]? InitiallyEnabled { get; set; }
}
