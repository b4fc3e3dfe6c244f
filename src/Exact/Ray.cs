namespace Bosonic.Exact;

/// <summary>The amplitudes of many multiples k·input → k·output of one transition, from one walk where that is quicker.</summary>
public sealed class Ray
{
    private const int Sampled = 8;

    private readonly Network _network;
    private readonly Margins _step;
    private readonly int[] _multiples;
    private readonly EvaluationOptions _options;
    private readonly Block? _shared;
    private readonly Lazy<Plan> _plan;

    /// <summary>Plans the ray.</summary>
    /// <param name="network">The network.</param>
    /// <param name="input">The input occupations at k = 1.</param>
    /// <param name="output">The output occupations at k = 1.</param>
    /// <param name="multiples">The values of k, positive and increasing.</param>
    /// <param name="options">Digits, method and limits; null for the defaults.</param>
    /// <exception cref="InvalidInputException">
    /// The occupations do not fit, or the multiples do not increase or are too large.
    /// </exception>
    public Ray(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        IReadOnlyList<int> multiples,
        EvaluationOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(multiples);
        (_network, _step, _multiples, _options) = (
            network,
            CoefficientRequest.Check(network, input, output),
            [.. multiples],
            (options ?? new()).Checked()
        );
        if (
            _multiples.Length == 0
            || _multiples.Prepend(0).Zip(_multiples).Any(pair => pair.First >= pair.Second)
            || _multiples[^1] * _step.Total > int.MaxValue
        )
        {
            throw new InvalidInputException(
                $"the multiples must be positive and increasing, and give at most {int.MaxValue} bosons"
            );
        }

        (Block Block, Cost Cost)? walk = OneWalk();
        _shared = walk?.Block;
        _plan = new(() =>
            walk is var (_, cost)
                ? new([PlanStep.Of("walk", isExact: true, "residues", cost.Tasks, cost, _options.Machine)])
                : new Plan(Samples(_options with { Threads = 1 }).SelectMany(request => request.Explain().Steps))
                    .Repeated((double)_multiples.Length / Samples(_options).Count(), _options.Machine.Threads)
                    .Summarised()
        );
        PredictedSeconds = walk?.Cost.Seconds(_options.Machine)
            ?? (Apart(_options with { Threads = 1 }) / _options.Machine.Threads);
    }

    /// <summary>An estimate of the seconds that <see cref="Compute"/> takes. It may be infinite.</summary>
    public double PredictedSeconds { get; }

    internal bool IsShared => _shared is not null;

    /// <summary>The plan: one walk, or the steps of the separate points, judged by a few of them.</summary>
    /// <exception cref="NoAnswerException">There is none: the work is out of all reach, or the options do not apply.</exception>
    public Plan Explain() => _plan.Value;

    /// <summary>The amplitude at each multiple.</summary>
    /// <exception cref="NoAnswerException">The work is past a limit, or the options do not apply.</exception>
    public IReadOnlyList<CertifiedValue> Compute(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        EvaluationOptions options = _options.Started();
        options.Clock.Require(PredictedSeconds);
        Workers workers = options.Workers(progress, cancellation);
        Cyclotomic[]? cores = _shared is null ? null : RayJob.Run(_shared.Integral!.Matrix, _shared.Margins, _multiples, workers);
        return workers.Map(_multiples.Length, _multiples.Length, (point, meter) =>
        {
            meter.Advance(1);
            if (cores is null)
            {
                return At(_multiples[point], options with { Threads = 1 }).Compute(cancellation: cancellation);
            }

            Margins margins = _shared!.Margins.Times(_multiples[point]);
            return new Assembler(options).Value(
                [new ExactCoefficient(Method.Walk, CyclotomicBasis.Simplify(cores[point]), _shared.Integral!.Scale(margins))],
                FactorialRatio.SqrtOf(margins.Columns, margins.Rows)
            );
        });
    }

    // Null if one walk does not apply, or would take the reference machine longer than the points one by one.
    private (Block, Cost)? OneWalk()
    {
        if (
            _options is not { Method: Method.Auto or Method.Walk, Arithmetic: not Arithmetic.Ball }
            || _multiples[^1] * _step.Total > Margins.MaxTotal
            || Block.Split((k, l) => _network[k, l].Formula, _step) is not [Block block]
            || !Walk.Fits(block.Margins)
            || block.Integral?.Matrix is not { } matrix
        )
        {
            return null;
        }

        long bits = matrix.CoordinateBits(block.Margins.Times(_multiples[^1]));
        Cost cost = CostModel.Ray(block.Margins, _multiples, bits, matrix.Field.Degree);
        return
            cost.Reference < Apart(_options.On(Machine.Reference))
            && RayJob.Run(matrix, block.Margins, [1], Workers.Serial) is not null
            ? (block, cost)
            : null;
    }

    private ValueRequest At(int multiple, EvaluationOptions options)
    {
        Margins margins = _step.Times(multiple);
        return ValueRequest.Amplitude(_network, margins.Rows, margins.Columns, options);
    }

    private IEnumerable<ValueRequest> Samples(EvaluationOptions options) =>
        _multiples.Chunk((_multiples.Length + Sampled - 1) / Sampled).Select(run => At(run[run.Length / 2], options));

    private double Apart(EvaluationOptions options) =>
        _multiples.Length * Samples(options).Average(request => request.PredictSeconds());
}
