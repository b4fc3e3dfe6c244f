namespace Bosonic.Exact;

/// <summary>
/// Predicts seconds from counts of operations, at fixed rates measured on a 2.8 GHz server core. These are estimates:
/// they choose among routes and refuse hopeless work, and no value or radius depends on them being right.
/// </summary>
internal sealed class CostModel(EvaluationOptions options)
{
    /// <summary>Below this, work is not worth a second thread or a second thought.</summary>
    public const double Negligible = 0.002;

    private const double MaxBytes = 2e9;
    private const double MaxProducts = 1e18;
    private const double TableEntrySeconds = 60e-9;
    private const double PrimeSeconds = 8e-6;
    private const double WordProductSeconds = 6e-9;
    private const double EntryImageSeconds = 100e-9;

    private double LaneProductSeconds => options.Width == LaneWidth.Portable ? 4e-9 : 2e-9;

    public static double BigProductSeconds(double bits)
    {
        const double KaratsubaLimbs = 32;
        double limbs = bits / 32;
        return 30e-9 + (1.2e-9 * (limbs <= KaratsubaLimbs ? limbs * limbs : Math.Pow(limbs / KaratsubaLimbs, 1.585) * 1024));
    }

    /// <summary>Reducing a fraction, which is quadratic, and writing it out.</summary>
    public static double ClosedFormSeconds(double bits) => (bits * bits * 3e-12) + (10 * BigProductSeconds(bits));

    /// <summary>Sieving, and a ball power of each prime, for a ratio of factorials.</summary>
    public static double FactorialSeconds(double largest, int bits) =>
        (largest * 20e-9) + (4 * largest / Math.Log(largest + 2) * BallProductSeconds(Math.Min(bits, largest)));

    /// <summary>What no arithmetic can beat.</summary>
    public double Floor(Evaluator evaluator) =>
        evaluator.Products > MaxProducts ? double.PositiveInfinity : evaluator.Products * LaneProductSeconds / options.UsableThreads;

    public double Modular(Evaluator evaluator, double coordinateBits, int degree, int squareRoots = 0)
    {
        int width = (int)options.Width, entries = evaluator.Margins.Rows.Length * evaluator.Margins.Columns.Length;
        if (!Fits(evaluator, 8 * width))
        {
            return double.PositiveInfinity;
        }

        double primes = Math.Ceiling(coordinateBits / (Residue.PrimeBits - 0.1)), vectors = Math.Ceiling(primes * degree / width) + 1;
        double vector = ((evaluator.Products + Walk.FixedProducts) * LaneProductSeconds) + (entries * width * EntryImageSeconds);
        double prime = (PrimeSeconds * (1 << squareRoots)) + (3.0 * degree * degree * WordProductSeconds);
        return (vectors * vector / Math.Min(options.UsableThreads, vectors * evaluator.MaxSlices))
            + (primes * prime) + ((5 + (2 * degree)) * BigProductSeconds(coordinateBits))
            + (evaluator.TableEntries * TableEntrySeconds);
    }

    public double Balls(Evaluator evaluator, int precision) => Fits(evaluator, 128 + (precision / 4))
        ? (evaluator.Products * BallProductSeconds(precision) / Math.Min(options.UsableThreads, evaluator.MaxSlices))
            + (evaluator.Method == Method.Roots ? FunctionSeconds(precision) * evaluator.Margins.Columns.Length : 0)
        : double.PositiveInfinity;

    /// <summary>One elementary function.</summary>
    public static double FunctionSeconds(int precision) => 2 * Math.Sqrt(precision) * BallProductSeconds(precision);

    private static double BallProductSeconds(double precision) => 500e-9 + (4 * BigProductSeconds(precision));

    private bool Fits(Evaluator evaluator, int bytesEach) =>
        evaluator.Products <= MaxProducts && (evaluator.Storage * bytesEach * Math.Min(options.UsableThreads, 2)) <= MaxBytes;
}
