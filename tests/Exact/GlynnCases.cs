namespace Bosonic.Exact.Tests;

/// <summary>
/// Small matrices of one hard kind, and their permanents by expansion in integers. Entries come from a pool of Gaussian integers
/// over one denominator, times powers of two, so that making them costs little.
/// </summary>
internal sealed class GlynnCases
{
    private const int Lowest = -120;

    private readonly Random _random;
    private readonly Kind _kind;
    private readonly BigInteger _denominator;
    private readonly (BigInteger Re, BigInteger Im)[] _pool;
    private readonly Dictionary<(int, int), Formula> _formulas = [];

    public GlynnCases(Random random)
    {
        (_random, _kind) = (random, random.Pick(Enum.GetValues<Kind>()));
        _denominator = random.Pick(BigInteger.One << 52, BigInteger.Pow(10, 17), BigInteger.Pow(3, 38), 7);
        bool real = _kind == Kind.Positive || random.Next(3) == 0;
        BigInteger Part() =>
            _kind == Kind.Positive ? random.NextInt64(1, (long)_denominator + 1)
            : _kind == Kind.Signs ? _denominator * random.Next(-1, 2)
            : random.NextInt64(-(long)_denominator, (long)_denominator + 1);

        // Zero comes first, and each entry is followed by its negative.
        _pool = new (BigInteger, BigInteger)[_kind is Kind.Equal or Kind.Signs ? 5 : 41];
        for (int index = 1; index < _pool.Length; index += 2)
        {
            do
            {
                _pool[index] = (Part(), real ? 0 : Part());
            } while (_pool[index] == default);

            _pool[index + 1] = _kind == Kind.Positive ? _pool[index] : (-_pool[index].Re, -_pool[index].Im);
        }
    }

    private enum Kind
    {
        Dense,
        Positive,
        Signs,
        Equal,
        Sparse,
        Scaled,
        Wild,
        NearlyTriangular,
        Vanishing,
        NearlyVanishing,
    }

    /// <summary>A block with at least three single columns, whose entries may be zero anywhere; and its c.</summary>
    public (Block Block, Ball Truth) Next()
    {
        int total = _random.Next(40) == 0 ? _random.Next(7, 10) : _random.Next(3, 7),
            singles = _random.Next(3) == 0 ? _random.Next(3, total + 1) : total;
        int[] Counts(int bosons) => [.. _random.Occupations(3, bosons).Where(count => count > 0).OrderDescending()];
        int[] columns = [.. Counts(total - singles), .. Enumerable.Repeat(1, singles)],
            rows = _random.Next(4) == 0 ? Counts(total) : [.. Enumerable.Repeat(1, total)];
        int[] scales = [.. rows.Concat(columns).Select(_ => _kind == Kind.Scaled ? 30 * _random.Next(-2, 3) : 0)];
        int Any() => _random.Next(1, _pool.Length);
        (int Index, int Exponent)[,] picks = Grid.Create(rows.Length, columns.Length, (k, l) =>
            _kind switch
            {
                Kind.Equal => (1, 0),
                Kind.Sparse => (_random.Next(2) == 0 ? 0 : Any(), 0),
                Kind.Wild => (Any(), 30 * _random.Next(-4, 5)),
                Kind.NearlyTriangular => (Any(), k > l ? -60 : 0),
                _ => (Any(), scales[k] + scales[rows.Length + l]),
            }
        );
        if (_kind is Kind.Vanishing or Kind.NearlyVanishing && rows.Length > 1 && rows[^2] == 1)
        {
            // Two rows are (a, b) and (a, −b) in the last columns, and zero or nearly so in the others.
            for (int l = 0; l < columns.Length; l++)
            {
                bool inside = l >= columns.Length - 2;
                picks[rows.Length - 1, l] = inside ? (1, 0) : (_kind == Kind.Vanishing ? 0 : Any(), -60);
                picks[rows.Length - 2, l] = inside ? (columns.Length - l, 0) : (0, 0);
            }
        }

        return (new(picks.Map(FormulaOf), new(rows, columns)), Truth(picks, rows, columns));
    }

    private Formula FormulaOf((int Index, int Exponent) pick)
    {
        if (!_formulas.TryGetValue(pick, out Formula formula))
        {
            Rational scale = ((Rational)2).Pow(pick.Exponent) / _denominator;
            (BigInteger re, BigInteger im) = _pool[pick.Index];
            _formulas[pick] = formula = new Constant(new(new(re * scale, 1, 0), new(im * scale, 1, Cyclotomic.QuarterTurn)));
        }

        return formula;
    }

    // The permanent of the first rows in each set of columns, from those in one column fewer.
    private Ball Truth((int Index, int Exponent)[,] picks, int[] rows, int[] columns)
    {
        static int[] Repeat(int[] counts) => [.. counts.SelectMany((count, index) => Enumerable.Repeat(index, count))];
        (int[] rowOf, int[] columnOf) = (Repeat(rows), Repeat(columns));
        int lowest = _kind < Kind.Scaled ? 0 : Lowest;
        (BigInteger Re, BigInteger Im)[] minors = new (BigInteger, BigInteger)[1 << rowOf.Length];
        minors[0] = (1, 0);
        for (int set = 1; set < minors.Length; set++)
        {
            for (int rest = set; rest > 0; rest &= rest - 1)
            {
                (int index, int exponent) = picks[rowOf[int.PopCount(set) - 1], columnOf[int.TrailingZeroCount(rest)]];
                ((BigInteger a, BigInteger b), (BigInteger c, BigInteger d)) = (_pool[index], minors[set ^ (rest & -rest)]);
                minors[set].Re += ((a * c) - (b * d)) << (exponent - lowest);
                minors[set].Im += ((a * d) + (b * c)) << (exponent - lowest);
            }
        }

        BigInteger divisor = columns
            .SelectMany(count => Enumerable.Range(1, count))
            .Aggregate(BigInteger.Pow(_denominator, rowOf.Length), (product, factor) => product * factor);
        return new Ball(minors[^1].Re, minors[^1].Im, lowest * rowOf.Length).Divide(divisor, 400);
    }
}
