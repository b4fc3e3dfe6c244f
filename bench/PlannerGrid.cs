namespace Bosonic.Bench;

/// <summary>The planner's choice against every method and arithmetic that a user could force, over a grid of M and N.</summary>
internal static class PlannerGrid
{
    private const double Budget = 0.25;

    // Below this the time is mostly planning, which the prediction leaves out.
    private const double LeastPredictedSeconds = 1e-3;

    public static void Run()
    {
        List<(double Ratio, string Where)> choices = [],
            predictions = [];
        foreach (
            (int modes, int[] totals) in new (int, int[])[]
            {
                (2, [30, 1000, 10_000]),
                (3, [12, 100, 1000]),
                (4, [12, 100, 600]),
                (6, [12, 48, 200]),
                (8, [16, 40]),
                (12, [12, 24]),
            }
        )
        {
            foreach ((int total, int digits) in totals.SelectMany(total => new[] { (total, 9), (total, 40) }))
            {
                (Network network, int[] counts) = (Network.Haar(modes, 1), Jobs.Even(modes, total));
                EvaluationOptions auto = new() { Threads = 1, Digits = digits };
                double Time(EvaluationOptions options) =>
                    Clock.Best(() => Amplitudes.Compute(network, counts, counts, options), Budget);
                double Predict(EvaluationOptions options) => Amplitudes.PredictSeconds(network, counts, counts, options);
                double ours = Time(auto);
                double best = (
                    from method in new[] { Method.Table, Method.Ryser, Method.Roots, Method.Walk, Method.Peaks }
                    from arithmetic in new[] { Arithmetic.Auto, Arithmetic.Exact, Arithmetic.Ball }
                    where (method, arithmetic) != (Method.Peaks, Arithmetic.Exact)
                    let forced = auto with
                    {
                        Method = method,
                        Arithmetic = arithmetic,
                    }
                    where Predict(forced) < 5 * ours
                    select Time(forced)
                )
                    .Append(ours)
                    .Min();

                // The first timing of a route includes its compilation.
                ours = Math.Min(ours, Time(auto));
                best = Math.Min(best, ours);
                string where = $"M = {modes}, N = {total}, {digits} digits";
                Console.Error.WriteLine(
                    $"{where}: {Clock.Show(ours)}, best {Clock.Show(best)}, predicted {Clock.Show(Predict(auto))}"
                );
                choices.Add((ours / best, where));
                if (ours >= LeastPredictedSeconds)
                {
                    predictions.Add((Math.Max(ours / Predict(auto), Predict(auto) / ours), where));
                }
            }
        }

        Jobs.Row(
            $"Planner's choice, worst of {choices.Count} cases",
            choices.Max().Where,
            "the best forced method",
            choices.Max().Ratio,
            "≤ 2",
            choices.Max().Ratio <= 2
        );
        Jobs.Row(
            $"Predicted time, worst of {predictions.Count} cases over 1 ms",
            predictions.Max().Where,
            "the measured time",
            predictions.Max().Ratio,
            "≤ 3",
            predictions.Max().Ratio <= 3
        );
    }
}
