namespace Bosonic.Verify.Tests;

/// <summary>Draws samples from a listed distribution, as a simulator would: clipped at 0 and normalised.</summary>
internal sealed class SampleSource
{
    private readonly double[] _cumulative;

    public SampleSource(Experiment experiment, int[] input, bool lost = false)
    {
        DistributionRow[] rows = [.. new ExperimentDistribution(experiment, input, lost, new() { Digits = 12 }).Rows()];
        double[] chances = Array.ConvertAll(rows, row => Math.Max(0, row.Probability.ToComplex().Real));
        (double total, double sum) = (chances.Sum(), 0);
        (Outputs, Chances) = ([.. rows.Select(row => row.Output.ToArray())], Array.ConvertAll(chances, chance => chance / total));
        _cumulative = Array.ConvertAll(Chances, chance => sum += chance);
    }

    public int[][] Outputs { get; }

    public double[] Chances { get; }

    public int Next(Random random) => Math.Min(Outputs.Length - 1, ~Array.BinarySearch(_cumulative, random.NextDouble()));

    public List<int[]> Draw(int count, Random random) => [.. Enumerable.Range(0, count).Select(_ => Outputs[Next(random)])];
}
