using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>
/// A triple-double. The first two limbs are found exactly, only the third is rounded, and every result is tidy.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct ThreeLimbs<TLanes>(TLanes high, TLanes middle, TLanes low) : IRealLimbs<ThreeLimbs<TLanes>, TLanes>
    where TLanes : unmanaged, IDoubles<TLanes>
{
    private const double Cube = Unit * Unit * Unit;
    private const double MiddleGrid = 8 * Unit * Unit;

    private readonly TLanes _high = high;
    private readonly TLanes _middle = middle;
    private readonly TLanes _low = low;

    public static int Limbs => 3;

    /// <summary>Three additions round, of quantities up to 4u² times the sizes.</summary>
    public static double SumError => 12 * Cube;

    /// <summary>
    /// High limbs are multiples of u that total less than 1, and middle ones multiples of 8u² that total less than 8u, so both
    /// add exactly. In each part a low limb is at most (4 + 1.5 + 1)u², and making it costs (2.5 + 6.5)u³. The first two sums
    /// cost 13u³ each, and the last 26u³. And 88√2 &lt; 125.
    /// </summary>
    public static (double Absolute, double TimesM) TableError => (125 * Cube, 0);

    /// <summary>Settling is exact, and <see cref="Dot"/> has the cost of a product.</summary>
    public static double ProductError(int factors) => ((factors - 1) * 660 * Cube) + SumError;

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> operator +(ThreeLimbs<TLanes> a, ThreeLimbs<TLanes> b) =>
        new(a._high + b._high, a._middle + b._middle, a._low + b._low);

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> operator -(ThreeLimbs<TLanes> a, ThreeLimbs<TLanes> b) =>
        new(a._high - b._high, a._middle - b._middle, a._low - b._low);

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> From(ReadOnlySpan<TLanes> limbs, int each) =>
        new(limbs[0], each > 1 ? limbs[1] : default, each > 2 ? limbs[2] : default);

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> Tabulate(ReadOnlySpan<TLanes> limbs, int each)
    {
        TLanes high = OnGrid(limbs[0], Unit),
            rest = TwoSum(limbs[0] - high, limbs[1], out TLanes error),
            middle = OnGrid(rest, MiddleGrid);
        return new(high, middle, rest - middle + (error + limbs[2]));
    }

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> Broadcast(ref double limbs) =>
        new(TLanes.Broadcast(limbs), TLanes.Broadcast(Unsafe.Add(ref limbs, 1)), TLanes.Broadcast(Unsafe.Add(ref limbs, 2)));

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> Settle(ThreeLimbs<TLanes> value) => Tidy(value._high, value._middle, value._low);

    /// <summary>This is <see cref="Dot"/> with r = s = 0, less the operations that then do nothing.</summary>
    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> Multiply(ThreeLimbs<TLanes> a, ThreeLimbs<TLanes> b) => Settle(Product(a, b));

    /// <remarks>
    /// Let S be the size. By Cauchy's inequality, limbs i of p and r with limbs j of q and s give at most u^(i+j)·S. The seven
    /// terms of the middle limb total 4uS, so their six sums miss 24u²S at most. With what the four cross products miss, and the
    /// six products of order u², the low limb has 16 terms that total 29u²S. It is rounded at most 16 times, and the products
    /// left out total 2u³S. For two parts, (16 · 29 + 2)√2 &lt; 660.
    /// </remarks>
    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> Dot(
        ThreeLimbs<TLanes> p,
        ThreeLimbs<TLanes> q,
        ThreeLimbs<TLanes> r,
        ThreeLimbs<TLanes> s,
        bool subtract
    ) => Sum(Product(p, q), Product(subtract ? default(ThreeLimbs<TLanes>) - r : r, s));

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> Sum(ThreeLimbs<TLanes> a, ThreeLimbs<TLanes> b)
    {
        TLanes high = TwoSum(a._high, b._high, out TLanes carry),
            middle = TwoSum(TwoSum(a._middle, b._middle, out TLanes first), carry, out TLanes second);
        return Tidy(high, middle, a._low + b._low + (first + second));
    }

    [MethodImpl(Inline)]
    public static ThreeLimbs<TLanes> Signed(ThreeLimbs<TLanes> value, TLanes sign) =>
        new(value._high * sign, value._middle * sign, value._low * sign);

    [MethodImpl(Inline)]
    public static TLanes Norm(ThreeLimbs<TLanes> value, TLanes plus) => TLanes.MultiplyAdd(value._high, value._high, plus);

    // Exact. The new middle is at most u·|new high| + |low|, and the new low at most u times that.
    [MethodImpl(Inline)]
    private static ThreeLimbs<TLanes> Tidy(TLanes high, TLanes middle, TLanes low)
    {
        TLanes sum = TwoSum(high, middle, out TLanes rest),
            next = TwoSum(rest, low, out TLanes last);
        return new(sum, next, last);
    }

    [MethodImpl(Inline)]
    private static ThreeLimbs<TLanes> Product(ThreeLimbs<TLanes> a, ThreeLimbs<TLanes> b)
    {
        TLanes high = a._high * b._high,
            left = a._high * b._middle,
            right = a._middle * b._high,
            missed = default(TLanes) - TLanes.LessProduct(high, a._high, b._high);
        TLanes middle = TwoSum(TwoSum(left, right, out TLanes first), missed, out TLanes second),
            low = first + second - (TLanes.LessProduct(left, a._high, b._middle) + TLanes.LessProduct(right, a._middle, b._high));
        low = TLanes.MultiplyAdd(a._middle, b._middle, low);
        return new(high, middle, TLanes.MultiplyAdd(a._low, b._high, TLanes.MultiplyAdd(a._high, b._low, low)));
    }
}
