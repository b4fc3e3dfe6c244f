namespace Bosonic.Asymptotic;

/// <summary>A saddle, and how many paths end at it: more than one where saddles have met.</summary>
internal sealed record Root(CriticalPoint Point, int Multiplicity);

/// <summary>The distinct saddles at the ends of a set of paths, and the outcome of every path.</summary>
internal sealed class Census
{
    // Beyond this Σ|p|, the rounding of a zero minor is enough to explain a solution.
    private const double SpreadAtInfinity = 1e6;
    private const double GoodResidual = 1e-7;
    private const double LatestStall = 1e-4;
    private const double SameWithin = 1e-7;

    // Rounding splits a root of multiplicity k by about 10^(−16/k).
    private const double ClusterWithin = 2e-2;
    private const double FringeWithin = 1e-3;

    public Census(ScalingEquations equations, IReadOnlyList<(PathOutcome Outcome, Complex[] End, CriticalPoint? Point)> ends)
    {
        PathOutcome[] outcomes = [.. ends.Select(end => end.Outcome)];
        IEnumerable<int> With(PathOutcome outcome) =>
            Enumerable.Range(0, ends.Count).Where(path => ends[path].Outcome == outcome);
        foreach (int path in With(PathOutcome.Singular))
        {
            if (!JoinCluster(ends[path].Point!, ClusterWithin))
            {
                Roots.Add(new(ends[path].Point!, 1));
            }
        }

        // Equal saddles have equal fingerprints, so after sorting only neighbours need comparing.
        List<(CriticalPoint Point, double Key)> simple = [];
        foreach (
            (int path, double key) in With(PathOutcome.Regular)
                .Select(path => (path, Fingerprint(ends[path].Point!)))
                .OrderBy(pair => pair.Item2)
        )
        {
            CriticalPoint point = ends[path].Point!;
            bool repeated = false;
            for (int earlier = simple.Count - 1; earlier >= 0 && key - simple[earlier].Key < 1e-5; earlier--)
            {
                repeated |= simple[earlier].Point.DistanceTo(point) < SameWithin;
            }

            outcomes[path] =
                JoinCluster(point, FringeWithin) ? PathOutcome.Singular
                : repeated ? PathOutcome.Failed
                : PathOutcome.Regular;
            if (outcomes[path] == PathOutcome.Regular)
            {
                simple.Add((point, key));
            }
        }

        Roots.AddRange(simple.Select(entry => new Root(entry.Point, 1)));
        Paths = [.. outcomes.Select((outcome, path) => new TrackedPath(outcome, equations, ends[path].End))];
    }

    public List<Root> Roots { get; } = [];

    public TrackedPath[] Paths { get; }

    public int Count(PathOutcome outcome) => Paths.Count(path => path.Outcome == outcome);

    /// <summary>Sharpens the end of one path and says what it is.</summary>
    public static (PathOutcome Outcome, Complex[] End, CriticalPoint? Point) Examine(ScalingEquations equations, PathEnd end)
    {
        if (end.Remaining > LatestStall || !Array.TrueForAll(end.Point, Complex.IsFinite))
        {
            return (PathOutcome.Failed, end.Point, null);
        }

        if (end.Diverges)
        {
            return (PathOutcome.AtInfinity, end.Point, null);
        }

        Refinement refinement = new(equations);
        Complex[] z = end.Remaining == 0 ? refinement.Sharpen(end.Point) : refinement.Settle(end.Point);
        if (!(equations.Spread(z) < SpreadAtInfinity))
        {
            return (PathOutcome.AtInfinity, z, null);
        }

        if (equations.Residual(z) > GoodResidual * equations.Spread(z))
        {
            // Margins that are wrong although the equations hold mean that λ is zero.
            bool vanishes = equations.Gradient(z, new Complex[z.Length]).Magnitude < 1 / SpreadAtInfinity;
            return (vanishes ? PathOutcome.AtInfinity : PathOutcome.Failed, z, null);
        }

        CriticalPoint point = new(equations, z);
        return (point.IsDegenerate ? PathOutcome.Singular : PathOutcome.Regular, z, point);
    }

    private static double Fingerprint(CriticalPoint point) =>
        point
            .Table.Enumerate()
            .Select((entry, index) => (entry.Real * Math.Sin(index + 1)) + (entry.Imaginary * Math.Cos(index * index)))
            .Sum() / point.Spread;

    private bool JoinCluster(CriticalPoint point, double within)
    {
        int index = Roots.FindIndex(root => root.Point.DistanceTo(point) < within);
        if (index >= 0)
        {
            Roots[index] = Roots[index] with { Multiplicity = Roots[index].Multiplicity + 1 };
        }

        return index >= 0;
    }
}
