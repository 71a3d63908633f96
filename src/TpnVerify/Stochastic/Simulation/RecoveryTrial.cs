namespace TpnVerify.Stochastic.Simulation;

/// <summary>
/// A retrial that met the rare event. Splitting drops retrials as they fall back, so it never learns whether the net recovers from the
/// event; playing one on does.
/// </summary>
internal sealed class RecoveryTrial(PreparedNet prepared, int[] places, RandomStream random)
{
    private readonly Player _player = new(prepared, random);
    private readonly List<(int Place, int Tokens)> _away = [];

    /// <summary>It is ready to follow another retrial.</summary>
    public bool IsIdle { get; private set; } = true;

    /// <param name="origin">The marking in which the first split on the way took place.</param>
    public void Follow(PlayState state, int[] origin)
    {
        IsIdle = false;
        _player.State.CopyFrom(state);
        _away.AddRange(places.Where(place => state.Marking[place] != origin[place]).Select(place => (place, origin[place])));
    }

    /// <summary>Plays on until each place that matters has again had its tokens of before.</summary>
    public bool ComesBack(long events)
    {
        int[] marking = _player.State.Marking;
        for (; events > 0 && _away.Count > 0 && _player.NextEvent != EventQueue.Never; events--)
        {
            if (_player.NextEvent >= Player.EpochLength)
            {
                _player.NextEpoch();
                continue;
            }

            _player.Step();
            for (int i = _away.Count - 1; i >= 0; i--)
            {
                var (place, tokens) = _away[i];
                if (marking[place] == tokens)
                {
                    _away.RemoveAt(i);
                }
            }
        }

        return IsIdle = _away.Count == 0;
    }
}
