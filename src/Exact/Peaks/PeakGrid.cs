using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// A thinned grid on a tilted torus, with the matrix V in each arithmetic. Axis j belongs to column j + 1, and column 0
/// stays at z = 1. A box of its points is written as the first index and the length on each axis in turn.
/// </summary>
internal sealed class PeakGrid
{
    // The size of a row is taken to be at least 2 to this, so that no square or quotient of sizes leaves a double's range.
    private const int LeastRowExponent = -60;

    /// <summary>Terms in balls can be had to well within 2^allowance.</summary>
    public PeakGrid(Func<int, Ball[,]> entries, Tilt tilt, int[] orders, int allowance)
    {
        (Margins, Torus, Powers) = (tilt.Margins, new(tilt), new(tilt.Margins.Rows));
        (int rows, int columns) = (Margins.Rows.Length, Margins.Columns.Length);
        Precision = Math.Max(0, -allowance) + BitOperations.Log2((ulong)(Margins.Total * rows * columns)) + 16;
        int entryBits = Math.Max(Precision, DoubleDouble.Bits + 16);
        Entries = Torus.Scale(entries(entryBits), entryBits);
        Circles = [.. orders.Select((order, axis) => new RootCircle(order, Margins.Columns[axis + 1], Precision))];
        (Rounded, RowSizes) = (new DoubleDouble[rows, columns], new double[rows]);
        double unknown = Enumerable.Range(0, rows).Max(RoundRow);

        // A part V[k,l]·z_l errs by 70u² of itself: 36u² for the root, 2u² for the entry and 32u² for their product.
        // The parts then pass through fewer than L sums, of 4u² each.
        SumError = (((4 * columns) + 72) * Wide.Unit * Wide.Unit) + (1.001 * unknown);
    }

    public Margins Margins { get; }

    public TiltedTorus Torus { get; }

    public PowerPlan Powers { get; }

    /// <summary>The working precision of the largest terms.</summary>
    public int Precision { get; }

    public RootCircle[] Circles { get; }

    /// <summary>V.</summary>
    public Ball[,] Entries { get; }

    /// <summary>V in double-doubles.</summary>
    public DoubleDouble[,] Rounded { get; }

    /// <summary>s_k, at least Σ_l |V[k,l]|.</summary>
    public double[] RowSizes { get; }

    /// <summary>η: a λ_k that is summed in double-doubles from <see cref="Rounded"/> is within η·s_k of the true one.</summary>
    public double SumError { get; }

    public int Axes => Circles.Length;

    /// <summary>The box of all points.</summary>
    public int[] Whole() => [.. Circles.SelectMany(circle => new[] { 0, circle.Order })];

    // An upper bound as a double. It is infinite if the value is very large, and never subnormal.
    private static double Above(Magnitude value) =>
        value.IsInfinite || value.BitsAbove > 200
            ? double.PositiveInfinity
            : Math.ScaleB(value.Parts.Mantissa, (int)Math.Max(value.Parts.Exponent, -400));

    // Rounds the centres of a row, and returns the share of s_k that their radii and the entries left out come to.
    private double RoundRow(int row)
    {
        (Magnitude size, Magnitude unknown) = (Magnitude.PowerOfTwo(LeastRowExponent), default);
        for (int column = 0; column < Margins.Columns.Length; column++)
        {
            Ball entry = Entries[row, column];
            DoubleDouble? centre = DoubleDouble.Of(entry.Centre);
            Rounded[row, column] = centre ?? default;
            (size, unknown) = (size + entry.Upper, unknown + (centre is null ? entry.Upper : entry.Radius));
        }

        RowSizes[row] = Above(size);
        return Above(unknown / size);
    }
}
