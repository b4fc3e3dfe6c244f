namespace Bosonic.Exact;

/// <summary>
/// Finds an order of the lines that keeps few of them open. Any order gives the same value, and a step stores the one that it
/// uses, so all of this is free to change.
/// </summary>
internal static class OrderSearch
{
    // Trying an order costs about as much as this many products for each line, and for each entry.
    private const double EffortPerLine = 100;
    private const double EffortPerEntry = 4;

    // Without zeros, an order hardly matters beyond the side that it takes.
    private const int DenseTries = 3;

    // Random starts gain little each, so they get a share of the sweep's effort, up to about a third of a second.
    private const int PlannedTries = 21;
    private const double RandomShare = 0.02;
    private const double MostRandomEffort = 5e6;

    /// <summary>The best sweep that is found before the search costs as much as it; null if none could be finished.</summary>
    public static SweepSum? Best(Pattern pattern)
    {
        SweepSum? best = null;
        double spent = 0;
        int tries = 0,
            lines = pattern.Lines;

        // A few lines have few orders that differ.
        long mostTries = DenseTries + (pattern.IsDense ? 0 : (long)lines * lines / 32);
        foreach (int[]? order in Candidates(pattern))
        {
            if (order is not null && SweepWork.Of(pattern, order, best?.Work.Effort ?? double.MaxValue) is { } work)
            {
                best = new(pattern, order, work);
            }

            spent += (EffortPerLine * lines) + (EffortPerEntry * pattern.Cells.Length);
            double budget =
                ++tries < PlannedTries
                    ? best?.Work.Effort ?? double.MaxValue
                    : Math.Min(RandomShare * (best?.Work.Effort ?? 0), MostRandomEffort);
            if (tries == mostTries || spent > budget)
            {
                break;
            }
        }

        return best;
    }

    // The likeliest come first.
    private static IEnumerable<int[]?> Candidates(Pattern pattern)
    {
        (LineLevels near, LineLevels far) = LineLevels.FromEnds(pattern);
        Sides[] sides = [Sides.Both, Sides.Rows, Sides.Columns];
        foreach (Sides side in sides)
        {
            yield return GreedyOrder.Of(pattern, near, side, GreedyOrder.GentlePull);
        }

        yield return EliminationOrder.Of(pattern);
        int rows = pattern.Margins.Rows.Length;
        yield return [.. Enumerable.Range(0, rows)];
        yield return [.. Enumerable.Range(rows, pattern.Lines - rows)];
        foreach (int pull in new[] { GreedyOrder.GentlePull, 0, GreedyOrder.StrongPull })
        {
            foreach (Sides side in sides)
            {
                yield return GreedyOrder.Of(pattern, far, side, pull);
                if (pull != GreedyOrder.GentlePull)
                {
                    yield return GreedyOrder.Of(pattern, near, side, pull);
                }
            }
        }

        SplitMix random = new(0);
        for (int start = 0; ; start++)
        {
            LineLevels levels = new(pattern, (int)(random.NextBits(31) % pattern.Lines));
            yield return GreedyOrder.Of(pattern, levels, sides[start % sides.Length], start % 2 * GreedyOrder.GentlePull);
        }
    }
}
