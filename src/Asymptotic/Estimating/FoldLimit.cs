namespace Bosonic.Asymptotic;

/// <summary>
/// The Airy form on a caustic or very near it, where matching it to the saddles would divide zero by zero. Its
/// coefficients are analytic in the occupations, so they are interpolated from four points on either side.
/// </summary>
internal static class FoldLimit
{
    /// <summary>Below this distance between the saddles, matching loses too many digits.</summary>
    public const double Within = 0.02;

    /// <summary>The interpolation's error in ζ, about the fourth power of the step.</summary>
    public const double ZetaError = 1e-10;

    private const double Step = 1e-3;

    private static ReadOnlySpan<double> Offsets => [-2, -1, 1, 2];

    private static ReadOnlySpan<double> Weights => [-1.0 / 6, 4.0 / 6, 4.0 / 6, -1.0 / 6];

    /// <summary>The fold at a point where two saddles meet, or null if it is no simple fold.</summary>
    public static Fold? At(CriticalPoint centre, Complex meanAction, ContributionRule rule)
    {
        ScalingEquations equations = centre.Equations;
        Complex[] direction = centre.OutputSide.SoftestDirection();
        Fold limit = new(meanAction, 0, new Complex[2], new Complex[2]);
        for (int node = 0; node < Offsets.Length; node++)
        {
            if (Nearby(Shifted(equations, direction, Offsets[node] * Step), centre, direction, rule) is not { } fold)
            {
                return null;
            }

            limit = limit with { Zeta = limit.Zeta + (Weights[node] * fold.Zeta) };
            Vectors.Step(limit.A, Weights[node], fold.A, limit.A);
            Vectors.Step(limit.B, Weights[node], fold.B, limit.B);
        }

        return limit;
    }

    // Moving μ along the direction in which the saddles meet crosses the caustic most steeply.
    private static ScalingEquations Shifted(ScalingEquations equations, Complex[] direction, double step)
    {
        double[] shares = equations.ColumnShares;
        double mean = shares.Select((share, l) => share * direction[l].Real).Sum();
        return new(
            equations.Matrix,
            equations.RowShares,
            [.. shares.Select((share, l) => share * (1 + (step * (direction[l].Real - mean))))]
        );
    }

    private static Fold? Nearby(ScalingEquations equations, CriticalPoint centre, Complex[] direction, ContributionRule rule)
    {
        // The two saddles part by about the root of the step, along the real or the imaginary axis.
        List<CriticalPoint> found = [];
        for (int corner = 0; corner < 8 && found.Count < 2; corner++)
        {
            Complex offset = Complex.FromPolarCoordinates(2 * Math.Sqrt(Step), (0.25 + corner + (corner / 2 * 0.25)) * Math.PI);
            Complex[] z =
            [
                .. centre.Point.Select(
                    (value, index) => index < equations.Rows ? 0 : value * Complex.Exp(offset * direction[index - equations.Rows])
                ),
            ];
            Complex[] images = new Complex[z.Length];
            equations.Gradient(z, images);
            for (int k = 0; k < equations.Rows; k++)
            {
                z[k] = equations.RowShares[k] / images[k];
            }

            if (
                Census.Examine(equations, new(z, 0, false)) is (PathOutcome.Regular, _, { } point)
                && point.DistanceTo(centre) < 0.5
                && found.TrueForAll(other => other.DistanceTo(point) > 1e-4)
            )
            {
                found.Add(point);
            }
        }

        if (found.Count < 2 || found.FindAll(rule.ContributesNearby) is not [CriticalPoint first, ..] contributing)
        {
            return null;
        }

        SaddlePair pair = new(first, found.Find(point => point != first)!);
        return pair.FoldWeight < 1
            ? null
            : Fold.Match(pair, contributing.Count == 2, point => Corrections.Series(point.SmallerSide, 1), order: 1);
    }
}
