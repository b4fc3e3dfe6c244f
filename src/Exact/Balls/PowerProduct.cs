namespace Bosonic.Exact;

/// <summary>
/// A product of powers of positive numbers, in two machine words and an exponent. It spares a short computation the long
/// integers of as many balls.
/// </summary>
/// <remarks>
/// The mantissa is at least 2^127. A product of two keeps at least 127 bits and rounds down, which loses less than 2^−126 of it.
/// Losses add under products, so after n of them the true value is at most (1 − 2^−126)^(−n) &lt; 1 + n·2^−125 times this one.
/// </remarks>
internal readonly struct PowerProduct
{
    private readonly UInt128 _mantissa;
    private readonly long _exponent;
    private readonly long _roundings;

    /// <summary>Exactly a positive integer times a power of two.</summary>
    public PowerProduct(long value, long exponent = 0)
        : this((ulong)value, exponent, 0) { }

    private PowerProduct(UInt128 mantissa, long exponent, long roundings)
    {
        int shift = (int)UInt128.LeadingZeroCount(mantissa);
        (_mantissa, _exponent, _roundings) = (mantissa << shift, checked(exponent - shift), roundings);
    }

    public static PowerProduct operator *(PowerProduct a, PowerProduct b) =>
        new(
            UInt128.BigMul(a._mantissa, b._mantissa, out _),
            checked(a._exponent + b._exponent + 128),
            checked(a._roundings + b._roundings + 1)
        );

    /// <summary>This to a positive power.</summary>
    public PowerProduct Pow(int exponent)
    {
        PowerProduct result = this;
        for (int bit = int.Log2(exponent) - 1; bit >= 0; bit--)
        {
            result *= result;
            result = ((exponent >> bit) & 1) == 1 ? result * this : result;
        }

        return result;
    }

    /// <summary>
    /// Holds every point of a ball divided by the true product, which differs from this one by the share above.
    /// </summary>
    public Ball Divide(Ball dividend, int precision)
    {
        Ball quotient = dividend.Divide(_mantissa, precision).TimesPowerOfTwo(-_exponent);
        return quotient.Widen(quotient.Upper * new Magnitude(Math.BitIncrement((double)_roundings), -125));
    }
}
