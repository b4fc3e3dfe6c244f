namespace Bosonic.Exact;

/// <summary>
/// Estimates the work and the error of a sum over peaks, by bisecting level by level and following only a weighted sample
/// of the boxes. It is the same on every machine, and nothing proved depends on it.
/// </summary>
internal sealed class Survey
{
    private readonly SplitMix _random = new(1);

    /// <summary>Follows about <paramref name="width"/> boxes on each level.</summary>
    public Survey(PeakGrid grid, int allowance, int width)
    {
        Triage triage = new(grid, allowance);
        for (List<Sample> level = [new(grid.Whole(), 1)]; level.Count > 0;)
        {
            List<Sample> open = [];
            (double boxes, double points) = (0, 0);
            foreach (Sample sample in level)
            {
                Ruling ruling = triage.Judge(sample.Box);
                Work = Work.Plus(PeakWork.Of(grid, ruling.Treatment, sample.Box), sample.Weight);
                Error += ruling.Error * new Magnitude(sample.Weight);
                boxes += ruling.Treatment == Treatment.Drop ? 0 : sample.Weight;
                points = Math.Max(points, Triage.Points(sample.Box));
                if (ruling.Treatment == Treatment.Split)
                {
                    double score = sample.Weight * Promise(ruling.Mass, allowance, grid.Axes);
                    open.Add(sample with { Cut = ruling.Cut, Score = score });
                }
            }

            Levels.Add((boxes, points, Work.Bounds));
            level = [.. (open.Count <= width ? open : Thin(open, width)).SelectMany(Halves)];
        }
    }

    public PeakWork Work { get; }

    /// <summary>The error of dropping boxes and of floating point.</summary>
    public Magnitude Error { get; }

    /// <summary>For each depth: the boxes not dropped, the points in the largest, and the bounds taken so far.</summary>
    public List<(double Boxes, double Points, double Bounds)> Levels { get; } = [];

    // The nearer its centre is to the top, the likelier a box is to hold a peak.
    private static double Promise(BoxMass mass, int allowance, int axes)
    {
        double factor = 1 / (1 + (mass.LogCentre < 0 ? -mass.LogCentre / (8 + Math.Abs(allowance)) : 0)),
            promise = 1;
        for (int axis = 0; axis < axes; axis++)
        {
            promise *= factor;
        }

        return Math.Max(promise, 1e-100);
    }

    private static Sample[] Halves(Sample sample)
    {
        (int axis, int length) = sample.Cut;
        int[] second = [.. sample.Box];
        (second[2 * axis], second[(2 * axis) + 1]) = (second[2 * axis] + length, second[(2 * axis) + 1] - length);
        sample.Box[(2 * axis) + 1] = length;
        return [sample, sample with { Box = second }];
    }

    // Keeps each box with a chance in proportion to its score, or surely if that is above 1, and divides its weight by it.
    private IEnumerable<Sample> Thin(List<Sample> samples, int width)
    {
        double[] scores = [.. samples.Select(sample => sample.Score)];
        Array.Sort(scores);
        (double threshold, double total) = (0, 0);
        for (int count = 1; count <= scores.Length; count++)
        {
            total += scores[count - 1];
            int places = width - (scores.Length - count);
            threshold = places > 0 && total / places >= scores[count - 1] ? total / places : threshold;
        }

        double position = Math.ScaleB(_random.NextBits(30), -30);
        foreach (Sample sample in samples)
        {
            double chance = Math.Min(1, sample.Score / threshold);
            if ((position += chance) >= 1)
            {
                position--;
                yield return sample with { Weight = sample.Weight / chance };
            }
        }
    }

    private readonly record struct Sample(int[] Box, double Weight, (int Axis, int Length) Cut = default, double Score = 0);
}
