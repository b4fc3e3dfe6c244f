namespace Bosonic.Exact;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/> of a sum. The parts add up to the whole.</summary>
internal readonly record struct Slice(int Index, int Count)
{
    // Enough tasks for thousands of even parts; beyond that, more only to keep each task short.
    private const double ManyTasks = 1 << 15;
    private const double MostTasks = 1 << 20;
    private const double LongestInShortest = 1 << 10;

    public static Slice Whole => new(0, 1);

    /// <summary>Into how many slices to cut each of some sums. It depends on nothing about the machine.</summary>
    /// <param name="most">The most that the sum allows.</param>
    /// <param name="lengths">
    /// The work of one sum, in units of the shortest slice worth setting up: about ten milliseconds.
    /// </param>
    /// <param name="sums">How many such sums there are.</param>
    public static int CountFor(double most, double lengths, int sums = 1) =>
        (int)
            Math.Max(
                1,
                Math.Min(most, Math.Min(lengths, Math.Clamp(lengths / LongestInShortest, ManyTasks / sums, MostTasks / sums)))
            );

    public (long Start, long End) Of(long terms) =>
        ((long)((Int128)terms * Index / Count), (long)((Int128)terms * (Index + 1) / Count));
}
