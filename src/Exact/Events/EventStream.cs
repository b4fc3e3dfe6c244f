namespace Bosonic.Exact;

/// <summary>Any number of events, taken in batches so that memory does not grow with their number.</summary>
internal sealed class EventStream
{
    private const int MaxBatch = 1 << 15;
    private const int MaxLimitsInBatch = 1 << 19;
    private const double EventSeconds = 12e-6;
    private const double LimitSeconds = 0.3e-6;

    private readonly Optics _optics;
    private readonly IEnumerable<OutputEvent> _events;
    private readonly double _count;
    private readonly EvaluationOptions _options;
    private readonly EventPlanner _planner;
    private readonly Solver[] _divisors;
    private readonly Func<IReadOnlyList<Solution>, Func<CertifiedValue, CertifiedValue>> _division;
    private readonly int _size;
    private EventBatch? _first;
    private Func<CertifiedValue, CertifiedValue>? _divide;

    /// <param name="optics">The experiment and input.</param>
    /// <param name="events">The events, which may be gone through twice.</param>
    /// <param name="count">How many they are.</param>
    /// <param name="options">The options, with their clock running.</param>
    public EventStream(Optics optics, IEnumerable<OutputEvent> events, double count, EvaluationOptions options)
    {
        (_optics, _events, _count, _options, _planner) = (optics, events, count, options, new(optics, options));
        (IReadOnlyList<Problem> divisors, _division) = _planner.Divisor(_planner.PrefersCounts(_planner.Condition));
        _divisors = [.. divisors.Select(problem => new Solver(problem, options))];
        _size = Math.Min(MaxBatch, MaxLimitsInBatch / optics.Experiment.OutputLength);
    }

    /// <summary>The first batch stands for them all.</summary>
    public Plan Plan
    {
        get
        {
            _first ??= Batch(_events.Take(_size));
            List<PlanStep> steps = [.. _first.Plan.Repeated(Math.Max(1, _count / _size)).Summarised().Steps];
            if (steps.Count > 0)
            {
                double handling = _count * (EventSeconds + (_optics.Experiment.OutputLength * LimitSeconds));
                steps[0] = steps[0] with { PredictedSeconds = steps[0].PredictedSeconds + handling };
            }

            return new([.. _divisors.Select(solver => PlanStep.Of(solver.Problem, solver.First, _options.Machine)), .. steps]);
        }
    }

    /// <summary>Refuses at once what will not fit the time limit, and a condition that cannot hold.</summary>
    public IEnumerable<CertifiedValue> Values(IProgress<double>? progress, CancellationToken cancellation) =>
        Batches(_options.Workers(progress, cancellation)).SelectMany(values => values).Select(Start(cancellation));

    public CertifiedValue? Given(CancellationToken cancellation) => Start(cancellation)(_planner.Algebra.Exactly(0)).Given;

    private Func<CertifiedValue, CertifiedValue> Start(CancellationToken cancellation)
    {
        if (_divide is null)
        {
            _options.Clock.Require(_count * EventSeconds);
            _options.Clock.Require(Plan.PredictedSeconds);
            Solution[] solutions = Array.ConvertAll(_divisors, solver => solver.Solve(_options.Workers(null, cancellation)));
            Array.ForEach(solutions, solution => solution.RequireDigits(0));
            _divide = _division(solutions);
        }

        return _divide;
    }

    private IEnumerable<CertifiedValue[]> Batches(Workers workers)
    {
        double done = 0;
        foreach (OutputEvent[] events in _events.Chunk(_size))
        {
            workers.Check();
            (EventBatch batch, _first) = (_first ?? Batch(events), null);
            yield return batch.Run(
                workers with
                {
                    Progress = PartialProgress.Of(workers.Progress, done / _count, (done += events.Length) / _count),
                }
            );
        }
    }

    private EventBatch Batch(IEnumerable<OutputEvent> events) => new(_planner, [.. events.Select(_optics.DemandOf)], _options);
}
