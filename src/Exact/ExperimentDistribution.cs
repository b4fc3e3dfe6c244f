namespace Bosonic.Exact;

/// <summary>
/// Every output of one input in an <see cref="Experiment"/>, sharing work between them. Its time limit runs from its first use.
/// </summary>
public sealed class ExperimentDistribution
{
    private readonly Experiment _experiment;
    private readonly int[] _input;
    private readonly OutputList _outputs;
    private readonly Lazy<EvaluationOptions> _options;
    private readonly Lazy<EventStream> _events;

    // The whole network's distribution, if the rows are among its rows and that is the cheapest way to them.
    private readonly Lazy<Distribution?> _whole;

    /// <summary>Describes the distribution, and computes nothing.</summary>
    /// <param name="experiment">The network, source and detectors.</param>
    /// <param name="input">The number of bosons in each input mode that is not heralded.</param>
    /// <param name="lost">Whether to list the outputs with fewer bosons even if the experiment sets no loss.</param>
    /// <param name="options">Digits, method and limits; null for the defaults.</param>
    /// <exception cref="InvalidInputException">The input does not fit the experiment.</exception>
    /// <exception cref="NoAnswerException">There are too many bosons.</exception>
    public ExperimentDistribution(
        Experiment experiment,
        IReadOnlyList<int> input,
        bool lost = false,
        EvaluationOptions? options = null
    )
    {
        Optics optics = new(experiment, input);
        (_experiment, _input, _options) = (experiment, [.. input], new((options ?? new()).Checked().Started));
        _outputs = new(experiment, _input.Sum(), lost || experiment.HasLoss || !experiment.SeesEveryBoson);
        HasAmplitudes = experiment.HasAmplitudes && !lost;
        _events = new(() => new(optics, _outputs.All.Select(OutputEvent.Of), Count, _options.Value));
        bool isClassical =
            optics.Source.IsClassical
            && !lost
            && experiment is { HasLoss: false, Bins: null, Condition: null, SeesEveryBoson: true };
        _whole = new(() => HasAmplitudes || isClassical ? Whole() : null);
    }

    /// <summary>The number of outputs, rounded if it is astronomical.</summary>
    public double Count => _outputs.Count;

    /// <summary>Whether the rows have amplitudes as well as probabilities.</summary>
    public bool HasAmplitudes { get; }

    /// <summary>The outputs: in rising order of their totals, and within a total from (N, 0, …) down to (…, 0, N).</summary>
    public IEnumerable<IReadOnlyList<int>> Outputs => _outputs.All;

    private Plan OneByOne => Amplitude(_outputs.Typical).Explain().Repeated(Count);

    /// <summary>The plan, however long it would take. No work is done.</summary>
    /// <exception cref="NoAnswerException">There is none: the work is out of all reach, or the options do not apply.</exception>
    public Plan Explain() => _whole.Value?.Explain() ?? (HasAmplitudes ? OneByOne : _events.Value.Plan);

    /// <summary>The probability of the experiment's condition, with its heralds; null if it has none.</summary>
    /// <exception cref="InvalidInputException">It is 0.</exception>
    /// <exception cref="NoAnswerException">The work, that of the rows too, is past a limit.</exception>
    public CertifiedValue? Given(CancellationToken cancellation = default) =>
        _experiment.Condition is null ? null : _events.Value.Given(cancellation);

    /// <summary>The rows, in the order of <see cref="Outputs"/>. They are computed in batches, as they are asked for.</summary>
    /// <exception cref="InvalidInputException">The condition has probability 0.</exception>
    /// <exception cref="NoAnswerException">
    /// The work is predicted to pass a limit; or, from the row at which it happens, the time is up.
    /// </exception>
    public IEnumerable<DistributionRow> Rows(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        IReadOnlyDictionary<int, int> heralds = _experiment.Heralds;
        if (_whole.Value is { } whole)
        {
            return heralds.Count == 0
                ? whole.Rows(progress, cancellation)
                : whole
                    .RowsWhere(output => heralds.All(herald => output[herald.Key] == herald.Value), progress, cancellation)
                    .Select(row => new DistributionRow(
                        [.. row.Output.Where((_, mode) => !heralds.ContainsKey(mode))],
                        row.Amplitude,
                        row.Probability,
                        row.Status
                    ));
        }

        if (!HasAmplitudes)
        {
            return _outputs.All.Zip(_events.Value.Values(progress, cancellation), (output, value) =>
                new DistributionRow(output, null, value.Enclosure, value.Status)
            );
        }

        _options.Value.Clock.Require(OneByOne.PredictedSeconds);
        return _outputs.All.Select(
            (output, index) =>
            {
                CertifiedValue value = Amplitude(output).Compute(cancellation: cancellation);
                progress?.Report((index + 1) / Count);
                return new DistributionRow(output, value.Enclosure, value.SquaredModulus, value.Status);
            }
        );
    }

    private ValueRequest Amplitude(int[] output) =>
        ValueRequest.Amplitude(
            _experiment.Network,
            _experiment.WithHeraldedModes(_input),
            _experiment.WithHeraldedModes(output),
            _options.Value
        );

    private Distribution? Whole()
    {
        IReadOnlyList<int> input = _experiment.WithHeraldedModes(_input);
        Distribution whole = HasAmplitudes
            ? Distribution.OfBosons(_experiment.Network, input, _options.Value)
            : Distribution.OfClassicalParticles(_experiment.Network, input, _options.Value);
        return whole.Count <= whole.RowsInOne * Count ? whole : null;
    }
}
