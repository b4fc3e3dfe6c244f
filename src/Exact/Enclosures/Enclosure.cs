namespace Bosonic.Exact;

/// <summary>
/// A proved enclosure: the true value is within <see cref="Radius"/> of <see cref="Real"/> + i·<see cref="Imaginary"/>.
/// </summary>
/// <remarks>
/// Those three, and <see cref="DistanceTo"/>, are fractions, whose length grows with the exponent. Nothing else here does: to
/// compare values such as 1e-47344349, first multiply both by a <see cref="PowerOfTen"/>.
/// </remarks>
public sealed partial class Enclosure
{
    // Up to this many bits from the point, a value is cheap to write out as a fraction.
    private const long NearBits = 4096;

    // A ball is a third of the size of its three fractions, which matters to a million rows.
    private readonly Ball _ball;
    private readonly Tuple<Rational, Rational>? _exact;

    private Enclosure(Ball ball, Tuple<Rational, Rational>? exact) => (_ball, _exact) = (ball, exact);

    /// <summary>The real part of the centre.</summary>
    public Rational Real => _exact?.Item1 ?? Rational.FromDyadic(_ball.Re, _ball.Exponent);

    /// <summary>The imaginary part of the centre.</summary>
    public Rational Imaginary => _exact?.Item2 ?? Rational.FromDyadic(_ball.Im, _ball.Exponent);

    /// <summary>The radius; zero when the centre is the true value.</summary>
    public Rational Radius => _ball.Radius.ToRational();

    /// <summary>The centre, each part rounded to the nearest double. It underflows below 1e-308.</summary>
    public Complex ToComplex()
    {
        // An exponent that takes a part far out of the range of doubles can be brought nearer, and it is still out.
        double Part(BigInteger mantissa) =>
            Rational.FromDyadic(mantissa, Math.Clamp(_ball.Exponent, -NearBits - mantissa.GetBitLength(), NearBits)).ToDouble();
        return _exact is null ? new(Part(_ball.Re), Part(_ball.Im)) : new(Real.ToDouble(), Imaginary.ToDouble());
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
        if (_exact is not null || Math.Abs(_ball.Upper.BitsAbove) <= NearBits + (4L * digits))
        {
            Enclosure near = _exact is null ? WithoutDust(_ball, NearBits + (8L * digits)) : this;
            return DecimalEnclosure.Of(near.Real, near.Imaginary, near.Radius, digits, 0);
        }

        // Any power of ten near the value will do, and a ball holds it in a few products, however large it is.
        long shift = (long)Log10Modulus;
        int precision = (int)Math.Min(int.MaxValue / 2, (4L * digits) + 192);
        Ball power = new Ball(10, 0).Pow(-shift, precision);
        Enclosure scaled = WithoutDust(_ball.Multiply(power, precision), 2L * precision);
        return DecimalEnclosure.Of(scaled.Real, scaled.Imaginary, scaled.Radius, digits, shift);
    }

    /// <summary>The enclosure to 20 digits.</summary>
    public override string ToString() => ToDecimal(20).ToString();

    internal static Enclosure Of(Ball ball) =>
        ball.IsBounded ? new(ball, null) : throw new NoAnswerException("no finite enclosure of the value could be proved");

    internal static Enclosure Exactly(Rational real, Rational imaginary) => new(default, Tuple.Create(real, imaginary));

    // A centre far below the radius, or a radius far below the centre, would be a long fraction for no printed digit.
    private static Enclosure WithoutDust(Ball ball, long bits)
    {
        Magnitude dust = ball.Upper.TimesPowerOfTwo(-bits);
        return new(
            ball.Centre.Upper < dust ? new(0, 0, 0, ball.Upper)
                : !ball.Radius.IsZero && ball.Radius < dust ? ball with { Radius = dust }
                : ball,
            null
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
