namespace Bosonic.Exact;

/// <summary>
/// Glynn's formula for a block with many single bosons on one side, in one, two or three doubles a number. Its settings are the
/// slices, whether the block is transposed, the inner columns, and the power of two that scales each column.
/// </summary>
internal sealed class GlynnRoute(GlynnBlock block, int limbs) : Route
{
    // An attempt is made if it would serve a value this many bits below the typical one, and so seven in eight. What follows
    // three limbs is far dearer, so there one chance in three will do.
    private const double SpareBits = 1.5;

    // A closed form is weighed against the general sum, which is this many times slower, for as long as that takes this time.
    private const double GeneralSumIsSlower = 25;
    private const double LongestYardstickSeconds = 0.5;

    private static readonly string[] s_names = ["paired doubles", "paired double-doubles", "paired triple-doubles"];

    public override string Name => s_names[limbs - 1];

    public override RouteKind Kind => RouteKind.Floating;

    private GlynnCosts Costs => new(limbs, block.IsReal);

    /// <summary>The routes in one, two and three limbs.</summary>
    public static GlynnRoute[] All(Block block)
    {
        GlynnBlock shared = new(block);
        return [new(shared, 1), new(shared, 2), new(shared, 3)];
    }

    public override Step? Plan(Goal goal)
    {
        if (
            !block.IsSuited
            || !goal.Allows(Method.Roots)
            || !goal.Tried.All(step => LimbsOf(step) is > 0 and var fewer && fewer < limbs)
            || goal.FloatingBits > 53 * limbs
            || block.Balancing is not { } balancing
            || !Suffices(goal, block.Cheapest.Shape.Pairs, balancing.CancelledBits)
        )
        {
            return null;
        }

        (GlynnShape shape, bool transposed) = block.Cheapest;
        Cost cost = Costs.Of(shape);
        int slices = GlynnCosts.Slices(shape, cost);
        long[] settings = [slices, transposed ? 1 : 0, shape.Inner, .. balancing.Exponents];
        return new(Method.Roots, transposed ? "transposed glynn" : "glynn", settings, slices, cost with { Tasks = slices })
        {
            Yardstick = Math.Min(GeneralSumIsSlower * (block.IsReal ? 3 : 1) * cost.Reference, LongestYardstickSeconds),
        };
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (int slices, bool transposed) = ((int)step.Settings[0], step.Settings[1] == 1);
        GlynnShape shape = new(transposed ? block.Margins.Transposed : block.Margins, (int)step.Settings[2]);

        // An entry that is known to two limbs, but not to three, leaves the value to the next attempt.
        GlynnMatrix? matrix = block.Entries(transposed, Math.Max(2, limbs)) is { } entries
            ? new(entries, shape, step.Settings.AsSpan(3))
            : null;
        GlynnKernel? kernel = matrix is null ? null : GlynnKernel.Of(matrix, limbs, workers.Width);
        return Round.Of<Ball[], Coefficient?[]>(
            () => $"{step.Variant} in {Name}, {shape.Points} points, {slices} tasks",
            slices,
            shape.Points,
            TaskResults.Balls,
            (index, meter) => [kernel?.Sum(new(index, slices), meter).TimesPowerOfTwo(-matrix!.Exponent) ?? Ball.Unbounded],
            (parts, _) => [new EnclosedCoefficient(Method.Roots, Combine(parts))]
        );
    }

    private static int LimbsOf(Step step) => Array.IndexOf(s_names, step.Route) + 1;

    // The permanent, which is the same for the transposed block, is c · Π m!.
    private Ball Combine(Ball[][] parts)
    {
        Ball sum = default;
        foreach (Ball[] part in parts)
        {
            sum = sum.Add(part[0], GlynnKernel.Precision);
        }

        BigInteger factorials = 1;
        foreach (int count in block.Margins.Columns)
        {
            for (int factor = 2; factor <= count; factor++)
            {
                factorials *= factor;
            }
        }

        sum = sum.TimesPowerOfTwo(1 - block.Margins.Total);
        return factorials.IsOne ? sum : sum.Divide(factorials, GlynnKernel.Precision);
    }

    // After an attempt, its radius says what more limbs would give, and its centre is a better guess than the typical value.
    private bool Suffices(Goal goal, int pairs, double cancelledBits)
    {
        double bits = Costs.Bits(pairs);
        if (goal.Best is [EnclosedCoefficient { Value: { IsBounded: true } ball }])
        {
            double gained = bits - (Costs with { Limbs = LimbsOf(goal.Tried[^1]) }).Bits(pairs);
            return ball.Radius.TimesPowerOfTwo(goal.FloatingBits - (long)gained - 1) < ball.Upper;
        }

        return goal.FloatingBits + cancelledBits + (limbs < 3 ? SpareBits : 0) <= bits;
    }
}
