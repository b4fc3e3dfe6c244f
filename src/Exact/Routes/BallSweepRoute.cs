namespace Bosonic.Exact;

/// <summary>A sweep in ball arithmetic. Its settings are the precision, and then the order of the lines.</summary>
/// <remarks>A tilt would give every table the same factor, so it has nothing to gain.</remarks>
internal sealed class BallSweepRoute(SparseBlock sparse) : Route
{
    public override string Name => "sparse balls";

    public override RouteKind Kind => RouteKind.Ball;

    public override bool CouldBeat(Goal goal, double seconds) => sparse.CouldBeat(goal, seconds, CostModel.BallProductSeconds(0));

    public override Step? Plan(Goal goal)
    {
        if (sparse.Best(goal) is not { } sum)
        {
            return null;
        }

        // The radius follows the sum of the tables' moduli, which is far below the bound that the working precision allows for.
        double bits =
            Math.Max(goal.Working - BlockProblem.UsualLoss(sparse.Margins), Math.Min(goal.Working, goal.Bits))
            + sparse.Sizes.CancelledBits
            + (2 * BitOperations.Log2((ulong)(sparse.Entries.Length + sparse.Margins.Total)));
        int precision = (int)Math.Min(1 << 30, bits);
        Cost cost = SweepCosts.Balls(sum, precision, sparse.Sizes.MeanBits(precision), sparse.Sizes.IsReal);
        return new(Method.Sweep, sum.Name, [precision, .. sum.Order], 1, cost.Plus(sparse.Sizes.EnclosingSeconds(precision)));
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (int precision, SweepSum sum) = ((int)step.Settings[0], sparse.Stored(step.Settings[1..]));
        Ball[] Task(int index, WorkMeter meter) =>
            [sum.Evaluate(new BallRing(precision), sparse.Enclose(precision, meter.Flush), Slice.Whole, meter)];
        return Round.Of<Ball[], Coefficient?[]>(
            () => $"balls of {sum.Name}, {precision} bits",
            1,
            sum.Products,
            TaskResults.Balls,
            Task,
            (parts, _) => [new EnclosedCoefficient(Method.Sweep, parts[0][0])]
        );
    }
}
