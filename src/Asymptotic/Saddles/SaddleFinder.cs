namespace Bosonic.Asymptotic;

/// <summary>Finds every isolated solution of a scaling problem.</summary>
internal sealed class SaddleFinder(SolverOptions options, IProgress<double>? progress, CancellationToken cancellation)
{
    private const int MaxClassicalSweeps = 20_000;

    // If a path fails, all are tracked again from a new start system with a tighter tolerance.
    private static ReadOnlySpan<double> Tolerances => [1e-3, 1e-5, 1e-7];

    /// <summary>Tries the cheap ways first, and keeps their result only if it is a full set of saddles.</summary>
    public Census Find(ScalingEquations equations, Census? near = null)
    {
        Random random = new(options.Seed);
        Census? census = null;
        if (ClosedForms.Solutions(equations) is { } solutions)
        {
            census = new(equations, solutions.ConvertAll(z => Census.Examine(equations, new(z, 0, false))));
        }
        else if (near is { Roots: [Root first, ..] } && near.Count(PathOutcome.Regular) == equations.PathCount)
        {
            // The equations are linear in the margins, so this moves the margins along an arc that avoids the caustics.
            List<Complex[]> starts = near.Roots.ConvertAll(root => root.Point.Point);
            census = Track(equations, first.Point.Equations, Complex.FromPolarCoordinates(1, 0.7), starts, Tolerances[0]);
        }

        if (census?.Count(PathOutcome.Regular) != equations.PathCount && Math.Min(equations.Rows, equations.Columns) > 1)
        {
            census = TrackAll(equations, random);
        }

        Refinement refinement = new(equations);
        return census!.Roots.Exists(root => root.Point.IsDegenerate && refinement.LiesOnContinuum(root.Point.Point, random))
            ? throw new NoEstimateException(
                "the saddle points are not isolated: they form a curve, so the saddle-point formula does not apply"
            )
            : census;
    }

    /// <summary>The positive solution for a matrix of weights, by Sinkhorn's iteration and then Newton's.</summary>
    public static Census FindPositive(ScalingEquations equations)
    {
        double[,] weights = new double[equations.Rows, equations.Columns];
        for (int entry = 0; entry < weights.Length; entry++)
        {
            (int k, int l) = Math.DivRem(entry, equations.Columns);
            weights[k, l] = equations.Matrix[k, l].Real;
        }

        int sweeps = Math.Min(MaxClassicalSweeps, (1 << 28) / weights.Length);
        double[] z = Sinkhorn.Scale(weights, equations.RowShares, equations.ColumnShares, sweeps);
        Census census = new(equations, [Census.Examine(equations, new([.. z.Select(value => (Complex)value)], 0, false))]);
        return census.Roots is [{ Point: { IsDegenerate: false, Spread: < 1 + 1e-9 } }]
            ? census
            : throw new NoEstimateException(
                "the scaling problem has no isolated positive solution: the zeros of the network forbid this "
                    + "transition, or split it into parts"
            );
    }

    /// <summary>Homotopy continuation from a random start system.</summary>
    public Census TrackAll(ScalingEquations equations, Random random)
    {
        Census? best = null;
        foreach (double tolerance in Tolerances)
        {
            ProductSystem start = new(equations.Rows, equations.Columns, random);
            Census census = Track(equations, start, Vectors.RandomPhases(random, 1)[0], start.Solutions(random), tolerance);
            best = best is null || census.Count(PathOutcome.Failed) < best.Count(PathOutcome.Failed) ? census : best;
            if (best.Count(PathOutcome.Failed) == 0)
            {
                break;
            }
        }

        return best!;
    }

    private Census Track(
        ScalingEquations equations,
        IBilinearSystem start,
        Complex gamma,
        List<Complex[]> starts,
        double tolerance
    )
    {
        var ends = new (PathOutcome, Complex[], CriticalPoint?)[starts.Count];
        int done = 0;
        ParallelOptions parallel = new() { MaxDegreeOfParallelism = options.UsableThreads, CancellationToken = cancellation };
        Parallel.For(0, starts.Count, parallel, path =>
        {
            ends[path] = Census.Examine(
                equations,
                PathTracker.Track(new(equations, start, gamma), starts[path], tolerance, cancellation)
            );
            lock (ends)
            {
                progress?.Report((double)++done / starts.Count);
            }
        });
        return new(equations, ends);
    }
}
