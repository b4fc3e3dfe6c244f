namespace Bosonic.Exact;

/// <summary>Every output of one input, at a nearly constant cost for each.</summary>
public sealed class Distribution
{
    private const double RowSeconds = 15e-6;
    private const double SingleRowSeconds = 300e-6;
    private const double SmallRowSeconds = 0.6e-6;

    // For fewer, compiling the hardware's loops takes longer than they save.
    private const int LeastRowsForSmallBalls = 500;

    private readonly Network _network;
    private readonly int[] _input;
    private readonly EvaluationOptions _options;
    private readonly bool _classical;
    private readonly int _bits;
    private readonly long _total;
    private readonly Lazy<ExpansionPlan?> _plan = new((ExpansionPlan?)null);
    private readonly SmallExpansion? _small;

    private Distribution(Network network, IReadOnlyList<int> input, EvaluationOptions? options, bool classical)
    {
        ArgumentNullException.ThrowIfNull(network);
        Margins margins = Margins.Checked(input, input, "input", "input");
        if (input.Count != network.Inputs)
        {
            throw new InvalidInputException($"the network has {network.Size}, but the input has {input.Count}");
        }

        (_network, _input, _total, _classical) = (network, margins.Rows, margins.Total, classical);
        _options = (options ?? new()).Checked();
        _bits = Digits.ToBits(_options.Digits);
        Count = Counting.Binomial(_total + network.Outputs - 1.0, network.Outputs - 1);
        if (_total is > 0 and <= Margins.MaxTotal && _options.Method == Method.Auto)
        {
            (Formula[,] entries, int[] counts) = OccupiedRows();
            _plan = new(() => Plan(entries, counts));
            bool pays = Count >= LeastRowsForSmallBalls && SmallCost.Serial < Count * RowSeconds;
            _small = pays && _options.Arithmetic != Arithmetic.Exact ? SmallExpansion.Of(entries, counts, classical) : null;
        }
    }

    /// <summary>The number of outputs, rounded if it is astronomical.</summary>
    public double Count { get; }

    /// <summary>An estimate of the seconds that all the rows take. It may be infinite.</summary>
    public double PredictedSeconds =>
        _total > Margins.MaxTotal ? double.PositiveInfinity
        : _small is not null ? SmallCost.Serial
        : _plan.Value is { } plan ? plan.CostOf(0).Serial + (Count * SecondsToFinishRow)
        : Count * (SingleRowSeconds + Request(TypicalOutput, _options).PredictSeconds());

    /// <summary>About how many of its rows cost as much as one that is computed on its own, whatever the machine.</summary>
    internal double RowsInOne => _small is null ? 10 : 200;

    // A small ball is taken with few of the spare bits, which only make the last digit the correctly rounded one more often.
    private int LeastBits => _bits - Digits.SpareGuardBits + 2;

    private Cost SmallCost =>
        SmallExpansion
            .CostOf(_total, _network.Outputs, LeastBits, _classical)
            .Plus(Count * (SmallRowSeconds + (_network.Outputs * 5e-9)));

    private double SecondsToFinishRow => RowSeconds + (_network.Outputs * 100e-9) + (20 * CostModel.BallProductSeconds(_bits));

    private int[] TypicalOutput =>
        [.. Enumerable.Range(0, _network.Outputs).Select(mode => (int)((_total + mode) / _network.Outputs))];

    /// <summary>The amplitudes of bosons. Naming a method computes each row on its own, which is far slower.</summary>
    /// <exception cref="InvalidInputException">The input does not fit the network.</exception>
    public static Distribution OfBosons(Network network, IReadOnlyList<int> input, EvaluationOptions? options = null) =>
        new(network, input, options, classical: false);

    /// <summary>The probabilities of classical particles.</summary>
    /// <exception cref="InvalidInputException">The input does not fit the network.</exception>
    public static Distribution OfClassicalParticles(
        Network network,
        IReadOnlyList<int> input,
        EvaluationOptions? options = null
    ) => new(network, input, options, classical: true);

    /// <summary>The plan, however long it would take. No work is done.</summary>
    /// <exception cref="NoAnswerException">There is none: the work is out of all reach, or the options do not apply.</exception>
    public Plan Explain()
    {
        RefuseIf(!double.IsFinite(PredictedSeconds), Deadline.None);
        return _small is not null ? new([PlanStep.Of("product", false, "double-doubles", 1, SmallCost, Machine.Reference)])
            : _plan.Value is { } plan ? new([plan.Describe() with { PredictedSeconds = PredictedSeconds }])
            : Request(TypicalOutput, _options).Explain().Repeated(Count);
    }

