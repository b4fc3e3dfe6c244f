namespace Bosonic.Exact;

/// <summary>Brings the coefficient of one block to a relative accuracy, raising the precision or going exact as needed.</summary>
internal sealed class BlockSolver(Block block, EvaluationOptions options, int bits)
{
    // An exact value settles zeros and may have a closed form, which is worth this much extra time.
    private const double ExactIsWorthSeconds = 0.02;

    // An enclosure that still holds zero is pursued to this many bits while that is quick.
    private const int CheapSearchBits = 8192;
    private const double CheapSearchSeconds = 0.25;

    private readonly BlockRoutes _routes = new(block, options);

    public double FloorSeconds => _routes.FloorSeconds;

    public double PredictedSeconds => Choose(FirstBits, spent: 0).Seconds;

    // A typical c is below its bound by a power of N for each mode, and by about e for each boson when none share a mode.
    private int FirstBits => bits + 8 + (int)(block.Margins.Rows.Concat(block.Margins.Columns).Sum(count => Math.Log2(8.0 * count)) / 2);

    private Route? Exact => options.Arithmetic == Arithmetic.Ball ? null : _routes.Exact;

    public Coefficient Solve(TimeBudget budget, Workers workers)
    {
        double spent = 0;
        for (int working = FirstBits; ;)
        {
            Route route = Choose(working, spent);
            budget.Spend(route.Seconds);
            spent += route.Seconds;
            Coefficient result = route.Run(route.Seconds < CostModel.Negligible ? workers.OnOneThread : workers);
            if (result is not EnclosedCoefficient { Value: Ball ball })
            {
                return result;
            }

            if (ball.HasRelativeAccuracy(bits))
            {
                return block.Entries.Cast<Formula>().All(entry => entry.IsReal) ? new EnclosedCoefficient(result.Method, ball.RealPart) : result;
            }

            working = ball.ExcludesZero
                ? working + bits + 16 + (int)(ball.Radius / ball.Lower).ApproximateLog2
                : (int)Math.Min(2L * working, 1 << 30);
            if (!ball.ExcludesZero && !IsWorthPursuing(working, Choose(working, spent), budget))
            {
                return result;
            }
        }
    }

    private Route Choose(int working, double spent)
    {
        if (options.Arithmetic == Arithmetic.Exact)
        {
            return Exact ?? throw new NoAnswerException((_routes.InexactEntry is { } entry
                ? $"the entry {DecimalText.Shorten(entry.ToString())} is not recognised as exact"
                : $"the entries span a field of degree above {RootBasis.MaxDegree}")
                + ", so there is no closed form; auto or ball arithmetic gives a proved enclosure");
        }

        if (Exact is { Seconds: <= ExactIsWorthSeconds } quick && quick.Seconds <= TimeBudget.LimitOf(options))
        {
            return quick;
        }

        // Counting what is spent keeps a run of failed enclosures within a small multiple of the exact cost.
        Route enclosure = _routes.Enclosure(working);
        return Exact is { } exact && exact.Seconds <= enclosure.Seconds + spent ? exact : enclosure;
    }

    // With an exact route the search ends by reaching it. Without one it ends when the value is far smaller than
    // N of the smallest entries could make it: it may then be a true zero, which no enclosure can prove.
    private bool IsWorthPursuing(int working, Route next, TimeBudget budget)
    {
        if (!budget.Allows(next.Seconds))
        {
            return false;
        }

        double[] sizes = [.. block.Enclose(32).Cast<Ball>().Where(entry => entry.ExcludesZero).Select(entry => entry.Upper.ApproximateLog2)];
        double spread = sizes.Length == 0 ? 0 : sizes.Max() - sizes.Min() + (Math.Log2(block.Entries.Length) / 2);
        return Exact is not null
            || working <= (4 * FirstBits) + (2 * spread * block.Margins.Total)
            || (working <= CheapSearchBits && next.Seconds <= CheapSearchSeconds);
    }
}
