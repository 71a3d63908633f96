namespace TpnVerify.Stochastic.Numerical;

/// <summary>A Poisson distribution's probabilities, each accurate in relative terms however small it is.</summary>
internal sealed class PoissonTerms(double mean, Allowance allowance)
{
    private readonly List<(Wide Exactly, Wide Above)> _terms = [];

    /// <summary>The most relative error of any term given so far.</summary>
    public double Error => ((2 * mean) + (4.0 * _terms.Count) + 64) * Wide.Rounding;

    public (Wide Exactly, Wide Above) this[int count]
    {
        get
        {
            while (count >= _terms.Count)
            {
                Extend();
            }

            return _terms[count];
        }
    }

    private void Extend()
    {
        int first = _terms.Count, end = (int)(Math.Max(first, mean) + (10 * Math.Sqrt(mean))) + 32;
        if (end > _terms.Capacity)
        {
            allowance.Grow(_terms, end + (end / 8L));
        }

        for (int count = first; count < end; count++)
        {
            allowance.Spend(1);
            _terms.Add((count == 0 ? Wide.Exp(-mean) : _terms[^1].Exactly * (mean / count), default));
        }

        double beyond = 0, term = 1;
        for (int count = end; term > beyond * 1e-22; count++)
        {
            beyond += term *= mean / count;
        }

        var above = _terms[^1].Exactly * beyond;
        for (int count = end - 1; count >= first; count--)
        {
            _terms[count] = (_terms[count].Exactly, above);
            above += _terms[count].Exactly;
        }
    }
}