    /// <summary>The rows, each computed when it is asked for, from (N, 0, …) down to (…, 0, N) in lexicographic order.</summary>
    /// <exception cref="NoAnswerException">
    /// The work is predicted to pass a limit; or, from the row at which it happens, the time is up.
    /// </exception>
    public IEnumerable<DistributionRow> Rows(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        RowsWhere(_ => true, progress, cancellation);

    /// <summary>
    /// Only some of the <see cref="Rows"/>. The others cost little, even if they are zeros that are hard to prove.
    /// </summary>
    /// <param name="wanted">Is asked about each output in turn, after the rows before it. It must not keep the list.</param>
    /// <param name="progress">Receives the fraction of all outputs that have been passed.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="NoAnswerException">As for <see cref="Rows"/>.</exception>
    public IEnumerable<DistributionRow> RowsWhere(
        Func<IReadOnlyList<int>, bool> wanted,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(wanted);
        RefuseIf(!_options.Clock.Allows(PredictedSeconds), _options.Clock);
        return Enumerate(wanted, progress, cancellation);
    }

    private void RefuseIf(bool tooLong, Deadline deadline)
    {
        if (tooLong)
        {
            string work = FormattableString.Invariant($"listing {Count:G12} outputs");
            Reason reason =
                _total > Margins.MaxTotal ? new Margins(_input, _input).TooMany(Margins.MaxTotal)
                : _small is null && _plan.Value?.CostOf(0).Bytes is double bytes and > CostModel.MaxBytes
                    ? CostModel.TooLarge(work, bytes)
                : deadline.Against(work, PredictedSeconds);
            throw new NoAnswerException(reason) { PredictedSeconds = PredictedSeconds };
        }
    }

    // Given how many rows it would have settled, of those so far: they have cost a good share of it, or will at this rate.
    private bool IsWorthStarting(ExpansionPlan plan, long missed, long passed)
    {
        const int Sample = 16;
        double foreseen = missed < Sample ? 0 : missed * Count / passed;
        return Math.Max(8 * missed, foreseen) * SingleRowSeconds > plan.CostOf(0).Serial;
    }

    // Each row comes from the first that settles it: small balls, the expansion in long numbers, or a computation of its own.
    private IEnumerable<DistributionRow> Enumerate(
        Func<IReadOnlyList<int>, bool> wanted,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        const int SmallRowsBetweenChecks = 64;
        EvaluationOptions options = _options.Started();
        Workers workers = options.Workers(progress, cancellation);
        Func<int[], SmallBall>? small = _small?.Prepare(workers);
        (double accuracy, long missed) = (Math.ScaleB(1, -LeastBits), 0);
        LongRows? longRows = null;
        DistributionRow Slowly(int[] output, long index)
        {
            if (longRows is null && _plan.Value is { } plan && (small is null || IsWorthStarting(plan, missed, index)))
            {
                longRows = new(plan, _input, _bits, _classical, workers);
            }

            if (longRows?.At(index, output) is { } listed)
            {
                return listed;
            }

            DistributionRow row = RowOf(output, Request(output, options).Compute(cancellation: cancellation));
            missed += row.IsZero == false || _plan.Value?.IsExact == true ? 1 : 0;
            if (row.IsZero == false)
            {
                longRows?.Raise();
            }

            return row;
        }

        int[] output = new int[_network.Outputs];
        output[0] = (int)_total;
        long index = 0;
        do
        {
            bool attends = small is null || index % SmallRowsBetweenChecks == 0;
            if (attends)
            {
                workers.Check();
            }

            DistributionRow? row =
                !wanted(output) ? null
                : small?.Invoke(output) is { } value && value.IsWithin(accuracy) ? RowOf(output, value)
                : Slowly(output, index);
            if (++index == Count || attends)
            {
                progress?.Report(index / Count);
            }

            if (row is not null)
            {
                yield return row;
            }
        } while (Compositions.Advance(output));
    }

    private DistributionRow RowOf(int[] output, in SmallBall value)
    {
        (Enclosure? amplitude, Enclosure probability) = _classical ? (null, Enclosure.Of(value)) : Enclosure.WithSquare(value);
        return new(output.AsSpan().ToArray(), amplitude, probability, value.IsExactZero ? ZeroStatus.Zero : ZeroStatus.NonZero);
    }

    private ValueRequest Request(int[] output, EvaluationOptions options) =>
        _classical
            ? ValueRequest.ClassicalProbability(_network, _input, output, options)
            : ValueRequest.Amplitude(_network, _input, output, options);

    // An unsettled row gives its own reason, but a settled one has no way to say that the time limit changed it.
    private DistributionRow RowOf(int[] output, CertifiedValue value) =>
        value is { IsZero: false, CutShort: { } reason }
            ? throw new NoAnswerException(reason)
            : new(
                [.. output],
                _classical ? null : value.Enclosure,
                _classical ? value.Enclosure : value.SquaredModulus,
                value.Status
            );

    private (Formula[,] Entries, int[] Counts) OccupiedRows()
    {
        int[] rows = [.. Enumerable.Range(0, _input.Length).Where(mode => _input[mode] > 0)];
        Formula[,] entries = Grid.Create(rows.Length, _network.Outputs, (k, l) =>
            _classical ? Formulas.SquaredModulus(_network[rows[k], l].Formula) : _network[rows[k], l].Formula
        );
        return (entries, Array.ConvertAll(rows, mode => _input[mode]));
    }

    // Null if some row has no entry that is surely its first: then the outputs are computed one by one.
    private ExpansionPlan? Plan(Formula[,] entries, int[] counts)
    {
        int[] pivots =
        [
            .. counts.Select(
                (_, k) => Enumerable.Range(0, _network.Outputs).FirstOrDefault(l => !Formulas.IsExactZero(entries[k, l]))
            ),
        ];
        if (!pivots.Select((l, k) => entries[k, l].Enclose(32)).All(pivot => pivot.HasRelativeAccuracy(32) && pivot.ExcludesZero))
        {
            return null;
        }

        ExpansionPlan plan = new(entries, counts, pivots, _bits + 8, _options.Arithmetic);
        return plan.IsExact || _options.Arithmetic != Arithmetic.Exact ? plan : null;
    }
}
