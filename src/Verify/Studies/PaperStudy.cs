using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>One ray of the paper's figures.</summary>
internal sealed record PaperRay(string Figure, string Name, ScalingStudy Study);

/// <summary>The saddles of some random networks of one size.</summary>
internal sealed record SaddleTally(int Modes, IReadOnlyList<(int Found, int Contributing, int Failed)> Networks)
{
    public int Expected => (int)Generators.Outputs(Modes, Modes - 1);
}

/// <summary>Everything in Shchesnovich's paper that can be computed, from certified values.</summary>
internal sealed class PaperStudy
{
    public const int LargestTotal = 1_000_000_000;

    public PaperStudy(EvaluationOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        List<ProfilePoint> Splitter(int first, int total) =>
            [
                .. ProfileStudy
                    .AllOutputs(Network.BeamSplitter, [first, total - first], options, null, cancellation)
                    .AsEnumerable()
                    .Reverse(),
            ];
        (Balanced, Unbalanced) = (Splitter(15, 30), Splitter(10, 60));
        Small = [.. Enumerable.Range(2, 8).Select(total => Splitter((total + 1) / 2, total))];
        (string Figure, string Network, int[] Input, int[] Output)[] rays =
        [
            ("5a", "bs", [1, 1], [1, 1]),
            ("5c", "bs", [3, 1], [2, 2]),
            ("6", "bs", [2, 1], [1, 2]),
            ("7a", "tritter", [1, 1, 1], [1, 1, 1]),
            ("7c", "tritter", [2, 1, 1], [1, 2, 1]),
        ];
        Rays = Batch.Map(
            rays,
            1,
            ray => new PaperRay(
                ray.Figure,
                $"{ray.Network}, k·({Occupations.Format(ray.Input)}) → k·({Occupations.Format(ray.Output)})",
                ScalingStudy.Run(
                    MatrixSource.BuiltIn(ray.Network)!,
                    ray.Input,
                    ray.Output,
                    LargestTotal,
                    options,
                    null,
                    cancellation
                )
            ),
            progress,
            cancellation
        );
        Caustic = CausticStudy.Run(LargestTotal, options, cancellation);
        Fold = ProfileStudy.Along(
            Network.Haar(3, 1),
            FoldInput,
            Enumerable.Range(25, 61).Select(first => new[] { first, 200, 400 - first }),
            options,
            cancellation
        );
        Tallies =
        [
            .. new[] { (2, 50), (3, 200), (4, 50), (5, 20), (6, 10) }.Select(size =>
                Tally(size.Item1, size.Item2, options, cancellation)
            ),
        ];
        Classical =
        [
            .. Enumerable
                .Range(0, 28)
                .Select(step => (int)Math.Round(Math.Pow(250, step / 27.0)))
                .Distinct()
                .Select(multiple =>
                    (
                        6 * multiple,
                        ClassicalError(Network.Haar(3, 1), multiple, options),
                        ClassicalError(Network.Tritter, multiple, options)
                    )
                ),
        ];
    }

    public static int[] FoldInput => [420, 90, 90];

    /// <summary>Fig. 3a.</summary>
    public List<ProfilePoint> Balanced { get; }

    /// <summary>Fig. 3c.</summary>
    public List<ProfilePoint> Unbalanced { get; }

    /// <summary>Fig. 4: N from 2 to 9.</summary>
    public List<List<ProfilePoint>> Small { get; }

    /// <summary>Figs. 5 to 7.</summary>
    public PaperRay[] Rays { get; }

    public CausticPoint[] Caustic { get; }

    /// <summary>A line of outputs across a caustic of haar:3:1.</summary>
    public List<ProfilePoint> Fold { get; }

    public SaddleTally[] Tallies { get; }

    /// <summary>Relative errors for classical particles along k·(1,2,3) → k·(2,2,2).</summary>
    public (int Total, double Haar, double Bell)[] Classical { get; }

    /// <summary>
    /// Fig. 3b: at each even output, the relative errors of the estimate and of Stirling's binomial coefficient.
    /// </summary>
    public IEnumerable<(int First, double Estimate, double Binomial)> BesideBinomial =>
        Balanced
            .Where(point => point.Output[0] % 2 == 0 && point.Output.All(m => m > 0))
            .Select(point =>
                (
                    point.Output[0],
                    point.Plain!.RelativeError!.Value,
                    Math.Exp(PaperLaws.LogEntropyFormula(point.Output))
                        / MathNet.Numerics.SpecialFunctions.Binomial(30, point.Output[0])
                        - 1
                )
            );

    public ScalingStudy Ray(string figure) => Rays.Single(ray => ray.Figure == figure).Study;

    private static SaddleTally Tally(int modes, int count, EvaluationOptions options, CancellationToken cancellation)
    {
        Random random = new(modes);
        return new(
            modes,
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(seed =>
                    {
                        int[] input = [.. Enumerable.Range(0, modes).Select(_ => random.Next(50, 150))],
                            output = [.. input];
                        random.Shuffle(output);
                        (output[0], output[^1]) = (output[0] + 7, output[^1] - 7);
                        SaddleSet set = ScalingProblem
                            .RowsAreInputs(Network.Haar(modes, seed).ToComplex(InputsAre.Rows), input, output)
                            .Solve(new() { Threads = options.Threads }, cancellation: cancellation);
                        return (
                            set.Saddles.Count,
                            set.Saddles.Count(saddle => saddle.Contributes),
                            set.Paths.Count(path => path.Outcome != PathOutcome.Regular)
                        );
                    }),
            ]
        );
    }

    private static double ClassicalError(Network network, int multiple, EvaluationOptions options)
    {
        int[] input = [multiple, 2 * multiple, 3 * multiple],
            output = [2 * multiple, 2 * multiple, 2 * multiple];
        Estimate estimate = ScalingProblem
            .RowsAreInputs(network.ToComplex(InputsAre.Rows), input, output)
            .SolveClassical()
            .Estimate();
        return new Comparison(Amplitudes.ClassicalProbability(network, input, output, options).Enclosure, estimate)
            .RelativeError!
            .Value;
    }
}
