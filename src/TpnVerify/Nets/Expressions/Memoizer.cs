using System.Runtime.CompilerServices;

namespace TpnVerify.Nets.Expressions;

/// <summary>
/// Speeds expressions up without a second evaluator: a costly part that reads only a few small places remembers what the
/// evaluator gave for each combination of their tokens. Thread-safe.
/// </summary>
internal sealed class Memoizer(IReadOnlyList<Place> places)
{
    private const int LeastCost = 3, LargestTable = 1 << 16;

    private readonly Dictionary<Expression, Part> _parts = [];
    private long _entriesLeft = 1 << 22;

    /// <summary>An expression with the same values, for evaluation only.</summary>
    public Expression Of(Expression expression)
    {
        lock (_parts)
        {
            return Remembering(Study(expression));
        }
    }

    private Part Study(Expression expression)
    {
        if (!_parts.TryGetValue(expression, out var part))
        {
            var operands = new Part[expression.Operands.Count];
            int[]? read = expression switch { PlaceValue value => [value.Place], IsEnabled or IsDeadlock => null, _ => [] };
            int cost = expression switch
            {
                Arithmetic => operands.Length - 1,
                Comparison or PlaceValue { Variable: not null } => 1,
                _ => 0,
            };
            for (int i = 0; i < operands.Length; i++)
            {
                operands[i] = Study(expression.Operands[i]);
                read = read is null || operands[i].Places is not { } more ? null : [.. read.Union(more)];
                read = read is not null && TableSize(read) <= LargestTable ? read : null;
                cost = Math.Min(LeastCost, cost + operands[i].Cost);
            }

            bool fitsATable = read is not null && TableSize(read) <= LargestTable;
            part = new Part(expression, operands, fitsATable ? read : null, cost);
            _parts[expression] = part;
        }

        return part;
    }

    private Expression Remembering(Part part)
    {
        if (part.Remembering is null)
        {
            part.Remembering = Plain(part);
            if (part is { Cost: >= LeastCost, Places: { } read } && (_entriesLeft -= TableSize(read)) >= 0)
            {
                (int, long)[] ranges = [.. read.Select(place => (place, Values(place)))];
                part.Remembering = new Remembered(part.Remembering, ranges, (int)TableSize(read));
            }
        }

        return part.Remembering;
    }

    /// <summary>An operand that reads as many places as its parent would gain nothing from a table of its own.</summary>
    private Expression Plain(Part part)
    {
        return part.Plain ??= part.Cost < LeastCost ? part.Source : part.Source.With(Array.ConvertAll(part.Operands, Operand));

        Expression Operand(Part operand)
        {
            bool readsTheSamePlaces = part.Places is { } read && operand.Places?.Length == read.Length;
            return readsTheSamePlaces ? Plain(operand) : Remembering(operand);
        }
    }

    /// <summary>Tables take a plain place to hold one token at most, and are bypassed when it holds more.</summary>
    private long Values(int place) => (places[place].Variable?.Steps ?? 1) + 1L;

    private long TableSize(int[] read) => read.Aggregate(1L, (size, place) => Math.Min(size * Values(place), LargestTable + 1));

    private sealed class Part(Expression source, Part[] operands, int[]? places, int cost)
    {
        public Expression Source => source;

        public Part[] Operands => operands;

        /// <summary>Null when they are too many for a table.</summary>
        public int[]? Places => places;

        public int Cost => cost;

        public Expression? Plain { get; set; }

        public Expression? Remembering { get; set; }
    }

    private sealed class Remembered(Expression source, (int Place, long Values)[] key, int size) : Expression
    {
        private StrongBox<Rational>?[]? _table;

        public override Rational Evaluate(ReadOnlySpan<int> marking, FiringRule rule)
        {
            long index = 0;
            foreach (var (place, values) in key)
            {
                if ((uint)marking[place] >= values)
                {
                    return source.Evaluate(marking, rule);
                }

                index = (index * values) + marking[place];
            }

            return ((_table ??= new StrongBox<Rational>?[size])[index] ??= new StrongBox<Rational>(source.Evaluate(marking, rule))).Value;
        }
    }
}
