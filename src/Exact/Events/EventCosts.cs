namespace Bosonic.Exact;

/// <summary>
/// What the sums for events are predicted to cost, on the machine of <see cref="CostModel"/>. These are estimates.
/// </summary>
internal static class EventCosts
{
    /// <summary>A product and a sum of two short cyclotomic numbers.</summary>
    public const double ExactProductSeconds = 8e-6;

    /// <summary>Planning and assembling one small permanent.</summary>
    public const double RequestSeconds = 100e-6;

    private const int Lanes = (int)LaneWidth.Bits512;
    private const int FloatingBytes = 6 * Lanes * sizeof(double);
    private const double FloatingProductSeconds = 24e-9;
    private const double ResidueProductSeconds = 4e-9;
    private const double TableEntrySeconds = 60e-9;
    private const double ValueSeconds = 3e-6;

    // The results of all slices are held together.
    private const double MaxResults = 1 << 17;

    /// <summary>The vectors of floating-point lanes that the points of a sum fill.</summary>
    public static double Vectors(EventSum sum) => Math.Ceiling(sum.Points / Lanes);

    /// <summary>Into how many slices to cut a sum that is taken so many times, if no slice is to be much under 10 ms.</summary>
    public static int Slices(EventSum sum, double most, double seconds, int times = 1) =>
        Slice.CountFor(
            Math.Min(most, MaxResults * 8 / sum.Demands.Length / times),
            Math.Min(seconds / 0.01, sum.Products / (10 * Setup(sum))),
            times
        );

    public static Cost Floating(EventSum sum) =>
        new(
            Serial: Shared(sum) + (Entries(sum) * 1e-6),
            Scalar: sum.Demands.Length * ValueSeconds,
            Floating: ((sum.Products / sum.Points * Vectors(sum)) + Setup(sum)) * FloatingProductSeconds,
            Tasks: Vectors(sum),
            Bytes: Bytes(sum, FloatingBytes)
        );

    public static Cost Balls(EventSum sum, int precision) =>
        new(
            Serial: Shared(sum) + (sum.RootOrder > 4 ? CostModel.FunctionSeconds(precision) : 0),
            Scalar: (sum.Products + Setup(sum)) * 1.5 * CostModel.BallProductSeconds(precision),
            Tasks: sum.Points,
            Bytes: Bytes(sum, 128 + (precision / 4))
        );

    public static Cost Residues(EventSum sum, double bits, int degree, int squareRoots)
    {
        double primes = Math.Ceiling(bits / (Residue.PrimeBits - 0.1)),
            vectors = Math.Ceiling(primes * degree / Lanes) + 1,
            remaindering =
                (primes * degree * (0.5e-6 + (degree * 20e-9))) + ((5 + (2 * degree)) * CostModel.BigProductSeconds(bits));
        return new(
            Serial: Shared(sum)
                + (primes * 4e-6 * (1 << squareRoots))
                + ((sum.MatrixProducts + Entries(sum)) * ExactProductSeconds)
                + (sum.Demands.Length * (remaindering + (10 * ValueSeconds))),
            Scalar: vectors * Lanes * ((Entries(sum) * 200e-9) + (sum.Demands.Length * 30e-9)),
            Residues: vectors * (sum.Products + Setup(sum)) * ResidueProductSeconds,
            Tasks: vectors * sum.Points,
            Bytes: Bytes(sum, Lanes * sizeof(double)) + (3.0 * vectors * Lanes * sizeof(long) * sum.Demands.Length)
        );
    }

    private static double Entries(EventSum sum) => sum.Optics.Source.Kinds * sum.Columns;

    // What each slice does before its first point, and after its last, in products.
    private static double Setup(EventSum sum) => 500 + (3 * Entries(sum)) + (10 * sum.Demands.Length) + sum.Storage;

    private static double Shared(EventSum sum) => 30e-6 + (sum.TableEntries * TableEntrySeconds);

    private static double Bytes(EventSum sum, double each) => (sum.Storage * each) + sum.TableBytes;
}
