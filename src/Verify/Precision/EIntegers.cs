using PeterO.Numbers;

namespace Bosonic.Verify;

/// <summary>Between PeterO's integers and .NET's.</summary>
internal static class EIntegers
{
    // As for a decimal in a matrix file: beyond this a number is too long to write out as a fraction.
    private const int MaxDecimalExponent = 100_000;

    public static EInteger From(BigInteger value) => EInteger.FromBytes(value.ToByteArray(), littleEndian: true);

    public static BigInteger ToBig(EInteger value) => new(value.ToBytes(littleEndian: true));

    /// <summary>mantissa · radix^exponent.</summary>
    public static Rational Scaled(EInteger mantissa, int radix, EInteger exponent) =>
        mantissa.IsZero ? 0
        : exponent.Abs().CompareTo((int)(MaxDecimalExponent / Math.Log10(radix))) <= 0
            ? ToBig(mantissa) * ((Rational)radix).Pow(exponent.ToInt32Checked())
        : throw new InvalidInputException($"a number's exponent is past the limit of 10^±{MaxDecimalExponent}");
}
