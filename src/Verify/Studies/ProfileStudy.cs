using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>One output, with the leading estimate and the uniform one. Either is null where it does not apply.</summary>
internal sealed record ProfilePoint(int[] Output, Enclosure Exact, Comparison? Plain, Comparison? Uniform)
{
    /// <summary>Where only the uniform estimate applies, the saddles coincide.</summary>
    public Regime? Regime => (Plain ?? Uniform)?.Estimate.Regime;
}

/// <summary>Exact and estimated amplitudes over many outputs of one input.</summary>
internal static class ProfileStudy
{
    // Each run starts from nothing and then reuses its neighbour's saddles. Its length is fixed, so threads change no result.
    private const int RunLength = 64;
    private const double SecondsEach = 1.5e-3;

    public static Distribution Outputs(Network network, int[] input, EvaluationOptions options)
    {
        if (network.Inputs != network.Outputs)
        {
            throw new InvalidInputException("a profile is drawn for a square network");
        }

        if (network.Modes is not (2 or 3) || Occupations.Total(input) == 0)
        {
            throw new InvalidInputException(
                network.Modes is 2 or 3
                    ? "a profile needs at least one boson"
                    : $"a profile is drawn for 2 or 3 modes, not {network.Modes}; 'bosonic distribution' lists the "
                        + "outputs of any network"
            );
        }

        return Distribution.OfBosons(network, input, options);
    }

    public static List<ProfilePoint> AllOutputs(
        Network network,
        int[] input,
        EvaluationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        Distribution distribution = Outputs(network, input, options);
        Batch.RequireTime(
            distribution.PredictedSeconds + (distribution.Count * SecondsEach / Batch.Threads(options.Threads)),
            options.MaxTime
        );
        return Compare(
            network,
            input,
            [.. distribution.Rows(progress, cancellation).Select(row => (row.Output.ToArray(), row.Amplitude!))],
            options,
            progress,
            cancellation
        );
    }

    public static List<ProfilePoint> Along(
        Network network,
        int[] input,
        IEnumerable<int[]> outputs,
        EvaluationOptions options,
        CancellationToken cancellation
    ) =>
        Compare(
            network,
            input,
            [
                .. outputs.Select(output =>
                    (output, Amplitudes.Compute(network, input, output, options, cancellation: cancellation).Enclosure)
                ),
            ],
            options,
            null,
            cancellation
        );

    private static List<ProfilePoint> Compare(
        Network network,
        int[] input,
        List<(int[] Output, Enclosure Exact)> rows,
        EvaluationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        Complex[,] matrix = network.ToComplex(InputsAre.Rows);
        List<ProfilePoint> Run((int[] Output, Enclosure Exact)[] run)
        {
            SaddleSet? saddles = null;
            return
            [
                .. run.Select(row =>
                {
                    saddles = IfItApplies(() =>
                        ScalingProblem
                            .RowsAreInputs(matrix, input, row.Output)
                            .Solve(new() { Threads = 1 }, saddles, cancellation: cancellation)
                    );
                    Comparison? With(bool uniform) =>
                        saddles is null ? null : IfItApplies(() => new Comparison(row.Exact, saddles.Estimate(uniform: uniform)));
                    return new ProfilePoint(row.Output, row.Exact, With(uniform: false), With(uniform: true));
                }),
            ];
        }

        return
        [
            .. Batch
                .Map([.. rows.Chunk(RunLength)], Batch.Threads(options.Threads), Run, progress, cancellation)
                .SelectMany(run => run),
        ];
    }

    public static T? IfItApplies<T>(Func<T> estimate)
        where T : class
    {
        try
        {
            return estimate();
        }
        catch (NoEstimateException)
        {
            return null;
        }
    }
}
