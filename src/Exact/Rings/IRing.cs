namespace Bosonic.Exact;

/// <summary>
/// The arithmetic that an evaluator runs in. A ring is a struct that carries its context (a precision, or primes),
/// so that the JIT compiles each kernel once for each ring and inlines the operations.
/// </summary>
internal interface IRing<T>
{
    /// <summary>The integer, of magnitude below 2^53.</summary>
    T FromInteger(long value);

    /// <summary>A root of unity of exactly this order.</summary>
    T RootOfUnity(int order);

    T Add(T a, T b);

    T Subtract(T a, T b);

    /// <summary>The product. One factor may be a loose sum of two values.</summary>
    T Multiply(T a, T b);

    T Invert(T value);

    /// <summary>Room for values that a kernel reads and writes often.</summary>
    Span<T> Allocate(int count) => new T[count];

    /// <summary>A cheaper sum, which must pass through <see cref="Settle"/> before it has more than 20 terms.</summary>
    T AddLoosely(T a, T b) => Add(a, b);

    /// <summary>See <see cref="AddLoosely"/>.</summary>
    T SubtractLoosely(T a, T b) => Subtract(a, b);

    /// <summary>Makes a loose sum an ordinary value.</summary>
    T Settle(T loose) => loose;
}

/// <summary>What can be built from any ring's operations.</summary>
internal static class Ring
{
    /// <summary>Settling whenever these bits of a counter come round keeps a loose sum to 17 terms.</summary>
    public const int LooseMask = 15;

    public static T Pow<T, TRing>(TRing ring, T value, long exponent)
        where TRing : struct, IRing<T>
    {
        T result = ring.FromInteger(1);
        for (int bit = 63 - BitOperations.LeadingZeroCount((ulong)exponent); bit >= 0; bit--)
        {
            result = ring.Multiply(result, result);
            result = ((exponent >> bit) & 1) == 1 ? ring.Multiply(result, value) : result;
        }

        return result;
    }

    /// <summary>value⁰ to value^(count − 1).</summary>
    public static T[] Powers<T, TRing>(TRing ring, T value, int count)
        where TRing : struct, IRing<T>
    {
        T[] powers = new T[count];
        powers[0] = ring.FromInteger(1);
        for (int index = 1; index < count; index++)
        {
            powers[index] = ring.Multiply(powers[index - 1], value);
        }

        return powers;
    }

    /// <summary>Π counts!.</summary>
    public static T Factorials<T, TRing>(TRing ring, params ReadOnlySpan<int> counts)
        where TRing : struct, IRing<T>
    {
        T product = ring.FromInteger(1);
        foreach (int count in counts)
        {
            // Two factors at a time still fit an integer of 53 bits.
            for (long factor = count; factor > 1; factor -= 2)
            {
                product = ring.Multiply(product, ring.FromInteger(factor * (factor - 1)));
            }
        }

        return product;
    }

    /// <summary>1/0! to 1/last!, with one inversion.</summary>
    public static T[] InverseFactorials<T, TRing>(TRing ring, int last)
        where TRing : struct, IRing<T>
    {
        T[] inverses = new T[last + 1];
        inverses[last] = ring.Invert(Factorials<T, TRing>(ring, last));
        for (int index = last; index > 0; index--)
        {
            inverses[index - 1] = ring.Multiply(inverses[index], ring.FromInteger(index));
        }

        return inverses;
    }
}
