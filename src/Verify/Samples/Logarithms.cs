namespace Bosonic.Verify;

/// <summary>
/// Enclosed natural logarithms and their inverse. Math.Log and Math.Exp promise no accuracy, so these use only + − × ÷, whose
/// relative error is at most u = 2^−53. Enclosures of any precision would take minutes over the millions that a test needs.
/// </summary>
internal static class Logarithms
{
    private const double Unit = 1.0 / (1L << 53);
    private const double NearestLn2 = 0.6931471805599453;
    private const double LeastExponent = -700;
    private const double StirlingFrom = 32;

    public static Interval Ln10 { get; } = Log(10);

    /// <summary>An end that is not positive gives −∞.</summary>
    public static Interval Log(Interval x) => x.Low == x.High ? LogOf(x.Low) : new(LogOf(x.Low).Low, LogOf(x.High).High);

    public static Interval LogOfWhole(BigInteger whole)
    {
        int shift = (int)Math.Max(0, whole.GetBitLength() - 52);
        double top = (long)(whole >> shift);
        return shift == 0 ? Log(top) : Log(new(top, top + 1)) + (Log(2) * shift);
    }

    /// <summary>The logarithm of the positive part of a real enclosure, at any exponent.</summary>
    public static Interval LogOfReal(Enclosure value)
    {
        const int Digits = 20;
        double size = value.Log10Modulus;
        long shift = Math.Abs(size) < 250 || double.IsInfinity(size) ? 0 : (long)size;
        Enclosure near = shift == 0 ? value : value.Multiply(Enclosure.PowerOfTen(-shift, Digits), Digits);
        (double centre, double radius) = (near.ToComplex().Real, Math.BitIncrement(near.Radius.ToDouble()));
        return double.IsNegativeInfinity(size)
            ? Interval.Never
            : Log(Interval.Around(centre, centre) + new Interval(-radius, radius)) + (Ln10 * shift);
    }

    /// <summary>The argument must be below 700.</summary>
    public static Interval Exp(Interval x) => new(ExpOf(x.Low).Low, ExpOf(x.High).High);

    /// <summary>ln(e^a + e^b), which rises with both.</summary>
    public static Interval LogSum(Interval a, Interval b) => new(LogSumOf(a.Low, b.Low).Low, LogSumOf(a.High, b.High).High);

    /// <summary>ln(x (x + 1) ⋯ (x + n − 1)), for x from 1 to 10^15.</summary>
    public static Interval LogRising(Interval x, long n)
    {
        // At most 32 factors below 33, and then at most 8 more: nothing overflows.
        Interval product = 1;
        for (; n > 0 && (x.Low < StirlingFrom || n <= 8); n--, x += 1)
        {
            product *= x;
        }

        return n == 0 ? Log(product) : Log(product) + (Stirling(x + n) - Stirling(x));
    }

    // ln Γ(x) − ½ ln 2π. For real x the remainder has the sign of the first term left out, and is smaller.
    private static Interval Stirling(Interval x)
    {
        Interval inverse = 1 / x;
        Interval square = inverse * inverse;
        return ((x - 0.5) * Log(x)) - x + (inverse * (1 - (square * (1 - (square * new Interval(0, 0.3))) / 30)) / 12);
    }

    private static Interval LogSumOf(double a, double b) =>
        double.IsNegativeInfinity(Math.Min(a, b))
            ? Math.Max(a, b)
            : Math.Max(a, b) + Log(1 + Exp((Interval)Math.Min(a, b) - Math.Max(a, b)));

    // x = 2^e·m with m within √2 of 1, and ln m = 2 Σ z^(2k+1)/(2k+1) with |z| = |m − 1|/(m + 1) < 0.172. Twelve terms leave out
    // less than u/100 of it, and as they have one sign and fall 30-fold, it is found to 7u. e·ln 2 is found to 2u, and is 0 or at
    // least twice ln m, so the sum is right to 7u + 4u + u, well within the 32u allowed.
    private static Interval LogOf(double x)
    {
        if (x <= 0)
        {
            return Interval.Never;
        }

        int exponent = Math.ILogB(x);
        double m = Math.ScaleB(x, -exponent);
        (m, exponent) = m > 1.4142 ? (m / 2, exponent + 1) : (m, exponent);
        (double z, double series) = ((m - 1) / (m + 1), 0);
        for (int odd = 23; odd > 0; odd -= 2)
        {
            series = (series * (z * z)) + (1.0 / odd);
        }

        double value = (exponent * NearestLn2) + (2 * z * series);
        double error = 32 * Unit * Math.Abs(value);
        return Interval.Around(value - error, value + error);
    }

    // x = k·ln 2 + r with |r| < 0.35, and r is found to (2|x| + 2)u. Seventeen terms of e^r leave out less than u/100, and each
    // of Horner's steps adds 4u to 0.35 of the error before it, which makes 10u of a value above 0.7.
    private static Interval ExpOf(double x)
    {
        if (x < LeastExponent)
        {
            return new(0, double.IsNegativeInfinity(x) ? 0 : 1e-300);
        }

        double k = Math.Round(x / NearestLn2);
        (double r, double series) = (x - (k * NearestLn2), 1);
        for (int term = 16; term > 0; term--)
        {
            series = 1 + (series * r / term);
        }

        double error = ((4 * Math.Abs(x)) + 64) * Unit * series;
        Interval mantissa = Interval.Around(series - error, series + error);
        return new(Math.ScaleB(mantissa.Low, (int)k), Math.ScaleB(mantissa.High, (int)k));
    }
}
