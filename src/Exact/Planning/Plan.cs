namespace Bosonic.Exact;

/// <summary>One step of a <see cref="Plan"/>. Its figures are estimates.</summary>
/// <param name="Method">The formula, such as <c>walk</c>.</param>
/// <param name="Arithmetic">Whether the step gives the exact value, or an enclosure.</param>
/// <param name="Route">What it computes in, such as <c>residues</c> or <c>double-doubles</c>.</param>
/// <param name="Tasks">Into about how many tasks it splits, for threads or machines to share.</param>
/// <param name="PredictedSeconds">Its time on this machine, with the threads allowed.</param>
/// <param name="PredictedBytes">The memory that it holds at once, beyond the runtime's and the matrix's.</param>
public sealed record PlanStep(
    string Method,
    Arithmetic Arithmetic,
    string Route,
    long Tasks,
    double PredictedSeconds,
    double PredictedBytes
)
{
    /// <summary>
    /// Its time on the fixed reference machine. A choice that must not depend on the processor is made by this.
    /// </summary>
    public double ReferenceSeconds { get; init; }

    internal static PlanStep Of(string method, bool isExact, string route, double tasks, Cost cost, Machine machine) =>
        new(
            method,
            isExact ? Arithmetic.Exact : Arithmetic.Ball,
            route,
            (long)Math.Min(tasks, long.MaxValue),
            cost.Seconds(machine),
            cost.Bytes * Math.Min(machine.Threads, cost.Tasks)
        )
        {
            ReferenceSeconds = cost.Reference,
        };

    internal static PlanStep Of(Problem problem, Step step, Machine machine) =>
        Of(
            step.Method.ToString().ToLowerInvariant(),
            problem.RouteOf(step).Kind == RouteKind.Exact,
            step.Route,
            step.Tasks,
            step.Cost,
            machine
        );
}

/// <summary>
/// The steps that a computation will take, one after another. A value that turns out to be zero, or far nearer to it than
/// can be foreseen, takes further steps.
/// </summary>
/// <param name="steps">The steps.</param>
public sealed class Plan(IEnumerable<PlanStep> steps)
{
    /// <summary>The steps; none if the value is known at sight.</summary>
    public IReadOnlyList<PlanStep> Steps { get; } = [.. steps];

    /// <summary>The time of all the steps.</summary>
    public double PredictedSeconds => Steps.Sum(step => step.PredictedSeconds);

    /// <summary>The same on the fixed reference machine.</summary>
    public double ReferenceSeconds => Steps.Sum(step => step.ReferenceSeconds);

    /// <summary>The memory of the largest step.</summary>
    public double PredictedBytes => Steps.Select(step => step.PredictedBytes).DefaultIfEmpty().Max();

    /// <summary>The same work done so many times over, on so many threads at once.</summary>
    public Plan Repeated(double times, int threads = 1) =>
        new(
            Steps.Select(step =>
                step with
                {
                    Tasks = (long)Math.Min(Math.Ceiling(step.Tasks * times), long.MaxValue),
                    PredictedSeconds = step.PredictedSeconds * times / threads,
                    ReferenceSeconds = step.ReferenceSeconds * times,
                    PredictedBytes = step.PredictedBytes * threads,
                }
            )
        );

    /// <summary>The plan with the steps of each kind added up into one.</summary>
    public Plan Summarised() =>
        new(
            Steps
                .GroupBy(step => (step.Method, step.Arithmetic, step.Route))
                .Select(kind =>
                    kind.First() with
                    {
                        Tasks = (long)Math.Min(kind.Sum(step => (double)step.Tasks), long.MaxValue),
                        PredictedSeconds = kind.Sum(step => step.PredictedSeconds),
                        ReferenceSeconds = kind.Sum(step => step.ReferenceSeconds),
                        PredictedBytes = kind.Max(step => step.PredictedBytes),
                    }
                )
        );
}
