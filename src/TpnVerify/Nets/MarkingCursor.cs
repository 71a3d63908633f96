using System.Numerics;
using System.Runtime.CompilerServices;
using static TpnVerify.Nets.JitHints;

namespace TpnVerify.Nets;

/// <summary>
/// A current marking and its enabled set, kept up to date from the places that change. It also tries a firing
/// without moving, and tells which clocks that firing would restart. Nothing here allocates.
/// </summary>
internal sealed class MarkingCursor
{
    private readonly FiringRule _rule;
    private readonly int[][] _testers;
    private readonly int[] _marking;
    private readonly int[] _trial; // Equals _marking, except on the places that the tried transition writes.
    private readonly ulong[] _enabled, _trialEnabled, _suspect;
    private readonly int[] _suspects, _restarted, _between;
    private int[] _written = [];
    private int _suspectCount, _restartedCount;

    public MarkingCursor(Dependencies dependencies)
    {
        var net = dependencies.Net;
        int transitions = net.Transitions.Count, words = (transitions + 63) / 64;
        (_rule, _testers) = (net.Rule, dependencies.Testers);
        (_marking, _trial, _between) = (net.InitialMarking(), net.InitialMarking(), net.InitialMarking());
        (_enabled, _trialEnabled, _suspect) = (new ulong[words], new ulong[words], new ulong[words]);
        (_suspects, _restarted) = (new int[transitions], new int[transitions]);
        Rule = _rule.Following(this);
        if (dependencies.InitiallyEnabled is { } known)
        {
            known.CopyTo(_enabled, 0);
            return;
        }

        for (int transition = 0; transition < transitions; transition++)
        {
            Suspect(transition);
        }

        Settle();
        dependencies.InitiallyEnabled = [.. _enabled];
    }

    /// <summary>The net's rule, made quick to find a deadlock in this cursor's markings. It serves the cursor's thread.</summary>
    public FiringRule Rule { get; }

    public ReadOnlySpan<int> Marking => _marking;

    /// <summary>One bit for each transition.</summary>
    public ReadOnlySpan<ulong> Enabled => _enabled;

    /// <summary>The marking after the firing last tried.</summary>
    public ReadOnlySpan<int> Trial => _trial;

    /// <summary>The places in which <see cref="Trial"/> may differ from <see cref="Marking"/>.</summary>
    public ReadOnlySpan<int> TrialPlaces => _written;

    public ReadOnlySpan<ulong> TrialEnabled => _trialEnabled;

    /// <summary>The transitions that the firing last tried with clocks left newly enabled.</summary>
    public ReadOnlySpan<int> LastRestarted => _restarted.AsSpan(0, _restartedCount);

    public bool IsEnabled(int transition) => Has(_enabled, transition);

    public IEnumerable<int> EnabledTransitions()
    {
        for (int word = 0; word < _enabled.Length; word++)
        {
            for (ulong bits = _enabled[word]; bits != 0; bits &= bits - 1)
            {
                yield return (word * 64) + BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    /// <summary>Changes one place. Call <see cref="Settle"/> after the last change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int place, int tokens)
    {
        _marking[place] = _trial[place] = _between[place] = tokens;
        SuspectTesters(place);
    }

    [MethodImpl(Hot)]
    public void Settle()
    {
        while (_suspectCount > 0)
        {
            int transition = NextSuspect();
            Assign(_enabled, transition, _rule.IsEnabled(transition, _marking));
        }
    }

    /// <summary>Computes <see cref="Trial"/> alone, which is all that an untimed net needs.</summary>
    [MethodImpl(Hot)]
    public RangeError? Try(int transition)
    {
        BeginTrial(transition);
        return _rule.GiveOutputs(transition, _marking, _trial);
    }

    /// <summary>Computes <see cref="Trial"/>, <see cref="TrialEnabled"/> and <see cref="LastRestarted"/>.</summary>
    [MethodImpl(Hot)]
    public RangeError? TryWithClocks(int transition)
    {
        foreach (int place in _written)
        {
            _between[place] = _marking[place];
        }

        BeginTrial(transition);
        foreach (int place in _written)
        {
            _between[place] = _trial[place];
        }

        if (_rule.GiveOutputs(transition, _marking, _trial) is { } error)
        {
            return error;
        }

        Suspect(transition);
        foreach (int place in _written)
        {
            if (_between[place] != _marking[place] || _trial[place] != _marking[place])
            {
                SuspectTesters(place);
            }
        }

        _enabled.CopyTo(_trialEnabled.AsSpan());
        _restartedCount = 0;
        while (_suspectCount > 0)
        {
            int other = NextSuspect();
            bool enabled = _rule.IsEnabled(other, _trial);
            Assign(_trialEnabled, other, enabled);
            if (enabled && !(Has(_enabled, other) && _rule.Persists(other, transition, _between)))
            {
                _restarted[_restartedCount++] = other;
            }
        }

        return null;
    }

    /// <summary>Moves to the marking after a firing, unless an update fails.</summary>
    public RangeError? Fire(int transition)
    {
        if (TryWithClocks(transition) is { } error)
        {
            return error;
        }

        foreach (int place in _written)
        {
            _marking[place] = _between[place] = _trial[place];
        }

        _trialEnabled.CopyTo(_enabled.AsSpan());
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BeginTrial(int transition)
    {
        foreach (int place in _written)
        {
            _trial[place] = _marking[place];
        }

        _written = _rule.PlacesWritten(transition);
        _rule.TakeInputs(transition, _marking, _trial);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SuspectTesters(int place)
    {
        foreach (int transition in _testers[place])
        {
            Suspect(transition);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Suspect(int transition)
    {
        if (!Has(_suspect, transition))
        {
            _suspect[transition >> 6] |= 1UL << transition;
            _suspects[_suspectCount++] = transition;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextSuspect()
    {
        int transition = _suspects[--_suspectCount];
        _suspect[transition >> 6] &= ~(1UL << transition);
        return transition;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Has(ulong[] set, int transition) => (set[transition >> 6] & (1UL << transition)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Assign(ulong[] set, int transition, bool member) =>
        set[transition >> 6] = (set[transition >> 6] & ~(1UL << transition)) | ((member ? 1UL : 0) << transition);
}
