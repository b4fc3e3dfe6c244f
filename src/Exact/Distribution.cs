namespace Bosonic.Exact;

/// <summary>The certified value of one output of a <see cref="Distribution"/>.</summary>
public sealed class DistributionRow
{
    internal DistributionRow(int[] output, Enclosure? amplitude, Enclosure probability, bool? isZero) =>
        (Output, Amplitude, Probability, IsZero) = (output, amplitude, probability, isZero);

    /// <summary>The output occupations.</summary>
    public IReadOnlyList<int> Output { get; }

    /// <summary>Holds the amplitude; null for classical particles.</summary>
    public Enclosure? Amplitude { get; }

    /// <summary>Holds the probability.</summary>
    public Enclosure Probability { get; }

    /// <summary>
    /// True or false when that is proved; null when the enclosure holds zero but the value is not known exactly.
    /// </summary>
    public bool? IsZero { get; }
}

/// <summary>Every output of one input, at a nearly constant cost for each.</summary>
public sealed class Distribution
{
    private const int MaxAttempts = 4;
    private const double RowSeconds = 15e-6;
    private const double SingleRowSeconds = 300e-6;

    private readonly Network _network;
    private readonly int[] _input;
    private readonly EvaluationOptions _options;
    private readonly bool _classical;
    private readonly int _bits;
    private readonly long _total;
    private readonly ExpansionPlan? _plan;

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
        _plan = _total is > 0 and <= Computation.MaxTotal && _options.Method == Method.Auto ? Plan() : null;
    }

    /// <summary>The number of outputs, rounded if it is astronomical.</summary>
    public double Count { get; }

    /// <summary>An estimate of the seconds that all the rows take. It may be infinite.</summary>
    public double PredictedSeconds =>
        _total > Computation.MaxTotal ? double.PositiveInfinity
        : _plan is null ? Count * SingleRowSeconds
        : _plan.Seconds + (Count * (RowSeconds + (_network.Outputs * 100e-9) + (20 * CostModel.BallProductSeconds(_bits))));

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

    /// <summary>The rows, each computed when it is asked for, from (N, 0, …) down to (…, 0, N) in lexicographic order.</summary>
    /// <exception cref="NoAnswerException">The work is past a limit.</exception>
    public IEnumerable<DistributionRow> Rows(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        new TimeBudget(_options).Require(PredictedSeconds);
        return Enumerate(progress, cancellation);
    }

    private IEnumerable<DistributionRow> Enumerate(IProgress<double>? progress, CancellationToken cancellation)
    {
        int precision = _bits + 64;
        Ball[] rootFactorials = _classical || _plan is null ? [] : RootFactorials(precision);
        Ball scale = _classical ? Ball.One : FactorialRatio.SqrtOf([], _input).Enclose(precision);
        long written = 0;
        bool restart = true;
        for (int attempt = 0; restart; attempt++)
        {
            using IEnumerator<Ball>? coefficients = _plan?.Coefficients(attempt, cancellation).GetEnumerator();
            long index = 0;
            restart = false;
            foreach (int[] output in Compositions.Of(_network.Outputs, (int)_total))
            {
                Ball value = coefficients?.MoveNext() == true ? coefficients.Current : Ball.Unbounded;
                if (index++ < written)
                {
                    continue;
                }

                // A ball that is too wide means that all the later ones will be, unless this one is a true zero.
                bool accurate = value.HasRelativeAccuracy(_bits + 2);
                DistributionRow row = accurate
                    ? Normalised(output, value.Multiply(scale, precision), rootFactorials)
                    : Alone(output, cancellation);
                written++;
                progress?.Report(written / Count);
                yield return row;
                restart = !accurate && row.IsZero == false && _plan is { IsExact: false } && attempt < MaxAttempts;
                if (restart)
                {
                    break;
                }
            }
        }
    }

    private DistributionRow Normalised(int[] output, Ball value, Ball[] rootFactorials)
    {
        int precision = _bits + 32;
        for (int mode = 0; mode < output.Length && !_classical && !value.IsExactZero; mode++)
        {
            value = output[mode] < 2 ? value : value.Multiply(rootFactorials[output[mode]], precision);
        }

        Ball probability = _classical ? value : value.Multiply(value.Conjugate, precision);
        return new([.. output], _classical ? null : Enclosure.Of(value), Enclosure.Of(probability.RealPart), value.IsExactZero);
    }

    private DistributionRow Alone(int[] output, CancellationToken cancellation)
    {
        CertifiedValue value = _classical
            ? Amplitudes.ClassicalProbability(_network, _input, output, _options, cancellation: cancellation)
            : Amplitudes.Compute(_network, _input, output, _options, cancellation: cancellation);
        return new(
            [.. output],
            _classical ? null : value.Enclosure,
            _classical ? value.Enclosure : value.SquaredModulus,
            value.IsZero
        );
    }

    private Ball[] RootFactorials(int precision)
    {
        Ball[] roots = new Ball[_total + 1];
        Ball factorial = Ball.One;
        for (int count = 0; count < roots.Length; factorial = factorial.Multiply(new(++count, 0), precision))
        {
            roots[count] = BallFunctions.SqrtOfReal(factorial, precision);
        }

        return roots;
    }

    // Null if some row has no entry that is surely its first: then the outputs are computed one by one.
    private ExpansionPlan? Plan()
    {
        int[] rows = [.. Enumerable.Range(0, _input.Length).Where(mode => _input[mode] > 0)];
        Formula[,] entries = Grid.Create(rows.Length, _network.Outputs, (k, l) =>
            _classical ? Formulas.SquaredModulus(_network[rows[k], l].Formula) : _network[rows[k], l].Formula
        );
        int[] pivots =
        [
            .. rows.Select(
                (_, k) => Enumerable.Range(0, _network.Outputs).FirstOrDefault(l => !Formulas.IsExactZero(entries[k, l]))
            ),
        ];
        if (!pivots.Select((l, k) => entries[k, l].Enclose(32)).All(pivot => pivot.HasRelativeAccuracy(32) && pivot.ExcludesZero))
        {
            return null;
        }

        ExpansionPlan plan = new(entries, Array.ConvertAll(rows, mode => _input[mode]), pivots, _bits + 8, _options.Arithmetic);
        return plan.IsExact || _options.Arithmetic != Arithmetic.Exact ? plan : null;
    }
}
