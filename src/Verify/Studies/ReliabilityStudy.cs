using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>
/// One random transition, with the estimate of each <see cref="ReliabilityStudy.Kinds"/>; null where there is none.
/// </summary>
internal sealed record ReliabilityCase(string Network, int[] Input, int[] Output, IReadOnlyList<Comparison?> Estimates);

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
    public const int Total = 480;

    public static IReadOnlyList<(string Name, int Order, bool Uniform)> Kinds { get; } =
    [("order 0", 0, false), ("order 1", 1, false), ("order 2", 2, false), ("order 0, uniform", 0, true)];

    /// <summary>Haar networks of 3 and 4 modes in turn, with occupations cut at uniformly random points.</summary>
    public static ReliabilityCase[] Run(
        int count,
        int seed,
        EvaluationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        Random random = new(seed);
        int[] Counts(int modes)
        {
            int[] cuts = [0, .. Enumerable.Range(0, modes - 1).Select(_ => random.Next(Total + 1)).Order(), Total];
            return [.. cuts.Zip(cuts.Skip(1), (low, high) => high - low)];
        }

        List<ReliabilityCase> drawn =
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => 3 + (index % 2))
                .Select(modes => new ReliabilityCase($"haar:{modes}:{random.Next()}", Counts(modes), Counts(modes), [])),
        ];
        return Batch.Map(
            drawn,
            Batch.Threads(options.Threads),
            item =>
            {
                Network network = MatrixSource.BuiltIn(item.Network)!;
                Enclosure exact = Amplitudes
                    .Compute(network, item.Input, item.Output, options with { Threads = 1 }, cancellation: cancellation)
                    .Enclosure;
                SaddleSet? saddles = ProfileStudy.IfItApplies(() =>
                    ScalingProblem
                        .RowsAreInputs(network.ToComplex(InputsAre.Rows), item.Input, item.Output)
                        .Solve(new() { Threads = 1 })
                );
                return item with
                {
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
}
