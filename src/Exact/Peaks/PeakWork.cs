namespace Bosonic.Exact;

/// <summary>Counts of the work in some boxes. They serve predictions and progress, and no radius.</summary>
/// <param name="Bounds">Boxes that are bounded.</param>
/// <param name="Narrow">Products of vectors of doubles.</param>
/// <param name="Wide">Products of vectors of double-doubles, and their like in the tables.</param>
/// <param name="Balls">Operations on balls.</param>
/// <param name="Points">Terms that are summed.</param>
internal readonly record struct PeakWork(double Bounds, double Narrow = 0, double Wide = 0, double Balls = 0, double Points = 0)
{
    /// <summary>All of it, as about so many products of vectors of doubles.</summary>
    public double Products => (50 * Bounds) + Narrow + (5 * Wide) + (150 * Balls);

    /// <summary>The work of one box, without that of its halves.</summary>
    public static PeakWork Of(PeakGrid grid, Treatment treatment, ReadOnlySpan<int> box)
    {
        if (treatment is Treatment.Split or Treatment.Drop)
        {
            return new(1);
        }

        int rows = grid.Margins.Rows.Length;
        if (treatment == Treatment.Balls)
        {
            return new(1, Balls: grid.Powers.Products + (grid.Axes * ((2 * rows) + 3)), Points: 1);
        }

        double vectors = LeafTable.Vectors(box),
            powers = vectors * (grid.Powers.Products + rows + 2),
            tables = (grid.Axes * (rows + 8)) + (vectors * (1.5 + (rows / 2.0)));
        return treatment == Treatment.Doubles
            ? new(1, powers, tables, Points: Triage.Points(box))
            : new(1, Wide: powers + tables, Points: Triage.Points(box));
    }

    public PeakWork Plus(PeakWork other, double times) =>
        new(
            Bounds + (times * other.Bounds),
            Narrow + (times * other.Narrow),
            Wide + (times * other.Wide),
            Balls + (times * other.Balls),
            Points + (times * other.Points)
        );
}
