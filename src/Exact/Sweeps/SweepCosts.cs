namespace Bosonic.Exact;

/// <summary>What a sweep is predicted to cost, on the machine of <see cref="CostModel"/>. These are estimates.</summary>
internal static class SweepCosts
{
    /// <summary>A product of residues with its sum, while the states fit the caches.</summary>
    public const double LaneProductSeconds = 3e-9;

    private const int VectorBytes = ModularJob.TaskLanes * sizeof(double);
    private const double CachedBytes = 4e6;
    private const double WaitSeconds = 4e-9;
    private const double MoveSeconds = 1.5e-6;
    private const double CellSeconds = 120e-9;
    private const double BranchSeconds = 40e-9;
    private const double PieceSeconds = 10e-9;
    private const double BallSeconds = 600e-9;
    private const double BallBitSeconds = 0.4e-9;
    private const double WordSeconds = 12e-9;
    private const double IntegerEntrySeconds = 3e-6;

    /// <summary>About the least that finding an order takes.</summary>
    public static double PlanningSeconds(int lines) => 100e-6 + (lines * 10e-6);

    /// <summary>A sweep of integer entries modulo enough primes, and the remaindering.</summary>
    /// <param name="sum">The sweep.</param>
    /// <param name="entries">How many entries it has.</param>
    /// <param name="words">The words of all their coefficients together.</param>
    /// <param name="coordinateBits">The length of the value.</param>
    /// <param name="degree">The degree of its field.</param>
    /// <param name="squareRoots">The independent square roots in that field.</param>
    public static Cost Residues(SweepSum sum, int entries, double words, double coordinateBits, int degree, int squareRoots = 0)
    {
        SweepWork work = sum.Work;
        double vectors = Vectors(coordinateBits, degree),
            held = sum.Storage * VectorBytes,
            bytes = held + TransferBytes(work) + (entries * 400.0) + (words * 24) + (coordinateBits * (degree + 8));

        // Past the caches a product waits for memory, which narrower vectors need less of.
        double uncached = Math.Max(0, 1 - (CachedBytes / (work.Storage * VectorBytes)));
        return bytes > CostModel.MaxBytes
            ? Cost.TooLarge(bytes)
            : new(
                Serial: TransferSeconds(work)
                    + CostModel.RemainderingSeconds(coordinateBits, degree, squareRoots)
                    + (entries * IntegerEntrySeconds),
                Scalar: vectors * ((uncached * work.Effort * WaitSeconds) + (held * 0.3e-9)),
                Residues: vectors
                    * (
                        ((work.Products + (work.States / 2) + Walk.FixedProducts) * LaneProductSeconds)
                        + ((words + (3.0 * entries) + (5 * work.Moves)) * WordSeconds)
                    ),
                Tasks: vectors,
                Bytes: bytes
            );
    }

    public static Cost Balls(SweepSum sum, int precision, double entryBits, bool isReal)
    {
        // A long number is multiplied by a short one in pieces of that length. Its sum and its rounding are linear.
        double pieces = (isReal ? 1 : 4) * precision / entryBits,
            product =
                BallSeconds
                + (pieces * (CostModel.BigProductSeconds(entryBits) - CostModel.BigProductSeconds(0)))
                + ((isReal ? 1 : 3) * precision * BallBitSeconds);
        double bytes = (sum.Storage * CostModel.BallBytes(precision)) + TransferBytes(sum.Work);
        return bytes > CostModel.MaxBytes
            ? Cost.TooLarge(bytes)
            : new(Serial: TransferSeconds(sum.Work) + ((sum.Products + (2 * sum.Work.Moves)) * product), Bytes: bytes);
    }

    /// <summary>The vectors of residues, with that of the spare prime.</summary>
    public static double Vectors(double coordinateBits, int degree) =>
        Math.Ceiling(Math.Ceiling(coordinateBits / (Residue.PrimeBits - 0.1)) * degree / ModularJob.TaskLanes) + 1;

    private static double TransferSeconds(SweepWork work) =>
        (work.Moves * MoveSeconds) + (work.Cells * CellSeconds) + (work.Branches * BranchSeconds) + (work.Pieces * PieceSeconds);

    private static double TransferBytes(SweepWork work) => (work.Moves * 200) + (work.Pieces * 28);
}
