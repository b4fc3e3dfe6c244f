namespace Bosonic.Exact;

/// <summary>The arithmetic of a route, which decides when the planner looks at it.</summary>
internal enum RouteKind
{
    /// <summary>An enclosure at a precision that is fixed by the hardware.</summary>
    Floating,

    /// <summary>An enclosure at any precision.</summary>
    Ball,

    /// <summary>An enclosure that sets its own precision, and is slow to plan. Spare bits are dear in it too.</summary>
    Surveyed,

    /// <summary>The exact value.</summary>
    Exact,
}

/// <summary>
/// One way to solve a <see cref="Problem"/>: whether it applies, what it costs, and how its tasks run and combine. Making
/// one must be cheap, since the shortest computations make every route and ask only one.
/// </summary>
internal abstract class Route
{
    /// <summary>Tells it from the problem's other routes. Stored jobs record it, so it never changes.</summary>
    public abstract string Name { get; }

    public abstract RouteKind Kind { get; }

    /// <summary>Less than any of its steps costs, for a route that is slow to plan.</summary>
    public virtual double FloorSeconds => 0;

    /// <summary>False if its step towards a goal would surely cost more than this.</summary>
    public virtual bool CouldBeat(Goal goal, double seconds) => FloorSeconds <= seconds;

    /// <summary>Its cheapest step towards a goal, or null if it does not apply or has nothing more to offer.</summary>
    public abstract Step? Plan(Goal goal);

    /// <summary>Adds the settings that take long to find and do not change the cost, once its step has been chosen.</summary>
    public virtual Step Complete(Step step) => step;

    /// <summary>
    /// The tasks of a step, which another process may have planned. They give each of the problem's values, or null for one
    /// that the step leaves as it was.
    /// </summary>
    public abstract Round<Coefficient?[]> Prepare(Step step, Workers workers);

    /// <summary>A clause that says why its attempts left a value unsettled, if it knows more than that they did.</summary>
    public virtual string? Excuse(Goal goal) => null;
}
