using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>
/// A double-double. Products are not made tidy: after k factors the low limb is at most β_k = 3.5k − 2.5 times us.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct TwoLimbs<TLanes>(TLanes high, TLanes low) : IRealLimbs<TwoLimbs<TLanes>, TLanes>
    where TLanes : unmanaged, IDoubles<TLanes>
{
    private const double Square = Unit * Unit;

    private readonly TLanes _high = high;
    private readonly TLanes _low = low;

    public static int Limbs => 2;

    /// <summary>Two additions round, of quantities up to βu and (β + 1)u times the sizes. For tidy numbers β = 1.</summary>
    public static double SumError => 3 * Square;

    /// <summary>
    /// High limbs are multiples of u whose moduli total less than 1, so they add exactly. A low limb is the sum of two numbers up
    /// to u/2, and a result up to 2^k is rounded by at most 2^k·u/2. So in each part, tabulating costs 4 · u²/2, the first
    /// two sums 2 · u², and the last 2u². And 6√2 &lt; 8.5.
    /// </summary>
    public static (double Absolute, double TimesM) TableError => (8.5 * Square, 0);

    /// <summary>Settling is exact. Product k costs 21 + 3β_k, as <see cref="Dot"/> shows, and the sum 2β + 1.</summary>
    public static double ProductError(int factors)
    {
        double beta = (3.5 * factors) - 2.5,
            meanBeta = (1 + (beta - 3.5)) / 2;
        return (((factors - 1) * (21 + (3 * meanBeta))) + (2 * beta) + 1) * Square;
    }

    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> operator +(TwoLimbs<TLanes> a, TwoLimbs<TLanes> b) => new(a._high + b._high, a._low + b._low);

    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> operator -(TwoLimbs<TLanes> a, TwoLimbs<TLanes> b) => new(a._high - b._high, a._low - b._low);

    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> From(ReadOnlySpan<TLanes> limbs, int each) => new(limbs[0], each > 1 ? limbs[1] : default);

    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> Tabulate(ReadOnlySpan<TLanes> limbs, int each)
    {
        TLanes high = OnGrid(limbs[0], Unit);
        return new(high, limbs[0] - high + limbs[1]);
    }

    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> Broadcast(ref double limbs) =>
        new(TLanes.Broadcast(limbs), TLanes.Broadcast(Unsafe.Add(ref limbs, 1)));

    /// <summary>
    /// Dekker's two-sum is exact whichever is larger, since the high limb is a multiple of the low one's last place.
    /// </summary>
    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> Settle(TwoLimbs<TLanes> value)
    {
        TLanes high = value._high + value._low;
        return new(high, value._low - (high - value._high));
    }

    /// <summary>The low limb is at most β + 2, and the error 2 + β + (β + 2) + β: both less than in <see cref="Dot"/>.</summary>
    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> Multiply(TwoLimbs<TLanes> a, TwoLimbs<TLanes> b)
    {
        TLanes high = a._high * b._high,
            excess = TLanes.LessProduct(TLanes.LessProduct(high, a._high, b._high), a._high, b._low);
        return new(high, (a._low * b._high) - excess);
    }

    /// <remarks>
    /// As in Knuth's two-sum, high = first ± second exactly, with each of those near its product. So two fused operations find
    /// all that the high limb misses. Over both parts of a complex product of size 1, |pq| + |rs| is at most √2 in modulus, and
    /// |rs| and |high| at most 1. In units of u, the two misses are then at most √2 and 2 + 1, and together √2 + 1; the cross
    /// terms of q and s bring that to 3.42, and those of p and r to 3.42 + β. Each of these seven results is rounded once, and
    /// low × low is β. The error is therefore below (20.6 + 3β)u².
    /// </remarks>
    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> Dot(
        TwoLimbs<TLanes> p,
        TwoLimbs<TLanes> q,
        TwoLimbs<TLanes> r,
        TwoLimbs<TLanes> s,
        bool subtract
    )
    {
        TLanes product = p._high * q._high;
        if (subtract)
        {
            TLanes high = product - (r._high * s._high),
                second = product - high;
            TLanes low = TLanes.LessProduct(second, r._high, s._high) - TLanes.LessProduct(high + second, p._high, q._high);
            low = TLanes.LessProduct(TLanes.MultiplyAdd(p._high, q._low, low), r._high, s._low);
            return new(high, TLanes.LessProduct(TLanes.MultiplyAdd(p._low, q._high, low), r._low, s._high));
        }
        else
        {
            TLanes high = product + (r._high * s._high),
                negated = product - high;
            TLanes low = TLanes.MultiplyAdd(r._high, s._high, negated) - TLanes.LessProduct(high + negated, p._high, q._high);
            low = TLanes.MultiplyAdd(r._high, s._low, TLanes.MultiplyAdd(p._high, q._low, low));
            return new(high, TLanes.MultiplyAdd(r._low, s._high, TLanes.MultiplyAdd(p._low, q._high, low)));
        }
    }

    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> Sum(TwoLimbs<TLanes> a, TwoLimbs<TLanes> b)
    {
        TLanes high = TwoSum(a._high, b._high, out TLanes low);
        high = TwoSum(high, low + (a._low + b._low), out low);
        return new(high, low);
    }

    [MethodImpl(Inline)]
    public static TwoLimbs<TLanes> Signed(TwoLimbs<TLanes> value, TLanes sign) => new(value._high * sign, value._low * sign);

    [MethodImpl(Inline)]
    public static TLanes Norm(TwoLimbs<TLanes> value, TLanes plus) => TLanes.MultiplyAdd(value._high, value._high, plus);
}
