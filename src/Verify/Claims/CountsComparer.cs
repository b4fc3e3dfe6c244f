namespace Bosonic.Verify;

/// <summary>Compares occupations by their counts, in lexicographic order.</summary>
internal sealed class CountsComparer : IEqualityComparer<IReadOnlyList<int>>, IComparer<IReadOnlyList<int>>
{
    public static CountsComparer Instance { get; } = new();

    public int Compare(IReadOnlyList<int>? x, IReadOnlyList<int>? y) => Span(x!).SequenceCompareTo(Span(y!));

    public bool Equals(IReadOnlyList<int>? x, IReadOnlyList<int>? y) => Compare(x, y) == 0;

    public int GetHashCode(IReadOnlyList<int> counts) => counts.Aggregate(0, HashCode.Combine);

    private static ReadOnlySpan<int> Span(IReadOnlyList<int> counts) => counts as int[] ?? [.. counts];
}
