namespace Bosonic.Exact;

/// <summary>
/// A proved enclosure: the true value is within <see cref="Radius"/> of <see cref="Real"/> + i·<see cref="Imaginary"/>.
/// </summary>
public sealed class Enclosure
{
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
    public Complex ToComplex() => new(Real.ToDouble(), Imaginary.ToDouble());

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
        (Rational re, Rational im, Rational radius) = (Real, Imaginary, Radius);
        Rational larger = re.Abs() > im.Abs() ? re.Abs() : im.Abs();
        if (larger <= radius)
        {
            return new("0", "0", DecimalText.RoundUp(radius + re.Abs() + im.Abs(), 0));
        }

        int place = DecimalText.LeadingPlace(larger) - digits + 1;
        (BigInteger scaled, BigInteger scale) = DecimalText.InUnits(larger, place);

        // Rounding 0.999… up would add a digit.
        place += Integers.DivideToNearest(scaled, scale) == DecimalText.PowerOfTen(digits) ? 1 : 0;
        (BigInteger wide, BigInteger unit) = DecimalText.InUnits(radius, place);
        if (wide >= 10 * unit)
        {
            place = DecimalText.LeadingPlace(radius);
            (wide, unit) = DecimalText.InUnits(radius, place);
        }

        // Bounds on the three errors, in units of the last place.
        static Magnitude Ratio(BigInteger top, BigInteger bottom) => new Ball(top, 0).Upper / new Ball(bottom, 0).Lower;
        (BigInteger Digits, Magnitude Error) Round(Rational part)
        {
            (BigInteger top, BigInteger bottom) = DecimalText.InUnits(part, place);
            BigInteger nearest = Integers.DivideToNearest(top, bottom);
            return (nearest, Ratio(top - (nearest * bottom), bottom));
        }

        ((BigInteger reDigits, Magnitude reError), (BigInteger imDigits, Magnitude imError)) = (Round(re), Round(im));
        Magnitude error = Ratio(wide, unit) + ((reError * reError) + (imError * imError)).Sqrt();
        return new(
            DecimalText.Format(reDigits, place, trimZeros: error.IsZero),
            DecimalText.Format(imDigits, place, trimZeros: error.IsZero),
            DecimalText.RoundUp(error.ToRational(), place)
        );
    }

    /// <summary>The enclosure to 20 digits.</summary>
    public override string ToString() => ToDecimal(20).ToString();

    internal static Enclosure Of(Ball ball) =>
        ball.IsBounded ? new(ball, null) : throw new NoAnswerException("no finite enclosure of the value could be proved");

    internal static Enclosure Exactly(Rational real, Rational imaginary) => new(default, Tuple.Create(real, imaginary));

    private static (Rational Lower, Rational Upper) SqrtBounds(Rational square, int bits)
    {
        // √(a/b) = √(ab) / b, and ab is a perfect square exactly when the root is a fraction.
        BigInteger scaled = (square.Numerator * square.Denominator) << (2 * bits);
        BigInteger floor = Integers.Sqrt(scaled),
            denominator = square.Denominator << bits;
        return (new(floor, denominator), new(floor * floor == scaled ? floor : floor + 1, denominator));
    }
}

/// <summary>An enclosure in decimal text: the true value is within <see cref="Radius"/> of the number as printed.</summary>
public sealed class DecimalEnclosure
{
    internal DecimalEnclosure(string real, string imaginary, string radius) =>
        (Real, Imaginary, Radius) = (real, imaginary, radius);

    /// <summary>The real part.</summary>
    public string Real { get; }

    /// <summary>The imaginary part.</summary>
    public string Imaginary { get; }

    /// <summary>The radius, rounded up; <c>0</c> when the text is the true value.</summary>
    public string Radius { get; }

    /// <summary>The centre alone, such as <c>0.25 - 0.5i</c>.</summary>
    public string Centre =>
        Imaginary == "0" ? Real
        : Real == "0" ? Imaginary + "i"
        : $"{Real} {(Imaginary[0] == '-' ? '-' : '+')} {Imaginary.TrimStart('-')}i";

    /// <summary>The centre and, unless it is zero, the radius.</summary>
    public override string ToString() => Radius == "0" ? Centre : $"{Centre} ± {Radius}";
}
