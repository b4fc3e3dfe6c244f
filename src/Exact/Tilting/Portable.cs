namespace Bosonic.Exact;

/// <summary>
/// The logarithm and the exponential from IEEE 754 operations alone. Those of the runtime have no proved error, and
/// their last bit differs between processors. Here u = 2^−53.
/// </summary>
internal static class Portable
{
    /// <summary>The nearest double to log 2.</summary>
    public const double Ln2 = 0.6931471805599453;

    // Past this size an exponent is of no use, and may not convert to an integer.
    private const double MaxArgument = 1e15;

    private static ReadOnlySpan<double> OddInverses =>
        [1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1];

    /// <summary>log x to within 8u(1 + |log x|), for a positive x that is finite and not subnormal.</summary>
    /// <remarks>
    /// With x = 2^e·y and y in [0.7, 1.42), log y = 2s(1 + s²/3 + s⁴/5 + …) for s = (y − 1)/(y + 1), and |s| &lt; 0.177.
    /// The omitted terms are below u/50. s has two roundings, Horner's sum errs by less than 2u of itself, and the product
    /// by u: below 2u in all, as |log y| &lt; 0.36. The constant, its product and the last sum add 3u(|log x| + 0.36).
    /// </remarks>
    public static double Log(double x)
    {
        const long SevenTenths = 0x3FE6666666666666;
        long bits = BitConverter.DoubleToInt64Bits(x),
            exponent = (bits - SevenTenths) >> 52;
        double y = BitConverter.Int64BitsToDouble(bits - (exponent << 52)),
            s = (y - 1) / (y + 1),
            sum = 0;
        foreach (double inverse in OddInverses)
        {
            sum = (sum * (s * s)) + inverse;
        }

        return (exponent * Ln2) + (2 * s * sum);
    }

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
