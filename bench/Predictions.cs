namespace Bosonic.Bench;

/// <summary>Predicted against measured time where predicting is hardest: in the tails, and at thousands of digits.</summary>
internal static class Predictions
{
    public static void Run()
    {
        Network weak = Rotation("0.01"),
            haar = Network.Haar(3, 1);
        EvaluationOptions one = new() { Threads = 1 };
        (string, double, Func<object>) Amplitude(
            string name,
            Network network,
            int[] input,
            int[] output,
            Method method,
            int digits = 20,
            Arithmetic arithmetic = Arithmetic.Auto
        )
        {
            ValueRequest request = ValueRequest.Amplitude(
                network,
                input,
                output,
                one with
                {
                    Method = method,
                    Digits = digits,
                    Arithmetic = arithmetic,
                }
            );
            return ($"{name}, {method}, {digits} digits", request.Explain().PredictedSeconds, () => request.Compute().ToString());
        }

        (string, double, Func<object>) Outputs(string name, Network network, int[] input)
        {
            Distribution all = Distribution.OfBosons(network, input, one);
            return ($"all outputs of {name}", all.PredictedSeconds, () =>
                all.Rows().Sum(row => row.Probability.ToString().Length)
            );
        }

        (string Name, double Predicted, Func<object> Run)[] cases =
        [
            .. new[] { Method.Auto, Method.Roots, Method.Walk, Method.Table }.Select(method =>
                Amplitude("a weak splitter's tail", weak, [3000, 3000], [5000, 1000], method)
            ),
            Amplitude("a weak splitter's tail", weak, [3000, 3000], [5000, 1000], Method.Roots, 40),
            Amplitude("a weak splitter's tail", weak, [100, 100], [160, 40], Method.Ryser),
            Amplitude("a tail of haar3", haar, [2000, 20, 20], [20, 2000, 20], Method.Roots),
            Amplitude("a tail of haar3", haar, [1000, 1000, 1000], [2900, 50, 50], Method.Auto, 40),
            Amplitude("a tail of haar4", Network.Haar(4, 1), [200, 200, 200, 200], [770, 10, 10, 10], Method.Auto, 9),
            Amplitude("haar3", haar, [3, 3, 3], [3, 3, 3], Method.Walk, 20_000, Arithmetic.Ball),
            Amplitude("haar3", haar, [3, 3, 3], [3, 3, 3], Method.Table, 20_000, Arithmetic.Ball),
            Amplitude("a splitter", Rotation("0.3"), [30, 30], [20, 40], Method.Auto, 5000),
            Outputs("a weak splitter", weak, [500, 500]),
            Outputs("haar3", haar, [30, 30, 30]),
        ];
        (double factor, string worst) = cases.Max(item =>
        {
            // The first second of repeats is for the compiler.
            double measured = double.PositiveInfinity;
            for (double spent = 0, last; spent < 2; spent += last)
            {
                measured = Math.Min(measured, last = Clock.Cpu(item.Run));
            }

            Console.Error.WriteLine($"{item.Name}: {Clock.Show(measured)}, predicted {Clock.Show(item.Predicted)}");
            return (Math.Max(measured / item.Predicted, item.Predicted / measured), item.Name);
        });
        Jobs.Row(
            $"Predicted time, worst of {cases.Length} in the tails or at many digits",
            worst,
            "the measured time",
            factor,
            "≤ 4",
            factor <= 4
        );
    }

    private static Network Rotation(string angle)
    {
        (Scalar cos, Scalar sin) = (Scalar.Parse($"cos({angle})"), Scalar.Parse($"sin({angle})"));
        return Network.FromMatrix(new[,] { { cos, sin }, { -sin, cos } }, InputsAre.Rows);
    }
}
