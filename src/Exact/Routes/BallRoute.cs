namespace Bosonic.Exact;

/// <summary>Any sum but the walk, in ball arithmetic. Its settings are the precision, the slices, and any tilt.</summary>
internal sealed class BallRoute(Block block) : Route
{
    private const double ProductsPerShortestSlice = 1 << 13;

    public override string Name => "balls";

    public override RouteKind Kind => RouteKind.Ball;

    public override double FloorSeconds => block.LeastProducts * CostModel.BallProductSeconds(0);

    // What the peaks have left unsettled, all the other terms of the same sum would only leave so more slowly.
    public override Step? Plan(Goal goal) =>
        block
            .Evaluators.Where(evaluator => evaluator.Method != Method.Walk && goal.Allows(evaluator.Method))
            .Where(evaluator => evaluator.Method != Method.Roots || goal.Tried.All(step => step.Method != Method.Peaks))
            .Select(evaluator => Plan(evaluator, goal))
            .MinBy(step => step.Cost.Reference);

    // A tilt would give every table the same factor, and it does not suit Ryser's nodes, which are not on a torus.
    public override Step Complete(Step step) => step.Method == Method.Roots ? TiltedBlock.Tilting(block, step) : step;

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (Evaluator evaluator, int precision, int slices) = (
            block.Evaluator(step.Variant),
            (int)step.Settings[0],
            (int)step.Settings[1]
        );
        BallRing ring = new(precision);
        TiltedBlock tilted = new(block, step.Settings[2..]);
        Lazy<Ball[,]> entries = new(() => tilted.Enclose(precision));
        return Round.Of<Ball[], Coefficient?[]>(
            () => $"balls of {evaluator.Name}, {precision} bits, {slices} tasks",
            slices,
            evaluator.Products,
            TaskResults.Balls,
            (index, meter) => [evaluator.Evaluate(ring, entries.Value, new(index, slices), meter)],
            (parts, _) =>
                [
                    new EnclosedCoefficient(
                        evaluator.Method,
                        tilted.Undo(parts.Select(part => part[0]).Aggregate(ring.Add), precision + 8)
                    ),
                ]
        );
    }

    private Step Plan(Evaluator evaluator, Goal goal)
    {
        // Only a guess at the bits that cancel: if it is too low, the radius shows it and the precision rises.
        Margins margins = block.Margins;
        double cancelledPerBoson = evaluator.Method switch
        {
            Method.Ryser => 1.5 + (PortableMath.Log2(margins.Columns.Length) / 2),
            Method.Table => PortableMath.Log2(Math.Min(margins.Rows.Length, margins.Columns.Length)) / 2,
            _ => 0,
        };
        double cancelled = Math.Max(
            cancelledPerBoson * margins.Total,
            goal.Options.Method == Method.Ryser ? RyserCancels(evaluator) : 0
        );
        int precision = (int)Math.Min(1 << 30, goal.Working + cancelled + PortableMath.Log2(evaluator.Products * margins.Total));
        int slices = Slice.CountFor(
            evaluator.MaxSlices,
            evaluator.Products / (ProductsPerShortestSlice + (40 * evaluator.Storage))
        );
        Cost cost = CostModel.Balls(evaluator, precision, block.IsReal).Plus(block.EnclosingSeconds(precision));
        return new(evaluator.Method, evaluator.Name, [precision, slices], slices, cost);
    }

    // In units of the amplitude, Ryser's terms total at most 2^N Π (Σ_l |U[k,l]| m_l)^(n_k) / √(Π n! Π m!), and the tilt
    // foresees the value. It is worth the time only when that method is asked for.
    private double RyserCancels(Evaluator evaluator)
    {
        Ball[,] entries = block.Enclose(80);
        bool transposed = evaluator is Rearranged;
        Margins side = transposed ? block.Margins.Transposed : block.Margins;
        double terms = side.Total - (side.Rows.Concat(side.Columns).Sum(count => count * PortableMath.Log2(count / Math.E)) / 2);
        for (int row = 0; row < side.Rows.Length; row++)
        {
            Magnitude sum = side
                .Columns.Select(
                    (count, column) => (transposed ? entries[column, row] : entries[row, column]).Upper * new Magnitude(count)
                )
                .Aggregate((a, b) => a + b);
            terms += side.Rows[row] * sum.ApproximateLog2;
        }

        return terms - Tilt.Best(entries, block.Margins).Log2Bound is double bits && double.IsFinite(bits) ? bits : 0;
    }
}
