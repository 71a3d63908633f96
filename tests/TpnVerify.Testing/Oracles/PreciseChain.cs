using System.Numerics;

namespace TpnVerify.Testing.Oracles;

/// <summary>
/// A small Markov chain that starts in state 0, solved the naive way with so many digits that cancellation does not matter: Gaussian
/// elimination, and the Taylor series of the matrix exponential with squaring.
/// </summary>
internal sealed class PreciseChain(int size, IReadOnlyList<(int From, int To, BigFloat Rate)> moves)
{
    private const int Bits = BigFloat.Bits, SpareHalvings = 12, Terms = 34;

    /// <summary>For an irreducible chain.</summary>
    public BigFloat[] Stationary()
    {
        var generator = Generator(absorbing: -1);
        return Solve((row, column) => row == 0 ? 1 : generator[column][row], row => row == 0 ? 1 : 0);
    }

    /// <summary>For a chain whose runs all reach the goal.</summary>
    public BigFloat MeanTime(int goal) => UntilAbsorbed([goal], state => state == goal ? 0 : -1);

    /// <summary>For a chain whose runs all reach one of the two.</summary>
    public BigFloat ChanceBefore(int goal, int rival) => UntilAbsorbed([goal, rival], state => state == goal ? 1 : 0);

    public BigFloat ChanceBy(int goal, BigFloat time) => FirstRowOfExponential(Generator(absorbing: goal), time)[goal];

    /// <summary>The mean share of the time until then that is spent in a state. One more column integrates its probability.</summary>
    public BigFloat ShareUntil(int state, BigFloat time)
    {
        BigFloat[][] integrating = [.. Generator(absorbing: -1).Select((row, index) => row.Append(index == state ? 1 / time : 0).ToArray()), new BigFloat[size + 1]];
        return FirstRowOfExponential(integrating, time)[size];
    }

    private static BigFloat[] FirstRowOfExponential(BigFloat[][] matrix, BigFloat time)
    {
        long order = matrix.SelectMany(row => row).Where(entry => entry.Sign != 0).Select(entry => (entry * time).Order).DefaultIfEmpty().Max();
        long halvings = Math.Max(0, order + SpareHalvings);
        var small = Array.ConvertAll(matrix, row => Array.ConvertAll(row, entry => (entry * time).Shifted(-halvings).ToFixedPoint(Bits)));
        var power = Array.ConvertAll(matrix, row => new BigInteger[row.Length]);
        for (int term = Terms; term > 0; term--)
        {
            power = Product(small, power, term);
            for (int state = 0; state < power.Length; state++)
            {
                power[state][state] += BigInteger.One << Bits;
            }
        }

        for (; halvings > 0; halvings--)
        {
            power = Product(power, power, 1);
        }

        return Array.ConvertAll(power[0], entry => new BigFloat(entry, -Bits));
    }

    private static BigInteger[][] Product(BigInteger[][] left, BigInteger[][] right, int divisor) => Array.ConvertAll(left, row =>
    {
        var sums = new BigInteger[row.Length];
        for (int middle = 0; middle < row.Length; middle++)
        {
            for (int column = 0; column < row.Length && !row[middle].IsZero; column++)
            {
                sums[column] += row[middle] * right[middle][column];
            }
        }

        return Array.ConvertAll(sums, sum => (sum >> Bits) / divisor);
    });

    private BigFloat UntilAbsorbed(int[] ends, Func<int, BigFloat> right)
    {
        var generator = Generator(absorbing: -1);
        return Solve((row, column) => !ends.Contains(row) ? generator[row][column] : row == column ? 1 : 0, right)[0];
    }

    private BigFloat[][] Generator(int absorbing)
    {
        BigFloat[][] generator = [.. Enumerable.Range(0, size).Select(_ => new BigFloat[size])];
        foreach (var (from, to, rate) in moves.Where(move => move.From != absorbing && move.From != move.To))
        {
            generator[from][to] += rate;
            generator[from][from] -= rate;
        }

        return generator;
    }

    private BigFloat[] Solve(Func<int, int, BigFloat> entry, Func<int, BigFloat> right)
    {
        var indices = Enumerable.Range(0, size).ToArray();
        BigFloat[][] rows = [.. indices.Select(row => indices.Select(column => entry(row, column)).Append(right(row)).ToArray())];
        foreach (int pivot in indices)
        {
            int best = indices.Skip(pivot).Where(row => rows[row][pivot].Sign != 0).MaxBy(row => rows[row][pivot].Order);
            (rows[pivot], rows[best]) = (rows[best], rows[pivot]);
            foreach (int row in indices.Where(row => row != pivot))
            {
                var factor = rows[row][pivot] / rows[pivot][pivot];
                rows[row] = [.. rows[row].Zip(rows[pivot], (own, pivots) => own - (factor * pivots))];
            }
        }

        return [.. indices.Select(row => rows[row][size] / rows[row][row])];
    }
}
