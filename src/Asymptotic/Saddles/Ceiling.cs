using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic;

/// <summary>
/// An upper bound on the growth rate of the amplitude, and so on Re S of any saddle that contributes. Scaling row k by
/// e^(a_k) and column l by e^(b_l) multiplies the amplitude by exp(N(ν·a + μ·b)), and no amplitude exceeds the norm to
/// the N. So f = log ‖e^a U e^b‖₂ − ν·a − μ·b is a bound for every a and b, and the search need not find the least.
/// </summary>
internal static class Ceiling
{
    private const int MaxSteps = 400;
    private const double Margin = 1e-9;

    public static double Lowest(ScalingEquations equations, IEnumerable<CriticalPoint> saddles)
    {
        double[] best = new double[equations.Size];
        double least = Evaluate(equations, best, sharpness: double.PositiveInfinity).Bound;

        List<CriticalPoint> candidates =
        [
            .. saddles.Where(saddle => saddle.Action.Real <= least + Margin).OrderByDescending(saddle => saddle.Action.Real),
        ];
        foreach (CriticalPoint saddle in candidates)
        {
            double[] scaling = Through(saddle);
            double bound = Evaluate(equations, scaling, double.PositiveInfinity).Bound;
            (best, least) = bound < least ? (scaling, bound) : (best, least);
            if (bound <= saddle.Action.Real + Margin)
            {
                return least;
            }
        }

        return Descend(equations, best, least);
    }

    /// <summary>
    /// Whether the bound on the torus through a saddle is its own Re S. The saddle is then a highest point of that torus, and
    /// no other scaling has a lower bound.
    /// </summary>
    public static bool IsReachedBy(CriticalPoint saddle) =>
        Evaluate(saddle.Equations, Through(saddle), double.PositiveInfinity).Bound <= saddle.Action.Real + Margin;

    // The scaling that puts a saddle on the torus.
    private static double[] Through(CriticalPoint saddle) =>
        [.. saddle.Point.Select((value, index) => Math.Log(value.Magnitude / Math.Sqrt(saddle.Equations.Share(index))))];

    // f is convex but has corners where singular values meet, so the descent is on Schatten norms of rising order.
    private static double Descend(ScalingEquations equations, double[] scaling, double least)
    {
        foreach (double sharpness in (ReadOnlySpan<double>)[16, 128, 1024])
        {
            (_, double value, double[] slope) = Evaluate(equations, scaling, sharpness);
            double step = 1;
            for (int count = 0; count < MaxSteps && step > 1e-7; count++)
            {
                double[] trial =
                [
                    .. scaling.Select(
                        (entry, index) => entry - (step * Math.Clamp(slope[index] / equations.Share(index), -1, 1))
                    ),
                ];
                (double bound, double trialValue, double[] trialSlope) = Evaluate(equations, trial, sharpness);
                least = bound < least ? bound : least;
                (scaling, value, slope, step) =
                    trialValue < value ? (trial, trialValue, trialSlope, step * 1.3) : (scaling, value, slope, step / 2);
            }
        }

        return least;
    }

    private static (double Bound, double Smooth, double[] Slope) Evaluate(
        ScalingEquations equations,
        double[] scaling,
        double sharpness
    )
    {
        int rows = equations.Rows;
        Matrix<Complex> scaled = CreateMatrix.Dense(rows, equations.Columns, (k, l) =>
            equations.Matrix[k, l] * Math.Exp(scaling[k] + scaling[rows + l])
        );
        double largest = scaled.Enumerate().Max(Complex.Abs);
        if (!double.IsNormal(largest))
        {
            return (double.PositiveInfinity, double.PositiveInfinity, scaling);
        }

        bool smooth = double.IsFinite(sharpness);
        var svd = (scaled / largest).Svd(computeVectors: smooth);
        double bound = Math.Log(largest * svd.S[0].Real) - scaling.Select((entry, index) => equations.Share(index) * entry).Sum();
        double[] weights = [.. svd.S.Select(value => smooth ? Math.Pow(value.Real / svd.S[0].Real, sharpness) : 0)];
        double total = weights.Sum();
        double Slope(int index) =>
            (
                weights
                    .Select((weight, j) => weight * Vectors.Square(index < rows ? svd.U[index, j] : svd.VT[j, index - rows]))
                    .Sum() / total
            ) - equations.Share(index);
        return smooth
            ? (bound, bound + (Math.Log(total) / sharpness), [.. Enumerable.Range(0, scaling.Length).Select(Slope)])
            : (bound, bound, []);
    }
}
