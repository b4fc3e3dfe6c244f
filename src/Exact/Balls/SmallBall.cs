using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Bosonic.Exact;

/// <summary>
/// A disc in hardware floating point, about High + Low. Each part of High is that of the centre rounded to nearest.
/// <see cref="Size"/> bounds the modulus of the centre, and is zero only for an exact zero. After an overflow it is not finite.
/// </summary>
internal readonly record struct SmallBall(Complex High, Complex Low, double Radius, double Size)
{
    /// <summary>The relative accuracy of a short sum in which nothing cancels.</summary>
    public const int Bits = 101;

    /// <summary>About 2^−498: more than all that underflow can lose, also under a root, and its square is still normal.</summary>
    public const double Floor = 1e-150;

    /// <summary>Covers the roundings in a bound that is a sum of up to a million products.</summary>
    public const double Margin = 1 + (1.0 / (1 << 30));

    // Between these, the floor is far below the accuracy of a value and of its square.
    private const double Least = 1e-58;
    private const double Most = 1e58;

    public bool IsExactZero => Size == 0;

    /// <summary>Holds the squared modulus of every point.</summary>
    public SmallBall SquaredModulus =>
        Multiply(new(Complex.Conjugate(High), Complex.Conjugate(Low), Radius, Size)) is var square
            ? square with
            {
                High = square.High.Real,
                Low = square.Low.Real,
            }
            : default;

    /// <summary>Holds a ball; null unless that is an exact zero, or its centre is between about 1e-60 and 1e60.</summary>
    public static SmallBall? Of(Ball ball)
    {
        if (ball.IsExactZero)
        {
            return default(SmallBall);
        }

        if (!ball.IsBounded || ball.Centre.IsExactZero || DoubleDouble.Of(ball.Centre) is not { } centre)
        {
            return null;
        }

        Pair low = Vector128.Create(centre.ReLow, centre.ImLow),
            high = TwoSum(Vector128.Create(centre.Re, centre.Im), ref low);
        double size = SizeOf(high);
        (long mantissa, long exponent) = ball.Radius.Parts;
        double radius = Math.ScaleB(mantissa, (int)Math.Clamp(exponent, -2000, 2000)) + Math.ScaleB(size, -105);
        return new(AsComplex(high), AsComplex(low), (radius * Margin) + Floor, size);
    }

    /// <summary>Whether it is an exact zero, or it and its square are far from the limits of doubles and this accurate.</summary>
    /// <param name="relative">The largest radius, as a share of the modulus.</param>
    public bool IsWithin(double relative) => IsExactZero || (Size is > Least and < Most && Radius <= Size * relative);

    public SmallBall Multiply(in SmallBall other)
    {
        ProductSum sum = default;
        sum.Add(this, other);
        return sum.Total;
    }

    /// <summary>The very same disc. It must be finite.</summary>
    public Ball ToBall()
    {
        static int LastPlace(double part) => part == 0 ? int.MaxValue : Math.ILogB(part) - 52;
        int exponent = Math.Min(
            Math.Min(LastPlace(High.Real), LastPlace(High.Imaginary)),
            Math.Min(LastPlace(Low.Real), LastPlace(Low.Imaginary))
        );
        BigInteger Whole(double part) =>
            part == 0 ? 0 : new BigInteger((long)Math.ScaleB(part, -LastPlace(part))) << (LastPlace(part) - exponent);
        return new(
            Whole(High.Real) + Whole(Low.Real),
            Whole(High.Imaginary) + Whole(Low.Imaginary),
            exponent == int.MaxValue ? 0 : exponent,
            new(Radius)
        );
    }

    // Knuth's sum: the result and the new second argument add up to exactly what the two arguments did.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pair TwoSum(Pair a, ref Pair b)
    {
        Pair sum = a + b,
            part = sum - a;
        b = a - (sum - part) + (b - part);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SizeOf(Pair high) => (Math.Sqrt(Vector128.Sum(high * high)) * Margin) + Floor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex AsComplex(Pair parts) => new(parts[0], parts[1]);

    /// <summary>Σ a·b over fewer than a million pairs of discs, with a running bound on its error.</summary>
    /// <remarks>
    /// Discs about a and b with radii r and s give products within |a|·s + (|b| + s)·r of ab. The two lanes are the real and the
    /// imaginary part, and each takes two real products p·q, whose moduli add up to at most |a||b|. With u = 2^−53, the rest
    /// of p·q beyond its leading double is found to within 6u²|pq|: 2 and 3 from the two inexact multiply-adds, and 1 from
    /// leaving out low × low. For both lanes that is less than 9u²|a||b|. The leading doubles are summed exactly. Each of the
    /// two further additions errs by at most u times its result, and those results are summed as the drift.
    /// </remarks>
    public struct ProductSum
    {
        private const double Unit = 1.0 / (1L << 53);

        private Pair _high;
        private Pair _low;
        private Pair _drift;
        private double _size;
        private double _radius;

        public readonly SmallBall Total
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                // Each size is at least the floor, so a product of two is never rounded to zero.
                if (_size == 0)
                {
                    return default;
                }

                Pair low = _low,
                    high = TwoSum(_high, ref low);
                double radius = _radius + (9 * Unit * Unit * _size) + (Unit * Vector128.Sum(_drift));
                return new(AsComplex(high), AsComplex(low), (radius * Margin) + Floor, SizeOf(high));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in SmallBall a, in SmallBall b)
        {
            if (a.IsExactZero || b.IsExactZero)
            {
                return;
            }

            _size += a.Size * b.Size;
            _radius += (a.Size * b.Radius) + ((b.Size + b.Radius) * a.Radius);
            Add(a.High.Real, a.Low.Real, Parts(b.High), Parts(b.Low));
            Add(a.High.Imaginary, a.Low.Imaginary, PartsTimesI(b.High), PartsTimesI(b.Low));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Pair Parts(Complex value) => Vector128.Create(value.Real, value.Imaginary);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Pair PartsTimesI(Complex value) => Vector128.Create(-value.Imaginary, value.Real);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(double pHigh, double pLow, Pair q, Pair qLow)
        {
            Pair p = Vector128.Create(pHigh),
                leading = p * q,
                rest = Vector128.FusedMultiplyAdd(p, q, -leading);
            rest = Vector128.FusedMultiplyAdd(Vector128.Create(pLow), q, Vector128.FusedMultiplyAdd(p, qLow, rest));
            _high = TwoSum(_high, ref leading);
            rest += leading;
            _low += rest;
            _drift += Vector128.Abs(rest) + Vector128.Abs(_low);
        }
    }
}
