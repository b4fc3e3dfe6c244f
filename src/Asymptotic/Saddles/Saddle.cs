namespace Bosonic.Asymptotic;

/// <summary>
/// A saddle point: vectors x and y such that x_k U[k,l] y_l has the occupations over N as its row and column sums.
/// </summary>
public sealed class Saddle
{
    // The third correction is a polynomial of degree 18, too long to be worth forming in more variables.
    private const int MaxDimensionForThirdOrder = 4;

    private Complex[] _series = [];

    internal Saddle(Root root, Complex[] x, Complex[] y, bool contributes, bool onTorus)
    {
        (Point, Multiplicity, X, Y, Contributes, OnTorus) = (root.Point, root.Multiplicity, x, y, contributes, onTorus);
        Residual = Point.Equations.Residual(Point.Point);
    }

    /// <summary>The scaling of each input mode; zero for an empty one.</summary>
    public IReadOnlyList<Complex> X { get; }

    /// <summary>The scaling of each output mode; zero for an empty one.</summary>
    public IReadOnlyList<Complex> Y { get; }

    /// <summary>Whether it is in the estimate. That is proved on the torus; off it, the rule is empirical.</summary>
    public bool Contributes { get; }

    /// <summary>
    /// Whether |x_k|² and |y_l|² are the occupations over N, apart from losses on the modes: an undamped saddle.
    /// </summary>
    public bool OnTorus { get; }

    /// <summary>The largest relative error of a row or column sum.</summary>
    public double Residual { get; }

    /// <summary>How many saddles have met here; 1 away from caustics.</summary>
    public int Multiplicity { get; }

    /// <summary>c₁ in the factor 1 + c₁/N + … of its term, or null if the saddle is degenerate.</summary>
    public Complex? FirstCorrection => Point.IsDegenerate ? null : Series(1)[1];

    internal CriticalPoint Point { get; }

    /// <summary>At least c₀ to c_order, for an order up to 3. In many variables c₃ is only a guess at its size.</summary>
    internal Complex[] Series(int order)
    {
        Complex[] series = _series;
        if (series.Length <= order)
        {
            bool guess = order == 3 && Point.SmallerSide.Dimension > MaxDimensionForThirdOrder;
            series = Corrections.Series(Point.SmallerSide, guess ? 2 : order);
            _series = series = guess ? [.. series, NextSize(series)] : series;
        }

        return series;
    }

    /// <summary>The likely size of the coefficient after the last, if they grow like those of the Airy function.</summary>
    internal static double NextSize(ReadOnlySpan<Complex> series)
    {
        const double AiryGrowth = 8;
        double rate = 0;
        for (int order = 1; order < series.Length; order++)
        {
            rate = Math.Max(rate, Math.Pow(series[order].Magnitude, 1.0 / order));
        }

        return AiryGrowth * Math.Pow(rate, series.Length);
    }
}
