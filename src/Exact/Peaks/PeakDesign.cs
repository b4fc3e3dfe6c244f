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

    // A survey takes a fifth of a second at most.
    private const double MaxSurveyBounds = 3e5;

    private readonly double _logError;
    private readonly double _all;
    private readonly double _usualPoints;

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
        double points = 1;
        for (int axis = 0; axis < Orders.Length; axis++)
        {
            double share = Math.Sqrt((fall + 4) / margins.Columns[axis + 1]) / (1.8 + (0.2 * axis));
            points *= Math.Max(1, Orders[axis] * Math.Min(1, share));
        }

        // Doubles serve the flanks, and double-doubles what lies within their reach of the top. The rest takes balls.
        double reach = 50 - BitOperations.Log2((ulong)margins.Total),
            products = points * (new PowerPlan(margins.Rows).Products + margins.Rows.Length + 2);
        double Beyond(double bitsServed) =>
            Enumerable.Repeat(Math.Sqrt(Math.Max(0, 1 - (bitsServed / bits))), Orders.Length).Aggregate(1.0, (a, b) => a * b);
        (double wide, double balls) = (Beyond(reach), Orders.Length > 0 ? Beyond(reach + 47) : 1);
        LeastWork = new(0, products * (1 - wide) / TorusGrid.Lanes, products * wide / TorusGrid.Lanes, products * balls, points);
        _all = Orders.Aggregate(1.0, (product, order) => product * order);
        _usualPoints = Math.Min(_all, points * (1 << Orders.Length));
    }

    public int[] Orders { get; }

    /// <summary>The work of one peak: a first guess, from the counts alone.</summary>
    public PeakWork LeastWork { get; }

    /// <summary>About the most boxes that the survey bounds.</summary>
    public double SurveyBounds => 2 * Width * Levels;

    private double Levels => 1 + (Portable.Log(_all) / Portable.Ln2);

    private int Width => (int)Math.Max(48, Math.Min(_usualPoints / 1000, MaxSurveyBounds / 2 / Levels));

    /// <summary>The memory of the boxes that are dealt out.</summary>
    public static double Bytes(PeakWork work) => 100 * Math.Min(work.Bounds, MaxDealtBoxes);

    /// <summary>Surveys the grid.</summary>
    /// <returns>The sum, its work, and the number of the bounds in that work that cannot be shared out.</returns>
    public (PeakSum Sum, PeakWork Work, double SerialBounds) Lay(Func<int, Ball[,]> entries, Tilt tilt)
    {
        double leaf = Triage.Leaf(Orders.Length).Aggregate(1.0, (product, side) => product * side),
            logBudget = _logError + Portable.Log(_all);
        int allowance = Log2(logBudget - Portable.Log(4 + (_usualPoints / leaf)));
        PeakGrid grid = new(entries, tilt, Orders, allowance);
        Survey survey = new(grid, allowance, Width);
        if (survey.Error > Portable.Exp(logBudget + 0.5))
        {
            // There are more boxes than peaks of the usual width have, as when they are ridges.
            allowance += Log2(logBudget - Portable.Log(survey.Error));
            grid = new(entries, tilt, Orders, allowance);
            survey = new(grid, allowance, Width);
        }

        // A sample can miss every peak, so finding none does not promise that there is little work.
        PeakWork work = survey.Work.Points > 0 ? survey.Work : survey.Work.Plus(LeastWork, 1);
        int tasks = Slice.CountFor(MaxDealtBoxes / BoxesPerTask, work.Products / ProductsPerShortestTask);
        int depth = 0;
        while (
            tasks > 1
            && depth + 1 < survey.Levels.Count
            && survey.Levels[depth].Points * BoxesPerTask * tasks > work.Points
            && survey.Levels[depth + 1].Boxes < MaxDealtBoxes
        )
        {
            depth++;
        }

        PeakLayout layout = new(tilt.Rows, tilt.Columns, Orders, allowance, depth, tasks);
        return (new(grid, layout), work, survey.Levels[depth].Bounds);
    }

    private static int Log2(double log) => (int)Math.Floor(log / Portable.Ln2);
}
