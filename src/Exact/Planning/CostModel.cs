namespace Bosonic.Exact;

/// <summary>
/// Predicts costs from counts of operations, at fixed rates measured on a 2.8 GHz server core. These are estimates:
/// they choose among routes and refuse hopeless work, and no value or radius depends on them being right.
/// </summary>
internal static class CostModel
{
    /// <summary>Below this, work is not worth a second thread.</summary>
    public const double Negligible = 0.002;

    /// <summary>The most memory that a route may need for each thread.</summary>
    public const double MaxBytes = 1e9;

    private const int Width = (int)LaneWidth.Bits512;
    private const double MaxProducts = 1e18;
    private const double LaneProductSeconds = 2e-9;
    private const double TableEntrySeconds = 60e-9;
    private const double PrimeSeconds = 4e-6;
    private const double WordProductSeconds = 6e-9;
    private const double EntryImageSeconds = 100e-9;

    // Each step of reducing a long entry waits for the one before.
    private const double HornerProducts = 7;

    public static double BigProductSeconds(double bits)
    {
        const double KaratsubaLimbs = 32;
        double limbs = bits / 32;
        return 30e-9
            + (1.2e-9 * (limbs <= KaratsubaLimbs ? limbs * limbs : PortableMath.Pow(limbs / KaratsubaLimbs, 1.585) * 1024));
    }

    public static double BallProductSeconds(double precision, bool isReal = false) =>
        470e-9 + ((isReal ? 1 : 4) * (BigProductSeconds(precision) - BigProductSeconds(0)));

    /// <summary>Reducing a fraction, which is quadratic, and writing it out.</summary>
    public static double ClosedFormSeconds(double bits) => (bits * bits * 3e-12) + (10 * BigProductSeconds(bits));

    /// <summary>Sieving, and a ball power of each prime, for a ratio of factorials; or Stirling's series for a few.</summary>
    public static double FactorialSeconds(double largest, int bits) =>
        largest > FactorialRatio.SievedUpTo(bits)
            ? ((1000 + (3.0 * bits)) * BallProductSeconds(bits)) + (PortableMath.Pow(bits, 3) * 1e-13)
            : (largest * 20e-9) + (largest / PortableMath.Log(largest + 2) * BallProductSeconds(Math.Min(bits, largest)));

    /// <summary>Multiplying the parts of a value together, squaring it, and writing both in decimal.</summary>
    public static double FinishingSeconds(int bits) => 50 * BigProductSeconds(bits);

    /// <summary>One elementary function.</summary>
    public static double FunctionSeconds(int precision) => 5 * PortableMath.Cbrt(precision) * BallProductSeconds(precision);

    /// <summary>The refusal of work that needs more than <see cref="MaxBytes"/>.</summary>
    public static Reason TooLarge(string work, double bytes) =>
        new(
            Obstacle.Size,
            FormattableString.Invariant(
                $"{work} would need {bytes / 1e9:G3} GB of memory, past the limit of {MaxBytes / 1e9} GB"
            ),
            "ask for less"
        );

    /// <summary>Less than so many products take in residues.</summary>
    public static double LeastModularSeconds(double products) => products * LaneProductSeconds;

    /// <summary>Whether so many operations could even be counted.</summary>
    public static bool IsFeasible(double products) => products <= MaxProducts;

    public static Cost Modular(Evaluator evaluator, double coordinateBits, int degree, int squareRoots = 0, double entryBits = 0)
    {
        int entries = evaluator.Margins.Rows.Length * evaluator.Margins.Columns.Length;
        double primes = Math.Ceiling(coordinateBits / (Residue.PrimeBits - 0.1)),
            vectors = Math.Ceiling(primes * degree / Width) + 1;
        double words = Math.Max(0, (entryBits / IntegerMatrix.WordBits) - 4);
        return !Fits(evaluator, 8 * Width)
            ? Cost.TooLarge(8 * Width * evaluator.Storage)
            : new(
                Serial: RemainderingSeconds(coordinateBits, degree, squareRoots)
                    + (evaluator.TableEntries * TableEntrySeconds)
                    + (degree * entries * 6e-6),
                Scalar: vectors * entries * Width * EntryImageSeconds,
                Residues: vectors
                    * (evaluator.Products + evaluator.SetupProducts + (entries * words * HornerProducts))
                    * LaneProductSeconds,
                Tasks: vectors * evaluator.MaxSlices,
                Bytes: (8 * Width * evaluator.Storage) + (8 * evaluator.TableEntries) + (coordinateBits * (degree + 8))
            );
    }

    /// <summary>Finding the primes for a value of so many bits, and recombining its residues.</summary>
    public static double RemainderingSeconds(double coordinateBits, int degree, int squareRoots)
    {
        double primes = Math.Ceiling(coordinateBits / (Residue.PrimeBits - 0.1)),
            prime = (PrimeSeconds * (1 << squareRoots)) + (3.0 * degree * degree * WordProductSeconds);
        return (primes * prime) + ((5 + (2 * degree)) * BigProductSeconds(coordinateBits));
    }

    /// <summary>One full-size walk to the last multiple, and a reconstruction at each.</summary>
    public static Cost Ray(Margins step, int[] multiples, double lastBits, int degree)
    {
        Cost last = Modular(new Walk(step.Times(multiples[^1])), lastBits, degree);
        double vectors = (lastBits / Residue.PrimeBits * degree / Width) + 1,
            points = multiples.Sum(multiple => (double)multiple / multiples[^1]);
        return vectors * Width * multiples.Length * sizeof(long) > MaxBytes
            ? Cost.Impossible
            : last with
            {
                Scalar = points * last.Serial,
                Residues =
                    vectors
                    * (RayWalk.Products(step, multiples[^1]) + (multiples.Length * Walk.FixedProducts))
                    * LaneProductSeconds,
            };
    }

    public static Cost Balls(Evaluator evaluator, int precision, bool hasRealEntries) =>
        !Fits(evaluator, BallBytes(precision))
            ? Cost.TooLarge(evaluator.Storage * BallBytes(precision))
            : new(
                Serial: evaluator.Method == Method.Roots ? FunctionSeconds(precision) * evaluator.Margins.Columns.Length : 0,
                Scalar: (evaluator.LongProducts * BallProductSeconds(precision, hasRealEntries && evaluator.RootOrder <= 2))
                    + ((evaluator.Products - evaluator.LongProducts) * BallProductSeconds(0)),
                Tasks: evaluator.MaxSlices,
                Bytes: evaluator.Storage * BallBytes(precision)
            );

    public static Cost Floating(FloatingRoots sum, Margins margins, bool wide) =>
        new(
            Serial: 20e-6 + (margins.Columns[0] > RootTable.MaxCachedOrder ? margins.Total * 0.5e-6 : 0),
            Floating: (sum.Vectors * sum.ProductsPerVector * (wide ? 18e-9 : 3.6e-9)) + (sum.TableOperations * 10e-9),
            Tasks: sum.Slices
        );

    public static int BallBytes(int precision) => 128 + (precision / 4);

    private static bool Fits(Evaluator evaluator, int bytesEach) =>
        IsFeasible(evaluator.Products) && evaluator.Storage * bytesEach <= MaxBytes;
}
