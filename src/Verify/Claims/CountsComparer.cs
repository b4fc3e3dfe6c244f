using System.Runtime.InteropServices;

namespace Bosonic.Verify;

/// <summary>Compares occupations by their counts, in lexicographic order.</summary>
internal sealed class CountsComparer : IEqualityComparer<IReadOnlyList<int>>, IComparer<IReadOnlyList<int>>
{
    public static CountsComparer Instance { get; } = new();

    public int Compare(IReadOnlyList<int>? x, IReadOnlyList<int>? y) =>
        x is PackedCounts a && y!.Count == a.Count && Bits(y) is var bits && bits != 0
            ? a.Bits.CompareTo(bits)
            : Span(x!).SequenceCompareTo(Span(y!));

    public bool Equals(IReadOnlyList<int>? x, IReadOnlyList<int>? y) => Compare(x, y) == 0;

    public int GetHashCode(IReadOnlyList<int> counts)
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(Span(counts)));
        return hash.ToHashCode();
    }

    private static UInt128 Bits(IReadOnlyList<int> counts) =>
        counts is PackedCounts packed ? packed.Bits : PackedCounts.Pack(Span(counts));

    private static ReadOnlySpan<int> Span(IReadOnlyList<int> counts) =>
        counts as int[] ?? (counts as PackedCounts)?.ToArray() ?? [.. counts];
}
