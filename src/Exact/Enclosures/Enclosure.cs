namespace Bosonic.Exact;

/// <summary>
/// A proved enclosure: the true value is within <see cref="Radius"/> of <see cref="Real"/> + i·<see cref="Imaginary"/>.
/// </summary>
/// <remarks>
/// Those three, and <see cref="DistanceTo"/>, are fractions, whose length grows with the exponent. Nothing else here does: to
/// compare values such as 1e-47344349, first multiply both by a <see cref="PowerOfTen"/>.
/// </remarks>
public abstract partial class Enclosure
{
    // Up to this many bits from the point, a value is cheap to write out as a fraction.
    private const long NearBits = 4096;

    /// <summary>The real part of the centre.</summary>
    public Rational Real => Fractions?.Re ?? RealPartOf(Ball);

    /// <summary>The imaginary part of the centre.</summary>
    public Rational Imaginary => Fractions?.Im ?? RealPartOf(Ball.ImaginaryPart);

    /// <summary>The radius; zero when the centre is the true value.</summary>
    public Rational Radius => Small is { } small ? Rational.FromDouble(small.Radius) : Ball.Radius.ToRational();

    /// <summary>The centre, each part rounded to the nearest double. It underflows below 1e-308.</summary>
    public Complex ToComplex()
    {
        if (Small is { } small)
        {
            // Adding zero drops the sign of a zero.
            return small.High + Complex.Zero;
        }

        // An exponent that takes a part far out of the range of doubles can be brought nearer, and it is still out.
        Ball ball = Ball;
        double Part(BigInteger mantissa) =>
            Rational.FromDyadic(mantissa, Math.Clamp(ball.Exponent, -NearBits - mantissa.GetBitLength(), NearBits)).ToDouble();
        return Fractions is var (re, im) ? new(re.ToDouble(), im.ToDouble()) : new(Part(ball.Re), Part(ball.Im));
    }

    /// <summary>
    /// Encloses the value in doubles, to about 30 digits at best, for comparisons that need no long arithmetic.
    /// </summary>
    /// <param name="leading">The centre, each part rounded to a double.</param>
    /// <param name="trailing">The rest of the centre, each part at most half a unit in the last place of the leading one.</param>
    /// <param name="radius">The true value is within this of the exact sum of the two. It is zero for an exact zero.</param>
    /// <returns>True for an exact zero, and for any narrow enclosure from 1e-58 to 1e58.</returns>
    public bool TryGetDoubles(out Complex leading, out Complex trailing, out double radius)
    {
        SmallBall? small = Small ?? SmallBall.Of(ToBall(DoubleDouble.Bits + 16));
        (leading, trailing, radius, double size) = small ?? default;
        return small is not null && (radius < size / 2 || size == 0);
    }

    /// <summary>
    /// Proved bounds on the distance from the true value to a point. They are equal when the radius is zero and the
    /// distance is a fraction; otherwise the square root adds a relative width of about 2^−<paramref name="bits"/>.
    /// </summary>
    public (Rational Lower, Rational Upper) DistanceTo(Rational real, Rational imaginary, int bits = 64)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bits);
        Rational dx = (Real - real).Abs(),
            dy = (Imaginary - imaginary).Abs();
        (Rational lower, Rational upper) = dx.IsZero || dy.IsZero ? (dx + dy, dx + dy) : SqrtBounds(dx.Pow(2) + dy.Pow(2), bits);
        return (lower > Radius ? lower - Radius : 0, upper + Radius);
    }

    /// <summary>
    /// Writes the centre with at most <paramref name="digits"/> significant digits in its larger part, and none that
    /// lies wholly below the radius. The radius that is returned includes the error of this rounding.
    /// </summary>
    public DecimalEnclosure ToDecimal(int digits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        SmallBall? small = digits > ShortDecimal.MaxDigits || Fractions is not null ? null : Small ?? SmallBall.Of(Ball);
        return (small is null ? null : ShortDecimal.Of(small.Value, digits)) ?? ToDecimalByFractions(digits);
    }

    /// <summary>The enclosure to 20 digits.</summary>
    public override string ToString() => ToDecimal(20).ToString();

    internal DecimalEnclosure ToDecimalByFractions(int digits)
    {
        Ball ball = Ball;
        if (Fractions is not null || Math.Abs(ball.Upper.BitsAbove) <= NearBits + (4L * digits))
        {
            Enclosure near = Fractions is null ? WithoutDust(ball, NearBits + (8L * digits)) : this;
            return DecimalEnclosure.Of(near.Real, near.Imaginary, near.Radius, digits, 0);
        }

        // Any power of ten near the value will do, and a ball holds it in a few products, however large it is.
        long shift = (long)Log10Modulus;
        int precision = (int)Math.Min(int.MaxValue / 2, (4L * digits) + 192);
        Ball power = new Ball(10, 0).Pow(-shift, precision);
        Enclosure scaled = WithoutDust(ball.Multiply(power, precision), 2L * precision);
        return DecimalEnclosure.Of(scaled.Real, scaled.Imaginary, scaled.Radius, digits, shift);
    }

    private static Rational RealPartOf(Ball ball) => Rational.FromDyadic(ball.Re, ball.Exponent);

    // A centre far below the radius, or a radius far below the centre, would be a long fraction for no printed digit.
    private static OfBall WithoutDust(Ball ball, long bits)
    {
        Magnitude dust = ball.Upper.TimesPowerOfTwo(-bits);
        return new(
            ball.Centre.Upper < dust ? new(0, 0, 0, ball.Upper)
                : !ball.Radius.IsZero && ball.Radius < dust ? ball with { Radius = dust }
                : ball
        );
    }

    private static (Rational Lower, Rational Upper) SqrtBounds(Rational square, int bits)
    {
        // √(a/b) = √(ab) / b, and ab is a perfect square exactly when the root is a fraction.
        BigInteger scaled = (square.Numerator * square.Denominator) << (2 * bits);
        BigInteger floor = Integers.Sqrt(scaled),
            denominator = square.Denominator << bits;
        return (new(floor, denominator), new(floor * floor == scaled ? floor : floor + 1, denominator));
    }
}
