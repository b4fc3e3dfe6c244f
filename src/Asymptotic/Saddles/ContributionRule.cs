using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic;

/// <summary>
/// Decides which saddles contribute. c is an integral over any torus of y, and no saddle higher than the integrand's
/// maximum there can contribute. On the torus |y_l|² = μ_l that maximum is at most ‖U‖₂^N; saddles on that torus attain
/// it, so all of them contribute. The same holds on a tilted torus, for a saddle that reaches the <see cref="Ceiling"/>. For
/// the rest the rule is empirical: a saddle under the ceiling contributes if it is a local maximum on its own torus, on both
/// sides.
/// </summary>
internal sealed class ContributionRule(ScalingEquations equations, double rounding, IEnumerable<CriticalPoint> saddles)
{
    private const double Slack = 1e-9;

    private readonly double _normCeiling = Math.Log(CreateMatrix.DenseOfArray(equations.Matrix).L2Norm());
    private readonly Lazy<double> _ceiling = new(() => Ceiling.Lowest(equations, saddles));

    /// <summary>False proves, up to rounding, that a saddle does not contribute.</summary>
    public bool IsUnderCeiling(CriticalPoint point) => point.Action.Real <= _ceiling.Value + Slack;

    /// <summary>An error in U moves a saddle by that error over the least singular value of H, or its root at a fold.</summary>
    public bool IsOnTorus(CriticalPoint point)
    {
        double error = 10 * (rounding + 1e-14);
        double tolerance = Slack + Math.Min(Math.Sqrt(error), error / point.SmallerSide.SmallestSingularValue);
        return Enumerable
            .Range(0, equations.Size)
            .All(index => Math.Abs((point.Point[index].Magnitude / Math.Sqrt(equations.Share(index))) - 1) <= tolerance);
    }

    public bool Contributes(CriticalPoint point) => IsUnderCeiling(point) && IsLocalMaximum(point);

    /// <summary>On a lossy network, a saddle can lie on the torus and yet be lower than ‖U‖₂.</summary>
    public Grounds GroundsOf(CriticalPoint point) =>
        point.Action.Real > _ceiling.Value + Slack ? Grounds.AboveCeiling
        : !Contributes(point) ? Grounds.Rule
        : IsOnTorus(point) && point.Action.Real >= _normCeiling - Slack ? Grounds.Torus
        : Ceiling.IsReachedBy(point) ? Grounds.TiltedTorus
        : Grounds.Rule;

    /// <summary>
    /// The same rule for a saddle of slightly different occupations, for which only ‖U‖₂ is known to be a ceiling.
    /// </summary>
    public bool ContributesNearby(CriticalPoint point) => point.Action.Real <= _normCeiling + Slack && IsLocalMaximum(point);

    private static bool IsLocalMaximum(CriticalPoint point)
    {
        // At a degenerate saddle the sign of the least damping is noise.
        double allowed = point.IsDegenerate ? -1e-3 : -Slack;
        return point.OutputSide.LeastDamping >= allowed && point.InputSide.LeastDamping >= allowed;
    }
}
