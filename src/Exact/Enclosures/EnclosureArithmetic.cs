namespace Bosonic.Exact;

// Each result holds the result for any values in the arguments, and is rounded at about the given significant digits.
// Fractions give fractions. The cost does not depend on the exponents.
public abstract partial class Enclosure
{
    private const int ShortExponent = 2000;

    /// <summary>An estimate of the decimal logarithm of the largest modulus in it; −∞ for an exact zero.</summary>
    public double Log10Modulus =>
        Small is { } small
            ? PortableMath.Log10(small.Size + small.Radius)
            : ToBall(64).Upper.ApproximateLog2 * PortableMath.Log10Of2;

    /// <summary>10^<paramref name="exponent"/>, exactly if that is short to write.</summary>
    public static Enclosure PowerOfTen(long exponent, int digits) =>
        Math.Abs(exponent) <= Math.Max(ShortExponent, digits)
            ? Exactly(((Rational)10).Pow((int)exponent), 0)
            : Of(new Ball(10, 0).Pow(exponent, Precision(digits) + 64));

    /// <summary>Encloses the sum.</summary>
    public Enclosure Add(Enclosure other, int digits)
    {
        ArgumentNullException.ThrowIfNull(other);
        int precision = Precision(digits);
        return (Fractions, other.Fractions) is ({ } a, { } b)
            ? Exactly(a.Re + b.Re, a.Im + b.Im)
            : Of(ToBall(precision).Add(other.ToBall(precision), precision));
    }

    /// <summary>Encloses the product.</summary>
    public Enclosure Multiply(Enclosure other, int digits)
    {
        ArgumentNullException.ThrowIfNull(other);
        int precision = Precision(digits);
        return (Fractions, other.Fractions) is (var (a, b), var (c, d))
            ? Exactly((a * c) - (b * d), (a * d) + (b * c))
            : Of(ToBall(precision).Multiply(other.ToBall(precision), precision));
    }

    /// <summary>Encloses the quotient.</summary>
    /// <exception cref="NoAnswerException">The divisor may be zero.</exception>
    public Enclosure Divide(Enclosure other, int digits)
    {
        ArgumentNullException.ThrowIfNull(other);
        int precision = Precision(digits);
        return Multiply(
            other.Fractions is var (c, d) && (c * c) + (d * d) is { IsZero: false } square
                ? Exactly(c / square, -d / square)
                : Of(other.ToBall(precision).Invert(precision)),
            digits
        );
    }

    /// <summary>Encloses the square root of a value that is known to be real and not negative.</summary>
    public Enclosure Sqrt(int digits) => Of(BallFunctions.SqrtOfReal(ToBall(Precision(digits)).RealPart, Precision(digits)));

    private static int Precision(int digits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        return Digits.ToBits(Math.Min(digits, Digits.Max)) + 32;
    }

    private Ball ToBall(int precision) =>
        Fractions is var (re, im)
            ? Ball.FromRational(re, precision).Add(Ball.FromRational(im, precision).TimesI, precision)
            : Ball;
}
