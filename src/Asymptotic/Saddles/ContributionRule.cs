using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic;

/// <summary>
/// Decides which saddles contribute. c is an integral over the torus |y_l|² = μ_l, where the integrand is at most
/// ‖U‖₂^N. Saddles on that torus are its global maxima, so all of them contribute, and no saddle above that ceiling
/// can. For the rest the rule is empirical: a saddle contributes if it is a local maximum on its own torus, on both sides.
/// </summary>
internal sealed class ContributionRule(ScalingEquations equations, double rounding)
{
    private const double Slack = 1e-9;

    private readonly double _ceiling = Math.Log(CreateMatrix.DenseOfArray(equations.Matrix).L2Norm());

    public bool IsBelowCeiling(CriticalPoint point) => point.Action.Real <= _ceiling + Slack;

    /// <summary>An error in U moves a saddle by that error over the least singular value of H, or its root at a fold.</summary>
    public bool IsOnTorus(CriticalPoint point)
    {
        double error = 10 * (rounding + 1e-14);
        double tolerance = Slack + Math.Min(Math.Sqrt(error), error / point.SmallerSide.SmallestSingularValue);
        return Enumerable.Range(0, equations.Size).All(
            index => Math.Abs((point.Point[index].Magnitude / Math.Sqrt(equations.Share(index))) - 1) <= tolerance);
    }

    public bool Contributes(CriticalPoint point)
    {
        // At a degenerate saddle the sign of the least damping is noise.
        double allowed = point.IsDegenerate ? -1e-3 : -Slack;
        return IsBelowCeiling(point) && point.OutputSide.LeastDamping >= allowed && point.InputSide.LeastDamping >= allowed;
    }
}
