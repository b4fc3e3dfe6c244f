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

    public ScalingStudy(IReadOnlyList<ScalingPoint> points, string? obstacle = null)
    {
        Points = points;
        Fits =
        [
            .. Enumerable
                .Range(0, Orders)
                .Select(order => new OrderFit([.. points.Select(point => (point.Total, point.Orders[order]))])),
        ];
        (Verdict, Reason) = obstacle is not null ? (LawVerdict.NotApplicable, obstacle) : Conclude();
    }

    public IReadOnlyList<ScalingPoint> Points { get; }

    /// <summary>One for each order.</summary>
    public IReadOnlyList<OrderFit> Fits { get; }

    /// <summary>For each order, the fitted exponent of error over envelope.</summary>
    public IReadOnlyList<double?> Slopes => [.. Fits.Select(fit => fit.Slope)];

    public LawVerdict Verdict { get; }

    public string Reason { get; }

    /// <summary>Follows a ray up to a number of bosons, at the multiples that <see cref="RaySampler"/> takes.</summary>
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
        RaySampler sampler = Sampler(network, input, output, maxTotal, options);
        int threads = Batch.Threads(options.Threads);
        try
        {
            ScalingProblem problem = ScalingProblem.RowsAreInputs(network.ToComplex(InputsAre.Rows), input, output);
            SolverOptions solver = new() { Threads = threads };
            Batch.RequireTime(problem.PredictSeconds(solver), options.MaxTime);
            SaddleSet saddles = problem.Solve(solver, cancellation: cancellation);
            _ = saddles.Estimate();
            ScalingPoint Point(int multiple, Enclosure value) =>
                new(
                    (long)multiple * input.Sum(),
                    value,
                    [
                        .. Enumerable
                            .Range(0, Orders)
                            .Select(order => new Comparison(value, saddles.Estimate(order, multiple: multiple))),
                    ]
                );
            return new([
                .. sampler
                    .Run((multiple, value) => Point(multiple, value).Orders[^1].IsDecisive, progress, cancellation)
                    .Select(point => Point(point.Multiple, point.Value)),
            ]);
        }
        catch (NoEstimateException obstacle)
        {
            return new([], obstacle.Message);
        }
    }

    /// <summary>Checks the ray.</summary>
    public static RaySampler Sampler(Network network, int[] input, int[] output, int maxTotal, EvaluationOptions options)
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

        return new(network, input, output, maxTotal, options);
    }

    private (LawVerdict, string) Conclude()
    {
        if (Slopes[0] is not double slope)
        {
            return (
                LawVerdict.NotApplicable,
                Points.All(point => point.Orders[0].ErrorOverEnvelope <= point.Orders[0].RoundingFloor)
                    ? "the estimate is exact on this ray, up to rounding, so there is no error to fit"
                : Fits[0].Fitted.Count < Points.Count
                    ? "the error is down to that of rounding too soon to fit an exponent; start the ray at a smaller N"
                : "there are too few points with an error to fit an exponent; raise the largest N"
            );
        }

        IReadOnlyList<(long Total, Comparison Comparison)> fitted = Fits[0].Fitted;
        string measured =
            FormattableString.Invariant($"the error over the envelope goes as N^{slope:0.00} up to N = {fitted[^1].Total}")
            + (fitted.Count < Points.Count ? ", where it nears the rounding of double precision" : "");
        if (slope <= -1 + SlopeTolerance)
        {
            return (LawVerdict.Holds, slope < -1 - SlopeTolerance ? $"{measured}, faster than the law needs" : measured);
        }

        // Terms that beat slowly can bend a fit over any finite range. The first correction bounds the error regardless.
        List<Comparison> late = [.. fitted.Where(point => 4 * point.Total >= fitted[^1].Total).Select(point => point.Comparison)];
        double? boundSlope = PowerLaw.Slope([
            .. fitted.Select(point => ((double)point.Total, point.Comparison.ErrorEstimate / point.Comparison.Envelope)),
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
