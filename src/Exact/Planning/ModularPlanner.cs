namespace Bosonic.Exact;

/// <summary>Chooses the evaluator for an integer matrix.</summary>
internal static class ModularPlanner
{
    /// <summary>
    /// The cheapest job that divides by no zero, with its predicted cost. Looking at the minors takes time of its own,
    /// so a job past the limit, which will be refused anyway, is returned unexamined.
    /// </summary>
    public static (Evaluator Evaluator, Cost Cost, Lazy<ModularJob> Job) Plan(
        IntegerMatrix matrix,
        IReadOnlyList<Evaluator> evaluators,
        EvaluationOptions options
    )
    {
        long bits = matrix.CoordinateBits(evaluators[0].Margins);
        int squareRoots = BitOperations.Log2((uint)matrix.Field.Radicands.Length);
        Cost CostOf(Evaluator evaluator) => CostModel.Modular(evaluator, bits, matrix.Field.Degree, squareRoots);
        foreach (Evaluator evaluator in evaluators.OrderBy(evaluator => CostOf(evaluator).Reference))
        {
            Lazy<ModularJob> job = new(() => new(matrix, evaluator, bits, options.Width));
            if (CostOf(evaluator).Seconds(options) > TimeBudget.LimitOf(options) || job.Value.CanDivide())
            {
                return (evaluator, CostOf(evaluator), job);
            }
        }

        throw new InvalidOperationException("Every method has an evaluator that never divides by an entry.");
    }
}
