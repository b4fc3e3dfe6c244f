namespace Bosonic.Asymptotic;

/// <summary>Why a saddle is in an estimate, or is left out. The proofs take its computed position as exact.</summary>
public enum Grounds
{
    /// <summary>The empirical rule, which is now and then wrong either way.</summary>
    Rule,

    /// <summary>Proved to contribute: it is a highest point of the torus of integration.</summary>
    Torus,

    /// <summary>Proved to contribute: it is a highest point of the torus that is tilted to make them lowest.</summary>
    TiltedTorus,

    /// <summary>Proved not to contribute: it is higher than the whole of some tilted torus.</summary>
    AboveCeiling,
}

/// <summary>
/// A saddle point: vectors x and y such that x_k U[k,l] y_l has the occupations over N as its row and column sums.
/// </summary>
public sealed class Saddle
{
    // The third correction is a polynomial of degree 18, too long to be worth forming in more variables.
    private const int MaxDimensionForThirdOrder = 4;

    private Complex[] _series = [];

    internal Saddle(Root root, Complex[] x, Complex[] y, bool contributes, bool onTorus, Grounds grounds)
    {
        (Point, Multiplicity, X, Y, Contributes, OnTorus) = (root.Point, root.Multiplicity, x, y, contributes, onTorus);
        (Grounds, Residual) = (grounds, Point.Equations.Residual(Point.Point));
    }

    /// <summary>The scaling of each input mode; zero for an empty one.</summary>
    public IReadOnlyList<Complex> X { get; }

    /// <summary>The scaling of each output mode; zero for an empty one.</summary>
    public IReadOnlyList<Complex> Y { get; }

    /// <summary>Whether it is in the estimate.</summary>
    public bool Contributes { get; }

    /// <summary>What <see cref="Contributes"/> rests on: a proof, or the empirical rule.</summary>
    public Grounds Grounds { get; }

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
