namespace Bosonic.Exact;

/// <summary>How far a problem got.</summary>
/// <param name="Steps">The attempts, in order.</param>
/// <param name="Values">The values, or null if the last step is waiting for other processes.</param>
/// <param name="Stop">Why a value is unsettled or the steps were hurried; null if neither is so.</param>
/// <param name="Open">The values that lack their accuracy.</param>
internal sealed record Solution(IReadOnlyList<Step> Steps, Coefficient[]? Values, Reason? Stop, IReadOnlyList<int> Open)
{
    /// <summary>The reason to give for a value made of several: that of an unsettled one first.</summary>
    public static Reason? StopOf(IReadOnlyList<Solution> solutions) =>
        (solutions.FirstOrDefault(part => part.Open.Count > 0) ?? solutions.FirstOrDefault(part => part.Stop is not null))?.Stop;

    /// <summary>
    /// A ball about zero is an answer, with its reason. One that excludes zero but lacks its digits is not, since the
    /// digits of a value that is not zero are promised.
    /// </summary>
    public void RequireDigits(int index)
    {
        if (Values![index].IsZero == false && Open.Contains(index))
        {
            throw new NoAnswerException(Stop! with { Cause = $"the work so far gave too few digits, and {Stop.Cause}" })
            {
                PredictedSeconds = Stop.Obstacle == Obstacle.TimeLimit ? Steps.Sum(step => step.Cost.Reference) : null,
            };
        }
    }
}

/// <summary>Brings a problem to its accuracy: runs a step, looks at the radii, and sets the goal of the next.</summary>
internal sealed class Solver(Problem problem, EvaluationOptions options)
{
    private const int MaxBits = 1 << 30;

    // An enclosure that still holds zero is pursued to this many bits while that is quick.
    private const int CheapSearchBits = 8192;
    private const double CheapSearchSeconds = 0.25;

    public Problem Problem => problem;

    public Goal FirstGoal { get; } = new(problem.Bits, problem.FirstBits, options);

    /// <exception cref="NoAnswerException">No route applies.</exception>
    public Step First => field ??= Planner.Choose(problem, FirstGoal) ?? throw Refusal();

    /// <summary>Runs a step in this process.</summary>
    public Coefficient?[] Run(Step step, Workers workers)
    {
        workers = step.Cost.Reference < CostModel.Negligible && workers.Threads > 1 ? workers with { Threads = 1 } : workers;
        return problem.RouteOf(step).Prepare(step, workers).Run(workers);
    }

    public Solution Solve(Workers workers) => Solve([], step => Run(step, workers));

    /// <param name="stored">Steps that were planned before. They are taken in turn, and only then is the planner asked.</param>
    /// <param name="run">Gives the result of a step, or null if that has to wait for other processes.</param>
    public Solution Solve(IReadOnlyList<Step> stored, Func<Step, Coefficient?[]?> run)
    {
        List<Step> steps = [];
        (Goal? last, Reason? stop) = Refinement.Run(
            (Goal: FirstGoal, Step: stored.Count > 0 ? stored[0] : First),
            next =>
            {
                steps.Add(next.Step);
                return run(next.Step) is { } values ? After(next.Goal, next.Step, values) : null;
            },
            (_, goal) =>
                goal is null or { Open.Count: 0 } ? null
                : steps.Count < stored.Count ? new((goal, stored[steps.Count]), 0)
                : Decide(goal),
            options.Clock
        );
        if (
            last is { Open.Count: > 0 }
            && last.Tried.Select(step => problem.RouteOf(step).Excuse(last)).FirstOrDefault(clause => clause is not null)
                is { } excuse
        )
        {
            stop = stop! with { Cause = $"{excuse}, and {stop.Cause}" };
        }

        return new(
            steps,
            last is null ? null : [.. last.Best],
            stop ?? steps.Find(step => step.Hurry is not null)?.Hurry,
            last?.Open ?? []
        );
    }

