namespace Bosonic.Verify;

/// <summary>One answer of a subject. It has no digits if it gave no number, and <paramref name="Fault"/> then says why.</summary>
internal sealed record AccuracyPoint(int[] Input, int[] Output, Enclosure Truth, Complex? Answer, double Digits, string? Fault)
{
    public int Total => Input.Sum();
}

/// <summary>A subject's answers on one network in one region, as N grows.</summary>
internal sealed record AccuracySeries(string Network, string Region, IReadOnlyList<AccuracyPoint> Points)
{
    public int? LosesHalf => Points.FirstOrDefault(point => point.Digits < AccuracyStudy.FullDigits / 2)?.Total;

    public int? LosesAll => Points.FirstOrDefault(point => point.Digits < 1)?.Total;
}

/// <summary>Measures the correct digits of a subject against certified values.</summary>
internal static class AccuracyStudy
{
    /// <summary>All that a double holds.</summary>
    public const double FullDigits = 16;

    // A series ends after this many answers in a row with no correct digit.
    private const int HopelessRun = 3;

    public static IReadOnlyList<string> Networks { get; } = ["bs", "tritter", "haar:3:1", "haar:4:1"];

    public static IReadOnlyList<(string Name, string Meaning, Func<int, int, (int[], int[])> Transition)> Regions { get; } =
    [
        ("even", "the same number in every mode, in and out", (modes, total) => (Even(modes, total), Even(modes, total))),
        ("bunched", "even in, and all but one or two bosons out in the first mode", (modes, total) =>
            (Even(modes, total), Bunched(modes, total, 0))
        ),
        ("tail", "bunched in the first mode in, and in the last mode out", (modes, total) =>
            (Bunched(modes, total, 0), Bunched(modes, total, modes - 1))
        ),
    ];

    /// <summary>The series, the one that breaks down soonest first.</summary>
    public static List<AccuracySeries> Run(
        AmplitudeFunction subject,
        InputsAre inputs,
        int maxTotal,
        EvaluationOptions limits,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        List<AccuracySeries> all = [];
        foreach ((string name, var region) in Networks.SelectMany(name => Regions.Select(region => (name, region))))
        {
            Complex[,] matrix = MatrixSource.BuiltIn(name)!.ToComplex(inputs);
            Network network = Network.FromMatrix(matrix, inputs);
            List<AccuracyPoint> points = [];
            for (
                int total = 1;
                total <= maxTotal && !IsOver(points);
                total = total == maxTotal ? int.MaxValue : Math.Min(maxTotal, total + 1 + (total / 16))
            )
            {
                (int[] input, int[] output) = region.Transition(network.Modes, total);

                // A suppressed event has no digits to count. Rounding the matrix can leave a trace of it, so the exact
                // network decides.
                if (
                    Amplitudes
                        .Compute(
                            MatrixSource.BuiltIn(name)!,
                            input,
                            output,
                            limits with
                            {
                                Digits = 1,
                            },
                            cancellation: cancellation
                        )
                        .IsZero == false
                )
                {
                    points.Add(
                        Ask(
                            subject,
                            matrix,
                            input,
                            output,
                            Amplitudes.Compute(network, input, output, limits, cancellation: cancellation).Enclosure
                        )
                    );
                }
            }

            all.Add(new(name, region.Name, points));
            progress?.Report((double)all.Count / (Networks.Count * Regions.Count));
        }

        return
        [
            .. all.OrderBy(series => series.LosesAll ?? int.MaxValue)
                .ThenBy(series => series.LosesHalf ?? int.MaxValue)
                .ThenBy(series => series.Points.Select(point => point.Digits).DefaultIfEmpty(FullDigits).Min()),
        ];
    }

    private static bool IsOver(List<AccuracyPoint> points) =>
        points is [.., { Answer: null }]
        || (points.Count >= HopelessRun && points.TakeLast(HopelessRun).All(point => point.Digits < 1));

    private static AccuracyPoint Ask(AmplitudeFunction subject, Complex[,] matrix, int[] input, int[] output, Enclosure truth)
    {
        try
        {
            Complex answer = subject((Complex[,])matrix.Clone(), [.. input], [.. output]);
            if (!Complex.IsFinite(answer))
            {
                return new(input, output, truth, answer, 0, "NaN or infinity");
            }

            Rational error =
                truth.DistanceTo(Rational.FromDouble(answer.Real), Rational.FromDouble(answer.Imaginary)).Upper
                / truth.DistanceTo(0, 0).Upper;
            return new(input, output, truth, answer, Math.Clamp(-Math.Log10(error.ToDouble()), 0, FullDigits) + 0.0, null);
        }
        catch (SubjectException fault)
        {
            return new(input, output, truth, null, 0, fault.Message);
        }
    }

    private static int[] Even(int modes, int total) => [.. Enumerable.Range(0, modes).Select(mode => (total + mode) / modes)];

    private static int[] Bunched(int modes, int total, int full)
    {
        int[] counts = new int[modes];
        for (int stray = 1; stray <= Math.Min(2, (total - 1) / 2); stray++)
        {
            counts[(full + 1 + ((stray - 1) % (modes - 1))) % modes]++;
        }

        counts[full] = total - counts.Sum();
        return counts;
    }
}
