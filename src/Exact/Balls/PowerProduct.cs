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

    /// <summary>Holds the inverse of the true product.</summary>
    /// <remarks>
    /// Two of Newton's steps take r near 2^254 / mantissa, and one more product shows how near: r · mantissa is 2^254 to within
    /// a share (miss + 1) · 2^−126. With the losses, that is a tiny share t = (miss + 1 + 2n) · 2^−126. So the inverse is within
    /// a share 2t of r, which is at most 1.01 · 2^127.
    /// </remarks>
    public Ball Invert()
    {
        UInt128 one = UInt128.One << 126,
            r = (UInt128)(ulong)(Math.ScaleB(1, 126) / (ulong)(_mantissa >> 64)) << 64;
        for (int step = 0; step < 2; step++)
        {
            r = UInt128.BigMul(r, (one << 1) - UInt128.BigMul(_mantissa, r, out _), out _) << 2;
        }

        UInt128 product = UInt128.BigMul(_mantissa, r, out _),
            miss = product > one ? product - one : one - product;
        long exponent = -254 - _exponent;
        return new(r, 0, exponent, new(4.1 * ((double)miss + 1 + (2.0 * _roundings)), exponent));
    }
}
