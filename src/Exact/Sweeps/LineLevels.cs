namespace Bosonic.Exact;

/// <summary>The lines by their distance from one of them, in the order of Cuthill and McKee.</summary>
internal sealed class LineLevels
{
    // A line that meets this many times more than most do would put everything near to everything, so no path goes through it.
    private const int HubRatio = 4;

    public LineLevels(Pattern pattern, int start)
    {
        int[] degrees = Array.ConvertAll(pattern.Neighbours, neighbours => neighbours.Length);
        Array.Sort(degrees);
        int hub = HubRatio * (degrees[degrees.Length / 2] + 1);

        (Order, Levels) = (new int[pattern.Lines], new int[pattern.Lines]);
        Array.Fill(Levels, -1);
        long[] keys = new long[pattern.Lines];
        int count = 0,
            unseen = 0;
        void Reach(int line, int level)
        {
            (Order[count], keys[count], Levels[line]) = (line, ((long)pattern.Neighbours[line].Length << 32) + line, level);
            count++;
        }

        Reach(start, 0);
        for (int next = 0; next < pattern.Lines; next++)
        {
            if (next == count)
            {
                unseen = Array.IndexOf(Levels, -1, unseen);
                Reach(unseen, Levels[Order[next - 1]] + 1);
            }

            int first = count,
                line = Order[next];
            foreach ((int other, _) in pattern.Neighbours[line].Length > hub ? [] : pattern.Neighbours[line])
            {
                if (Levels[other] < 0)
                {
                    Reach(other, Levels[line] + 1);
                }
            }

            Array.Sort(keys, Order, first, count - first);
        }

        // A hub stays open to the end, so nothing should pull it forward.
        for (int line = 0; line < pattern.Lines; line++)
        {
            Levels[line] = pattern.Neighbours[line].Length > hub ? Levels[Order[^1]] : Levels[line];
        }
    }

    /// <summary>The lines as they are reached, those with fewer entries first among the neighbours of each.</summary>
    public int[] Order { get; }

    /// <summary>The distance of each line.</summary>
    public int[] Levels { get; }

    /// <summary>The levels from each of two lines that are about as far apart as any.</summary>
    public static (LineLevels Near, LineLevels Far) FromEnds(Pattern pattern)
    {
        int Sparsest(Func<int, bool> among)
        {
            int best = -1;
            for (int line = 0; line < pattern.Lines; line++)
            {
                bool isSparser = best < 0 || pattern.Neighbours[line].Length < pattern.Neighbours[best].Length;
                best = isSparser && among(line) ? line : best;
            }

            return best;
        }

        LineLevels Opposite(LineLevels from) => new(pattern, Sparsest(line => from.Levels[line] == from.Levels[from.Order[^1]]));
        LineLevels far = Opposite(new(pattern, Sparsest(_ => true)));
        return (Opposite(far), far);
    }
}
