using System.Collections;

namespace Bosonic.Exact;

/// <summary>
/// The square root of a ratio of factorials, held as prime powers so that they cancel before they are multiplied.
/// </summary>
internal sealed class FactorialRatio
{
    private const int MaxWordFactors = 16;

    // The value is the product of prime^(HalfExponent / 2).
    private readonly List<(int Prime, long HalfExponent)> _powers = [];

    private FactorialRatio(IReadOnlyList<int> above, IReadOnlyList<int> below, int halves)
    {
        int limit = above.Concat(below).Append(1).Max();
        BitArray composite = new(limit + 1);
        for (int prime = 2; prime <= limit; prime++)
        {
            if (composite[prime])
            {
                continue;
            }

            for (long multiple = (long)prime * prime; multiple <= limit; multiple += prime)
            {
                composite[(int)multiple] = true;
            }

            long exponent = halves * (Multiplicity(above, prime) - Multiplicity(below, prime));
            if (exponent != 0)
            {
                _powers.Add((prime, exponent));
                BitSize += Math.Abs(exponent) * Math.Log2(prime) / 2;
            }
        }
    }

    public static FactorialRatio One { get; } = Of([], []);

    /// <summary>About how many bits the exact value takes to write.</summary>
    public double BitSize { get; }

    /// <summary>Π above! / Π below!.</summary>
    public static FactorialRatio Of(IReadOnlyList<int> above, IReadOnlyList<int> below) => new(above, below, 2);

    /// <summary>√(Π above! / Π below!).</summary>
    public static FactorialRatio SqrtOf(IReadOnlyList<int> above, IReadOnlyList<int> below) => new(above, below, 1);

    public Monomial ToMonomial()
    {
        List<BigInteger> top = [],
            bottom = [],
            radicand = [];
        foreach ((int prime, long halfExponent) in _powers)
        {
            long whole = halfExponent >> 1;
            (whole < 0 ? bottom : top).Add(BigInteger.Pow(prime, (int)Math.Abs(whole)));
            radicand.Add((halfExponent & 1) == 1 ? prime : 1);
        }

        return new(
            Rational.FromCoprime(Integers.Product([.. top]), Integers.Product([.. bottom])),
            Integers.Product([.. radicand]),
            0
        );
    }

    public Ball Enclose(int bits)
    {
        int precision = bits + 64;
        Ball Product(int sign)
        {
            // Small factors are gathered in a machine word, so that most of them cost no ball product.
            Ball product = Ball.One;
            long word = 1;
            foreach ((int prime, long halfExponent) in _powers)
            {
                long count = sign * halfExponent;
                if (count > MaxWordFactors)
                {
                    product = product.Multiply(new Ball(prime, 0).Pow(count, precision), precision);
                    continue;
                }

                for (; count > 0; count--, word *= prime)
                {
                    (product, word) =
                        word > long.MaxValue / prime ? (product.Multiply(new(word, 0), precision), 1) : (product, word);
                }
            }

            return product.Multiply(new(word, 0), precision);
        }

        (Ball top, Ball bottom) = (Product(1), Product(-1));
        return BallFunctions.SqrtOfReal(top.Multiply(bottom.Invert(precision), precision), precision);
    }

    // Legendre: p divides n! exactly ⌊n/p⌋ + ⌊n/p²⌋ + … times.
    private static long Multiplicity(IReadOnlyList<int> counts, int prime)
    {
        long total = 0;
        for (int index = 0; index < counts.Count; index++)
        {
            for (int rest = counts[index] / prime; rest > 0; rest /= prime)
            {
                total += rest;
            }
        }

        return total;
    }
}
