namespace Bosonic.Exact;

/// <summary>A proved enclosure: the true value is within <see cref="Radius"/> of <see cref="Real"/> + i·<see cref="Imaginary"/>.</summary>
public sealed class Enclosure
{
    internal Enclosure(Rational real, Rational imaginary, Rational radius) => (Real, Imaginary, Radius) = (real, imaginary, radius);

    /// <summary>The real part of the centre.</summary>
    public Rational Real { get; }

    /// <summary>The imaginary part of the centre.</summary>
    public Rational Imaginary { get; }

    /// <summary>The radius; zero when the centre is the true value.</summary>
    public Rational Radius { get; }

    /// <summary>The centre, each part rounded to the nearest double. It underflows below 1e-308.</summary>
    public Complex ToComplex() => new(Real.ToDouble(), Imaginary.ToDouble());

    /// <summary>
    /// Proved bounds on the distance from the true value to a point. They are equal when the radius is zero and the
    /// distance is a fraction; otherwise the square root adds a relative width of about 2^−<paramref name="bits"/>.
    /// </summary>
    public (Rational Lower, Rational Upper) DistanceTo(Rational real, Rational imaginary, int bits = 64)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bits);
        Rational dx = (Real - real).Abs(), dy = (Imaginary - imaginary).Abs();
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
        Rational larger = Real.Abs() > Imaginary.Abs() ? Real.Abs() : Imaginary.Abs();
        if (larger <= Radius)
        {
            return new("0", "0", DecimalText.RoundUp(Radius + Real.Abs() + Imaginary.Abs()));
        }

        int place = DecimalText.LeadingPlace(larger) - digits + 1;
        place = Radius.IsZero ? place : Math.Max(place, DecimalText.LeadingPlace(Radius));
        Rational unit = ((Rational)10).Pow(place), re = Real / unit, im = Imaginary / unit;
        BigInteger reDigits = Integers.DivideToNearest(re.Numerator, re.Denominator);
        BigInteger imDigits = Integers.DivideToNearest(im.Numerator, im.Denominator);
        Ball rounding = Ball.FromRational(re - reDigits, 64).Add(Ball.FromRational(im - imDigits, 64).TimesI, 64);
        Rational radius = Radius + (rounding.Upper.ToRational() * unit);
        return new(
            DecimalText.Format(reDigits, place, trimZeros: radius.IsZero),
            DecimalText.Format(imDigits, place, trimZeros: radius.IsZero),
            DecimalText.RoundUp(radius));
    }

    /// <summary>The enclosure to 20 digits.</summary>
    public override string ToString() => ToDecimal(20).ToString();

    internal static Enclosure Of(Ball ball) =>
        new(Rational.FromDyadic(ball.Re, ball.Exponent), Rational.FromDyadic(ball.Im, ball.Exponent), ball.Radius.ToRational());

    private static (Rational Lower, Rational Upper) SqrtBounds(Rational square, int bits)
    {
        // √(a/b) = √(ab) / b, and ab is a perfect square exactly when the root is a fraction.
        BigInteger scaled = (square.Numerator * square.Denominator) << (2 * bits);
        BigInteger floor = Integers.Sqrt(scaled), denominator = square.Denominator << bits;
        return (new(floor, denominator), new(floor * floor == scaled ? floor : floor + 1, denominator));
    }
}

/// <summary>An enclosure in decimal text: the true value is within <see cref="Radius"/> of the number as printed.</summary>
public sealed class DecimalEnclosure
{
    internal DecimalEnclosure(string real, string imaginary, string radius) => (Real, Imaginary, Radius) = (real, imaginary, radius);

    /// <summary>The real part.</summary>
    public string Real { get; }

    /// <summary>The imaginary part.</summary>
    public string Imaginary { get; }

    /// <summary>The radius, rounded up; <c>0</c> when the text is the true value.</summary>
    public string Radius { get; }

    /// <summary>The centre alone, such as <c>0.25 - 0.5i</c>.</summary>
    public string Centre => Imaginary == "0" ? Real
        : Real == "0" ? Imaginary + "i"
        : $"{Real} {(Imaginary[0] == '-' ? '-' : '+')} {Imaginary.TrimStart('-')}i";

    /// <summary>The centre and, unless it is zero, the radius.</summary>
    public override string ToString() => Radius == "0" ? Centre : $"{Centre} ± {Radius}";
}
