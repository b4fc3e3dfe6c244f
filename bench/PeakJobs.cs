namespace Bosonic.Bench;

/// <summary>The rows for many bosons, where the planner takes the sum over peaks. Times are CPU time, on one thread.</summary>
internal static class PeakJobs
{
    private static readonly int[] s_totals = [10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    public static void Run()
    {
        double memory = 0;
        foreach ((int modes, int digits, double target) in new[] { (3, 15, 0.05), (3, 20, 1), (4, 9, 2) })
        {
            (int total, double seconds) = s_totals
                .Select(total => (total, Seconds: Time(modes, total, digits)))
                .MaxBy(run => run.Seconds);
            Jobs.Row(
                $"{digits} digits, haar{modes}, the slowest N from 10⁴ to 10⁹",
                $"{Clock.Show(seconds)} at N = {total:N0}",
                $"{target} s",
                seconds / target,
                "≤ 1",
                seconds <= target
            );
            (int[] input, int[] output) = Occupations(modes, s_totals[^1]);
            string transition = $"--in {string.Join(',', input)} --out {string.Join(',', output)}";
            memory = Math.Max(
                memory,
                Clock.Tool($"amplitude --network {Jobs.File(modes)} {transition} --digits {digits} --threads 1").Megabytes
            );
        }

        Jobs.Row("Peak memory of those at N = 10⁹", $"{memory:0} MB", "200 MB", memory / 200, "≤ 1", memory <= 200);
        (double few, double many) = (Time(5, 100_000, 9), Time(5, s_totals[^1], 9));
        Jobs.Row("9 digits, haar5, N = 10⁹", Clock.Show(many), $"N = 10⁵, {Clock.Show(few)}", many / few, "none", met: true);
    }

    /// <summary>An amplitude on one thread, which must have its digits.</summary>
    public static CertifiedValue Settled(Network network, int[] input, int[] output, int digits) =>
        Amplitudes.Compute(network, input, output, new() { Threads = 1, Digits = digits }) is { IsZero: false } value
            ? value
            : throw new InvalidOperationException("A value was not told from zero.");

    // The counts all differ, since equal ones share their powers.
    private static (int[] Input, int[] Output) Occupations(int modes, int total)
    {
        int[] input = [.. Enumerable.Range(0, modes).Select(mode => (int)(total * (0.9 + (0.2 * mode / modes)) / modes))];
        input[^1] += total - input.Sum();
        return (input, [.. input.Reverse()]);
    }

    private static double Time(int modes, int total, int digits)
    {
        (Network network, (int[] input, int[] output)) = (Jobs.Haar(modes), Occupations(modes, total));
        List<double> times = [];
        while (times.Sum() < 1)
        {
            times.Add(Clock.Cpu(() => Settled(network, input, output, digits)));
        }

        return times.Min();
    }
}
