using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>The laws of the saddle-point estimate. A case that it does not apply to is skipped.</summary>
internal static class EstimateLaws
{
    // Far above the rounding of a well-conditioned saddle, and far below any real mistake.
    private const double Tolerance = 1e-8;
    private const int MaxTotal = 200;

    public static Law[] All { get; } =
    [
        new(
            "saddle-margins",
            "Each saddle's table has the occupations over N as its row and column sums.",
            _ => Generators.Any(MaxTotal, maxModes: 4),
            (item, kit) =>
                Applied(item, u =>
                    Finding.All(
                        from p in kit.Saddles(u, item.Input, item.Output)
                        from line in p.RowSums().Concat(p.ColumnSums()).Zip(item.Input.Concat(item.Output))
                        select Finding.Near(
                            "a margin",
                            line.First,
                            (double)line.Second / item.Total,
                            10 * Tolerance * p.RowAbsoluteSums().Sum().Real
                        )
                    )
                )
        ),
        new(
            "saddle-count",
            "A generic network with K occupied inputs and L occupied outputs has C(K + L - 2, K - 1) saddles.",
            _ => Generators.Plain(Start.Haar, 1, 4, MaxTotal),
            (item, kit) =>
                item.Recipe.Start != Start.Haar
                    ? Finding.Skipped
                    : Applied(item, u =>
                        Finding.Equal(
                            "the number of saddles",
                            kit.Saddles(u, item.Input, item.Output).Count,
                            (int)Generators.Outputs(item.Input.Count(n => n > 0), item.Output.Count(m => m > 0) - 1)
                        )
                    )
        ),
        new(
            "estimate-inversion",
            "Running the adjoint network backwards conjugates the estimate.",
            _ => Generators.Plain(Start.Haar, 2, 4, MaxTotal),
            (item, kit) => Applied(item, u =>
                {
                    PlainEstimate forward = kit.Estimate(u, item.Input, item.Output);
                    PlainEstimate backward = kit.Estimate(
                        Matrices.Create(item.Modes, item.Modes, (k, l) => Complex.Conjugate(u[l, k])),
                        item.Output,
                        item.Input
                    );
                    return Finding.Near(
                        "the conjugate of the reversed estimate",
                        Complex.Conjugate(backward.Value),
                        forward.Value,
                        (Tolerance * forward.Envelope) + 1e-300
                    );
                })
        ),
        new(
            "suppressed-cancel",
            "At a suppressed event the saddles' terms cancel.",
            _ => Generators.Suppressed(Start.Fourier, MaxTotal, maxModes: 3),
            (item, kit) =>
                !AmplitudeLaws.IsEven(item, Start.Fourier) || item.Output.Select((m, l) => m * l).Sum() % item.Modes == 0
                    ? Finding.Skipped
                    : Applied(item, u =>
                        kit.Estimate(u, item.Input, item.Output) is var estimate
                            ? Finding.Near("the estimate", estimate.Value, 0, Tolerance * estimate.Envelope)
                            : Finding.Skipped
                    )
        ),
        new(
            "one-over-n",
            "Along a ray in the oscillating regime, the error stays within twice the first correction, which falls like 1/N.",
            _ => Generators.Filled(3, 8),
            (item, kit) => Applied(item, u =>
                {
                    Finding At(int total)
                    {
                        int[] Far(int[] counts) => [.. counts.Select(count => count * (total / item.Total))];
                        PlainEstimate estimate = kit.Estimate(u, Far(item.Input), Far(item.Output));
                        return estimate is not { Regime: Regime.Oscillating, IsReliable: true }
                            ? Finding.Skipped
                            : Finding.Near(
                                $"at {total / item.Total} times these occupations the estimate",
                                estimate.Value,
                                Amplitudes
                                    .Compute(
                                        item.Recipe.Build(),
                                        Far(item.Input),
                                        Far(item.Output),
                                        new() { Digits = 7, Threads = 1 }
                                    )
                                    .Enclosure.ToComplex(),
                                estimate.Error
                            );
                    }

                    return At(500) is { Applies: true, Fault: null } ? At(1500) : At(500);
                })
        ),
    ];

    private static Finding Applied(Case item, Func<Complex[,], Finding> test) =>
        item.Total == 0 ? Finding.Skipped : test(item.Recipe.Build().ToComplex(InputsAre.Rows));
}
