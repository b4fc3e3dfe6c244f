using Bosonic.Verify;
using Bosonic.Verify.Tests;

namespace Bosonic.Bench;

/// <summary>The test of samples: its false alarms, its power, and its CPU time and memory as a whole process.</summary>
internal static class Samples
{
    private const int TrueRuns = 2000;
    private const int WrongRuns = 10;

    private static readonly int[] s_six = Experiments.Singles(16, 6);
    private static readonly Experiment s_large = new(Network.Haar(16, 1));

    public static void Run()
    {
        Random random = new(1);
        SampleSource truth = new(s_large, s_six),
            classical = new(s_large.WithVisibility(0), s_six),
            transposed = new(s_large.WithNetwork(s_large.Network.Transposed), s_six);
        FalseAlarms(random);
        Power("300 classical samples", Rival.Classical, () => classical.Draw(300, random));
        Power("300 uniform samples", Rival.Uniform, () => random.GetItems(truth.Outputs, 300));
        Power("300 transposed samples", Rival.Transposed, () => transposed.Draw(300, random));
        Power("2,000 samples, 15% of them classical", Rival.Classical, () =>
            Enumerable.Range(0, 2000).Select(_ => truth.Outputs[(random.NextDouble() < 0.15 ? classical : truth).Next(random)])
        );
        Time("A million samples of 6 photons in 16 modes", truth.Draw(1_000_000, random), s_six, exit: 0);

        // Outputs without collisions cost the most, and need no sampler.
        int[] twenty = Experiments.Singles(60, 20);
        Time(
            "1,000 samples of 20 photons in 60 modes",
            Enumerable.Range(0, 1000).Select(_ => twenty.OrderBy(_ => random.Next()).ToArray()),
            twenty,
            exit: 1
        );
    }

    private static void FalseAlarms(Random random)
    {
        Experiment ideal = new(Network.Haar(4, 1));
        (Experiment Experiment, int[] Input)[] cases =
        [
            (ideal, [1, 1, 1, 0]),
            (ideal.WithVisibility(new Rational(9, 10)), [2, 1, 0, 0]),
            (ideal.WithEfficiency(new Rational(1, 2)).WithDetectors(Detectors.Click), [1, 1, 0, 0]),
            (ideal.WithHeralds(new Dictionary<int, int> { [2] = 1 }), [1, 1, 0]),
            (ideal.WithCondition(OutputEvent.CollisionFree), [1, 1, 0, 0]),
        ];
        int rejected = cases.Sum(each =>
        {
            SampleSource source = new(each.Experiment, each.Input);
            return Enumerable
                .Range(0, TrueRuns / cases.Length)
                .Select(_ => SampleSet.Of(source.Draw(1 << random.Next(14), random)))
                .Count(samples =>
                    SampleTester.Test(each.Experiment, each.Input, samples, new() { Level = 0.01, Threads = 1 }).IsRejected
                );
        });
        Jobs.Row(
            "True samplers at level 0.01",
            $"{rejected} rejected",
            $"{TrueRuns} runs",
            100.0 * rejected / TrueRuns,
            "≤ 1%",
            100 * rejected <= TrueRuns
        );
    }

    private static void Power(string job, Rival rival, Func<IEnumerable<int[]>> draw)
    {
        SampleAssessment[] results =
        [
            .. Enumerable.Range(0, WrongRuns).Select(_ => SampleTester.Test(s_large, s_six, SampleSet.Of(draw()))),
        ];
        int named = results.Count(result => result.Diagnoses.Contains(rival));
        Jobs.Row(
            job,
            $"{named} rejected and named, p ≤ 1e{Math.Ceiling(results.Max(result => result.Log10PValue))}",
            $"{WrongRuns} runs",
            (double)named / WrongRuns,
            "1",
            named == WrongRuns
        );
    }

    private static void Time(string job, IEnumerable<int[]> samples, int[] input, int exit)
    {
        const string Path = "artifacts/samples.csv";
        File.WriteAllLines(Path, samples.Select(sample => string.Join(',', sample)));
        (double seconds, double megabytes) = Experiments.WholeProcess(
            $"samples {Path} --network haar:{input.Length}:1 --in {string.Join(',', input)}",
            runs: 1,
            exit
        );
        File.Delete(Path);
        Jobs.Row(
            job,
            $"{Clock.Show(seconds)}, {megabytes:0} MB",
            "60 s, 500 MB",
            seconds / 60,
            "≤ 1",
            seconds <= 60 && megabytes <= 500
        );
    }
}
