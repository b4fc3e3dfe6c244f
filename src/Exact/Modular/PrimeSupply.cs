using System.Collections.Concurrent;

namespace Bosonic.Exact;

/// <summary>
/// The primes below 2^49 at which a field splits and which have roots of unity of a given order, largest first.
/// </summary>
internal sealed class PrimeSupply
{
    // Far above every count and every radius that an evaluator divides by.
    private const long Smallest = 1L << 40;
    private const int MaxCachedSupplies = 64;

    private static readonly ConcurrentDictionary<string, PrimeSupply> s_cache = new();

    private readonly List<SplitField> _found = [];
    private readonly NumberField _field;
    private readonly BigInteger[] _generators;
    private readonly long _step;
    private long _candidate;

    private PrimeSupply(NumberField field, long step)
    {
        (_field, _generators, _step) = (field, [.. field.Generators], step);
        _candidate = (((1L << Residue.PrimeBits) - 2) / step * step) + 1;
    }

    public SplitField this[int index]
    {
        get
        {
            lock (_found)
            {
                for (; _found.Count <= index; _candidate -= _step)
                {
                    if (_candidate < Smallest)
                    {
                        throw new NoAnswerException(
                            "there are too few primes with the roots of unity that this method needs; use the walk"
                        );
                    }

                    if (WordMath.IsPrime(_candidate) && Splits(_candidate))
                    {
                        _found.Add(new(_field, _candidate));
                    }
                }

                return _found[index];
            }
        }
    }

    public static PrimeSupply For(NumberField field, long rootOrder)
    {
        if (s_cache.Count > MaxCachedSupplies)
        {
            s_cache.Clear();
        }

        long step = (long)Integers.Lcm(field.Order, rootOrder);
        return s_cache.GetOrAdd($"{field.Order} {step} {string.Join(' ', field.Generators)}", _ => new(field, step));
    }

    /// <summary>How many primes from the given one on have a product above 2^bits.</summary>
    public int CountFor(long bits, int first)
    {
        int count = 0;
        for (Magnitude inverse = new(1); !(inverse < Magnitude.PowerOfTwo(-bits)); count++)
        {
            inverse /= new Magnitude(this[first + count].Prime);
        }

        return count;
    }

    private bool Splits(long prime) =>
        Array.TrueForAll(_generators, radicand => WordMath.IsNonZeroSquare(WordMath.Reduce(radicand, prime), prime));
}
