namespace Bosonic.Exact;

/// <summary>What a sweep in some order has to do. These are estimates, made with IEEE 754 operations alone.</summary>
/// <param name="Products">The ring products.</param>
/// <param name="States">The states of all the moves together, each of which is cleared and settled.</param>
/// <param name="Storage">The most ring values that are held at once.</param>
/// <param name="Moves">The bosons that are placed one by one.</param>
/// <param name="Cells">The levels and remainders of all the boxes.</param>
/// <param name="Branches">The ways to go on from those cells, each of which is looked at to make the transfers.</param>
/// <param name="Pieces">The pieces that the transfers keep.</param>
internal readonly record struct SweepWork(
    double Products,
    double States,
    double Storage,
    double Moves,
    double Cells,
    double Branches,
    double Pieces
)
{
    // Of a turn that places many bosons, only so many moves are measured.
    private const int Samples = 4;

    // A box with a longer side is measured on a coarser grid.
    private const int LongestSide = 48;

    /// <summary>One figure by which to compare orders, in products.</summary>
    public double Effort => Products + (States / 2) + Cells + (Branches / 2);

    /// <summary>Null if the effort is above a limit, or could not even be counted.</summary>
    public static SweepWork? Of(Pattern pattern, int[] order, double limit = double.MaxValue)
    {
        SweepWork all = default;
        bool isLong = false;
        foreach (Stage stage in Stage.All(pattern, order))
        {
            int moves = stage.Count - stage.First,
                samples = Math.Min(moves, Samples);
            isLong |= moves > 1;
            for (int sample = 0; sample < samples; sample++)
            {
                int placed = stage.First + (int)(((2L * sample) + 1) * moves / (2 * samples));
                StateBox target = stage.During(placed + 1);
                SweepWork move = Coarse(target, stage) ?? Exact(target, stage, placed);
                all = all.Plus(move, (double)moves / samples, joins: placed < stage.Last);
            }

            if (moves > samples)
            {
                StateBox last = stage.During(stage.Count);
                all = all with { Storage = Math.Max(all.Storage, Coarse(last, stage)?.States ?? last.Size) };
            }

            if (!(all.Effort <= limit && CostModel.IsFeasible(all.Effort)))
            {
                return null;
            }
        }

        return all with
        {
            Storage = (isLong ? 3 : 2) * all.Storage,
        };
    }

    private static SweepWork Exact(StateBox target, Stage stage, int placed)
    {
        StateBox source = placed == stage.First ? stage.Found(placed) : stage.During(placed);
        return OfMove(target, target.Arrivals(source, stage.Entries, stage.Step), target.Size, grain: 1);
    }

    // Far from its edges, every state of a large box is reached along each coordinate that has an entry.
    private static SweepWork? Coarse(StateBox box, Stage stage)
    {
        if (box.Slack <= LongestSide)
        {
            return null;
        }

        int[] sides = new int[box.Width];
        int longest = 0;
        for (int level = 0; level < box.Width; level++)
        {
            longest = Math.Max(longest, sides[level] = Math.Min(box.High[level] - box.Low[level], box.Slack));
        }

        if (longest <= LongestSide)
        {
            return null;
        }

        (double grain, double scale, double shrunk, double whole, int ways) = (longest * 2.0 / LongestSide, 1, 0, 0, 0);
        for (int level = 0; level < box.Width; level++)
        {
            int side = (int)Math.Round(sides[level] / grain);
            ways += stage.Entries[level] >= 0 && sides[level] > 0 ? 1 : 0;
            (scale, shrunk, whole) = (scale * (sides[level] + 1) / (side + 1), shrunk + side, whole + sides[level]);
            sides[level] = side;
        }

        StateBox coarse = new(new int[box.Width], sides, (int)Math.Round(box.Slack * shrunk / whole));
        double states = Math.Max(1, coarse.Size * scale / grain);
        return OfMove(coarse, states * Math.Max(1, ways), states, grain);
    }

    // Below the last two levels, the pieces of a transfer merge into runs.
    private static SweepWork OfMove(StateBox box, double products, double states, double grain)
    {
        (double branches, double apart) = (0, 0);
        for (int level = 0; level < box.Width; level++)
        {
            ((int least, int most), (int leastBelow, int mostBelow)) = (box.Remainders(level), box.Remainders(level + 1));
            double here =
                (1 + (grain * (most - least)))
                * (1 + (grain * Math.Min(box.High[level] - box.Low[level], mostBelow - leastBelow)));
            (branches, apart) = (branches + here, apart + (level < box.Width - 2 ? here : 0));
        }

        double cells = box.Cells * grain;
        return new(products, states, states, 1, cells, branches, Math.Min(products, (8 * cells) + (6 * apart)));
    }

    // Joining the found states is counted as one more product for each state.
    private SweepWork Plus(SweepWork move, double times, bool joins)
    {
        double transfers = times * (joins ? 1.5 : 1);
        return new(
            Products + (times * (move.Products + (joins ? move.States : 0))),
            States + (times * move.States),
            Math.Max(Storage, move.Storage),
            Moves + times,
            Cells + (transfers * move.Cells),
            Branches + (transfers * move.Branches),
            Pieces + (transfers * move.Pieces)
        );
    }
}
