namespace Bosonic.Exact;

/// <summary>
/// The sum over peaks. Its settings are the bits that it aims at, the work that its meters count, and its layout. It has
/// two looks at a value that seems to be zero, and then leaves it to the walk.
/// </summary>
internal sealed class PeakRoute(Block block) : Route
{
    private const string Straight = "peaks";
    private const string Transposed = "transposed peaks";

    // Peaks that interfere leave a value a few times smaller than one of them.
    private const int SpareBits = 3;
    private const int MaxAttempts = 8;

    // Entries as short as 1/√3 make true zeros. Longer ones may only nearly do so, which is worth some quick looks more.
    private const int SimpleEntryBits = 48;
    private const double QuickLookSeconds = 0.25;

    private const double SetupSeconds = 4e-4;
    private const double MaxSeconds = 3e9;

    private (long[] Settings, PeakSum Sum)? _planned;

    public override string Name => "peaks";

    public override RouteKind Kind => RouteKind.Surveyed;

    /// <summary>Whether the terms around one peak could ever be summed.</summary>
    public bool IsWithinReach(int bits) => FirstDesign(bits) is { } first && first.Seconds < MaxSeconds;

    public override bool CouldBeat(Goal goal, double seconds) =>
        seconds > SetupSeconds
        && goal.Allows(Method.Peaks)
        && NextBits(goal) is int bits
        && FirstDesign(bits)?.Seconds < Math.Min(seconds, MaxSeconds);

    public override Step? Plan(Goal goal)
    {
        if (!goal.Allows(Method.Peaks) || NextBits(goal) is not int bits || FirstDesign(bits) is not var (side, design, _))
        {
            return null;
        }

        (PeakSum sum, PeakWork work, double serialBounds) = design.Lay(
            side.Enclose,
            Tilt.Best(side.Enclose(PeakSum.TiltBits), side.Margins)
        );
        Cost cost = CostOf(side.Margins, design, work, serialBounds, sum.Precision) with { Tasks = sum.Layout.Tasks };
        if (Looks(goal).Count >= 2 && goal.Best[0].IsZero is null && cost.Reference > QuickLookSeconds)
        {
            return null;
        }

        _planned = ([bits, (long)Math.Min(work.Products, 1e18), .. sum.Layout.ToSettings()], sum);
        return new(Method.Peaks, side == block ? Straight : Transposed, _planned.Value.Settings, sum.Layout.Tasks, cost);
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        Block side = step.Variant == Straight ? block : block.Transposed;
        PeakSum sum =
            _planned is var (settings, planned) && settings == step.Settings
                ? planned
                : PeakSum.Of(side.Enclose, side.Margins, PeakLayout.FromSettings(step.Settings.AsSpan(2), side.Margins));
        return sum.Prepare(step.Variant, step.Settings[1], workers)
            .Then(total => side == block ? total.Value : block.FromTransposed(total.Value, sum.Precision))
            .Then<Coefficient?[]>(value => [new EnclosedCoefficient(Method.Peaks, value)]);
    }

    public override string? Excuse(Goal goal) =>
        goal.Best[0].IsZero is null && goal.Tried[^1].Method == Method.Peaks
            ? "the sum over peaks cannot tell it from zero: it is suppressed, or nearly, or lies far below every bound on a torus"
            : null;

    private static List<Step> Looks(Goal goal) => [.. goal.Tried.Where(step => step.Method == Method.Peaks)];

    // The tables of roots, and the survey, come before any task.
    private static Cost CostOf(Margins margins, PeakDesign design, PeakWork work, double serialBounds, int precision)
    {
        double bound = 100e-9 + (margins.Rows.Length * margins.Columns.Length * 15e-9),
            ball = CostModel.BallProductSeconds(precision);
        return new(
            Serial: SetupSeconds
                + Tilt.Seconds(margins)
                + design.Orders.Sum(order => CostModel.FunctionSeconds(precision) + (4 * Math.Sqrt(order) * ball))
                + (bound * (serialBounds + Math.Min(work.Bounds, design.SurveyBounds))),
            Scalar: (bound * (work.Bounds - serialBounds)) + (ball * work.Balls),
            Floating: (work.Narrow * 3.6e-9) + (work.Wide * 18e-9),
            Bytes: PeakDesign.Bytes(work) + design.Orders.Sum(order => 3 * Math.Sqrt(order) * CostModel.BallBytes(precision))
        );
    }

    // The cheaper side, by the counts alone, and about the least that it could take.
    private (Block Side, PeakDesign Design, double Seconds)? FirstDesign(int bits)
    {
        (Block Side, PeakDesign Design, double Seconds)? best = null;
        foreach (bool transposed in (ReadOnlySpan<bool>)[false, true])
        {
            Margins margins = transposed ? block.Margins.Transposed : block.Margins;
            if (margins.Columns.Length <= PeakDesign.MaxColumns)
            {
                PeakDesign design = new(margins, bits);
                double seconds = CostOf(margins, design, design.LeastWork, 0, bits).Reference;
                best = seconds >= 0.9 * best?.Seconds ? best : (transposed ? block.Transposed : block, design, seconds);
            }
        }

        return best;
    }

    // The bits below the size of one peak for the next look, or null if there should be none.
    private int? NextBits(Goal goal)
    {
        List<Step> looks = Looks(goal);
        if (looks.Count == 0)
        {
            // After another route has fallen short, a look at fewer bits than it would next take is in vain.
            return goal.Tried.Count == 0 ? goal.FloatingBits + SpareBits : goal.Working;
        }

        // Once another route has taken over, the ball is no longer this one's.
        if (looks.Count == MaxAttempts || goal.Tried[^1].Method != Method.Peaks)
        {
            return null;
        }

        // Where only the leading terms of the peaks cancel, a value is N times smaller than they are.
        (int bits, Ball ball) = ((int)looks[^1].Settings[0], goal.Best[0].Enclose(goal.Bits));
        return ball.ExcludesZero ? bits + goal.FloatingBits + (int)(ball.Radius / ball.Lower).BitsAbove + 2
            : looks.Count == 1 ? bits + BitOperations.Log2((ulong)block.Margins.Total) + 8
            : block.AllEntries(entry => entry.Exact?.BitSize <= SimpleEntryBits) ? null
            : 2 * bits;
    }
}
