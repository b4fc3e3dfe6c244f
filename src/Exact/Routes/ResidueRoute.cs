namespace Bosonic.Exact;

/// <summary>
/// The exact value, by any sum, modulo enough primes. Its settings are the slices at the spare prime and at the others.
/// </summary>
internal sealed class ResidueRoute(Block block) : Route
{
    // Minors that take no longer than this to look at are looked at even for work that will be refused.
    private const double QuickTableEntries = 1e6;

    private readonly Lazy<(IntegralForm Form, long Bits)?> _integral = new(() =>
        block.Integral is { } form ? (form, form.Matrix.CoordinateBits(block.Margins)) : null
    );
    private readonly Dictionary<Evaluator, bool> _divides = [];

    public override string Name => "residues";

    public override RouteKind Kind => RouteKind.Exact;

    public override double FloorSeconds =>
        block.Evaluators.Select(sum => CostModel.Modular(sum, 0, degree: 1).Reference).Append(double.PositiveInfinity).Min();

    public override bool CouldBeat(Goal goal, double seconds) =>
        CostModel.LeastModularSeconds(block.LeastProducts) <= seconds && base.CouldBeat(goal, seconds);

    public override Step? Plan(Goal goal)
    {
        List<Evaluator> allowed = block.Evaluators.FindAll(evaluator => goal.Allows(evaluator.Method));
        if (allowed.Count == 0 || _integral.Value is not var (form, bits))
        {
            return null;
        }

        NumberField field = form.Matrix.Field;
        double lanes = Math.Ceiling((double)bits / Residue.PrimeBits) * field.Degree;
        int squareRoots = BitOperations.Log2((uint)field.Radicands.Length);
        double entryBits = form.Matrix.EntryBits;
        foreach (
            (Evaluator sum, Cost cost) in allowed
                .Select(sum => (sum, CostModel.Modular(sum, bits, field.Degree, squareRoots, entryBits)))
                .OrderBy(candidate => candidate.Item2.Reference)
        )
        {
            if (!double.IsFinite(cost.Reference) || !DividesByZero(sum, cost, goal.Options))
            {
                (int spare, int main) = (ModularJob.SlicesFor(sum.Alternative, lanes), ModularJob.SlicesFor(sum, lanes));
                double tasks = spare + (main * Math.Ceiling(lanes / ModularJob.TaskLanes));
                return new(sum.Method, sum.Name, [spare, main], tasks, cost.Plus(FinishingSeconds(form, block.Margins, goal)));
            }
        }

        return null;
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        Evaluator sum = block.Evaluator(step.Variant);
        while (sum.Redirected is { } other && !JobOf(sum, workers.Width).CanDivide(workers))
        {
            sum = other;
        }

        return JobOf(sum, workers.Width)
            .Prepare(workers, step.Settings is [long spare, long main] ? ((int)spare, (int)main) : null)
            .Then<Coefficient?[]>(value =>
                [new ExactCoefficient(sum.Method, CyclotomicBasis.Simplify(value), block.Integral!.Scale(block.Margins))]
            );
    }

    /// <summary>The predicted time of enclosing an exact value, and of writing it out if that is asked for.</summary>
    public static double FinishingSeconds(IntegralForm form, Margins margins, Goal goal)
    {
        NumberField field = form.Field;
        double closedForm =
            goal.Options.Arithmetic == Arithmetic.Exact
                ? field.Degree * CostModel.ClosedFormSeconds(ExactCoefficient.ScaleBits(form.Scale(margins)))
                : 0;

        // The 24th roots of unity are sums of square roots. Any other takes an exponential to enclose.
        return closedForm + (24 % field.Order == 0 ? 0 : (field.Units.Length - 1) * CostModel.FunctionSeconds(goal.Bits));
    }

    private ModularJob JobOf(Evaluator sum, LaneWidth width) =>
        new(_integral.Value!.Value.Form.Matrix, sum, _integral.Value.Value.Bits, width);

    // Looking at the minors takes time of its own, so a long look is spared for work that the time limit will refuse.
    private bool DividesByZero(Evaluator sum, Cost cost, EvaluationOptions options)
    {
        if (sum is not Walk || (sum.TableEntries > QuickTableEntries && !options.Clock.Allows(cost.Seconds(options.Machine))))
        {
            return false;
        }

        return !(
            _divides.TryGetValue(sum, out bool can) ? can : _divides[sum] = JobOf(sum, options.Width).CanDivide(Workers.Serial)
        );
    }
}
