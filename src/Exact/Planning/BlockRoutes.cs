using System.Diagnostics;

namespace Bosonic.Exact;

/// <summary>The cheapest exact route for a block, and the cheapest enclosure at each precision.</summary>
internal sealed class BlockRoutes
{
    private const double ProductsPerShortestBallSlice = 1 << 13;

    private readonly Block _block;
    private readonly EvaluationOptions _options;
    private readonly List<Evaluator> _evaluators = [];
    private readonly RoundedWalk _roundedWalk;
    private readonly Lazy<Route?> _exact;

    public BlockRoutes(Block block, EvaluationOptions options)
    {
        (_block, _options) = (block, options);
        Margins margins = block.Margins;
        _evaluators.AddRange(
            new RootsSum(margins),
            Rearranged.Transposed(margins, transposed => new RootsSum(transposed)),
            new RyserSum(margins),
            Rearranged.Transposed(margins, transposed => new RyserSum(transposed)),
            new TableSum(margins)
        );
        if (Walk.Fits(margins))
        {
            _evaluators.AddRange(new Walk(margins), new InterpolatedWalk(margins));
        }

        _evaluators.RemoveAll(evaluator => options.Method != Method.Auto && evaluator.Method != options.Method);
        if (_evaluators.Count == 0)
        {
            throw new NoAnswerException(
                $"the walk takes at most {WalkLayout.MaxSide} occupied modes on a side; use another method"
            );
        }

        _roundedWalk = new(block, options);
        _exact = new(PlanExact);
    }

    /// <summary>A route to be refused, if no arithmetic could finish. It spares a look at the entries of a huge matrix.</summary>
    public Route? Hopeless =>
        _evaluators.Exists(evaluator => CostModel.IsFeasible(evaluator.Products))
            ? null
            : new(_evaluators[0].Method, Cost.Impossible, _ => throw new UnreachableException());

    /// <summary>Less than any of these routes costs, known without examining the entries or their minors.</summary>
    public double FloorSeconds =>
        _evaluators.Min(evaluator => CostModel.Modular(evaluator, _block.Margins.Total, degree: 1).Reference);

    /// <summary>The first entry that is not recognised as exact, if any.</summary>
    public Formula? InexactEntry => _block.Entries.Cast<Formula>().FirstOrDefault(entry => entry.Exact is null);

    /// <summary>Null if an entry is not exact, or their field is of too high a degree.</summary>
    public Route? Exact => _exact.Value;

    /// <summary>An enclosure whose radius is about 2^−bits of the largest value that c could have.</summary>
    public Route Enclosure(int bits)
    {
        Route route = _evaluators
            .Select(evaluator =>
                evaluator switch
                {
                    Walk walk => _roundedWalk.Plan(walk, bits),
                    InterpolatedWalk => null,
                    _ => PlanBalls(evaluator, bits),
                }
            )
            .MinBy(candidate => candidate?.Cost.Reference)!;
        int functions = _block.Entries.Cast<Formula>().Count(entry => entry.Exact is not { } exact || !(4 % exact.Order).IsZero);
        return route with { Cost = route.Cost.Plus(functions * CostModel.FunctionSeconds(bits)) };
    }

    private Route? PlanExact()
    {
        if (InexactEntry is not null || IntegralForm.Of(_block.Entries.Map(entry => entry.Exact!)) is not { } form)
        {
            return null;
        }

        (Evaluator evaluator, Cost cost, Lazy<ModularJob> job) = ModularPlanner.Plan(form.Matrix, _evaluators, _options);
        List<(Monomial Factor, int Exponent)> scale = form.Scale(_block.Margins);
        double closedForm =
            _options.Arithmetic == Arithmetic.Exact
                ? form.Matrix.Field.Degree * CostModel.ClosedFormSeconds(ExactCoefficient.ScaleBits(scale))
                : 0;
        return new(evaluator.Method, cost.Plus(closedForm), workers => new ExactCoefficient(
            evaluator.Method,
            CyclotomicBasis.Simplify(job.Value.Run(workers)),
            scale
        ));
    }

    private Route PlanBalls(Evaluator evaluator, int bits)
    {
        // Only a guess at the bits that cancel: if it is too low, the radius shows it and the precision rises.
        Margins margins = _block.Margins;
        double cancelledPerBoson = evaluator.Method switch
        {
            Method.Ryser => 1.5 + (Math.Log2(margins.Columns.Length) / 2),
            Method.Table => Math.Log2(Math.Min(margins.Rows.Length, margins.Columns.Length)) / 2,
            _ => 0,
        };
        int precision = (int)
            Math.Min(1 << 30, bits + (cancelledPerBoson * margins.Total) + Math.Log2(evaluator.Products * margins.Total));
        return new(evaluator.Method, CostModel.Balls(evaluator, precision), workers =>
        {
            BallRing ring = new(precision);
            Ball[,] entries = _block.Enclose(precision);
            int slices = Slice.CountFor(
                evaluator.MaxSlices,
                evaluator.Products / (ProductsPerShortestBallSlice + (40 * evaluator.Storage))
            );
            Ball[][] parts = workers.Map(
                () => $"balls of {evaluator.Name}, {precision} bits, {slices} tasks",
                slices,
                evaluator.Products,
                TaskResults.Balls,
                (index, meter) => [evaluator.Evaluate(ring, entries, new(index, slices), meter)]
            );
            return new EnclosedCoefficient(evaluator.Method, parts.Select(part => part[0]).Aggregate(ring.Add));
        });
    }
}
