using System.Collections;
using System.Runtime.CompilerServices;

namespace Bosonic.Verify;

/// <summary>
/// Occupations in 128 bits, for the million claims about a few bosons in many modes. From the top, each count is so many ones and
/// a zero, and a last one marks the end. So among states of one length, the order of the bits is the lexicographic one.
/// </summary>
internal sealed class PackedCounts : IReadOnlyList<int>
{
    private const int Capacity = 127;

    // Not one UInt128, whose alignment would make the object a half larger.
    private readonly ulong _upper;
    private readonly ulong _lower;

    private PackedCounts(UInt128 bits) => (_upper, _lower) = ((ulong)(bits >> 64), (ulong)bits);

    public UInt128 Bits => new(_upper, _lower);

    public int Total => BitOperations.PopCount(_upper) + BitOperations.PopCount(_lower) - 1;

    public int Count => Capacity - (int)UInt128.TrailingZeroCount(Bits) - Total;

    public int this[int index] => ToArray()[index];

    /// <summary>The counts, packed if they fit.</summary>
    public static IReadOnlyList<int> Of(int[] counts) => Pack(counts) is var bits && bits != 0 ? new PackedCounts(bits) : counts;

    /// <summary>The bits; zero if the counts do not fit.</summary>
    public static UInt128 Pack(ReadOnlySpan<int> counts)
    {
        // The k-th boson from the start, if it is in mode l, is bit l + k from the top.
        (ulong upper, ulong lower, int place) = (0, 0, 0);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Mark()
        {
            (upper, lower) = place < 64 ? (upper | (1UL << (63 - place)), lower) : (upper, lower | (1UL << (Capacity - place)));
            place++;
        }

        foreach (int count in counts)
        {
            if (count < 0 || count >= Capacity - place)
            {
                return 0;
            }

            for (int boson = 0; boson < count; boson++)
            {
                Mark();
            }

            place++;
        }

        Mark();
        return new(upper, lower);
    }

    public int[] ToArray()
    {
        int[] counts = new int[Count];
        UInt128 bits = Bits;
        for (int mode = 0; mode < counts.Length; mode++)
        {
            counts[mode] = (int)UInt128.LeadingZeroCount(~bits);
            bits <<= counts[mode] + 1;
        }

        return counts;
    }

    public IEnumerator<int> GetEnumerator() => ((IEnumerable<int>)ToArray()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
