using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>Arithmetic on residues in [0, modulus), for a modulus below 2^50.</summary>
internal static class WordMath
{
    // No composite below 3.8·10¹⁸ is a strong probable prime to all of these (Jiang and Deng, 2014; OEIS A014233).
    private static ReadOnlySpan<long> Witnesses => [2, 3, 5, 7, 11, 13, 17, 19, 23];

    /// <summary>
    /// The quotient is below 2^50 and suffers three roundings, so its floor is off by at most one. The remainder
    /// therefore lies in (−modulus, 2·modulus), and arithmetic that wraps at 64 bits gets it exactly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Multiply(long a, long b, long modulus)
    {
        long quotient = double.ConvertToIntegerNative<long>((double)a * b * (1.0 / modulus));
        long remainder = unchecked((a * b) - (quotient * modulus));
        remainder += (remainder >> 63) & modulus;
        return remainder >= modulus ? remainder - modulus : remainder;
    }

    public static long Add(long a, long b, long modulus) => a + b >= modulus ? a + b - modulus : a + b;

    public static long Negate(long value, long modulus) => value == 0 ? 0 : modulus - value;

    public static long Reduce(BigInteger value, long modulus) => (long)Integers.Modulo(value, modulus);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Pow(long value, long exponent, long modulus)
    {
        long result = 1;
        for (; exponent > 0; exponent >>= 1, value = Multiply(value, value, modulus))
        {
            result = (exponent & 1) == 1 ? Multiply(result, value, modulus) : result;
        }

        return result;
    }

    /// <summary>The inverse of a residue that is coprime to the modulus, by Euclid's algorithm.</summary>
    public static long Invert(long value, long modulus)
    {
        long a = modulus,
            b = value,
            x = 0,
            y = 1;
        while (b != 0)
        {
            long quotient = a / b;
            (a, b, x, y) = (b, a - (quotient * b), y, x - (quotient * y));
        }

        return x < 0 ? x + modulus : x;
    }

    /// <summary>A proof, not a guess: see <see cref="Witnesses"/>.</summary>
    public static bool IsPrime(long candidate)
    {
        foreach (long witness in Witnesses)
        {
            if (candidate % witness == 0)
            {
                return candidate == witness;
            }
        }

        int twos = BitOperations.TrailingZeroCount(candidate - 1);
        foreach (long witness in Witnesses)
        {
            long power = Pow(witness, (candidate - 1) >> twos, candidate);
            bool passes = power == 1;
            for (int step = 0; step < twos && !passes; step++, power = Multiply(power, power, candidate))
            {
                passes = power == candidate - 1;
            }

            if (!passes)
            {
                return false;
            }
        }

        return candidate > 1;
    }

    public static bool IsNonZeroSquare(long value, long prime) => Pow(value, (prime - 1) / 2, prime) == 1;

    /// <summary>A root of a non-zero square modulo an odd prime, by Tonelli and Shanks.</summary>
    public static long Sqrt(long square, long prime)
    {
        int twos = BitOperations.TrailingZeroCount(prime - 1);
        long odd = (prime - 1) >> twos,
            nonSquare = 2;
        while (IsNonZeroSquare(nonSquare, prime))
        {
            nonSquare++;
        }

        long correction = Pow(nonSquare, odd, prime);
        long root = Pow(square, (odd + 1) / 2, prime),
            excess = Pow(square, odd, prime);
        for (int level = twos - 2; level >= 0; level--)
        {
            long next = Multiply(correction, correction, prime);
            if (Pow(excess, 1L << level, prime) != 1)
            {
                (root, excess) = (Multiply(root, correction, prime), Multiply(excess, next, prime));
            }

            correction = next;
        }

        return root;
    }

    /// <summary>An element of exactly the given order, which must divide prime − 1.</summary>
    public static long RootOfUnity(long order, long prime)
    {
        int[] factors = Integers.PrimeFactors(order);
        for (long seed = 2; ; seed++)
        {
            long root = Pow(seed, (prime - 1) / order, prime);
            if (Array.TrueForAll(factors, factor => Pow(root, order / factor, prime) != 1))
            {
                return root;
            }
        }
    }
}
