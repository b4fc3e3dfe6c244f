using Bosonic.Exact.Tests;

namespace Bosonic.Bench;

/// <summary>The predicted time of sweeps against the measured one, once they are planned.</summary>
internal static class SweepPredictions
{
    private static readonly EvaluationOptions s_auto = new() { Threads = 1 };
    private static readonly EvaluationOptions s_exact = s_auto with { Arithmetic = Arithmetic.Exact };
    private static readonly EvaluationOptions s_forced = s_auto with { Method = Method.Sweep };

    public static void Run()
    {
        (string Name, ValueRequest Request)[] cases = Cases(new(1));

        // The first repeats are for the compiler.
        _ = SweepJobs.Least(() => cases[0].Request.Compute(), 1.5);
        (double factor, string worst) = cases.Max(item =>
        {
            Plan plan = item.Request.Explain();
            double measured = double.PositiveInfinity;
            for (double spent = 0, last; spent < 0.5; spent += Math.Max(last, 0.02))
            {
                Computation planned = item.Request.Build(item.Request.Options);
                _ = planned.Plan;
                measured = Math.Min(measured, last = Clock.Cpu(() => planned.Run(null, default).ToString()));
            }

            Console.Error.WriteLine(
                $"{item.Name}, in {plan.Steps[^1].Route}: {Clock.Show(measured)}, predicted {Clock.Show(plan.PredictedSeconds)}"
            );
            return (Math.Max(measured / plan.PredictedSeconds, plan.PredictedSeconds / measured), item.Name);
        });
        Jobs.Row($"Predicted time, worst of {cases.Length} sweeps", worst, "the measured time", factor, "≤ 4", factor <= 4);
    }

    private static (string, ValueRequest)[] Cases(Random random)
    {
        Scalar Double() => SparseShapes.RandomComplex(random);
        Scalar One() => 1;
        Scalar Inexact() => Scalar.Parse($"exp({random.Next(1, 1000)}*i/100)");
        Scalar Root() => Scalar.Parse($"exp({random.Next(15)}*2*pi*i/15)");
        ValueRequest Permanent(bool[,] shape, Func<Scalar> entry, EvaluationOptions options, int repeats = 1)
        {
            int[] counts = [.. Enumerable.Repeat(repeats, shape.GetLength(0))];
            return ValueRequest.Permanent(shape.Shuffled(random, entry), counts, counts, options);
        }

        ValueRequest Photons(Network network, int each, bool isClassical = false)
        {
            int[] input = [.. Enumerable.Repeat(each, network.Inputs)],
                output = SparseShapes.LikelyOutput(network, input, random);
            return isClassical
                ? ValueRequest.ClassicalProbability(network, input, output, s_auto)
                : ValueRequest.Amplitude(network, input, output, s_auto);
        }

        return
        [
            ("a band of 11", Permanent(SparseShapes.Band(200, 5), Double, s_auto)),
            ("a band of 17", Permanent(SparseShapes.Band(60, 8), Double, s_auto)),
            ("a band of 21 ones", Permanent(SparseShapes.Band(50, 10), One, s_auto)),
            ("a band of 15 inexact entries", Permanent(SparseShapes.Band(50, 7), Inexact, s_auto)),
            ("a band of 13 roots of unity", Permanent(SparseShapes.Band(100, 6), Root, s_exact)),
            ("a band of 3, exactly", Permanent(SparseShapes.Band(1000, 1), Double, s_exact)),
            ("a band of 3", Permanent(SparseShapes.Band(1000, 1), Double, s_auto)),
            ("a band of 3, each line 40 times", Permanent(SparseShapes.Band(20, 1), Double, s_auto, 40)),
            ("a band of 5 to 1,000 digits", Permanent(SparseShapes.Band(100, 2), Inexact, s_auto with { Digits = 1000 })),
            ("three full lines, each 200 times", Permanent(SparseShapes.Ring(3, 1), One, s_forced, 200)),
            ("a ring of 7", Permanent(SparseShapes.Ring(150, 3), Double, s_auto)),
            ("an arrow", Permanent(SparseShapes.Arrow(300, 3, reach: 1), Double, s_auto)),
            ("a binary tree", Permanent(SparseShapes.Tree(1000, node => (node - 1) / 2), Double, s_auto)),
            ("a board of 20 by 20", Permanent(SparseShapes.Board(20, 20), One, s_auto)),
            ("a Hessenberg matrix", Permanent(SparseShapes.Hessenberg(300), Double, s_auto)),
            ("a mesh of depth 4", Photons(SparseShapes.Mesh(40, 4, random), 1)),
            ("a mesh of depth 10", Photons(SparseShapes.Mesh(60, 10, random), 1)),
            ("pairs in a mesh of depth 6", Photons(SparseShapes.Mesh(40, 6, random), 2)),
            ("classical particles in a mesh of depth 8", Photons(SparseShapes.Mesh(100, 8, random), 1, isClassical: true)),
            ("a time-bin loop", Photons(SparseShapes.Loop(100, random), 1)),
        ];
    }
}
