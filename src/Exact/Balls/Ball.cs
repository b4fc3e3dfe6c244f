namespace Bosonic.Exact;

/// <summary>
/// A disc in the complex plane with centre (Re + i·Im) · 2^Exponent. Every operation keeps one contract: if its
/// arguments hold their true values, so does its result. A disc, unlike a box, does not grow when it is rotated.
/// </summary>
internal readonly record struct Ball(BigInteger Re, BigInteger Im, long Exponent = 0, Magnitude Radius = default)
{
    public static Ball One => new(1, 0);

    public static Ball Unbounded => new(0, 0, 0, Magnitude.Infinite);

    public bool IsBounded => !Radius.IsInfinite;

    public bool IsExactZero => CentreIsZero && Radius.IsZero;

    public bool ExcludesZero => IsPlainlyAccurate(0) || !Lower.IsZero;

    /// <summary>An upper bound of the modulus of every point.</summary>
    public Magnitude Upper => CentreModulus(up: true) + Radius;

    /// <summary>A lower bound of the modulus of every point.</summary>
    public Magnitude Lower => CentreModulus(up: false).SubtractDown(Radius);

    public Ball Centre => this with { Radius = default };

    /// <summary>Holds the real part of every point.</summary>
    public Ball RealPart => this with { Im = 0 };

    /// <summary>Holds the imaginary part of every point.</summary>
    public Ball ImaginaryPart => this with { Re = Im, Im = 0 };

    public Ball Conjugate => this with { Im = -Im };

    public Ball TimesI => this with { Re = -Im, Im = Re };

    private bool CentreIsZero => Re.IsZero && Im.IsZero;

    private long Bits => Math.Max(Re.GetBitLength(), Im.GetBitLength());

    public static Ball operator -(Ball value) => value with { Re = -value.Re, Im = -value.Im };

    public static Ball FromRational(Rational value, int precision) =>
        value.IsInteger
            ? new Ball(value.Numerator, 0).Round(precision)
            : new Ball(value.Numerator, 0).Round(precision + 4).Divide(value.Denominator, precision);

    /// <summary>Whether the radius is at most 2^−bits of the modulus of every point.</summary>
    public bool HasRelativeAccuracy(long bits) =>
        Radius.IsZero || IsPlainlyAccurate(Math.Max(bits, 0)) || Radius.TimesPowerOfTwo(bits) < Lower;

    public Ball Widen(Magnitude error) => this with { Radius = Radius + error };

    public Ball TimesPowerOfTwo(long exponent) => new(Re, Im, checked(Exponent + exponent), Radius.TimesPowerOfTwo(exponent));

    public Ball Round(int precision) => Bits <= precision ? this : WithExponent(Exponent + Bits - precision);

    /// <summary>Moves the last place. A shift loses less than one unit in each part, so less than two in modulus.</summary>
    public Ball WithExponent(long exponent)
    {
        if (exponent <= Exponent)
        {
            int gained = CentreIsZero ? 0 : checked((int)(Exponent - exponent));
            return new(Re << gained, Im << gained, exponent, Radius);
        }

        int lost = (int)Math.Min(exponent - Exponent, Bits + 1);
        bool exact = IsMultiple(Re, lost) && IsMultiple(Im, lost);
        return new(Re >> lost, Im >> lost, exponent, exact ? Radius : Radius + Magnitude.PowerOfTwo(exponent + 1));
    }

    public Ball Add(Ball other, int precision)
    {
        if (CentreIsZero || other.CentreIsZero)
        {
            return (CentreIsZero ? other.Widen(Radius) : Widen(other.Radius)).Round(precision);
        }

        // Places far below the precision are dropped first, so that 1 + 2^−10⁹ needs no long shift.
        long lowest = Math.Max(Exponent + Bits, other.Exponent + other.Bits) - precision - 4;
        long exponent = Math.Max(Math.Min(Exponent, other.Exponent), lowest);
        Ball a = WithExponent(exponent),
            b = other.WithExponent(exponent);
        return new Ball(a.Re + b.Re, a.Im + b.Im, exponent, a.Radius + b.Radius).Round(precision);
    }

    public Ball Subtract(Ball other, int precision) => Add(-other, precision);

    /// <summary>With centres a, b and radii r, s, a product is within |a|·s + (|b| + s)·r of ab.</summary>
    public Ball Multiply(Ball other, int precision)
    {
        Magnitude radius =
            (other.Radius.IsZero ? default : CentreModulus(up: true) * other.Radius)
            + (Radius.IsZero ? default : other.Upper * Radius);
        return new Ball(
            (Re * other.Re) - (Im * other.Im),
            (Re * other.Im) + (Im * other.Re),
            checked(Exponent + other.Exponent),
            radius
        ).Round(precision);
    }

    /// <summary>Divides by a positive integer. Truncation loses less than one unit in each part.</summary>
    public Ball Divide(BigInteger divisor, int precision)
    {
        Ball wide = WithExponent(Exponent - Math.Max(0, precision + 2 + divisor.GetBitLength() - Bits));
        (BigInteger re, BigInteger reLeft) = BigInteger.DivRem(wide.Re, divisor);
        (BigInteger im, BigInteger imLeft) = BigInteger.DivRem(wide.Im, divisor);
        Magnitude truncation = reLeft.IsZero && imLeft.IsZero ? default : Magnitude.PowerOfTwo(wide.Exponent + 1);
        return new Ball(re, im, wide.Exponent, (Radius / new Ball(divisor, 0).Lower) + truncation).Round(precision);
    }

    /// <summary>With centre a, |1/z − 1/a| = |z − a| / (|z|·|a|), and both moduli are at least <see cref="Lower"/>.</summary>
    public Ball Invert(int precision) =>
        ExcludesZero
            ? new Ball(Re, -Im, -Exponent).Divide((Re * Re) + (Im * Im), precision).Widen(Radius / Lower / Lower)
            : Unbounded;

    public Ball Pow(long exponent, int precision)
    {
        const int ShortPowerBits = 2048;
        if (Radius.IsZero && Im.IsZero && exponent is >= 0 and <= ShortPowerBits && exponent * Bits <= ShortPowerBits)
        {
            return new Ball(BigInteger.Pow(Re, (int)exponent), 0, checked(Exponent * exponent)).Round(precision);
        }

        Ball result = One;
        for (int bit = 63 - BitOperations.LeadingZeroCount((ulong)Math.Abs(exponent)); bit >= 0; bit--)
        {
            result = result.Multiply(result, precision);
            result = ((Math.Abs(exponent) >> bit) & 1) == 1 ? result.Multiply(this, precision) : result;
        }

        return exponent < 0 ? result.Invert(precision) : result;
    }

    private static bool IsMultiple(BigInteger value, int bits) => value.IsZero || BigInteger.TrailingZeroCount(value) >= bits;

    // Spares the modulus. The centre is at least 2^(Exponent + Bits − 1), and 2^bits radii are then below a quarter of that.
    private bool IsPlainlyAccurate(long bits) =>
        IsBounded && Bits is > 0 and long length && (Radius.IsZero || Radius.BitsAbove + bits <= Exponent + length - 3);

    // The leading 52 bits of each part are within one unit of it and convert exactly. The squares, their sum, the
    // root and the last product then err by less than 2^−51 in all, which the margin of 2^−50 covers.
    private Magnitude CentreModulus(bool up)
    {
        int dropped = (int)Math.Max(0, Bits - 52);
        int slack = up && dropped > 0 ? 1 : 0;
        double re = (long)(BigInteger.Abs(Re) >> dropped) + slack;
        double im = (long)(BigInteger.Abs(Im) >> dropped) + slack;
        const double Margin = 1.0 / (1L << 50);
        return new(Math.Sqrt((re * re) + (im * im)) * (up ? 1 + Margin : 1 - Margin), Exponent + dropped);
    }
}
