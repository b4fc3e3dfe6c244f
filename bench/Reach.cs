namespace Bosonic.Bench;

/// <summary>
/// The largest N, to two digits, for which a run that was really made gave 20 digits within a minute on all cores.
/// </summary>
internal static class Reach
{
    private const double Minute = 60;

    public static void Run()
    {
        Console.WriteLine("| M | N | Seconds | Method |\n|---|---|---|---|");
        for (int modes = 2; modes <= 10; modes++)
        {
            Network network = Network.Haar(modes, 1);
            double Predict(int total) => Amplitudes.PredictSeconds(network, Jobs.Even(modes, total), Jobs.Even(modes, total));

            // A short run calibrates the prediction, and a run that misses the minute corrects it again.
            double seconds = 0,
                scale = 1;
            (int total, Method method) = (0, Method.Auto);
            for (double aim = 6; aim < 10 || seconds > Minute || total == 0; aim = 0.88 * Minute)
            {
                total = TwoDigits().TakeWhile(candidate => scale * Predict(candidate) <= aim).Last();
                seconds = Clock.Once(() =>
                    method = Amplitudes.Compute(network, Jobs.Even(modes, total), Jobs.Even(modes, total)).Method
                );
                (scale, total) = (seconds / Predict(total), aim < 10 ? 0 : total);
            }

            Console.WriteLine($"| {modes} | {total:N0} | {seconds:0} | {method.ToString().ToLowerInvariant()} |");
        }
    }

    private static IEnumerable<int> TwoDigits() =>
        from power in Enumerable.Range(0, 7)
        from digits in Enumerable.Range(10, 90)
        where power < 6 || digits <= 50
        select digits * (int)Math.Pow(10, power);
}
