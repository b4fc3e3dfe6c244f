namespace Bosonic.Exact;

/// <summary>
/// What the mean over a thinned grid picks up besides the coefficient. Column 0 stays at z = 1, and each other z_l runs
/// over the d_l-th roots of unity, with d_l near √m_l rather than above m_l.
/// </summary>
/// <remarks>
/// <para>
/// The mean keeps every output e of total N with e_l ≡ m_l (mod d_l) for l ≥ 1. In terms of the amplitudes A(e) of the
/// matrix W of <see cref="TiltedTorus"/>, and the multinomial probabilities w(e) = N!·μ^e/e! and v = N!·ν^n/n!, it is
/// Σ A(e)·√(w(e)/v). As ‖W‖ ≤ 1, Σ |A(e)|² ≤ 1. So by Cauchy–Schwarz the outputs e ≠ m add at most √(S·w(m)/v), where S is
/// the sum of w(e)/w(m) over them.
/// </para>
/// <para>
/// The totals are equal, so w(e)/w(m) = Π ρ_l(e_l − m_l), with ρ(D) = m^D·m!/(m + D)!. For D ≥ 0, ρ(D) is the product of
/// m/(m + i) for i from 1 to D, and ρ(−D) that of 1 − i/m for i below D. These factors are at most 1 and they fall, so
/// ρ ≤ 1 and ρ(±jD) ≤ ρ(±D)^j. An output that differs from m on one axis, by jd, differs in column 0 by −jd: these make two
/// geometric series an axis. For those that differ on several axes, ρ_0 is bounded by 1, and the sum factorises.
/// </para>
/// </remarks>
internal static class Aliasing
{
    // Indices, and the sum of two, must fit an integer.
    private const int MaxOrder = 1 << 30;

    // Counts are below 2^31, so each logarithm here is rounded by less than 2^32 · 300 · 2^−53.
    private const double Slack = 1e-3;

    /// <summary>An upper bound on the distance from the mean over the grid to the mean over the torus.</summary>
    public static Magnitude Above(Margins margins, int[] orders)
    {
        // The sums over the outputs that differ on one axis, without and with ρ_0; and on several.
        (Magnitude one, Magnitude pinned, Magnitude several) = (default, default, default);
        for (int column = 1; column < margins.Columns.Length; column++)
        {
            (Magnitude alone, Magnitude paired) = Series(margins, column, orders[column - 1]);
            (one, pinned, several) = (one + alone, pinned + paired, several + ((several + one) * alone));
        }

        return ((pinned + several) * Portable.ExpAbove(LogRatioAbove(margins))).Sqrt();
    }

    /// <summary>The least orders, or nearly, for which the bound is e^logError. Column 0 should have the largest count.</summary>
    public static int[] Orders(Margins margins, double logError)
    {
        int axes = margins.Columns.Length - 1;
        double logSum = (2 * logError) - LogRatioAbove(margins);

        // Half of S is for the outputs that differ on one axis. The others come to about half the square of their sum.
        Magnitude forPaired = Portable.Exp(logSum) / new Magnitude(2 * axes),
            forAlone = axes == 1 ? Magnitude.Infinite : Portable.Exp(logSum / 2) / new Magnitude(axes);
        int[] orders = new int[axes];
        for (int axis = 0; axis < axes; axis++)
        {
            (int low, int high) = (1, (int)Math.Min(margins.Total + 1, MaxOrder));
            while (low < high)
            {
                int middle = (low + high) / 2;
                (Magnitude alone, Magnitude paired) = Series(margins, axis + 1, middle);
                (low, high) = paired < forPaired && alone < forAlone ? (low, middle) : (middle + 1, high);
            }

            orders[axis] = low;
        }

        return orders;
    }

    /// <summary>Bounds on the logarithm of N!·Π (count/N)^count / count!.</summary>
    /// <remarks>By Stirling, log n! is n·log n − n + ½·log 2πn and a remainder between 0 and 1/12n.</remarks>
    public static (double Below, double Above) LogChance(int[] counts, long total)
    {
        double log = Portable.Log(Math.Tau * total) / 2,
            remainders = 0;
        foreach (int count in counts)
        {
            (log, remainders) = (log - (Portable.Log(Math.Tau * count) / 2), remainders + (1.0 / 12 / count));
        }

        // Each count adds at most 12 to the sum, and one rounding of it.
        double slack = Slack + (1e-14 * counts.Length * counts.Length);
        return (log - remainders - slack, log + (1.0 / 12 / total) + slack);
    }

    // log (w(m)/v).
    private static double LogRatioAbove(Margins margins) =>
        LogChance(margins.Columns, margins.Total).Above - LogChance(margins.Rows, margins.Total).Below;

    // The sums over j ≠ 0 of ρ_l(jd), and of ρ_l(jd)·ρ_0(−jd).
    private static (Magnitude Alone, Magnitude Paired) Series(Margins margins, int column, int order)
    {
        (Magnitude up, Magnitude down) = Ratios(margins.Columns[column], order, margins.Total);
        (Magnitude firstUp, Magnitude firstDown) = Ratios(margins.Columns[0], order, margins.Total);
        return (Geometric(up) + Geometric(down), Geometric(up * firstDown) + Geometric(down * firstUp));
    }

    // Bounds on ρ(D) and ρ(−D), or zero if no output has such a count. The sum of log(1 + i/m) is at least its integral
    // from 0 to D, and log(1 − i/m) ≤ −i/m.
    private static (Magnitude Up, Magnitude Down) Ratios(double count, double step, long total)
    {
        double logUp = step - ((count + step) * Portable.Log(1 + (step / count))),
            logDown = -step * (step - 1) / (2 * count);
        return (
            count + step > total ? default : Portable.ExpAbove(logUp + Slack),
            step > count ? default : Portable.ExpAbove(logDown + Slack)
        );
    }

    // x + x² + …, which is infinite unless x < 1.
    private static Magnitude Geometric(Magnitude ratio) => ratio / new Magnitude(1).SubtractDown(ratio);
}
