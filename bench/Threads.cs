namespace Bosonic.Bench;

/// <summary>Two threads against one, by the clock, on jobs of a second or more.</summary>
internal static class Threads
{
    private const double Target = 1.8;

    public static void Run()
    {
        Compare("exact haar6, N = 1,800", Jobs.Haar(6), 1800, new() { Arithmetic = Arithmetic.Exact });
        Compare("30 photons, 20 digits", Network.Haar(30, 1), 30, new());
        Compare("peaks, haar4, N = 10⁹, 20 digits", Jobs.Haar(4), 1_000_000_007, new());
        string ones = string.Join(',', Jobs.Even(30, 30));
        Compare("30 photons, as a whole process", threads =>
            Clock.Tool($"amplitude --network haar:30:1 --in {ones} --out {ones} --threads {threads}").Seconds
        );
    }

    private static void Compare(string job, Network network, int total, EvaluationOptions options)
    {
        int[] counts = Jobs.Even(network.Modes, total);
        Compare(job, threads =>
            Clock.Best(() => Amplitudes.Compute(network, counts, counts, options with { Threads = threads }))
        );
    }

    private static void Compare(string job, Func<int, double> seconds)
    {
        (double two, double one) = (seconds(2), seconds(1));
        double ratio = one / two;
        Jobs.Row($"Two threads: {job}", Clock.Show(two), $"one, {Clock.Show(one)}", ratio, $"≥ {Target}", ratio >= Target);
    }
}
