using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>
/// Relative errors at one N: of the Airy form on a caustic, at orders 0 and 1; and one boson inside it, where the separate
/// terms are finite, of those terms and of the Airy form. Null where there is no estimate.
/// </summary>
internal sealed record CausticPoint(int Total, double? On, double? OnCorrected, double? BesidePlain, double? Beside);

/// <summary>Follows the caustic k·(2,8) → k·(1,9) of the beam splitter, on which its two saddles coincide at every k.</summary>
internal static class CausticStudy
{
    private const int PointsPerDecade = 4;

    public static CausticPoint[] Run(int maxTotal, EvaluationOptions options, CancellationToken cancellation)
    {
        int last = (int)Math.Round(PointsPerDecade * Math.Log10(maxTotal / 10.0));
        IEnumerable<int> steps = Enumerable.Range(PointsPerDecade, last - PointsPerDecade + 1);
        return Batch.Map(
            [.. steps.Select(step => (int)Math.Round(Math.Pow(10, (double)step / PointsPerDecade)))],
            Batch.Threads(options.Threads),
            k =>
            {
                Func<int, bool, double?> on = Errors([2 * k, 8 * k], [k, 9 * k], options, cancellation),
                    beside = Errors([2 * k, 8 * k], [k + 1, (9 * k) - 1], options, cancellation);
                return new CausticPoint(10 * k, on(0, true), on(1, true), beside(0, false), beside(0, true));
            },
            null,
            cancellation
        );
    }

    // The relative error at an order, with or without the Airy form.
    private static Func<int, bool, double?> Errors(
        int[] input,
        int[] output,
        EvaluationOptions options,
        CancellationToken cancellation
    )
    {
        Network network = Network.BeamSplitter;
        EvaluationOptions how = RaySampler.Far(options, input.Sum());
        Enclosure exact = Amplitudes.Compute(network, input, output, how, cancellation: cancellation).Enclosure;
        SaddleSet saddles = ScalingProblem
            .RowsAreInputs(network.ToComplex(InputsAre.Rows), input, output)
            .Solve(cancellation: cancellation);
        return (order, uniform) =>
            ProfileStudy.IfItApplies(() => new Comparison(exact, saddles.Estimate(order, uniform)))?.RelativeError;
    }
}
