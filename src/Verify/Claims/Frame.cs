namespace Bosonic.Verify;

/// <summary>An enclosure and a margin beyond its radius.</summary>
internal readonly record struct Disc(Enclosure Enclosure, Rational Margin)
{
    public Rational Radius => Enclosure.Radius + Margin;

    /// <summary>Holds every real number from one bound to the other.</summary>
    public static Disc Between(Rational lower, Rational upper) =>
        new(((Scalar)((lower + upper) / 2)).Enclose(1), (upper - lower) / 2);

    public (Rational Lower, Rational Upper) DistanceTo(Rational real, Rational imaginary, int digits)
    {
        (Rational lower, Rational upper) = Enclosure.DistanceTo(real, imaginary, 4 * digits);
        return Margin.IsZero ? (lower, upper) : (lower > Margin ? lower - Margin : 0, upper + Margin);
    }
}

/// <summary>A finite claimed number in the units of a <see cref="Frame"/>.</summary>
internal readonly record struct Printed(Rational Value, Rational HalfUnit);

/// <summary>
/// Measures a claim, its truth and its tolerance in units of one power of ten, so that they are short fractions whatever their
/// exponents. The largest of claim and truth is then between 10^−400 and 10^401. What is below 10^−depth becomes zero, and the
/// truth's margin grows by as much, which covers the change in any distance. An allowance above 10^depth is cut down to that,
/// which still exceeds every distance.
/// </summary>
internal sealed class Frame
{
    private readonly int _digits;
    private readonly int _depth;
    private int _dropped;

    public Frame(Enclosure truth, int digits, params ReadOnlySpan<ClaimedNumber> claimed)
    {
        double top = truth.Log10Modulus;
        foreach (ClaimedNumber number in claimed)
        {
            top = Math.Max(top, number.Log10);
        }

        // Even, so that the scale of a probability is the square of one for its amplitude.
        Exponent = double.IsFinite(top) && Math.Abs(top) > ClaimedNumber.ModestExponent ? 2 * (long)(top / 2) : 0;
        (_digits, _depth) = (digits, 2 * (ClaimedNumber.ModestExponent + digits));
    }

    public long Exponent { get; }

    private Rational Negligible => Power(1 - _depth);

    public Printed Of(ClaimedNumber number)
    {
        Rational Shifted(Rational value)
        {
            (Rational lower, Rational upper) = Bounds(value, number.Exponent - Exponent);
            _dropped += lower == upper ? 0 : 1;
            return lower;
        }

        return new(Shifted(number.Value!.Value), Shifted(number.HalfUnit));
    }

    /// <summary>The truth, with a margin for all that has been dropped so far.</summary>
    public Disc Of(Enclosure truth) =>
        truth.Log10Modulus - Exponent is double size && size < -_depth && double.IsFinite(size)
            ? Disc.Between(0, 0) with
            {
                Margin = (_dropped + 1) * Negligible,
            }
            : new(
                Exponent == 0 || !double.IsFinite(size)
                    ? truth
                    : truth.Multiply(Enclosure.PowerOfTen(-Exponent, _digits + 4), _digits + 4),
                _dropped == 0 ? 0 : _dropped * Negligible
            );

    /// <summary>Bounds on value · 10^shift. They differ only if it is negligible.</summary>
    public (Rational Lower, Rational Upper) Bounds(Rational value, long shift)
    {
        // The logarithms are estimates, good to far better than the one decade that Negligible has to spare.
        double size = Figures.Log10(value) + shift;
        Rational scaled =
            value.IsZero || size < -_depth ? 0
            : size > _depth ? Power(_depth - 1)
            : shift == 0 ? value
            : value * Power((int)shift);
        return (scaled, scaled.IsZero && !value.IsZero ? Negligible : scaled);
    }

    private static Rational Power(int exponent) => ((Rational)10).Pow(exponent);
}
