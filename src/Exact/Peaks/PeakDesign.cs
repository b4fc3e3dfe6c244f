namespace Bosonic.Exact;

/// <summary>
/// Chooses the grid, the allowance and the tasks of a sum over peaks, and predicts its work. The choices are the same on
/// every machine, and nothing proved depends on them.
/// </summary>
internal sealed class PeakDesign
{
    /// <summary>With more columns, the terms around even one peak are past counting.</summary>
    public const int MaxColumns = 12;

    private const double ProductsPerShortestTask = 1 << 21;
    private const double BoxesPerTask = 32;

    // The list of boxes to deal out takes some 20 MB.
    private const double MaxDealtBoxes = 1 << 18;

    private readonly double _logError;

    /// <summary>
    /// For a radius of 2^−bits of the usual size of c, which is that of one peak. Column 0 should have the largest count.
    /// </summary>
    public PeakDesign(Margins margins, int bits)
    {
        // A peak's share of the mean is about w(m). Half of the error is for aliasing, and half for the boxes.
        double fall = (bits + 1) * Portable.Ln2;
        _logError = Aliasing.LogChance(margins.Columns, margins.Total).Below - fall;
        Orders = Aliasing.Orders(margins, _logError);

        // A peak falls to the error at an angle of about √(4·fall/m), in a network that mixes well.
        PointsPerPeak = 1;
        for (int axis = 0; axis < Orders.Length; axis++)
        {
            double share = Math.Sqrt((fall + 4) / margins.Columns[axis + 1]) / (1.8 + (0.2 * axis));
            PointsPerPeak *= Math.Max(1, Orders[axis] * Math.Min(1, share));
        }
    }

    public int[] Orders { get; }

    /// <summary>A first guess, from the counts alone.</summary>
    public double PointsPerPeak { get; }

    /// <summary>Surveys the grid.</summary>
    /// <returns>The sum, its work, and the number of the bounds in that work that cannot be shared out.</returns>
    public (PeakSum Sum, PeakWork Work, double SerialBounds) Lay(Func<int, Ball[,]> entries, Tilt tilt)
    {
        double all = Orders.Aggregate(1.0, (product, order) => product * order),
            leaf = Triage.Leaf(Orders.Length).Aggregate(1.0, (product, side) => product * side),
            points = Math.Min(all, PointsPerPeak * (1 << Orders.Length)),
            logBudget = _logError + Portable.Log(all);
        int width = (int)Math.Clamp(points / 1000, 48, 4096),
            allowance = Log2(logBudget - Portable.Log(4 + (points / leaf)));
        PeakGrid grid = new(entries, tilt, Orders, allowance);
        Survey survey = new(grid, allowance, width);
        if (survey.Error > Portable.Exp(logBudget + 0.5))
        {
            // There are more boxes than peaks of the usual width have, as when they are ridges.
            allowance += Log2(logBudget - Portable.Log(survey.Error));
            grid = new(entries, tilt, Orders, allowance);
            survey = new(grid, allowance, width);
        }

        int tasks = Slice.CountFor(MaxDealtBoxes / BoxesPerTask, survey.Work.Products / ProductsPerShortestTask);
        int depth = 0;
        while (
            tasks > 1
            && depth + 1 < survey.Levels.Count
            && survey.Levels[depth].Points * BoxesPerTask * tasks > survey.Work.Points
            && survey.Levels[depth + 1].Boxes < MaxDealtBoxes
        )
        {
            depth++;
        }

        PeakLayout layout = new(tilt.Rows, tilt.Columns, Orders, allowance, depth, tasks);
        return (new(grid, layout), survey.Work, survey.Levels[depth].Bounds);
    }

    private static int Log2(double log) => (int)Math.Floor(log / Portable.Ln2);
}
