namespace Bosonic.Exact;

/// <summary>What <see cref="BigInteger"/> lacks.</summary>
internal static class Integers
{
    /// <summary>The greatest common divisor; quick when one side is a power of two, as the denominators of balls are.</summary>
    public static BigInteger Gcd(BigInteger a, BigInteger b)
    {
        if (a.IsOne || b.IsOne)
        {
            return BigInteger.One;
        }

        return !a.IsZero && !b.IsZero && (a.IsPowerOfTwo || b.IsPowerOfTwo)
            ? BigInteger.One << (int)BigInteger.Min(BigInteger.TrailingZeroCount(a), BigInteger.TrailingZeroCount(b))
            : BigInteger.GreatestCommonDivisor(a, b);
    }

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a / Gcd(a, b) * b;

    /// <summary>The remainder in [0, modulus).</summary>
    public static BigInteger Modulo(BigInteger value, BigInteger modulus)
    {
        BigInteger remainder = value % modulus;
        return remainder.Sign < 0 ? remainder + modulus : remainder;
    }

    /// <summary>The quotient by a positive divisor, rounded to nearest with ties to even.</summary>
    public static BigInteger DivideToNearest(BigInteger dividend, BigInteger divisor)
    {
        (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(dividend, divisor);
        int side = (BigInteger.Abs(remainder) << 1).CompareTo(divisor);
        return side > 0 || (side == 0 && !quotient.IsEven) ? quotient + dividend.Sign : quotient;
    }

    /// <summary>The floor of the square root of a value that is not negative.</summary>
    public static BigInteger Sqrt(BigInteger value)
    {
        long bits = value.GetBitLength();
        if (bits <= 50)
        {
            return (long)Math.Sqrt((long)value);
        }

        // Newton's step never lands below the floor, and from half the digits it lands within a few units.
        int dropped = (int)(bits / 4);
        BigInteger root = (Sqrt(value >> (2 * dropped)) + 1) << dropped;
        root = (root + (value / root)) >> 1;
        while (root * root > value)
        {
            root--;
        }

        return root;
    }

    /// <summary>The product, by a balanced tree so that the factors of each step are of like size.</summary>
    public static BigInteger Product(ReadOnlySpan<BigInteger> factors) =>
        factors.Length switch
        {
            0 => BigInteger.One,
            1 => factors[0],
            _ => Product(factors[..(factors.Length / 2)]) * Product(factors[(factors.Length / 2)..]),
        };

    /// <summary>Writes a positive value as root² · squarefree, or gives null if trial division cannot prove it.</summary>
    public static (BigInteger Root, BigInteger Squarefree)? SplitSquare(BigInteger value)
    {
        BigInteger root = 1,
            squarefree = 1,
            rest = value;
        long divisor = 2;
        for (; rest >= divisor * divisor * divisor; divisor += divisor == 2 ? 1 : 2)
        {
            if (divisor > (rest.GetBitLength() <= 128 ? 1 << 20 : 1 << 12))
            {
                break;
            }

            int count = 0;
            for (; (rest % divisor).IsZero; count++)
            {
                rest /= divisor;
            }

            if (count > 0)
            {
                root *= BigInteger.Pow(divisor, count / 2);
                squarefree *= count % 2 == 1 ? divisor : 1;
            }
        }

        BigInteger restRoot = Sqrt(rest);
        if (restRoot * restRoot == rest)
        {
            return (root * restRoot, squarefree);
        }

        // Below divisor³ the rest has at most two prime factors, so it is squarefree unless it is a square.
        return rest < divisor * divisor * divisor ? (root, squarefree * rest) : null;
    }

    /// <summary>The distinct prime factors of a small positive value, in increasing order.</summary>
    public static int[] PrimeFactors(long value)
    {
        List<int> primes = [];
        for (int divisor = 2; (long)divisor * divisor <= value; divisor++)
        {
            if (value % divisor == 0)
            {
                primes.Add(divisor);
            }

            while (value % divisor == 0)
            {
                value /= divisor;
            }
        }

        return value > 1 ? [.. primes, checked((int)value)] : [.. primes];
    }
}
