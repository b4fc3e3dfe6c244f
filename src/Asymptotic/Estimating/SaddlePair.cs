namespace Bosonic.Asymptotic;

/// <summary>Two saddles, with the difference of their S along the straight line between their logarithms.</summary>
internal sealed class SaddlePair
{
    private readonly Complex _cubicGap;

    public SaddlePair(CriticalPoint first, CriticalPoint second)
    {
        (First, Second) = (first, second);
        Complex[] ratios = first.LogRatios(second);
        Gap = -ratios.Select((ratio, index) => first.Equations.Share(index) * ratio).Aggregate(Complex.Add);
        Complex[] t = ratios[first.Equations.Rows..];
        Complex atFirst = first.OutputSide.QuadraticForm(t),
            atSecond = second.OutputSide.QuadraticForm(t);
        _cubicGap = (atFirst - atSecond) / 12;
        Barrier = Math.Max(Gap.Magnitude, (atFirst.Magnitude + atSecond.Magnitude) / 12);
    }

    public CriticalPoint First { get; }

    public CriticalPoint Second { get; }

    /// <summary>S of the second less S of the first.</summary>
    public Complex Gap { get; }

    /// <summary>
    /// About how much the exponent changes between them. They can be taken one at a time if N times this is large.
    /// </summary>
    public double Barrier { get; }

    /// <summary>
    /// From 1, where the exponent between them is close to the cubic of a fold, smoothly down to 0. Hermite's rule gives
    /// the gap of a cubic exactly from the two curvatures, so its relative error measures the rest.
    /// </summary>
    public double FoldWeight
    {
        get
        {
            const double Full = 0.5,
                None = 1;
            double along = Math.Clamp((None - ((Gap - _cubicGap) / Gap).Magnitude) / (None - Full), 0, 1);
            return double.IsNaN(along) ? 0 : along * along * (3 - (2 * along));
        }
    }
}
