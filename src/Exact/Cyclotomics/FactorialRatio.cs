using System.Collections;

namespace Bosonic.Exact;

/// <summary>
/// The square root of a ratio of factorials, held as prime powers so that they cancel before they are multiplied. An
/// enclosure takes the large ones from Stirling's series instead.
/// </summary>
internal sealed class FactorialRatio
{
    /// <summary>The largest count whose factorial can be had exactly.</summary>
    public const int MaxSieved = 50_000_000;

    private const int MaxWordFactors = 16;

    // Up to here, sieving is quicker than Stirling's series at any precision.
    private const int AlwaysSieved = 4096;

    private readonly List<int> _above;
    private readonly List<int> _below = [];
    private readonly int _halves;
    private readonly int _largest;
    private List<(int Prime, long HalfExponent)>? _powers;

    private FactorialRatio(IReadOnlyList<int> above, IReadOnlyList<int> below, int halves)
    {
        (_above, _halves) = ([.. above], halves);
        foreach (int count in below)
        {
            if (count <= AlwaysSieved || !_above.Remove(count))
            {
                _below.Add(count);
            }
        }

        _largest = Math.Max(Largest(_above), Largest(_below));
    }

    public static FactorialRatio One { get; } = Of([], []);

    /// <summary>About how many bits the exact value takes to write. It is infinite past <see cref="MaxSieved"/>.</summary>
    public double BitSize =>
        _largest > MaxSieved
            ? double.PositiveInfinity
            : Powers.Sum(power => Math.Abs(power.HalfExponent) * PortableMath.Log2(power.Prime) / 2);

    // The value is the product of prime^(HalfExponent / 2).
    private List<(int Prime, long HalfExponent)> Powers =>
        _largest <= MaxSieved
            ? _powers ??= Sieve()
            : throw new NoAnswerException($"the factorial of {_largest} is too long to write; a proved enclosure needs none");

    /// <summary>The largest count that <see cref="Enclose"/> sieves. The series costs about the cube of the bits.</summary>
    public static int SievedUpTo(int bits) => (int)Math.Clamp((long)bits * bits / 16, AlwaysSieved, MaxSieved);

    /// <summary>Π above! / Π below!.</summary>
    public static FactorialRatio Of(IReadOnlyList<int> above, IReadOnlyList<int> below) => new(above, below, 2);

    /// <summary>√(Π above! / Π below!).</summary>
    public static FactorialRatio SqrtOf(IReadOnlyList<int> above, IReadOnlyList<int> below) => new(above, below, 1);

    public Monomial ToMonomial()
    {
        List<BigInteger> top = [],
            bottom = [],
            radicand = [];
        foreach ((int prime, long halfExponent) in Powers)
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
        int precision = bits + 64,
            limit = SievedUpTo(bits);
        if (_largest > limit)
        {
            FactorialRatio small = new(_above.FindAll(count => count <= limit), _below.FindAll(count => count <= limit), _halves);
            Ball Large(List<int> counts) =>
                counts
                    .Where(count => count > limit)
                    .Aggregate(Ball.One, (product, count) => product.Multiply(Stirling.Factorial(count, bits + 32), precision));
            Ball ratio = Large(_above).Multiply(Large(_below).Invert(precision), precision);
            return small.Enclose(bits).Multiply(_halves == 1 ? BallFunctions.SqrtOfReal(ratio, precision) : ratio, precision);
        }

        if (Powers.Count == 0)
        {
            return Ball.One;
        }

        Ball Product(int sign)
        {
            // Small factors are gathered in a machine word, so that most of them cost no ball product.
            Ball product = Ball.One;
            long word = 1;
            foreach ((int prime, long halfExponent) in Powers)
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
        return BallFunctions.SqrtOfReal(
            bottom is { Radius.IsZero: true, Exponent: 0 }
                ? top.Divide(bottom.Re, precision)
                : top.Multiply(bottom.Invert(precision), precision),
            precision
        );
    }

    private List<(int Prime, long HalfExponent)> Sieve()
    {
        List<(int Prime, long HalfExponent)> powers = [];
        BitArray composite = new(_largest + 1);
        for (int prime = 2; prime <= _largest; prime++)
        {
            if (composite[prime])
            {
                continue;
            }

            for (long multiple = (long)prime * prime; multiple <= _largest; multiple += prime)
            {
                composite[(int)multiple] = true;
            }

            long exponent = _halves * (Multiplicity(_above, prime) - Multiplicity(_below, prime));
            if (exponent != 0)
            {
                powers.Add((prime, exponent));
            }
        }

        return powers;
    }

    private static int Largest(List<int> counts) => counts.Count == 0 ? 1 : Math.Max(1, counts.Max());

    // Legendre: p divides n! exactly ⌊n/p⌋ + ⌊n/p²⌋ + … times.
    private static long Multiplicity(List<int> counts, int prime)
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
