using Bosonic.Asymptotic;

namespace Bosonic.Verify;

internal enum LawVerdict
{
    Holds,
    Fails,
    NotApplicable,
}

/// <summary>One N of a ray, with the estimate of each order beside the certified value.</summary>
internal sealed record ScalingPoint(long Total, Enclosure Exact, IReadOnlyList<Comparison> Orders)
{
    /// <summary>C(N) = N · relative error of the leading term.</summary>
    public double? Coefficient => Total * Orders[0].RelativeError;

    /// <summary>|Σ T c₁| / |Σ T|, which uses no exact value; null where the leading terms cancel.</summary>
    public double? PredictedCoefficient =>
        Orders[0].Estimated.Magnitude < 1e-9 * Orders[0].Envelope
            ? null
            : Total * (Orders[1].Estimated - Orders[0].Estimated).Magnitude / Orders[0].Estimated.Magnitude;
}

/// <summary>The error of the saddle-point estimate along a ray k·n → k·m, and whether it falls like 1/N.</summary>
internal sealed class ScalingStudy
{
    public const int Orders = 3;

    /// <summary>How far above −1 the fitted exponent may lie.</summary>
    public const double SlopeTolerance = 0.15;

    private const int MostPoints = 500;
    private const int FewestPoints = 60;
    private const double ComfortableSeconds = 20;

    public ScalingStudy(IReadOnlyList<ScalingPoint> points, string? obstacle = null)
    {
        Points = points;
        Slopes =
        [
            .. Enumerable
                .Range(0, Orders)
                .Select(order =>
                    PowerLaw.Slope([
                        .. points
                            .Select(point => (N: (double)point.Total, Error: point.Orders[order].ErrorOverEnvelope))
                            .Where(point => point.Error > RoundingFloor(point.N)),
                    ])
                ),
        ];
        (Verdict, Reason) = obstacle is not null ? (LawVerdict.NotApplicable, obstacle) : Conclude();
    }

    public IReadOnlyList<ScalingPoint> Points { get; }

    /// <summary>For each order, the fitted exponent of error over envelope.</summary>
    public IReadOnlyList<double?> Slopes { get; }

    public LawVerdict Verdict { get; }

    public string Reason { get; }

    /// <summary>
    /// Follows a ray up to a number of bosons, at every multiple if that is quick and at a geometric sample if not.
    /// </summary>
    public static ScalingStudy Run(
        Network network,
        int[] input,
        int[] output,
        int maxTotal,
        EvaluationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        Occupations.Check(network.Modes, input, output);
        long step = Occupations.Total(input);
        if (step == 0 || maxTotal < step)
        {
            throw new InvalidInputException(
                step == 0
                    ? "a ray needs at least one boson"
                    : $"the ray starts at N = {step}, above the largest N asked for, {maxTotal}"
            );
        }

        int threads = Batch.Threads(options.Threads);
        try
        {
            ScalingProblem problem = ScalingProblem.RowsAreInputs(network.ToComplex(InputsAre.Rows), input, output);
            SolverOptions solver = new() { Threads = threads };
            Batch.RequireTime(problem.PredictSeconds(solver), options.MaxTime);
            SaddleSet saddles = problem.Solve(solver, cancellation: cancellation);
            _ = saddles.Estimate();
            int[] multiples = Multiples(
                (int)(maxTotal / step),
                sample => new Ray(network, input, output, sample, options with { Threads = 1 }).PredictedSeconds,
                options.MaxTime
            );
            IReadOnlyList<CertifiedValue> values = new Ray(network, input, output, multiples, options).Compute(
                progress,
                cancellation
            );
            return new([
                .. multiples.Zip(values, (multiple, value) =>
                    new ScalingPoint(
                        multiple * step,
                        value.Enclosure,
                        [
                            .. Enumerable
                                .Range(0, Orders)
                                .Select(order => new Comparison(value.Enclosure, saddles.Estimate(order, multiple: multiple))),
                        ]
                    )
                ),
            ]);
        }
        catch (NoEstimateException obstacle)
        {
            return new([], obstacle.Message);
        }
    }

    // The phase N·Im S is known to about N ulps.
    private static double RoundingFloor(double total) => 4e-15 * (total + 10);

    // The sample depends on one thread's predicted time, so that a report is the same whatever the number of cores.
    private static int[] Multiples(int last, Func<int[], double> seconds, TimeSpan? limit)
    {
        for (int count = MostPoints; ; count /= 2)
        {
            int[] multiples = Geometric(last, count);
            if (
                count / 2 < FewestPoints
                || seconds(multiples) <= Math.Min(ComfortableSeconds, limit?.TotalSeconds ?? double.MaxValue)
            )
            {
                return multiples;
            }
        }
    }

    // Each step spreads the remaining points evenly in log N. Its length is jittered, as a constant one could meet only
    // the odd multiples, which may all be suppressed.
    private static int[] Geometric(int last, int count)
    {
        Random jitter = new(1);
        List<int> multiples = [1];
        while (multiples[^1] < last)
        {
            double stride =
                multiples[^1] * (Math.Pow((double)last / multiples[^1], 1.0 / Math.Max(1, count - multiples.Count)) - 1);
            multiples.Add(
                (int)
                    Math.Min(
                        last,
                        multiples[^1] + (last <= count ? 1 : Math.Max(1, Math.Round(stride + (2 * jitter.NextDouble()) - 1)))
                    )
            );
        }

        return [.. multiples];
    }

    private (LawVerdict, string) Conclude()
    {
        if (Slopes[0] is not double slope)
        {
            return (
                LawVerdict.NotApplicable,
                Points.All(point => point.Orders[0].ErrorOverEnvelope <= RoundingFloor(point.Total))
                    ? "the estimate is exact on this ray, up to rounding, so there is no error to fit"
                    : "there are too few points with an error to fit an exponent; raise the largest N"
            );
        }

        string measured = FormattableString.Invariant(
            $"the error over the envelope goes as N^{slope:0.00} up to N = {Points[^1].Total}"
        );
        if (slope <= -1 + SlopeTolerance)
        {
            return (LawVerdict.Holds, slope < -1 - SlopeTolerance ? $"{measured}, faster than the law needs" : measured);
        }

        // Terms that beat slowly can bend a fit over any finite range. The first correction bounds the error regardless.
        List<Comparison> late = [.. Points.Where(point => 4 * point.Total >= Points[^1].Total).Select(point => point.Orders[0])];
        double? boundSlope = PowerLaw.Slope([
            .. Points.Select(point => ((double)point.Total, point.Orders[0].ErrorEstimate / point.Orders[0].Envelope)),
        ]);
        bool bounded = late.TrueForAll(leading => leading.Error <= leading.ErrorEstimate);
        string? doubt = late[^1].Estimate.IsReliable ? null : late[^1].Estimate.Doubts[0];
        return doubt is null && !bounded ? (LawVerdict.Fails, measured)
            : doubt is null && boundSlope <= -1 + SlopeTolerance
                ? (
                    LawVerdict.Holds,
                    $"{measured}, as the terms beat slowly, but it stays within twice the first correction, which falls like 1/N"
                )
            : (
                LawVerdict.NotApplicable,
                $"{measured}, but even there {doubt ?? "damped saddles still matter"}; raise the largest N"
            );
    }
}
