namespace Bosonic.Exact;

/// <summary>Chooses the evaluator for an integer matrix.</summary>
internal static class ModularPlanner
{
    /// <summary>
    /// The cheapest job that divides by no zero, with its predicted time. Looking at the minors takes time of its own,
    /// so a job past the limit, which will be refused anyway, is returned unexamined.
    /// </summary>
    public static (Evaluator Evaluator, double Seconds, Lazy<ModularJob> Job) Plan(
        IntegerMatrix matrix, IReadOnlyList<Evaluator> evaluators, EvaluationOptions options)
    {
        CostModel model = new(options);
        long bits = matrix.CoordinateBits(evaluators[0].Margins);
        int squareRoots = BitOperations.Log2((uint)matrix.Field.Radicands.Length);
        double Seconds(Evaluator evaluator) => model.Modular(evaluator, bits, matrix.Field.Degree, squareRoots);
        foreach (Evaluator evaluator in evaluators.OrderBy(Seconds))
        {
            Lazy<ModularJob> job = new(() => new(matrix, evaluator, bits, options.Width));
            if (Seconds(evaluator) > TimeBudget.LimitOf(options) || job.Value.CanDivide())
            {
                return (evaluator, Seconds(evaluator), job);
            }
        }

        throw new InvalidOperationException("Every method has an evaluator that never divides by an entry.");
    }
}
