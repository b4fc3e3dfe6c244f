namespace Bosonic.Exact;

/// <summary>The coefficient c of one block.</summary>
internal sealed class BlockProblem(Block block, int bits) : Problem(bits)
{
    // A closed form can be short only if the entries are as simple as 1/√3, or their bits times N are few.
    private const int SimpleEntryBits = 48;
    private const int ShortProductBits = 1000;

    // With so few bosons, simple entries are all but sure to give one, and it is worth this many times the cost of an enclosure.
    private const int FewBosons = 100;
    private const double ShortFormIsWorth = 10;

    public override IReadOnlyList<Route> Routes { get; } =
    [
        .. GlynnRoute.All(block),
        new FloatingRoute(block, wide: false),
        new FloatingRoute(block, wide: true),
        new BallRoute(block),
        new RoundedWalkRoute(block),
        new PeakRoute(block),
        new ResidueRoute(block),
        .. new SparseBlock(block).Routes,
    ];

    public Margins Margins => block.Margins;

    public override int FirstBits => Bits + 8 + UsualLoss(Margins);

    // As far as N of the smallest entries could take the value.
    public override double SearchBits =>
        base.SearchBits + (((2 * Block.Spread(block.Entries)) + PortableMath.Log2(block.Entries.Length)) * Margins.Total);

    public override double? ClosedFormWorth =>
        !block.AllEntries(entry =>
            entry.Exact?.BitSize is long size && (size <= SimpleEntryBits || size * Margins.Total <= ShortProductBits)
        )
            ? null
        : Margins.Total <= FewBosons ? ShortFormIsWorth
        : 1;

    public override bool IsReal => block.IsReal;

    public override string? WhyNotExact =>
        block.Entries.Cast<Formula>().FirstOrDefault(entry => entry.Exact is null) is { } inexact
            ? $"the entry {DecimalText.Shorten(inexact.ToString())} is not recognised as exact"
        : (block.Evaluators.Count > 0 || Routes.OfType<ResidueSweepRoute>().Single().IsWithinReach) && block.Integral is null
            ? $"the entries span a field of degree above {RootBasis.MaxDegree}"
        : null;

    /// <summary>
    /// The blocks whose product is c, each accurate enough for the product to have so many bits; or null if c is zero
    /// because no contingency table avoids the zero entries. Small blocks come first, since one that is zero settles it.
    /// </summary>
    public static List<BlockProblem>? Split(Func<int, int, Formula> entry, Margins margins, int bits)
    {
        List<Block>? blocks = Block.Split(entry, margins);

        // The relative radii of a product add; those of the factorials and of exact parts are far smaller.
        int bitsEach = bits + BitOperations.Log2((uint)(blocks?.Count ?? 0) + 1);
        blocks = blocks?.Count > 1 ? [.. blocks.OrderBy(block => block.Entries.Length)] : blocks;
        return blocks?.ConvertAll(block => new BlockProblem(block, bitsEach));
    }

    /// <summary>
    /// The bits by which a typical c is below its bound: a power of N for each mode, and about e for each boson when none share
    /// a mode.
    /// </summary>
    public static int UsualLoss(Margins margins) => (int)((LogCounts(margins.Rows) + LogCounts(margins.Columns)) / 2);

    /// <summary>Whether a step in residues, taken on the exact entries, makes the round of this name.</summary>
    public bool IsExactRound(Step step, string name, EvaluationOptions options) =>
        options.Arithmetic != Arithmetic.Ball
        && block.Integral is not null
        && RouteOf(step).Prepare(step, Workers.Serial).Name == name;

    public override Reason? WhyNoRoute(EvaluationOptions options)
    {
        if (options.Method is Method.General or Method.Moments)
        {
            return new(Obstacle.Options, "that method gives only the probabilities of events", "use another method");
        }

        const string LetItChoose = "let the planner choose (--method auto --arithmetic auto)";
        bool enclosing = options.Arithmetic != Arithmetic.Exact,
            reaches = Routes.OfType<PeakRoute>().Single().IsWithinReach(Bits - Digits.SpareGuardBits);
        if (options.Method == Method.Peaks && Margins.Total <= Margins.MaxTotal)
        {
            string cause =
                !enclosing ? "the sum over peaks gives no exact value"
                : reaches ? "no other method is allowed"
                : "the sum over peaks has too many terms in so many modes, at these digits";
            return new(Obstacle.Options, cause, LetItChoose);
        }

        if (Margins.Total > Margins.MaxTotal)
        {
            string limit =
                $"{Margins.Total} bosons are past the limit of {Margins.MaxTotal} for every method but the sum over peaks";
            return !reaches ? new(Obstacle.Size, $"{limit}, which has too many terms here", "take fewer digits, modes or bosons")
                : enclosing && options.Method is Method.Auto or Method.Peaks
                    ? new(Obstacle.Size, limit, "more digits (--digits) make the ball smaller")
                : new(Obstacle.Options, $"{limit}, which gives an enclosure", LetItChoose);
        }

        return options.Method == Method.Walk && !Walk.Fits(Margins)
            ? new(Obstacle.Options, $"the walk takes at most {WalkLayout.MaxSide} occupied modes on a side", "use another method")
            : null;
    }

    private static double LogCounts(int[] counts)
    {
        double sum = 0;
        foreach (int count in counts)
        {
            sum += PortableMath.Log2(8.0 * count);
        }

        return sum;
    }
}
