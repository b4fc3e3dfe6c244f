namespace Bosonic.Bench;

/// <summary>
/// The largest N, to two digits, for which a run that was really made gave 20 digits within a minute of CPU time.
/// </summary>
internal static class Reach
{
    private const double Minute = 60;
    private const int Digits = 20;

    private static readonly int[] s_totals =
    [
        .. from power in Enumerable.Range(0, 9)
        from digits in Enumerable.Range(10, power < 8 ? 90 : 12)
        select digits * (int)Math.Pow(10, power),
        int.MaxValue,
    ];

    public static void Run()
    {
        Console.WriteLine("| M | N | Seconds | Method |\n|---|---|---|---|");
        for (int modes = 2; modes <= 10; modes++)
        {
            Network network = Network.Haar(modes, 1);
            double Predict(int total) =>
                Amplitudes.PredictSeconds(network, Jobs.Even(modes, total), Jobs.Even(modes, total), new() { Threads = 1 });

            // A short run calibrates the prediction, and a run that misses the minute corrects it again.
            double seconds = 0,
                scale = 1;
            (int total, Method method) = (0, Method.Auto);
            for (double aim = 6; aim < 10 || seconds > Minute || total == 0; aim = 0.88 * Minute)
            {
                total = Largest(candidate => scale * Predict(candidate) <= aim);
                int[] counts = Jobs.Even(modes, total);
                seconds = Clock.Cpu(() => method = PeakJobs.Settled(network, counts, counts, Digits).Method);
                (scale, total) = (seconds / Predict(total), aim < 10 ? 0 : total);
            }

            Console.WriteLine($"| {modes} | {total:N0} | {seconds:G2} | {method.ToString().ToLowerInvariant()} |");
        }
    }

    private static int Largest(Func<int, bool> fits)
    {
        (int low, int high) = (0, s_totals.Length - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = fits(s_totals[middle]) ? (middle, high) : (low, middle - 1);
        }

        return s_totals[low];
    }
}
