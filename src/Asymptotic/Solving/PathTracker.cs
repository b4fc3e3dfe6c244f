namespace Bosonic.Asymptotic;

/// <summary>Where a path stopped: at s = 0, or as near to it as rounding allows if its end is singular.</summary>
/// <param name="Point">The last point, (x, y).</param>
/// <param name="Remaining">The value of s there.</param>
/// <param name="Diverges">Whether Σ|p| was still growing like a power of 1/s.</param>
internal sealed record PathEnd(Complex[] Point, double Remaining, bool Diverges);

/// <summary>Follows a homotopy from s = 1 to 0 with a Runge–Kutta predictor and a Newton corrector.</summary>
internal static class PathTracker
{
    private const int MaxSteps = 4000;
    private const double SmallestRemaining = 1e-24;
    private const double SmallestRelativeStep = 1e-7;
    private const double RoundingLevel = 1e-15;
    private const double LongestRoundingStep = 1e-8;

    // A path to infinity with winding number w has Σ|p| ~ s^(−1/w); this recognises w up to about 12.
    private const double LeastGrowthExponent = 0.08;

    /// <summary>Tracks one path. A smaller tolerance on the predictor's error makes a jump to another path less likely.</summary>
    public static PathEnd Track(Homotopy homotopy, Complex[] start, double tolerance, CancellationToken cancellation)
    {
        Complex[] z = [.. start],
            trial = new Complex[start.Length];
        List<(double Remaining, double Spread)> history = [];
        double s = 1,
            step = 0.05;
        homotopy.Recentre(z);
        for (int count = 0; count < MaxSteps && s > SmallestRemaining && step > SmallestRelativeStep * s; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            step = Math.Min(step, s);
            Predict(homotopy, z, s, step, trial);
            double error = homotopy.Correct(trial, s - step).Length;
            if (!(error <= tolerance && Contracts(homotopy, trial, s - step, error)))
            {
                step /= 2;
                continue;
            }

            (z, trial, s) = (trial, z, s - step);
            homotopy.Recentre(z);
            step *= Math.Clamp(0.8 * Math.Pow(tolerance / (error + double.Epsilon), 0.2), 0.5, 2);
            history.Add((s, homotopy.Target.Spread(z)));
        }

        (double remaining, double spread) = history.FindLast(point => point.Remaining >= 1000 * s);
        return new(z, s, s > 0 && remaining > 0 && history[^1].Spread > spread * Math.Pow(remaining / s, LeastGrowthExponent));
    }

    // A second step much shorter than the first shows that the first was well inside one root's basin.
    private static bool Contracts(Homotopy homotopy, Complex[] z, double s, double firstLength)
    {
        // Where the path is ill-conditioned, rounding alone makes a step of some length.
        (double residual, double length) = homotopy.Correct(z, s);
        return length <= Math.Max(0.02 * firstLength, residual < RoundingLevel ? LongestRoundingStep : 100 * RoundingLevel);
    }

    private static void Predict(Homotopy homotopy, Complex[] z, double s, double step, Complex[] result)
    {
        ReadOnlySpan<double> advances = [0, 0.5, 0.5, 1],
            weights = [1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6];
        Span<Complex> tangent = stackalloc Complex[z.Length],
            probe = stackalloc Complex[z.Length];
        z.CopyTo(result, 0);
        for (int stage = 0; stage < advances.Length; stage++)
        {
            Vectors.Step(z, advances[stage] * step, tangent, probe);
            homotopy.Tangent(probe, s - (advances[stage] * step), tangent);
            Vectors.Step(result, weights[stage] * step, tangent, result);
        }
    }
}
