using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>
/// One random transition, with the estimate of each <see cref="ReliabilityStudy.Kinds"/>; null where there is none.
/// </summary>
internal sealed record ReliabilityCase(string Network, int[] Input, int[] Output, IReadOnlyList<Comparison?> Estimates)
{
    /// <summary>Whether some saddle is proved to contribute, and so to be the highest that does.</summary>
    public bool HasProvedSaddle { get; init; }

    /// <summary>False if all that is certified is a ball about zero, too wide to measure an error.</summary>
    public bool IsJudged => Estimates.All(comparison => comparison?.IsDecisive != false);
}

/// <summary>
/// How one kind of estimate fared. The overstatement is the median error estimate over the median error, both over the
/// envelope.
/// </summary>
internal sealed record ReliabilityScore(string Kind, int Cases, int Reliable, int Covered, double Overstatement)
{
    public bool MeetsItsAims => Reliable >= 0.75 * Cases && Covered >= 0.995 * Reliable && Overstatement <= 10;
}

/// <summary>
/// Whether the estimates that call themselves reliable are within their error estimate, on random networks and occupations.
/// </summary>
internal static class ReliabilityStudy
{
    public const int UsualTotal = 480;

    public static IReadOnlyList<(string Name, int Order, bool Uniform)> Kinds { get; } =
    [("order 0", 0, false), ("order 1", 1, false), ("order 2", 2, false), ("order 0, uniform", 0, true)];

    public static Plan Explain(int count, int total, int seed, EvaluationOptions options) =>
        Batch.Forecast(Draw(count, total, seed), samples: 16, Batch.Threads(options.Threads), item =>
            Request(item, options).Explain()
        );

    public static ReliabilityCase[] Run(
        int count,
        int total,
        int seed,
        EvaluationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        return Batch.Map(
            Draw(count, total, seed),
            Batch.Threads(options.Threads),
            item =>
            {
                Network network = MatrixSource.BuiltIn(item.Network)!;
                Enclosure exact = Request(item, options).Compute(cancellation: cancellation).Enclosure;
                SaddleSet? saddles = ProfileStudy.IfItApplies(() =>
                    ScalingProblem
                        .RowsAreInputs(network.ToComplex(InputsAre.Rows), item.Input, item.Output)
                        .Solve(new() { Threads = 1 })
                );
                return item with
                {
                    HasProvedSaddle =
                        saddles?.Saddles.Any(saddle => saddle.Grounds is Grounds.Torus or Grounds.TiltedTorus) == true,
                    Estimates =
                    [
                        .. Kinds.Select(kind =>
                            saddles is null
                                ? null
                                : ProfileStudy.IfItApplies(() =>
                                    new Comparison(exact, saddles.Estimate(kind.Order, kind.Uniform))
                                )
                        ),
                    ],
                };
            },
            progress,
            cancellation
        );
    }

    public static ReliabilityScore Score(ReliabilityCase[] cases, int kind)
    {
        Comparison[] reliable =
        [
            .. cases
                .Select(item => item.Estimates[kind])
                .OfType<Comparison>()
                .Where(comparison => comparison.Estimate.IsReliable),
        ];
        double Median(Func<Comparison, double> size) =>
            MathNet.Numerics.Statistics.Statistics.Median(reliable.Select(comparison => size(comparison) / comparison.Envelope));
        return new(
            Kinds[kind].Name,
            cases.Length,
            reliable.Length,
            reliable.Count(comparison => comparison.Error <= comparison.ErrorEstimate),
            Median(comparison => comparison.ErrorEstimate) / Median(comparison => comparison.Error)
        );
    }

    // Haar networks of 3 and 4 modes in turn, with occupations cut at uniformly random points.
    private static List<ReliabilityCase> Draw(int count, int total, int seed)
    {
        Random random = new(seed);
        int[] Counts(int modes)
        {
            int[] cuts = [0, .. Enumerable.Range(0, modes - 1).Select(_ => random.Next(total + 1)).Order(), total];
            return [.. cuts.Zip(cuts.Skip(1), (low, high) => high - low)];
        }

        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => 3 + (index % 2))
                .Select(modes => new ReliabilityCase($"haar:{modes}:{random.Next()}", Counts(modes), Counts(modes), [])),
        ];
    }

    private static ValueRequest Request(ReliabilityCase item, EvaluationOptions options) =>
        ValueRequest.Amplitude(
            MatrixSource.BuiltIn(item.Network)!,
            item.Input,
            item.Output,
            item.Input.Sum() > RaySampler.DenseTotal ? RaySampler.Far(options, item.Input.Sum()) : options with { Threads = 1 }
        );
}
