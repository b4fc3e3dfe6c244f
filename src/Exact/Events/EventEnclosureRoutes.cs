namespace Bosonic.Exact;

/// <summary>
/// An <see cref="EventSum"/> in some ball arithmetic. Its settings start with a precision and the number of slices.
/// </summary>
internal abstract class EventEnclosureRoute(EventProblem problem) : Route
{
    protected EventProblem Problem => problem;

    /// <summary>The tasks, given how the matrix enters the ring and how a value leaves it.</summary>
    protected Round<Coefficient?[]> Prepare<T, TRing>(
        Step step,
        Workers workers,
        TRing ring,
        Func<Ball, T> enter,
        Converter<T, Ball> leave,
        int lanes
    )
        where TRing : struct, IRing<T>
    {
        (EventSum sum, int precision, int slices) = (problem.SumOf(step), (int)step.Settings[0], (int)step.Settings[1]);
        Lazy<T[,]> matrix = new(() => sum.Matrix(sum.Optics.InBalls(precision), workers.Check).Map(enter));
        Coefficient Total(Ball[][] parts, int value) =>
            new EnclosedCoefficient(sum.Method, parts.Select(part => part[value]).Aggregate(new BallRing(precision).Add));
        return Round.Of<Ball[], Coefficient?[]>(
            () => $"{Name} of {sum.Describe(lanes)}, {precision} bits, {slices} tasks",
            slices,
            sum.Products / Math.Min(lanes, sum.Points),
            TaskResults.Balls,
            (index, meter) =>
                Array.ConvertAll(sum.Evaluate(ring, matrix.Value, new(index, slices), anotherPath: false, meter), leave),
            (parts, _) => problem.Place(step, sum.Demands.Select((_, value) => Total(parts, value)))
        ).RestingOn(() => sum.Numbers.Append(lanes));
    }
}

/// <summary>Balls with centres in double-doubles, eight points to a vector.</summary>
internal sealed class EventFloatingRoute(EventProblem problem) : EventEnclosureRoute(problem)
{
    // For a network that is unitary but for rounding, what is lost is a difference that cancels some 53 bits.
    private const int MatrixBits = 256;

    // An attempt is so much cheaper than the other routes that it is worth making unless it is plainly in vain.
    private const int HopefulBits = 100;

    public override string Name => "double-doubles";

    public override RouteKind Kind => RouteKind.Floating;

    public override Step? Plan(Goal goal) => goal.Tried.Count > 0 ? null : Problem.Cheapest(goal, sum =>
            {
                Cost cost = EventCosts.Floating(sum).Plus(Problem.EnclosingSeconds(sum, MatrixBits));
                int slices = EventCosts.Slices(sum, cost.Tasks, cost.Floating);
                return goal.FloatingBits + (sum.LostBits / 2) <= HopefulBits ? (MatrixBits, slices, slices, cost) : null;
            });

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers) =>
        Prepare(step, workers, default(FloatingBalls), FloatingBalls.From, value => FloatingBalls.ToBall(value), TorusGrid.Lanes);
}

/// <summary>Balls at any precision.</summary>
internal sealed class EventBallRoute(EventProblem problem) : EventEnclosureRoute(problem)
{
    public override string Name => "balls";

    public override RouteKind Kind => RouteKind.Ball;

    public override Step? Plan(Goal goal) => Problem.Cheapest(goal, sum =>
        {
            int precision = (int)Math.Min(1 << 30, goal.Working + sum.LostBits + PortableMath.Log2(sum.Products));
            Cost cost = EventCosts.Balls(sum, precision).Plus(Problem.EnclosingSeconds(sum, precision));
            int slices = EventCosts.Slices(sum, cost.Tasks, cost.Scalar);
            return (precision, slices, slices, cost);
        });

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers) =>
        Prepare<Ball, BallRing>(step, workers, new((int)step.Settings[0]), ball => ball, ball => ball, lanes: 1);
}
