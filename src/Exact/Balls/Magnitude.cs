namespace Bosonic.Exact;

/// <summary>
/// A bound that is not negative: a double with a 64-bit exponent. Operations round up unless their name says otherwise.
/// An IEEE operation is within half a unit of the truth, so the next double beyond it is on the safe side.
/// </summary>
internal readonly struct Magnitude
{
    // In [1, 2), or zero, or infinite.
    private readonly double _mantissa;
    private readonly long _exponent;

    /// <summary>Exactly value · 2^exponent.</summary>
    public Magnitude(double value, long exponent = 0)
    {
        // A positive normal number, which nearly all are, has its two parts in its bits.
        const long Bias = 1023;
        long bits = BitConverter.DoubleToInt64Bits(value),
            biased = bits >> 52;
        if (biased is > 0 and <= 2 * Bias)
        {
            _mantissa = BitConverter.Int64BitsToDouble(bits - ((biased - Bias) << 52));
            _exponent = checked(exponent + (biased - Bias));
            return;
        }

        bool regular = value != 0 && double.IsFinite(value);
        int shift = regular ? Math.ILogB(value) : 0;
        _mantissa = Math.ScaleB(value, -shift);
        _exponent = regular ? checked(exponent + shift) : 0;
    }

    public static Magnitude Infinite => new(double.PositiveInfinity);

    public bool IsZero => _mantissa == 0;

    public bool IsInfinite => double.IsInfinity(_mantissa);

    /// <summary>An integer e with this &lt; 2^e, for a finite value.</summary>
    public long BitsAbove => _exponent + 1;

    /// <summary>A finite value as exactly Mantissa · 2^Exponent.</summary>
    public (long Mantissa, long Exponent) Parts => ((long)Math.ScaleB(_mantissa, 52), _exponent - 52);

    /// <summary>For choosing precisions only: it is not a bound.</summary>
    public double ApproximateLog2 => _exponent + PortableMath.Log2(_mantissa);

    public static Magnitude operator +(Magnitude a, Magnitude b)
    {
        (Magnitude large, Magnitude small) = a < b ? (b, a) : (a, b);
        return small.IsZero || large.IsInfinite
            ? large
            : new(Math.BitIncrement(large._mantissa + large.Aligned(small)), large._exponent);
    }

    // Infinite may stand for an undefined value, so not even zero cancels it.
    public static Magnitude operator *(Magnitude a, Magnitude b) =>
        a.IsInfinite || b.IsInfinite ? Infinite
        : a.IsZero || b.IsZero ? default
        : new(Math.BitIncrement(a._mantissa * b._mantissa), checked(a._exponent + b._exponent));

    /// <summary>An upper bound of a quotient, given a lower bound of its divisor.</summary>
    public static Magnitude operator /(Magnitude a, Magnitude b) =>
        a.IsInfinite || b.IsZero ? Infinite
        : a.IsZero ? default
        : new(Math.BitIncrement(a._mantissa / b._mantissa), checked(a._exponent - b._exponent));

    public static bool operator <(Magnitude a, Magnitude b) =>
        a.IsZero || b.IsZero || a.IsInfinite || b.IsInfinite || a._exponent == b._exponent
            ? a._mantissa < b._mantissa
            : a._exponent < b._exponent;

    public static bool operator >(Magnitude a, Magnitude b) => b < a;

    public static Magnitude PowerOfTwo(long exponent) => new(1, exponent);

    public static Magnitude Max(Magnitude a, Magnitude b) => a < b ? b : a;

    /// <summary>A lower bound of max(0, this − other).</summary>
    public Magnitude SubtractDown(Magnitude other) =>
        other.IsZero ? this
        : other < this ? new(Math.BitDecrement(_mantissa - Aligned(other)), _exponent)
        : default;

    public Magnitude Sqrt() =>
        IsZero ? this : new(Math.BitIncrement(Math.Sqrt(_mantissa * (1 + (_exponent & 1)))), _exponent >> 1);

    public Magnitude Pow(long exponent)
    {
        Magnitude result = new(1),
            square = this;
        for (; exponent > 0; exponent >>= 1)
        {
            result = (exponent & 1) == 1 ? result * square : result;
            square = exponent > 1 ? square * square : square;
        }

        return result;
    }

    public Magnitude TimesPowerOfTwo(long exponent) => new(_mantissa, checked(_exponent + exponent));

    public Rational ToRational() => Rational.FromDyadic(Parts.Mantissa, Parts.Exponent);

    // Capping the shift can only enlarge the smaller value, which is the safe side for both callers.
    private double Aligned(Magnitude smaller) =>
        Math.ScaleB(smaller._mantissa, -(int)Math.Min(_exponent - smaller._exponent, 200));
}
