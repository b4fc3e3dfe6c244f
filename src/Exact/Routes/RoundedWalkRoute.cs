namespace Bosonic.Exact;

/// <summary>
/// An enclosure at the walk's linear cost: round the entries, evaluate exactly, and add the price of the rounding. Its
/// settings are the number of binary places that are kept, and any tilt.
/// </summary>
internal sealed class RoundedWalkRoute(Block block) : Route
{
    public const string RouteName = "rounded residues";

    // Moving each entry by up to this many bits of the last place makes a zero minor all but impossible.
    private const int JitterBits = 24;

    public override string Name => RouteName;

    public override RouteKind Kind => RouteKind.Ball;

    public override double FloorSeconds => CostModel.LeastModularSeconds(block.LeastProducts);

    private Margins Margins => block.Margins;

    /// <summary>The places that give a radius of so many bits below the largest that c could be.</summary>
    public static int Places(int bits, Margins margins) => bits + JitterBits + BitOperations.Log2((ulong)margins.Total);

    public override Step? Plan(Goal goal)
    {
        if (!goal.Allows(Method.Walk) || block.Evaluators.Find(evaluator => evaluator is Walk) is not { } walk)
        {
            return null;
        }

        (int places, int degree) = (Places(goal.Working, Margins), block.IsReal ? 1 : 2);
        double bits = (double)places * Margins.Total,
            tasks = Math.Ceiling(bits / Residue.PrimeBits * degree / ModularJob.TaskLanes) + 1;
        Cost cost = CostModel.Modular(walk, bits, degree, entryBits: places * degree).Plus(block.EnclosingSeconds(goal.Working));
        return new(Method.Walk, walk.Name, [places], tasks, cost);
    }

    public override Step Complete(Step step) => TiltedBlock.Tilting(block, step);

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        int places = (int)step.Settings[0];
        TiltedBlock tilted = new(block, step.Settings[1..]);
        Magnitude norm = SpectralNorm.Above(tilted.Enclose(CoefficientBound.Precision), Margins.Total);
        Ball[,] entries = tilted.Enclose(places + 8);
        long exponent = norm.BitsAbove - places;
        for (ulong seed = 0; ; seed++)
        {
            SplitMix random = new(seed);
            Ball[,] rounded = entries.Map(entry =>
            {
                Ball centre = entry.WithExponent(exponent).Centre;
                return centre with { Re = centre.Re + random.NextBits(JitterBits) };
            });
            Cyclotomic[,] integers = rounded.Map(entry => new Cyclotomic(
                new(entry.Re, 1, 0),
                new(entry.Im, 1, Cyclotomic.QuarterTurn)
            ));
            IntegerMatrix matrix = new(NumberField.Containing(integers)!, integers);
            ModularJob job = new(matrix, block.Evaluator(step.Variant), matrix.CoordinateBits(Margins), workers.Width);
            if (job.CanDivide(workers))
            {
                Ball Enclose(Cyclotomic value) =>
                    value
                        .ToBall(places + 64)
                        .TimesPowerOfTwo(exponent * Margins.Total)
                        .Widen(RoundingError(entries, rounded, norm, places));
                return job.Prepare(workers)
                    .Then<Coefficient?[]>(
                        value => [new EnclosedCoefficient(Method.Walk, tilted.Undo(Enclose(value), places + 64))]
                    );
            }
        }
    }

    // Let E = rounded − U, ‖E‖₂ ≤ δ, and f(t) = c(U + tE). On |t| = R the norm is at most s + Rδ, so |f| ≤ M by the
    // coefficient bound. By Cauchy's estimate |f(1) − f(0)| ≤ M/(R − 1) ≤ 2M/R for any R ≥ 2; about s/(Nδ) is best.
    private Magnitude RoundingError(Ball[,] entries, Ball[,] rounded, Magnitude norm, int places)
    {
        Magnitude squares = default;
        for (int k = 0; k < Margins.Rows.Length; k++)
        {
            for (int l = 0; l < Margins.Columns.Length; l++)
            {
                squares += rounded[k, l].Subtract(entries[k, l], places + 16).Upper.Pow(2);
            }
        }

        Magnitude distance = squares.Sqrt();
        Magnitude reach = Magnitude.Max(new(2), norm / (distance * new Magnitude(Margins.Total)));
        return distance.IsZero
            ? default
            : CoefficientBound.FromNorm(norm + (reach * distance), Margins).TimesPowerOfTwo(1) / reach;
    }
}
