using System.Runtime.CompilerServices;

namespace TpnVerify.Stochastic.Numerical;

/// <summary>
/// The transient solution of a small chain, however stiff: a series of positive terms over a short time, which is then doubled again and
/// again. Each doubling doubles the relative error too, so it works with 31 digits.
/// </summary>
internal sealed class Squaring : ITransient
{
    public const int MostStates = 600;

    /// <summary>Beyond this, even a <see cref="Precise"/> runs out of exponent.</summary>
    private const double MostJumps = 1e20;

    private readonly Chain _chain;
    private readonly Allowance _allowance;
    private readonly int _size;
    private readonly double _time, _jumps, _stayError;
    private readonly Precise[] _ends;
    private readonly Wide[]? _stays;

    /// <param name="chain">No state moves to itself.</param>
    public Squaring(Chain chain, DoubleDouble time, bool withStays, Allowance allowance)
    {
        (_chain, _allowance, _size, _time) = (chain, allowance, chain.Count, time.High);
        (_ends, _stays) = (allowance.Array<Precise>(_size * _size), withStays ? allowance.Array<Wide>(_size * _size) : null);
        double rate = PowerOfTwoAbove(Math.Max(chain.FastestRate(), 1 / _time));
        _jumps = rate * _time < MostJumps ? rate * _time : throw Allowance.Refusal("a time is over 1e19 times the shortest mean delay");
        int doublings = Math.ILogB(_jumps) + 4, terms = 0;
        Precise[] idle = [.. Enumerable.Range(0, _size).Select(state => Precise.Of(IdleShare(chain[state], rate)))];
        for (int start = 0; start < _size; start++)
        {
            terms = Math.Max(terms, SumSeries(start, rate, time.Shifted(Math.ScaleB(rate, -doublings)), idle));
        }

        using var loan = allowance.Borrow();
        var spare = allowance.Array<Precise>(_ends.Length);
        for (int i = 0; i < doublings; i++)
        {
            DoubleStays();
            Square(spare);
        }

        var (row, column) = chain.Longest();
        Error = Math.ScaleB(DoubleDouble.ExpError + (((terms * (column + 6.0)) + row + _size + 2) * DoubleDouble.Rounding), doublings);
        _stayError = (((doublings * (_size + 3.0)) + terms + 64) * Wide.Rounding) + Error;
    }

    /// <summary>The most relative error of <see cref="End"/>, if the rates are exact.</summary>
    public double Error { get; }

    /// <summary>About how many operations on doubles it takes.</summary>
    public static double Work(Chain chain, double jumps) => 6 * Math.Pow(chain.Count, 3) * Math.Log2(16 + (16 * jumps));

    public static double PowerOfTwoAbove(double rate) => Math.ScaleB(2, Math.ILogB(rate * 1.001));

    /// <summary>The probability that a tick at the given rate moves nothing.</summary>
    public static DoubleDouble IdleShare(ReadOnlySpan<RowEntry> row, double rate)
    {
        DoubleDouble share = 1;
        foreach (var entry in row)
        {
            share -= entry.Column >= 0 ? entry.Rate.ToDouble() / rate : 0;
        }

        return share;
    }

    public Precise End(int start, int state) => _ends[(start * _size) + state];

    public (Presence[] States, double Error) From(int start)
    {
        Presence[] states = [.. Enumerable.Range(0, _size).Where(state => !End(start, state).IsZero)
            .Select(state => new Presence(state, End(start, state).ToWide(), _stays![(start * _size) + state]))];
        double rarity = Math.Max(0, -states.Min(presence => Wide.Min(presence.End, presence.Stay / _time).Log));
        return (states, _stayError + Enclosure.OfPerturbedRates(_chain.WorstError + (4 * Wide.Rounding), _jumps, rarity));
    }

    /// <summary>Fills a row for a time in which less than one eighth of a tick is expected, and returns the number of terms.</summary>
    private int SumSeries(int start, double rate, DoubleDouble ticks, Precise[] idle)
    {
        var (term, next) = (new Precise[_size], new Precise[_size]);
        var weight = term[start] = Precise.Of(DoubleDouble.ExpOfMinus(ticks));
        var perRate = Precise.Of((Wide)(1 / rate));
        for (int count = 1; ; count++)
        {
            var (factor, toStay, least, isGrowing) = (Precise.Of(ticks / count), (Wide)(TailOverTerm(ticks.High, count) / rate), (Wide)1, false);
            for (int state = 0, cell = start * _size; state < _size; state++, cell++)
            {
                if (term[state].IsZero)
                {
                    continue;
                }

                isGrowing |= _ends[cell].IsZero;
                least = Wide.Min(least, (_ends[cell] += term[state]).ToWide());
                _stays?[cell] += term[state].ToWide() * toStay;
                var share = term[state] * factor;
                next[state] += share * idle[state];
                share *= perRate;
                foreach (var (column, move) in _chain[state])
                {
                    if (_chain.IsState(column))
                    {
                        next[column] += share * Precise.Of(move);
                    }
                }
            }

            weight *= factor;
            if (!isGrowing && weight.ToWide() < least * (DoubleDouble.Rounding / 4))
            {
                return count;
            }

            (term, next) = (next, term);
            Array.Clear(next);
            _allowance.Spend(_chain.Entries + _size);
        }
    }

    /// <summary>The probability of at least so many ticks, over that of exactly one fewer.</summary>
    private static double TailOverTerm(double mean, int count)
    {
        double sum = 0;
        for (int extra = 14; extra >= 0; extra--)
        {
            sum = (1 + sum) * mean / (count + extra);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DoubleStays()
    {
        for (int start = 0; _stays is not null && start < _size; start++)
        {
            var row = _stays.AsSpan(start * _size, _size);
            Wide[] first = [.. row];
            for (int middle = 0; middle < _size; middle++)
            {
                for (int state = 0; !first[middle].IsZero && state < _size; state++)
                {
                    row[state] += first[middle] * End(middle, state).ToWide();
                }
            }

            _allowance.Spend(_ends.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Square(Precise[] product)
    {
        Array.Clear(product);
        for (int start = 0; start < _size; start++)
        {
            var row = product.AsSpan(start * _size, _size);
            for (int middle = 0; middle < _size; middle++)
            {
                var first = End(start, middle);
                for (int state = 0; !first.IsZero && state < _size; state++)
                {
                    row[state] += first * End(middle, state);
                }
            }

            _allowance.Spend(_ends.Length);
        }

        product.CopyTo(_ends, 0);
    }
}
