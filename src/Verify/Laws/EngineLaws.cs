namespace Bosonic.Verify;

/// <summary>The laws about Bosonic's own ways of computing one value.</summary>
internal static class EngineLaws
{
    private const int MaxForTables = 10;
    private const int MaxOutputs = 60;

    public static Law[] All { get; } =
    [
        new(
            "methods-agree",
            "Tables, Ryser's formula, roots of unity, the walk and the sweep give exactly the same value.",
            sizes => Generators.Any(Math.Min(sizes.Bosons, MaxForTables), maxModes: 4),
            (item, kit) =>
            {
                Scalar By(Method method) =>
                    kit.Certified(item.Recipe.Build(), item.Input, item.Output, Kit.Exactly with { Method = method }).Exact!;
                Scalar first = By(Method.Table);
                return Finding.All(
                    new[] { Method.Ryser, Method.Roots, Method.Walk, Method.Sweep }.Select(method =>
                        Finding.Equal($"by {Json.Name(method)} the amplitude", By(method), first)
                    )
                );
            }
        ),
        new(
            "nested-enclosures",
            "Enclosures narrow as the digits grow, and each holds the exact value.",
            sizes => Generators.Any(sizes.Bosons, maxModes: 4),
            (item, kit) =>
            {
                Network network = item.Recipe.Build();
                Scalar exact = kit.Exact(network, item.Input, item.Output);
                Enclosure truth = exact.Enclose(200);
                int[] digits = exact.IsZero == true ? [] : [3, 9, 18, 40];
                return digits.Length == 0
                    ? Finding.Skipped
                    : Finding.All(
                        digits.Select(count =>
                        {
                            Enclosure ball = kit.Certified(
                                network,
                                item.Input,
                                item.Output,
                                new()
                                {
                                    Digits = count,
                                    Arithmetic = Arithmetic.Ball,
                                    Threads = 1,
                                }
                            ).Enclosure;
                            return Finding.That(
                                Overlap(ball, truth) && ball.Radius * ((Rational)10).Pow(count) <= truth.DistanceTo(0, 0).Upper,
                                () =>
                                    $"at {count} digits the enclosure is {ball.ToDecimal(count + 5)}, but the value "
                                    + $"is {truth.ToDecimal(count + 5).Centre}"
                            );
                        })
                    );
            }
        ),
        new(
            "distribution",
            "Each row of a distribution holds that output's amplitude, and its zeros are the true ones.",
            sizes => Generators.Summable(sizes.Bosons, MaxOutputs),
            (item, kit) =>
            {
                Network network = item.Recipe.Build();
                DistributionRow? row = kit.Outputs(network, item.Input)
                    .FirstOrDefault(row => row.Output.SequenceEqual(item.Output));
                Scalar exact = kit.Exact(network, item.Input, item.Output);
                return Finding.That(
                    row is not null && row.IsZero == exact.IsZero && Overlap(row.Amplitude!, exact.Enclose(80)),
                    () => $"the row has {row?.Amplitude}, but the amplitude is {(Measured)exact}"
                );
            }
        ),
    ];

    private static bool Overlap(Enclosure wide, Enclosure tight) =>
        tight.DistanceTo(wide.Real, wide.Imaginary, 800).Lower <= wide.Radius;
}
