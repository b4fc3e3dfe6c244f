using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// The functions of <see cref="Math"/> from IEEE 754 operations alone, so that they give the same bits everywhere. The
/// runtime's come from the C library, whose last bit differs between systems, and could tip a plan, a precision or a radius.
/// They are good to a few units in the last place, but only <see cref="LogOfNormal"/> has a proved error. Here u = 2^−53.
/// </summary>
internal static class PortableMath
{
    /// <summary>The nearest double to log 2; and so for the others.</summary>
    public const double Ln2 = 0.6931471805599453,
        Ln10 = 2.302585092994046,
        Log2Of10 = 3.321928094887362,
        Log10Of2 = 0.3010299956639812;

    private static ReadOnlySpan<double> OddInverses =>
        [1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1];

    /// <summary>log x to within 8u(1 + |log x|), for a positive x that is finite and not subnormal.</summary>
    /// <remarks>
    /// With x = 2^e·y and y in [0.7, 1.42), log y = 2s(1 + s²/3 + s⁴/5 + …) for s = (y − 1)/(y + 1), and |s| &lt; 0.177.
    /// The omitted terms are below u/50. s has two roundings, Horner's sum errs by less than 2u of itself, and the product
    /// by u: below 2u in all, as |log y| &lt; 0.36. The constant, its product and the last sum add 3u(|log x| + 0.36).
    /// </remarks>
    public static double LogOfNormal(double x)
    {
        (long exponent, double rest) = Split(x);
        return (exponent * Ln2) + rest;
    }

    public static double Log(double x) => x > 0 && double.IsNormal(x) ? LogOfNormal(x) : Log2(x) * Ln2;

    /// <summary>Exact at the powers of 2.</summary>
    public static double Log2(double x) =>
        x == 0 ? double.NegativeInfinity
        : !(x > 0) ? double.NaN
        : double.IsSubnormal(x) ? Log2(Math.ScaleB(x, 64)) - 64
        : double.IsFinite(x) && Split(x) is (long exponent, double rest) ? exponent + (rest / Ln2)
        : x;

    /// <summary>Exact at the powers of 10 that a double holds, and at their rounded inverses.</summary>
    public static double Log10(double x)
    {
        double log = Log(x) / Ln10,
            whole = Math.Round(log);
        return Math.Abs(whole) <= 22 && Pow(10, whole) == x ? whole : log;
    }

    public static double BigLog2(BigInteger x)
    {
        long shift = Math.Max(0, x.GetBitLength() - 64);
        return shift + Log2((double)(x >> (int)shift));
    }

    public static double BigLog10(BigInteger x) => x.GetBitLength() < 1000 ? Log10((double)x) : BigLog2(x) * Log10Of2;

    public static double Exp(double x)
    {
        // The first part of log 2 has 32 bits, so its multiples are exact.
        const double Ln2High = 0.6931471803691238,
            Ln2Low = 1.9082149292705877e-10;
        x = Math.Clamp(x, -800, 800);
        double whole = Math.Round(x / Ln2),
            rest = x - (whole * Ln2High) - (whole * Ln2Low),
            sum = 1;
        for (int order = 14; order > 0; order--)
        {
            sum = 1 + (sum * (rest / order));
        }

        return Math.ScaleB(sum, (int)whole);
    }

    /// <summary>A whole power is a product, and so exact where it fits. The error grows with |y| or |y log x|.</summary>
    public static double Pow(double x, double y)
    {
        if (!double.IsInteger(y) || Math.Abs(y) > int.MaxValue)
        {
            return x == 1 ? 1 : Exp(y * Log(x));
        }

        double power = 1;
        for (int rest = (int)Math.Abs(y); rest > 0; rest >>= 1, x *= x)
        {
            power *= (rest & 1) == 1 ? x : 1;
        }

        return y < 0 ? 1 / power : power;
    }

    /// <summary>For x ≥ 0. Exact at the cubes of whole numbers.</summary>
    public static double Cbrt(double x)
    {
        double root = Exp(Log(x) / 3),
            whole = Math.Round(root);
        return whole * whole * whole == x ? whole : root;
    }

    /// <summary>The angle of a finite point, in (−π, π].</summary>
    public static double Atan2(double y, double x)
    {
        (double across, double up) = (Math.Abs(x), Math.Abs(y));

        // Three halvings of an angle of at most π/4 leave its tangent below 0.1, for the series t − t³/3 + t⁵/5 − ….
        double tangent = up == 0 ? 0 : Math.Min(across, up) / Math.Max(across, up);
        for (int halvings = 0; halvings < 3; halvings++)
        {
            tangent /= 1 + Math.Sqrt(1 + (tangent * tangent));
        }

        double angle = 8 * tangent * OddSeries(-tangent * tangent);
        angle = up > across ? (Math.PI / 2) - angle : angle;
        angle = x < 0 ? Math.PI - angle : angle;
        return y < 0 ? -angle : angle;
    }

    // e and log y, for x = 2^e·y.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (long Exponent, double Log) Split(double x)
    {
        const long SevenTenths = 0x3FE6666666666666;
        long bits = BitConverter.DoubleToInt64Bits(x),
            exponent = (bits - SevenTenths) >> 52;
        double y = BitConverter.Int64BitsToDouble(bits - (exponent << 52)),
            s = (y - 1) / (y + 1);
        return (exponent, 2 * s * OddSeries(s * s));
    }

    // 1 + z/3 + z²/5 + ….
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OddSeries(double z)
    {
        double sum = 0;
        foreach (double inverse in OddInverses)
        {
            sum = (sum * z) + inverse;
        }

        return sum;
    }
}
