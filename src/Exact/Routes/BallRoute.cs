namespace Bosonic.Exact;

/// <summary>Any sum but the walk, in ball arithmetic. Its settings are the precision and the number of slices.</summary>
internal sealed class BallRoute(Block block) : Route
{
    private const double ProductsPerShortestSlice = 1 << 13;

    public override string Name => "balls";

    public override RouteKind Kind => RouteKind.Ball;

    // What the peaks have left unsettled, all the other terms of the same sum would only leave so more slowly.
    public override Step? Plan(Goal goal) =>
        block
            .Evaluators.Where(evaluator => evaluator.Method != Method.Walk && goal.Allows(evaluator.Method))
            .Where(evaluator => evaluator.Method != Method.Roots || goal.Tried.All(step => step.Method != Method.Peaks))
            .Select(evaluator => Plan(evaluator, goal.Working))
            .MinBy(step => step.Cost.Reference);

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (Evaluator evaluator, int precision, int slices) = (
            block.Evaluator(step.Variant),
            (int)step.Settings[0],
            (int)step.Settings[1]
        );
        BallRing ring = new(precision);
        Lazy<Ball[,]> entries = new(() => block.Enclose(precision));
        return Round.Of<Ball[], Coefficient?[]>(
            () => $"balls of {evaluator.Name}, {precision} bits, {slices} tasks",
            slices,
            evaluator.Products,
            TaskResults.Balls,
            (index, meter) => [evaluator.Evaluate(ring, entries.Value, new(index, slices), meter)],
            (parts, _) => [new EnclosedCoefficient(evaluator.Method, parts.Select(part => part[0]).Aggregate(ring.Add))]
        );
    }

    private Step Plan(Evaluator evaluator, int bits)
    {
        // Only a guess at the bits that cancel: if it is too low, the radius shows it and the precision rises.
        Margins margins = block.Margins;
        double cancelledPerBoson = evaluator.Method switch
        {
            Method.Ryser => 1.5 + (Math.Log2(margins.Columns.Length) / 2),
            Method.Table => Math.Log2(Math.Min(margins.Rows.Length, margins.Columns.Length)) / 2,
            _ => 0,
        };
        int precision = (int)
            Math.Min(1 << 30, bits + (cancelledPerBoson * margins.Total) + Math.Log2(evaluator.Products * margins.Total));
        int slices = Slice.CountFor(
            evaluator.MaxSlices,
            evaluator.Products / (ProductsPerShortestSlice + (40 * evaluator.Storage))
        );
        Cost cost = CostModel.Balls(evaluator, precision).Plus(block.EnclosingSeconds(bits));
        return new(evaluator.Method, evaluator.Name, [precision, slices], slices, cost);
    }
}
