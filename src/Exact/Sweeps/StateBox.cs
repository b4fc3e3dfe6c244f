namespace Bosonic.Exact;

/// <summary>The vectors of integers between two bounds that have a given sum, numbered in lexicographic order.</summary>
/// <remarks>
/// A state is a path down through levels, one a coordinate, and what is left of the sum is its remainder at each. Counts are
/// doubles, so that they can be compared however large they are. They are exact for any box that could be stored.
/// </remarks>
internal sealed class StateBox
{
    private readonly (int Least, int Most, int Start)[] _levels;

    public StateBox(int[] low, int[] high, int total)
    {
        (Low, High, Total, _levels) = (low, high, total, new (int, int, int)[low.Length + 1]);
        (long lowest, long highest, bool isEmpty) = (0, 0, false);
        for (int level = 0; level < low.Length; level++)
        {
            (lowest, highest, isEmpty) = (lowest + low[level], highest + high[level], isEmpty || low[level] > high[level]);
        }

        isEmpty |= total < lowest || total > highest;
        Slack = isEmpty ? 0 : (int)Math.Min(total - lowest, highest - total);
        (long least, long most) = (total, total);
        for (int level = 0; level <= low.Length; level++)
        {
            (int first, int last) = isEmpty ? (0, -1) : ((int)Math.Max(least, lowest), (int)Math.Min(most, highest));
            _levels[level] = (first, last, (int)Math.Min(Cells, int.MaxValue));
            Cells += last - first + 2;
            if (level < low.Length)
            {
                (least, most) = (least - high[level], most - low[level]);
                (lowest, highest) = (lowest - low[level], highest - high[level]);
            }
        }
    }

    public int[] Low { get; }

    public int[] High { get; }

    public int Total { get; }

    public int Width => Low.Length;

    /// <summary>How far the sum is from the nearer of its extremes. No coordinate ranges further than that.</summary>
    public int Slack { get; }

    /// <summary>The length of a table with a number for each level and remainder.</summary>
    public long Cells { get; }

    /// <summary>The number of states.</summary>
    public double Size => Sum(Paths, 0, Total, Total);

    // For each level and remainder, the ways to go on from there.
    private double[] Paths => field ??= CountPaths(Low, High);

    /// <summary>The remainders that states have at a level.</summary>
    public (int Least, int Most) Remainders(int level) => (_levels[level].Least, _levels[level].Most);

    public bool Has(int level, int remainder) => remainder >= _levels[level].Least && remainder <= _levels[level].Most;

    /// <summary>What a coordinate adds to the number of a state: how many states differ first by a smaller value there.</summary>
    public int Offset(int level, int remainder, int value) =>
        (int)Sum(Paths, level + 1, remainder - value + 1, remainder - Low[level]);

    /// <summary>How many steps lead into its states from those of another, along the coordinates that have an entry.</summary>
    public double Arrivals(StateBox source, int[] entries, int step)
    {
        (int[] low, int[] high) = (new int[Width], new int[Width]);
        for (int level = 0; level < Width; level++)
        {
            (low[level], high[level]) = (Math.Max(Low[level], source.Low[level]), Math.Min(High[level], source.High[level]));
        }

        (double[] common, double[] arrivals) = (CountPaths(low, high), new double[Cells]);
        for (int level = Width - 1; level >= 0; level--)
        {
            (int least, int most, int cell) = _levels[level];
            int lowStep = Math.Max(Low[level], source.Low[level] + step),
                highStep = Math.Min(High[level], source.High[level] + step);
            for (int remainder = least; remainder <= most; remainder++, cell++)
            {
                arrivals[cell + 1] =
                    arrivals[cell]
                    + Sum(arrivals, level + 1, remainder - high[level], remainder - low[level])
                    + (entries[level] < 0 ? 0 : Sum(common, level + 1, remainder - highStep, remainder - lowStep));
            }
        }

        return Sum(arrivals, 0, Total, Total);
    }

    private double[] CountPaths(int[] low, int[] high)
    {
        double[] paths = new double[Cells];
        paths[^1] = Has(Width, 0) ? 1 : 0;
        for (int level = Width - 1; level >= 0; level--)
        {
            (int least, int most, int cell) = _levels[level];
            for (int remainder = least; remainder <= most; remainder++, cell++)
            {
                paths[cell + 1] = paths[cell] + Sum(paths, level + 1, remainder - high[level], remainder - low[level]);
            }
        }

        return paths;
    }

    // A table holds the running sums of each level, so that any range of remainders takes one subtraction.
    private double Sum(double[] table, int level, int first, int last)
    {
        (int least, int most, int start) = _levels[level];
        (first, last) = (Math.Max(first, least), Math.Min(last, most));
        return first > last ? 0 : table[start + last - least + 1] - table[start + first - least];
    }
}
