namespace Bosonic.Exact;

/// <summary>A matrix with its margins, all positive and in decreasing order, that does not split any further.</summary>
internal sealed record Block(Formula[,] Entries, Margins Margins)
{
    /// <summary>
    /// Splits a problem into blocks whose coefficients multiply, or gives null if c is zero because no contingency
    /// table avoids the zero entries.
    /// </summary>
    /// <remarks>
    /// Two tables with the same margins differ by cycles. So, given one table, another can use the entry (k, l) only
    /// if k and l are strongly connected by the arcs row → column at each non-zero entry and column → row at each used one.
    /// </remarks>
    public static List<Block>? Split(Func<int, int, Formula> entry, Margins margins)
    {
        int[] rows = Occupied(margins.Rows),
            columns = Occupied(margins.Columns);
        Formula[,] entries = Grid.Create(rows.Length, columns.Length, (k, l) => entry(rows[k], columns[l]));
        Margins occupied = new(Pick(margins.Rows, rows), Pick(margins.Columns, columns));
        Block whole = new(entries, occupied);
        if (rows.Length > 0 && whole.AllEntries(value => !Formulas.IsExactZero(value)))
        {
            return [whole];
        }

        TransportPlan plan = new(entries.Map(value => !Formulas.IsExactZero(value)), occupied);
        return !plan.IsFeasible
            ? null
            : plan.Components()
                .ConvertAll(part => new Block(
                    Grid.Create(part.Rows.Length, part.Columns.Length, (k, l) => entries[part.Rows[k], part.Columns[l]]),
                    new(Pick(occupied.Rows, part.Rows), Pick(occupied.Columns, part.Columns))
                ));
    }

    public bool AllEntries(Func<Formula, bool> holds)
    {
        foreach (Formula entry in Entries)
        {
            if (!holds(entry))
            {
                return false;
            }
        }

        return true;
    }

    public Ball[,] Enclose(int bits) => Entries.Map(entry => entry.Enclose(bits));

    // By falling count, and in their own order among equals.
    private static int[] Occupied(int[] counts)
    {
        List<int> modes = [];
        for (int mode = 0; mode < counts.Length; mode++)
        {
            if (counts[mode] > 0)
            {
                modes.Add(mode);
            }
        }

        modes.Sort((a, b) => counts[a] != counts[b] ? counts[b].CompareTo(counts[a]) : a.CompareTo(b));
        return [.. modes];
    }

    private static int[] Pick(int[] values, int[] indices) => Array.ConvertAll(indices, index => values[index]);
}
