namespace Bosonic.Exact;

/// <summary>Chooses the next step for a problem, by predicted cost on <see cref="Machine.Reference"/>.</summary>
internal static class Planner
{
    // An exact value that may have a short closed form is always worth this much time.
    private const double ExactIsWorthSeconds = 0.02;

    // Planning the other routes would take about this long.
    private const double NotWorthPlanningSeconds = 3e-4;

    /// <summary>
    /// The step, or null if no route applies. The time limit has one say: it can rule out a closed form that nobody asked
    /// for, and then the step records that.
    /// </summary>
    public static Step? Choose(Problem problem, Goal goal) =>
        InTime(problem, goal) is { } step ? problem.RouteOf(step).Complete(step) : null;

    /// <summary>The cheapest step of one kind, unless that costs more than a ceiling.</summary>
    public static Step? Cheapest(Problem problem, Goal goal, RouteKind kind, double ceiling = double.MaxValue)
    {
        Step? best = null;
        foreach (Route route in problem.Routes)
        {
            if (
                route.Kind == kind
                && route.CouldBeat(goal, ceiling)
                && route.Plan(goal) is { } step
                && (best is null ? step.Cost.Reference <= ceiling : step.Cost.Reference < ceiling)
            )
            {
                int attempt = goal.Tried.Count == 0 ? 0 : goal.Tried[^1].Attempt + 1;
                (best, ceiling) = (
                    step with
                    {
                        Route = route.Name,
                        Working = goal.Working,
                        Attempt = attempt,
                    },
                    step.Cost.Reference
                );
                if (kind == RouteKind.Floating && ceiling < NotWorthPlanningSeconds)
                {
                    break;
                }
            }
        }

        return best;
    }

    private static Step? InTime(Problem problem, Goal goal)
    {
        EvaluationOptions options = goal.Options;
        if (options.Arithmetic == Arithmetic.Exact)
        {
            return Cheapest(problem, goal, RouteKind.Exact);
        }

        double? worth = options.Arithmetic == Arithmetic.Ball ? null : problem.ClosedFormWorth;
        Step? step = Choose(problem, goal, worth);
        bool Fits(Step candidate) => options.Clock.Allows(candidate.Cost.Seconds(options.Machine));
        return worth is not null && step is not null && !Fits(step) && Choose(problem, goal, null) is { } quicker && Fits(quicker)
            ? quicker with { Hurry = options.Clock.Against("the exact value", step.Cost.Seconds(options.Machine)) }
            : step;
    }

    private static Step? Choose(Problem problem, Goal goal, double? worth)
    {
        Step? best = Cheapest(problem, goal, RouteKind.Floating);
        if (worth is null && best?.Cost.Reference < NotWorthPlanningSeconds)
        {
            return best;
        }

        if (worth is not null && Cheapest(problem, goal, RouteKind.Exact, ExactIsWorthSeconds) is { } quick)
        {
            return quick;
        }

        best = Cheapest(problem, goal, RouteKind.Ball, best?.Cost.Reference ?? double.MaxValue) ?? best;
        best = Cheapest(problem, goal, RouteKind.Surveyed, best?.Cost.Reference ?? double.MaxValue) ?? best;
        if (
            goal.Options.Arithmetic == Arithmetic.Ball
            || (worth is null && goal.Tried.Count == 0 && best?.Cost.Reference < NotWorthPlanningSeconds)
        )
        {
            return best;
        }

        // Counting what is spent keeps a run of failed enclosures within a small multiple of the exact cost.
        double? enclosing =
            best is null || worth is null ? best?.Cost.Reference : worth * Math.Max(best.Cost.Reference, best.Yardstick);
        double? ceiling = enclosing + goal.Tried.Sum(step => step.Cost.Reference);
        return Cheapest(problem, goal, RouteKind.Exact, ceiling ?? double.MaxValue) ?? best;
    }
}
