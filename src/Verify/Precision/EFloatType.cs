using PeterO.Numbers;

namespace Bosonic.Verify;

internal sealed class EFloatType : NumberType<EFloat>
{
    private const int RadiusBits = 16;

    private protected override bool IsNaN(EFloat value) => value.IsNaN();

    private protected override bool IsFinite(EFloat value) => value.IsFinite;

    private protected override Rational Exactly(EFloat value) => EIntegers.Scaled(value.Mantissa, 2, value.Exponent);

    private protected override bool TryHold(Rational value, out EFloat held)
    {
        held = EFloat.Create(EIntegers.From(value.Numerator), 1 - value.Denominator.GetBitLength());
        return value.Denominator.IsPowerOfTwo;
    }

    // Each part is cut by less than a unit, which moves the centre by less than the sum of the two cuts.
    private protected override (EFloat Real, EFloat Imaginary, EFloat Radius) Round(Enclosure value, int digits)
    {
        (Rational real, Rational imaginary, Rational radius) = (value.Real, value.Imaginary, value.Radius);
        long unit = new[] { real, imaginary, radius }.Where(part => !part.IsZero).Select(Bits).DefaultIfEmpty().Max()
            - (long)Math.Ceiling(digits * Math.Log2(10))
            - 3;
        (EFloat Value, EFloat Cut) re = Split(real, unit),
            im = Split(imaginary, unit),
            wide = Split(radius, Math.Max(unit, radius.IsZero ? unit : Bits(radius)) - RadiusBits);
        return (re.Value, im.Value, wide.Value.Add(wide.Cut).Add(re.Cut).Add(im.Cut));
    }

    private static long Bits(Rational value) => value.Numerator.GetBitLength() - value.Denominator.GetBitLength();

    /// <summary>The value cut to a multiple of 2^unit, and a bound on what was cut: that unit, or 0 if nothing was.</summary>
    private static (EFloat Value, EFloat Cut) Split(Rational value, long unit)
    {
        (BigInteger units, BigInteger rest) = BigInteger.DivRem(
            value.Numerator << checked((int)Math.Max(0, -unit)),
            value.Denominator << checked((int)Math.Max(0, unit))
        );
        return (EFloat.Create(EIntegers.From(units), unit), EFloat.Create(rest.IsZero ? 0 : 1, unit));
    }
}
