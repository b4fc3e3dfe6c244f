namespace Bosonic.Exact;

/// <summary>The amplitudes of many multiples k·input → k·output of one transition, from one walk where that is quicker.</summary>
public sealed class Ray
{
    private readonly Network _network;
    private readonly Margins _step;
    private readonly int[] _multiples;
    private readonly EvaluationOptions _options;
    private readonly (Block Block, IntegralForm Form)? _shared;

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
            Amplitudes.Check(network, input, output),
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

        // The choice is made for one thread with the widest vectors, so that it is the same on every machine.
        EvaluationOptions reference = _options with { Threads = 1, Width = LaneWidth.Bits512, MaxTime = null };
        Cost together = Cost.Impossible;
        if (
            _options is { Method: Method.Auto or Method.Walk, Arithmetic: not Arithmetic.Ball }
            && _multiples[^1] * _step.Total <= Computation.MaxTotal
            && Block.Split((k, l) => network[k, l].Formula, _step) is [Block block]
            && Walk.Fits(block.Margins)
            && block.AllEntries(entry => entry.Exact is not null)
            && IntegralForm.Of(block.Entries.Map(entry => entry.Exact!)) is { } form
        )
        {
            together = CostModel.Ray(
                block.Margins,
                _multiples,
                form.Matrix.CoordinateBits(block.Margins.Times(_multiples[^1])),
                form.Matrix.Field.Degree
            );
            _shared =
                together.Reference < Apart(reference)
                && RayJob.Run(form.Matrix, block.Margins, [1], _options.Width, Workers.Serial) is not null
                    ? (block, form)
                    : null;
        }

        PredictedSeconds = _shared is null
            ? Apart(_options with { Threads = 1 }) / _options.UsableThreads
            : together.Seconds(_options);
    }

    /// <summary>An estimate of the seconds that <see cref="Compute"/> takes. It may be infinite.</summary>
    public double PredictedSeconds { get; }

    internal bool IsShared => _shared is not null;

    /// <summary>The amplitude at each multiple.</summary>
    /// <exception cref="NoAnswerException">The work is past a limit, or the options do not apply.</exception>
    public IReadOnlyList<CertifiedValue> Compute(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        new TimeBudget(_options).Require(PredictedSeconds);
        Workers workers = new(_options.UsableThreads, progress, cancellation);
        Cyclotomic[]? cores = _shared is var (block, form)
            ? RayJob.Run(form.Matrix, block.Margins, _multiples, _options.Width, workers)
            : null;
        return workers.Map(
            () => "points",
            _multiples.Length,
            _multiples.Length,
            format: null,
            (point, meter) =>
            {
                meter.Advance(1);
                Margins margins = _step.Times(_multiples[point]);
                return cores is null
                    ? Amplitudes.Compute(
                        _network,
                        margins.Rows,
                        margins.Columns,
                        _options with
                        {
                            Threads = 1,
                        },
                        cancellation: cancellation
                    )
                    : new Assembler(_options).Value(
                        [
                            new ExactCoefficient(
                                Method.Walk,
                                CyclotomicBasis.Simplify(cores[point]),
                                _shared!.Value.Form.Scale(_shared.Value.Block.Margins.Times(_multiples[point]))
                            ),
                        ],
                        FactorialRatio.SqrtOf(margins.Columns, margins.Rows)
                    );
            }
        );
    }

    private double Apart(EvaluationOptions options)
    {
        const int Sampled = 8;
        return _multiples.Length
            * _multiples
                .Chunk((_multiples.Length + Sampled - 1) / Sampled)
                .Select(run => _step.Times(run[run.Length / 2]))
                .Average(margins => Amplitudes.PredictSeconds(_network, margins.Rows, margins.Columns, options));
    }
}
