namespace Bosonic.Exact;

/// <summary>Where the points of a <see cref="GeneralSum"/> lie, and in which order they are taken.</summary>
internal sealed class KindLayout
{
    /// <param name="counts">The bosons of each kind.</param>
    /// <param name="orders">The order of the roots of unity for each kind.</param>
    /// <param name="lanes">How many points a value holds.</param>
    /// <param name="otherRadii">Whether to take the path of the check.</param>
    public KindLayout(int[] counts, int[] orders, int lanes, bool otherRadii)
    {
        (Counts, Orders) = (counts, orders);

        // Any radii give the same sum. Those near √n keep its terms from cancelling.
        Radii = [.. counts.Select((count, kind) => (long)(16 * Math.Sqrt(count)) + (otherRadii ? kind + 1 : 0))];
        int[] sorted = [.. Enumerable.Range(0, counts.Length).OrderBy(kind => orders[kind])];
        int spread = 1;
        while (spread < sorted.Length && (PointsOf(sorted[..spread]) < lanes || orders[sorted[spread]] == 1))
        {
            spread++;
        }

        (Spread, Counted) = (sorted[..spread], sorted[spread..]);
    }

    public int[] Counts { get; }

    public int[] Orders { get; }

    public long[] Radii { get; }

    /// <summary>The kinds whose points are spread over the lanes, one pass after another.</summary>
    public int[] Spread { get; }

    /// <summary>The kinds that each pass counts through like an odometer, the fastest first.</summary>
    public int[] Counted { get; }

    public long PointsOf(int[] kinds) => kinds.Aggregate(1L, (product, kind) => checked(product * Orders[kind]));

    /// <summary>All that fixes the value of a slice.</summary>
    public override string ToString()
    {
        string Axes(int[] kinds) => string.Join(' ', kinds.Select(kind => $"{kind}:{Orders[kind]}r{Radii[kind]}"));
        return $"{Axes(Spread)} | {Axes(Counted)}";
    }
}
