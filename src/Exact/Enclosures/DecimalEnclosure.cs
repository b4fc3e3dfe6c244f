namespace Bosonic.Exact;

/// <summary>An enclosure in decimal text: the true value is within <see cref="Radius"/> of the number as printed.</summary>
public sealed class DecimalEnclosure
{
    // Lists of rows often leave the radius out, so a short one is written only when it is asked for.
    private readonly (int Mantissa, int Place) _shortRadius;

    internal DecimalEnclosure(string real, string imaginary, int radius, int place) =>
        (Real, Imaginary, _shortRadius) = (real, imaginary, (radius, place));

    private DecimalEnclosure(string real, string imaginary, string radius) =>
        (Real, Imaginary, Radius) = (real, imaginary, radius);

    /// <summary>The real part.</summary>
    public string Real { get; }

    /// <summary>The imaginary part.</summary>
    public string Imaginary { get; }

    /// <summary>The radius, rounded up; <c>0</c> when the text is the true value.</summary>
    public string Radius => field ??= DecimalText.Format(_shortRadius.Mantissa, _shortRadius.Place, trimZeros: true);

    /// <summary>The centre alone, such as <c>0.25 - 0.5i</c>.</summary>
    public string Centre =>
        Imaginary == "0" ? Real
        : Real == "0" ? Imaginary + "i"
        : $"{Real} {(Imaginary[0] == '-' ? '-' : '+')} {Imaginary.TrimStart('-')}i";

    /// <summary>The centre and, unless it is zero, the radius.</summary>
    public override string ToString() => Radius == "0" ? Centre : $"{Centre} ± {Radius}";

    /// <summary>Writes 10^shift times a disc, as <see cref="Enclosure.ToDecimal"/> describes.</summary>
    internal static DecimalEnclosure Of(Rational re, Rational im, Rational radius, int digits, long shift)
    {
        Rational larger = re.Abs() > im.Abs() ? re.Abs() : im.Abs();
        if (larger <= radius)
        {
            return new("0", "0", DecimalText.RoundUp(radius + re.Abs() + im.Abs(), shift));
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
            DecimalText.Format(reDigits, place + shift, trimZeros: error.IsZero),
            DecimalText.Format(imDigits, place + shift, trimZeros: error.IsZero),
            DecimalText.RoundUp(error.ToRational(), place + shift)
        );
    }
}
