namespace Bosonic.Exact;

/// <summary>A complex number whose parts are each the unevaluated sum of two doubles.</summary>
internal readonly record struct DoubleDouble(double Re, double ReLow = 0, double Im = 0, double ImLow = 0)
{
    /// <summary>The relative accuracy that a ball needs in order to be converted.</summary>
    public const int Bits = 112;

    // Products of a few numbers in this range, and their low parts, can neither overflow nor underflow.
    private const int MaxExponent = 200;

    /// <summary>
    /// The value to within 2^−105 of its modulus: 2^−106 from rounding the low parts, and less from the radius and from
    /// keeping 120 bits. Null if the ball is too wide, or its size is extreme.
    /// </summary>
    public static DoubleDouble? Of(Ball ball)
    {
        if (ball.IsExactZero || !ball.HasRelativeAccuracy(Bits) || Math.Abs(ball.Upper.BitsAbove) > MaxExponent)
        {
            return ball.IsExactZero ? default(DoubleDouble) : null;
        }

        Ball rounded = ball.Round(120);
        (double re, double reLow) = Split((Int128)rounded.Re, (int)rounded.Exponent);
        (double im, double imLow) = Split((Int128)rounded.Im, (int)rounded.Exponent);
        return new(re, reLow, im, imLow);
    }

    /// <summary>Holds the value, which must be finite.</summary>
    public Ball ToBall()
    {
        // Each of the four truncations loses less than one unit.
        int exponent = Math.ILogB(Math.Max(Math.Max(Math.Abs(Re), Math.Abs(Im)), double.Epsilon)) - 120;
        BigInteger Whole(double high, double low) => (Int128)Math.ScaleB(high, -exponent) + (Int128)Math.ScaleB(low, -exponent);
        return new(Whole(Re, ReLow), Whole(Im, ImLow), exponent, new Magnitude(3, exponent));
    }

    private static (double High, double Low) Split(Int128 value, int exponent)
    {
        // The top 53 bits, rounded to nearest; the rest is cut to 62 bits and then rounded by the conversion.
        int dropped = Math.Max(0, (int)Int128.Log2(Int128.Abs(value)) - 52),
            cut = Math.Max(0, dropped - 62);
        long high = dropped == 0 ? (long)value : (long)((value + (Int128.One << (dropped - 1))) >> dropped);
        long low = (long)((value - ((Int128)high << dropped)) >> cut);
        return (Math.ScaleB(high, exponent + dropped), Math.ScaleB(low, exponent + cut));
    }
}
