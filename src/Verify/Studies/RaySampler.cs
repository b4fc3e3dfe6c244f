namespace Bosonic.Verify;

/// <summary>
/// Chooses multiples of a transition and certifies their amplitudes: densely while one walk serves them all, and then
/// evenly in log N by the sum over peaks.
/// </summary>
internal sealed class RaySampler(Network network, int[] input, int[] output, int maxTotal, EvaluationOptions options)
{
    /// <summary>Up to this N, nearly every multiple is taken.</summary>
    public const int DenseTotal = 3000;

    private const int MostPoints = 500;
    private const int FewestPoints = 60;
    private const int FarPointsPerDecade = 16;
    private const int FewestFarPoints = 12;
    private const double ComfortableSeconds = 20;

    private readonly int _last = maxTotal / input.Sum();
    private readonly int _lastDense = Math.Min(maxTotal, DenseTotal) / input.Sum();

    /// <summary>
    /// For one of many values that judge an estimate at a large N: two digits more than the estimate's rounding leaves it.
    /// A value that the peaks cannot part from zero stays a ball about zero, where the walk would take hours.
    /// </summary>
    public static EvaluationOptions Far(EvaluationOptions options, long total) =>
        options with
        {
            Method = Method.Peaks,
            Digits = (int)Math.Ceiling(17.5 - Math.Log10(total)),
            Threads = 1,
        };

    /// <summary>The plan of <see cref="Run"/>, if the peaks serve.</summary>
    public Plan Explain()
    {
        int[] far = FarMultiples(),
            dense = DenseMultiples(far.Length > 0 ? _lastDense : _last);
        IEnumerable<PlanStep> walk = dense.Length > 0 ? new Ray(network, input, output, dense, options).Explain().Steps : [];
        return new Plan([.. walk, .. FarPlan(far, Batch.Threads(options.Threads)).Steps]).Summarised();
    }

    /// <summary>The multiples, in rising order, with their amplitudes.</summary>
    /// <param name="serves">Whether an amplitude from the peaks is good enough at a multiple.</param>
    /// <param name="progress">Receives the fraction done, of the dense part and then of the rest.</param>
    /// <param name="cancellation">Stops the work.</param>
    public (int Multiple, Enclosure Value)[] Run(
        Func<int, Enclosure, bool> serves,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        (int Multiple, Enclosure Value)[] Densely(int end)
        {
            int[] multiples = DenseMultiples(end);
            IReadOnlyList<CertifiedValue> values =
                end > 0 ? new Ray(network, input, output, multiples, options).Compute(progress, cancellation) : [];
            return [.. multiples.Zip(values, (multiple, value) => (multiple, value.Enclosure))];
        }

        (int Multiple, Enclosure Value) Apart(int multiple) =>
            (multiple, FarRequest(multiple).Compute(cancellation: cancellation).Enclosure);
        (int[] far, int threads) = (FarMultiples(), Batch.Threads(options.Threads));
        if (far.Length == 0)
        {
            return Densely(_last);
        }

        // The last is the likeliest to lie below every torus bound, so it is tried first.
        Batch.RequireTime(FarPlan(far, threads).PredictedSeconds, options.MaxTime);
        (int Multiple, Enclosure Value) probe = Apart(_last);
        if (serves(_last, probe.Value))
        {
            return
            [
                .. Densely(_lastDense),
                .. Batch.Map(far[..^1], threads, Apart, progress, cancellation).Where(at => serves(at.Multiple, at.Value)),
                probe,
            ];
        }

        double walking = WalkSeconds() / threads;
        return walking < (options.MaxTime?.TotalSeconds ?? double.PositiveInfinity)
            ? Densely(_last)
            : throw new NoAnswerException(
                new Reason(
                    double.IsFinite(walking) ? Obstacle.TimeLimit : Obstacle.Size,
                    "the amplitudes of this ray lie far below every bound on a torus, so that only the walk can prove them, "
                        + "and it would not finish in time",
                    "lower the largest N (--max-n)"
                )
            )
            {
                PredictedSeconds = walking,
            };
    }

    private static double IfPossible(Func<double> seconds)
    {
        try
        {
            return seconds();
        }
        catch (NoAnswerException)
        {
            return double.PositiveInfinity;
        }
    }

    // Each step spreads the remaining points evenly in log N. Its length is jittered, as a constant one could meet only
    // the odd multiples, which may all be suppressed.
    private static int[] Geometric(int first, int last, int count)
    {
        Random jitter = new(1);
        List<int> multiples = [first];
        while (multiples[^1] < last)
        {
            double ratio = Math.Pow((double)last / multiples[^1], 1.0 / Math.Max(1, count - multiples.Count)),
                stride = Math.Round((multiples[^1] * (ratio - 1)) + (2 * jitter.NextDouble()) - 1);
            multiples.Add((int)Math.Min(last, multiples[^1] + (last - first < count ? 1 : Math.Max(1, stride))));
        }

        return [.. multiples];
    }

    // The sample depends on one thread's predicted time, so that a report is the same whatever the number of cores.
    private int[] Affordable(int first, int last, int most, int fewest, Func<int[], double> seconds)
    {
        double limit = Math.Min(ComfortableSeconds, options.MaxTime?.TotalSeconds ?? double.MaxValue);
        for (int count = most; ; count /= 2)
        {
            int[] multiples = Geometric(first, last, count);
            if (count / 2 < fewest || seconds(multiples) <= limit)
            {
                return multiples;
            }
        }
    }

    private int[] DenseMultiples(int end) =>
        end == 0 ? [] : Affordable(1, end, MostPoints, FewestPoints, sample => Seconds(sample, options));

    // None if the walk is the quicker way to them, as it is in many modes.
    private int[] FarMultiples()
    {
        if (_lastDense == _last)
        {
            return [];
        }

        int count = (int)Math.Ceiling(FarPointsPerDecade * Math.Log10(_last / (_lastDense + 1.0)));
        count = Math.Max(count, _lastDense < FewestPoints ? FewestPoints : FewestFarPoints);
        double Summing(int[] multiples) => IfPossible(() => FarPlan(multiples, threads: 1).PredictedSeconds);
        int[] far = Affordable(_lastDense + 1, _last, count, FewestFarPoints, Summing);
        return Summing(far) < WalkSeconds() ? far : [];
    }

    private ValueRequest FarRequest(int multiple) =>
        ValueRequest.Amplitude(
            network,
            [.. input.Select(count => count * multiple)],
            [.. output.Select(count => count * multiple)],
            Far(options, (long)multiple * input.Sum())
        );

    // The cost changes so slowly with N that three of the points tell it.
    private Plan FarPlan(int[] multiples, int threads) =>
        Batch.Forecast(multiples, samples: 3, threads, multiple => FarRequest(multiple).Explain());

    private double WalkSeconds() =>
        IfPossible(() => Seconds(Geometric(1, _last, FewestPoints), options with { Method = Method.Walk }));

    private double Seconds(int[] multiples, EvaluationOptions how) =>
        new Ray(network, input, output, multiples, how with { Threads = 1 }).PredictedSeconds;
}
