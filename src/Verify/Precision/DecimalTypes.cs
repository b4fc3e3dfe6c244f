using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ExtendedNumerics;
using PeterO.Numbers;

namespace Bosonic.Verify;

/// <summary>A type of decimals, which pass through <see cref="EDecimal"/> unchanged.</summary>
internal abstract class DecimalType<T> : NumberType<T>
    where T : notnull
{
    protected abstract EDecimal ToEDecimal(T value);

    protected abstract T FromEDecimal(EDecimal value);

    private protected override bool IsNaN(T value) => ToEDecimal(value).IsNaN();

    private protected override bool IsFinite(T value) => ToEDecimal(value).IsFinite;

    private protected override Rational Exactly(T value)
    {
        EDecimal number = ToEDecimal(value);
        return EIntegers.Scaled(number.Mantissa, 10, number.Exponent);
    }

    private protected override string Printed(T value) => ToEDecimal(value).ToString();

    // A denominator of twos and fives divides 10 to the power of its length in bits, and no other does.
    private protected override bool TryHold(Rational value, [NotNullWhen(true)] out T? held)
    {
        int places = (int)value.Denominator.GetBitLength() - 1;
        (BigInteger mantissa, BigInteger rest) = BigInteger.DivRem(
            value.Numerator * BigInteger.Pow(10, places),
            value.Denominator
        );
        held = FromEDecimal(EDecimal.Create(EIntegers.From(mantissa), -places).Reduce(null));
        return rest.IsZero;
    }

    private protected override (T Real, T Imaginary, T Radius) Round(Enclosure value, int digits)
    {
        DecimalEnclosure text = value.ToDecimal(digits);
        T Read(string part) => FromEDecimal(EDecimal.FromString(part));
        return (Read(text.Real), Read(text.Imaginary), Read(text.Radius));
    }
}

internal sealed class EDecimalType : DecimalType<EDecimal>
{
    protected override EDecimal ToEDecimal(EDecimal value) => value;

    protected override EDecimal FromEDecimal(EDecimal value) => value;
}

/// <summary>Uses only the mantissa and the exponent: the type's own parser and functions give wrong values in silence.</summary>
internal sealed class BigDecimalType : DecimalType<BigDecimal>
{
    protected override EDecimal ToEDecimal(BigDecimal value) => EDecimal.Create(EIntegers.From(value.Mantissa), value.Exponent);

    // Every public constructor obeys the global AlwaysTruncate, which would cut digits and could round a radius down to 0.
    protected override BigDecimal FromEDecimal(EDecimal value)
    {
        EDecimal normal = value.Reduce(null);
        BigDecimal result = default;
        Unsafe.AsRef(in result.Mantissa) = EIntegers.ToBig(normal.Mantissa);
        Unsafe.AsRef(in result.Exponent) = normal.Exponent.ToInt32Checked();
        return result;
    }
}