    // Takes in the result of a step, and raises the precision by what the widest ball lacks, or doubles it if that holds zero.
    private Goal After(Goal goal, Step step, Coefficient?[] values)
    {
        bool floating = problem.RouteOf(step).Kind is RouteKind.Floating or RouteKind.Surveyed;
        Coefficient[] best = goal.Open is null ? new Coefficient[values.Length] : [.. goal.Best];
        List<int> open = [];
        long working = step.Working;
        foreach (int index in goal.Open ?? Enumerable.Range(0, values.Length))
        {
            best[index] = values[index] ?? best[index];
            if (best[index] is not EnclosedCoefficient { Value: Ball ball } enclosed)
            {
                continue;
            }

            if (ball.HasRelativeAccuracy(floating ? goal.FloatingBits : goal.Bits))
            {
                best[index] = problem.IsReal ? enclosed with { Value = ball.RealPart } : enclosed;
                continue;
            }

            open.Add(index);
            long lacking = ball.ExcludesZero ? goal.Bits + 16 + (long)(ball.Radius / ball.Lower).ApproximateLog2 : step.Working;
            working = floating ? working : Math.Max(working, step.Working + lacking);
        }

        return goal with { Working = (int)Math.Min(working, MaxBits), Tried = [.. goal.Tried, step], Best = best, Open = open };
    }

    // With an exact route the search for a value near zero ends by reaching it. Without one it has to be given up at some
    // precision, since the value may be a true zero, which no enclosure can prove.
    private Decision<(Goal, Step)> Decide(Goal goal)
    {
        if (Planner.Choose(problem, goal) is not { } step)
        {
            return new(NoRoute("a closer look", goal));
        }

        bool pursue =
            goal.Open!.Any(index => goal.Best[index].IsZero == false)
            || (goal.Working <= CheapSearchBits && step.Cost.Reference <= CheapSearchSeconds)
            || goal.Working <= problem.SearchBits
            || (options.Arithmetic != Arithmetic.Ball && Planner.Cheapest(problem, goal, RouteKind.Exact) is not null);
        return pursue ? new((goal, step), step.Cost.Seconds(options.Machine)) : new(GivenUp(goal));
    }

    private Reason GivenUp(Goal goal)
    {
        int digits = (int)Math.Min(Digits.Max, 100 * Math.Ceiling(goal.Working * PortableMath.Log10Of2 / 100));
        string deeper = $"if it is not zero, enough digits will show that: --digits {digits} looks several times as deep";
        return problem.WhyNotExact is { } cause
                ? new(Obstacle.Precision, $"{cause}, so no zero can be proved", deeper)
            : options.Arithmetic == Arithmetic.Ball
                ? new(Obstacle.Options, "ball arithmetic cannot prove a zero", "allow exact arithmetic (--arithmetic auto)")
            : new(Obstacle.Size, "the exact value, which alone could prove a zero, is out of reach", deeper);
    }

    private Reason NoRoute(string work, Goal goal)
    {
        double bytes = problem
            .Routes.Where(route =>
                options.Arithmetic == Arithmetic.Auto
                || (route.Kind == RouteKind.Exact) == (options.Arithmetic == Arithmetic.Exact)
            )
            .Select(route => route.Plan(goal)?.Cost.Bytes)
            .Min()
            ?? 0;
        return problem.WhyNoRoute(options)
            ?? (
                bytes > CostModel.MaxBytes
                    ? CostModel.TooLarge(work, bytes)
                    : Deadline.None.Against(work, double.PositiveInfinity)
            );
    }

    private NoAnswerException Refusal()
    {
        Reason reason =
            options.Arithmetic == Arithmetic.Exact && problem.WhyNotExact is { } cause
                ? new(
                    Obstacle.Options,
                    $"{cause}, so there is no closed form",
                    "auto or ball arithmetic gives a proved enclosure"
                )
                : NoRoute("the work", FirstGoal);
        return new(reason) { PredictedSeconds = reason.Obstacle == Obstacle.Size ? double.PositiveInfinity : null };
    }
}
