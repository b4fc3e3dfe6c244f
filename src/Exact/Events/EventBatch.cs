namespace Bosonic.Exact;

/// <summary>
/// Many events of one experiment and input. Those whose limits are on the same sets share one sum, unless a permanent for each
/// is cheaper.
/// </summary>
internal sealed class EventBatch
{
    private const int Samples = 3;

    // A circuit is split while it is predicted to be larger than this, since events that share little gain nothing from one.
    private const double MaxSharedBytes = 1.5e8;

    private readonly EvaluationOptions _options;
    private readonly EventPlanner _planner;
    private readonly Demand?[] _demands;
    private readonly List<(int[] Events, Solver Solver)> _shared = [];
    private readonly List<(int[] Events, Plan Plan)> _alone = [];

    /// <param name="planner">For the experiment and input.</param>
    /// <param name="demands">What each event asks; null for one that can never hold.</param>
    /// <param name="options">The planner's options, with their clock running.</param>
    public EventBatch(EventPlanner planner, Demand?[] demands, EvaluationOptions options)
    {
        (_planner, _demands, _options) = (planner, demands, options);
        foreach (
            IGrouping<Demand?, int> shape in Enumerable.Range(0, demands.Length).GroupBy(index => demands[index], Demand.Shapes)
        )
        {
            options.Clock.Check();
            int[] events = [.. shape];
            if (shape.Key is null or { Limits.Length: 0 } || PrefersCounts(events))
            {
                _alone.Add((events, new Plan(Sample(events).SelectMany(part => Alone(part).Plan.Steps)).Repeated(Share(events))));
            }
            else
            {
                Share(events, planner.Problem(Demands(events)));
            }
        }
    }

    /// <exception cref="NoAnswerException">No route applies to some of the events.</exception>
    public Plan Plan =>
        new([
            .. _shared.Select(group => PlanStep.Of(group.Solver.Problem, group.Solver.First, _options.Machine)),
            .. _alone.SelectMany(group => group.Plan.Steps),
        ]);

    /// <summary>
    /// The values, which are still to be divided by that of the condition or by the input's norm. It can run only once.
    /// </summary>
    public CertifiedValue[] Run(Workers workers)
    {
        CertifiedValue[] values = new CertifiedValue[_demands.Length];
        (double whole, double done) = (Math.Max(Plan.PredictedSeconds, 1e-9), 0);
        Workers Next(double seconds) =>
            workers with
            {
                Progress = PartialProgress.Of(workers.Progress, done / whole, (done += seconds) / whole),
            };

        // Each circuit is let go as soon as it has been used.
        for (; _shared.Count > 0; _shared.RemoveAt(_shared.Count - 1))
        {
            (int[] events, Solver solver) = _shared[^1];
            Solution solution = solver.Solve(Next(solver.First.Cost.Seconds(_options.Machine)));
            foreach (int index in solution.Open)
            {
                solution.RequireDigits(index);
            }

            foreach ((int index, int place) in events.Index())
            {
                values[place] = _planner.ValueOf(solution, index);
            }
        }

        foreach ((int[] events, Plan plan) in _alone)
        {
            // With events enough for every thread, each takes whole ones.
            bool many = events.Length >= 4 * workers.Threads;
            Workers inner = workers with { Threads = many ? 1 : workers.Threads, Progress = null };
            (Next(plan.PredictedSeconds) with { Threads = many ? workers.Threads : 1 }).Run(
                events.Length,
                events.Length,
                (index, meter) =>
                {
                    Computation computation = Alone(Part(events[index]));
                    values[events[index]] = computation.Combine(
                        computation.Solve(number => computation.Solvers[number].Solve(inner))
                    )!;
                    meter.Advance(1);
                }
            );
        }

        return values;
    }

    private static double Share(int[] events) => (double)events.Length / Math.Min(Samples, events.Length);

    private Demand[] Demands(int[] events) => Array.ConvertAll(events, index => _demands[index]!);

    private EventPart Part(int index) => _planner.Part(_demands[index], byCounts: _demands[index] is { Limits.Length: > 0 });

    private Computation Alone(EventPart part) => new(part.Problems, _options, part.Combine);

    private IEnumerable<EventPart> Sample(int[] events) =>
        Enumerable.Range(0, Math.Min(Samples, events.Length)).Select(index => Part(events[(int)((index + 0.5) * Share(events))]));

    private bool PrefersCounts(int[] events)
    {
        Demand[] demands = Demands(events);
        if (!Array.TrueForAll(demands, _planner.AllowsCounts) || events.Length == 1)
        {
            return events.Length == 1 && _planner.PrefersCounts(demands[0]);
        }

        double overhead = events.Length * EventCosts.RequestSeconds;
        double shared =
            _options.Method == Method.Auto ? _planner.ReferenceSeconds([_planner.Problem(demands)]) : double.PositiveInfinity;
        return shared
                > overhead
                    + (Array.TrueForAll(demands, _planner.Counts.IsAmplitude) ? 0 : _planner.Counts.PlanningSeconds(demands[0]))
            && overhead + (Share(events) * _planner.ReferenceSeconds(Sample(events).SelectMany(part => part.Problems))) <= shared;
    }

    private void Share(int[] events, EventProblem problem)
    {
        Solver solver = new(problem, _options);
        Step? first = events.Length > 1 ? Planner.Choose(problem, solver.FirstGoal) : null;
        bool tooLarge = first is null
            ? events.Length > 1 && double.IsFinite(_planner.ReferenceSeconds([_planner.Problem(Demands(events[..1]))]))
            : first.Method == Method.General && first.Cost.Bytes > MaxSharedBytes && SplittingHelps(events, first);
        if (!tooLarge)
        {
            _shared.Add((events, solver));
            return;
        }

        foreach (int[] half in events.Chunk((events.Length + 1) / 2))
        {
            _options.Clock.Check();
            Share(half, _planner.Problem(Demands(half)));
        }
    }

    private bool SplittingHelps(int[] events, Step whole) =>
        _planner.ReferenceSeconds([_planner.Problem(Demands(events[..(events.Length / 2)]))]) < 0.75 * whole.Cost.Reference;
}
