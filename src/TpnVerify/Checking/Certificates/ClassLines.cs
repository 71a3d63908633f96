using System.Globalization;
using System.Text;
using TpnVerify.Nets;
using TpnVerify.StateClasses.Domains;
using TpnVerify.StateClasses.Search;

namespace TpnVerify.Checking.Certificates;

/// <summary>Writes the classes of a finished search over clock zones as a certificate's zone and marking lines.</summary>
/// <param name="scale">The search's tick, in the certificate's ticks.</param>
internal sealed class ClassLines(MaximalClasses classes, Observer? observer, Rational scale, Action<string> write)
{
    private readonly Dictionary<(uint Domain, bool Observed), int> _byDomain = [];
    private readonly Dictionary<string, int> _byText = [];

    public void Write()
    {
        var line = new StringBuilder();
        foreach (var (parent, changes, cursor, domains) in classes.Markings())
        {
            line.Clear().Append("m ").Append(parent?.ToString(CultureInfo.InvariantCulture) ?? "-");
            foreach (var (place, tokens) in changes)
            {
                line.Append(' ').Append(place).Append(':').Append(tokens);
            }

            var cue = observer?.CueOf(cursor.Marking, cursor.Rule, isInitial: false);
            write(line.Append("; ").AppendJoin(' ', domains.SelectMany(domain => ZonesOf(domain, cue)).Distinct()).ToString().TrimEnd());
        }
    }

    private IEnumerable<int> ZonesOf(uint domain, ObserverCue? cue)
    {
        bool running = cue != ObserverCue.End && classes.ObserverBoundOf(domain, 0) != Observer.Idle;
        if (running)
        {
            yield return NumberOf(domain, observed: true);
        }

        // The search lets a running clock stand for an idle one too. The auditor takes no such step, so both are listed.
        if (observer is not { Start: null } && (!running || cue == ObserverCue.None))
        {
            yield return NumberOf(domain, observed: false);
        }
    }

    private int NumberOf(uint domain, bool observed)
    {
        if (!_byDomain.TryGetValue((domain, observed), out int number))
        {
            string text = TextOf(domain, observed);
            if (_byText.TryAdd(text, _byText.Count))
            {
                write(text);
            }

            _byDomain[(domain, observed)] = number = _byText[text];
        }

        return number;
    }

    private string TextOf(uint domain, bool observed)
    {
        int last = classes.SizeOf(domain), size = last + (observed ? 1 : 0);
        var text = new StringBuilder("z");
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                long bound = i == j || Math.Max(i, j) < last ? classes.BoundOf(domain, i, j)
                    : (j == last) == observer!.Shortest ? classes.ObserverBoundOf(domain, Math.Min(i, j))
                    : TimeScale.Infinity;
                _ = bound == TimeScale.Infinity ? text.Append(" *") : text.Append(TimeScale.IsStrict(bound) ? " <" : " ").Append((scale * (bound >> 1)).ToString());
            }
        }

        return text.ToString();
    }
}
