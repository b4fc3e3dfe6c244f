namespace Bosonic.Exact;

/// <summary>
/// The logarithm and the exponential for bounds and tilts, past the range of a double and with the same bits everywhere.
/// </summary>
internal static class Portable
{
    /// <summary>The nearest double to log 2.</summary>
    public const double Ln2 = PortableMath.Ln2;

    // Past this size an exponent is of no use, and may not convert to an integer.
    private const double MaxArgument = 1e15;

    /// <inheritdoc cref="PortableMath.LogOfNormal"/>
    public static double Log(double x) => PortableMath.LogOfNormal(x);

    /// <summary>The logarithm of a finite value that is not zero. For choices only: it is not a bound.</summary>
    public static double Log(Magnitude x) => Log(Math.ScaleB(x.Parts.Mantissa, -52)) + ((x.Parts.Exponent + 52) * Ln2);

    /// <summary>e^x to about the accuracy of x. For choices only: it is not a bound.</summary>
    public static Magnitude Exp(double x)
    {
        x = Math.Clamp(x, -MaxArgument, MaxArgument);
        double whole = Math.Round(x / Ln2),
            rest = x - (whole * Ln2),
            sum = 1;
        for (int order = 13; order > 0; order--)
        {
            sum = 1 + (sum * (rest / order));
        }

        return new(sum, (long)whole);
    }

    /// <summary>An upper bound of e^x, within 7% for any x of moderate size. It is infinite if x is not a number.</summary>
    /// <remarks>
    /// y is x/log 2, raised past its three roundings. 2^f ≤ 1 + f for f in [0, 1] by convexity, and the last factor covers
    /// the rounding of f and of that sum.
    /// </remarks>
    public static Magnitude ExpAbove(double x)
    {
        if (!(x <= MaxArgument))
        {
            return Magnitude.Infinite;
        }

        x = Math.Max(x, -MaxArgument);
        double y = (x / Ln2) + (Math.Abs(x) * 1e-15),
            whole = Math.Floor(y);
        return new((1 + (y - whole)) * (1 + 1e-15), (long)whole);
    }
}
