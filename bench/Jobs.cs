using Bosonic.Verify;

namespace Bosonic.Bench;

/// <summary>The rows of the table. Everything is on one thread unless it says otherwise.</summary>
internal static class Jobs
{
    private static readonly EvaluationOptions s_exact = new() { Threads = 1, Arithmetic = Arithmetic.Exact };

    private static readonly Lazy<double> s_pariTritter = new(() =>
        PariSeconds(
            Grid.Create(3, 3, (k, l) => Network.Tritter[k, l] * Scalar.Parse("sqrt(3)")),
            "matrix(3, 3, k, l, (quadgen(-3) - 1)^((k - 1) * (l - 1)))",
            Even(3, 300)
        )
    );

    private static readonly Lazy<double> s_pariHaar = new(() =>
    {
        // Rows of Gaussian integers, so that PARI reduces no fractions.
        Scalar[,] u = MatrixFiles.ReadMatrix(File(4));
        BigInteger[] scales =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(k =>
                    Enumerable
                        .Range(0, 4)
                        .Select(l => u[k, l].Enclose(1))
                        .Aggregate(BigInteger.One, (lcm, entry) =>
                            Integers.Lcm(Integers.Lcm(lcm, entry.Real.Denominator), entry.Imaginary.Denominator)
                        )
                ),
        ];
        Scalar[,] whole = Grid.Create(4, 4, (k, l) => u[k, l] * (Rational)scales[k]);
        return PariSeconds(
            whole,
            $"[{string.Join(';', Enumerable.Range(0, 4).Select(k => string.Join(',', Enumerable.Range(0, 4).Select(l => whole[k, l]))))}]".Replace(
                'i',
                'I'
            ),
            Even(4, 100)
        );
    });

    public static int[] Even(int modes, int total) =>
        [.. Enumerable.Range(0, modes).Select(mode => (int)(((long)total + mode) / modes))];

    public static void Row(string job, string ours, string against, double ratio, string target, bool met) =>
        Console.WriteLine(
            $"| {job} | {ours} | {against} | {(ratio >= 100 ? $"{ratio:N0}" : $"{ratio:0.0#}")} | {target} | "
                + $"{(met ? "yes" : "**no**")} |"
        );

    public static void AgainstPari()
    {
        Faster("Exact, tritter, N = 300", Time(Network.Tritter, 300, s_exact), "PARI/GP", s_pariTritter.Value, 2000);
        Faster("Exact, haar4, N = 100", Time(Haar(4), 100, s_exact), "PARI/GP", s_pariHaar.Value, 500);
    }

    public static void WholeProcesses()
    {
        static string Exact(string network, int modes, int total) =>
            $"amplitude --arithmetic exact --network {network} --in {string.Join(',', Even(modes, total))} --out "
            + $"{string.Join(',', Even(modes, total))}";
        (string Job, string Line, string Against, double Seconds)[] jobs =
        [
            ("exact tritter, N = 15,000", Exact("tritter", 3, 15_000), "tritter", s_pariTritter.Value),
            (
                "all 45,451 tritter outputs, N = 300",
                "distribution --network tritter --in 100,100,100",
                "tritter",
                s_pariTritter.Value
            ),
            ("exact haar4, N = 1,000", Exact(File(4), 4, 1000), "haar4", s_pariHaar.Value),
            ("exact haar6, N = 300", Exact(File(6), 6, 300), "haar4", s_pariHaar.Value),
            ("exact `fourier:4`, N = 400", Exact("fourier:4", 4, 400), "haar4", s_pariHaar.Value),
        ];
        double memory = Clock.Tool(Exact(File(8), 8, 200) + " --threads 1").Megabytes;
        foreach ((string job, string line, string against, double seconds) in jobs)
        {
            (double ours, double megabytes) = Clock.Tool(line + " --threads 1");
            memory = Math.Max(memory, megabytes);
            Faster($"Whole process: {job}", ours, $"PARI/GP's {against}", seconds, 1);
        }

        Row(
            "Peak memory of those, and of exact haar8 at N = 200",
            $"{memory:0} MB",
            "500 MB",
            memory / 500,
            "≤ 1",
            memory <= 500
        );
        (double few, double many) = (
            Clock.Tool("distribution --network tritter --in 100,100,100").Megabytes,
            Clock.Tool("distribution --network tritter --in 300,300,300").Megabytes
        );
        Row(
            "Memory of a distribution, 406,351 rows",
            $"{many:0} MB",
            $"45,451 rows, {few:0} MB",
            many / few,
            "≤ 1.5",
            many <= 1.5 * few
        );
    }

    public static void AgainstDoubles()
    {
        EvaluationOptions options = new() { Threads = 1, Digits = 9 };
        foreach ((int modes, int total) in new[] { (3, 40), (3, 100), (4, 40), (4, 100) })
        {
            (Network network, int[] counts) = (Haar(modes), Even(modes, total));
            Complex[,] u = network.ToComplex(InputsAre.Rows);
            Faster(
                $"9 digits, haar{modes}, N = {total}",
                Time(network, total, options),
                "plain Ryser",
                Clock.Best(() => Baselines.Ryser(u, counts, counts)),
                10
            );
        }

        // A baseline that computed something else would prove nothing.
        Network small = Haar(4);
        Complex Permanent(int each) =>
            Amplitudes.Compute(small, Even(4, 4 * each), Even(4, 4 * each)).Enclosure.ToComplex() * Math.Pow(each, 4);
        Require((Baselines.Ryser(small.ToComplex(InputsAre.Rows), Even(4, 8), Even(4, 8)) - Permanent(2)).Magnitude < 1e-10);
    }

    public static void KernelAndScaling()
    {
        // Nearly every step is in the last stage, which has 20 lifted and 20 rescaled states, 15 sums of 4 products, and 20
        // sums of 4.
        const int Steps = 200_000;
        const double ProductsPerStep = 20 + 20 + (15 * 4) + (((15 * 3) + (20 * 3)) / 6.0);
        IntegerMatrix matrix = IntegralForm.Of(MatrixFiles.ReadMatrix(File(4)).Map(entry => entry.Exact!))!.Matrix;
        Lane[] lanes = [new(PrimeSupply.For(matrix.Field, 1)[0], 0)];
        Walk walk = new(new([1, 1, 1, Steps], [1, 1, 1, Steps]));
        double rate =
            Steps
            * ProductsPerStep
            / Clock.Best(() => LaneBatch.Evaluate(Lanes.Widest, lanes, matrix, walk, Slice.Whole, WorkMeter.None));
        double peak = Baselines.PeakProducts(),
            perNanosecond = (int)Lanes.Widest / 1e9;
        Row(
            "The walk's inner loop, M = 4",
            $"{rate * perNanosecond:0.0} products/ns",
            $"peak, {peak * perNanosecond:0.0}",
            rate / peak,
            "≥ 0.5",
            rate >= peak / 2
        );

        (double before, double after) = (Time(Network.Tritter, 3000, s_exact), Time(Network.Tritter, 30_000, s_exact));
        Row(
            "Exact tritter, N = 30,000",
            Clock.Show(after),
            $"N = 3,000, {Clock.Show(before)}",
            after / before,
            "≤ 150",
            after <= 150 * before
        );
    }

    public static string File(int modes) => $"tests/data/networks/haar{modes}.txt";

    public static Network Haar(int modes) => MatrixFiles.ReadNetwork(File(modes), InputsAre.Rows);

    private static double Time(Network network, int total, EvaluationOptions options)
    {
        int[] counts = Even(network.Modes, total);
        return Clock.Best(() => Amplitudes.Compute(network, counts, counts, options));
    }

    private static void Faster(string job, double ours, string name, double theirs, double target) =>
        Row(job, Clock.Show(ours), $"{name}, {Clock.Show(theirs)}", theirs / ours, $"≥ {target:#,0.#}", theirs >= target * ours);

    private static double PariSeconds(Scalar[,] matrix, string inPari, int[] counts)
    {
        (double seconds, string value) = Baselines.Pari(inPari, counts);
        Require((Scalar.Parse(value) - Permanents.Compute(matrix, counts, counts, s_exact).Exact!).IsZero == true);
        return seconds;
    }

    public static void Require(bool agrees) =>
        _ = agrees ? 0 : throw new InvalidOperationException("A baseline disagrees with Bosonic.");
}
