using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Bosonic.Exact;

/// <summary>
/// Eight complex numbers in floating point. There are eight on every processor, and each operation is fixed to the bit
/// by IEEE 754, so results do not depend on the vector width. Errors below are in modulus, with u = 2^−53. The longer
/// operations take all eight at once in vectors of 256 bits or more, and otherwise go by <see cref="LaneStrips"/>.
/// </summary>
internal interface IComplexLanes<TSelf>
    where TSelf : unmanaged, IComplexLanes<TSelf>
{
    /// <summary>A bound on the relative error of every operation here; that of a sum is relative to |a| + |b|.</summary>
    static abstract double Roundoff { get; }

    V RealLeading { get; }

    V ImaginaryLeading { get; }

    static abstract TSelf From(in DoubleDoubleLanes value);

    /// <summary>
    /// a + b, with a relative error of <see cref="Roundoff"/> and a further 4u²(|a| + |b|), however much they cancel.
    /// </summary>
    static abstract TSelf SumOf(in DoubleDoubleLanes a, in DoubleDoubleLanes b);

    static abstract TSelf Add(in TSelf a, in TSelf b);

    static abstract TSelf Multiply(in TSelf a, in TSelf b);

    DoubleDoubleLanes Widen();
}

internal readonly struct DoubleLanes(V re, V im) : IComplexLanes<DoubleLanes>
{
    public static double Roundoff => 2.001 * DoubleDoubleLanes.Unit;

    public V RealLeading { get; } = re;

    public V ImaginaryLeading { get; } = im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleLanes From(in DoubleDoubleLanes value) => new(value.RealLeading, value.ImaginaryLeading);

    /// <summary>
    /// The high parts' sum is rounded relative to itself, which is the true sum to within u(|a| + |b|). With the last
    /// addition that makes two roundings of the result, and three of a quantity of size u(|a| + |b|).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleLanes SumOf(in DoubleDoubleLanes a, in DoubleDoubleLanes b) =>
        Vector256.IsHardwareAccelerated ? SumOfAtOnce(a, b) : LaneStrips.SumOf(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleLanes SumOfAtOnce(in DoubleDoubleLanes a, in DoubleDoubleLanes b) =>
        new(
            a.RealLeading + b.RealLeading + (a.RealLow + b.RealLow),
            a.ImaginaryLeading + b.ImaginaryLeading + (a.ImaginaryLow + b.ImaginaryLow)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleLanes Add(in DoubleLanes a, in DoubleLanes b) =>
        new(a.RealLeading + b.RealLeading, a.ImaginaryLeading + b.ImaginaryLeading);

    /// <summary>The two plain products err by u·|Im a|·|b| together, and the two fused ones by u·|ab|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleLanes Multiply(in DoubleLanes a, in DoubleLanes b) =>
        Vector256.IsHardwareAccelerated ? MultiplyAtOnce(a, b) : LaneStrips.Multiply(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleLanes MultiplyAtOnce(in DoubleLanes a, in DoubleLanes b) =>
        new(
            Lanes.MultiplySubtract(a.RealLeading, b.RealLeading, a.ImaginaryLeading * b.ImaginaryLeading),
            Vector512.FusedMultiplyAdd(a.RealLeading, b.ImaginaryLeading, a.ImaginaryLeading * b.RealLeading)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDoubleLanes Widen() => new(RealLeading, V.Zero, ImaginaryLeading, V.Zero);
}

/// <summary>Each part is the unevaluated sum of two doubles, the low one at most u times the leading one.</summary>
internal readonly struct DoubleDoubleLanes(V re, V reLow, V im, V imLow) : IComplexLanes<DoubleDoubleLanes>
{
    /// <summary>u.</summary>
    public const double Unit = 1.0 / (1L << 53);

    public const double SumRoundoff = 4 * Unit * Unit;

    public static double Roundoff => 32 * Unit * Unit;

    public V RealLeading { get; } = re;

    public V RealLow { get; } = reLow;

    public V ImaginaryLeading { get; } = im;

    public V ImaginaryLow { get; } = imLow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes Broadcast(in DoubleDouble value) =>
        new(Vector512.Create(value.Re), Vector512.Create(value.ReLow), Vector512.Create(value.Im), Vector512.Create(value.ImLow));

    public static DoubleDoubleLanes Gather(ReadOnlySpan<DoubleDouble> values)
    {
        Span<double> parts = stackalloc double[4 * V.Count];
        for (int lane = 0; lane < V.Count; lane++)
        {
            (parts[lane], parts[V.Count + lane], parts[(2 * V.Count) + lane], parts[(3 * V.Count) + lane]) = values[lane];
        }

        return MemoryMarshal.Cast<double, DoubleDoubleLanes>(parts)[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes From(in DoubleDoubleLanes value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes SumOf(in DoubleDoubleLanes a, in DoubleDoubleLanes b) => Add(a, b);

    /// <summary>
    /// Only two additions round, of quantities up to u and 2u times |a| + |b|: below <see cref="SumRoundoff"/> in all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes Add(in DoubleDoubleLanes a, in DoubleDoubleLanes b) =>
        Vector256.IsHardwareAccelerated ? AddAtOnce(a, b) : LaneStrips.Add(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes AddAtOnce(in DoubleDoubleLanes a, in DoubleDoubleLanes b)
    {
        V re = a.RealLeading + b.RealLeading,
            im = a.ImaginaryLeading + b.ImaginaryLeading;
        return Normalised(
            re,
            SumError(a.RealLeading, b.RealLeading, re) + (a.RealLow + b.RealLow),
            im,
            SumError(a.ImaginaryLeading, b.ImaginaryLeading, im) + (a.ImaginaryLow + b.ImaginaryLow)
        );
    }

    /// <summary>
    /// Each part is pq + rs with |pq| + |rs| ≤ |ab|. In units of u²|ab|, leaving out low × low costs 1, and the six
    /// roundings of the low sum, whose partial sums are at most 1, 3, 3, 3, 3 and 4 times u|ab|, cost 17. And 18√2 &lt; 32.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes Multiply(in DoubleDoubleLanes a, in DoubleDoubleLanes b) =>
        Vector256.IsHardwareAccelerated ? MultiplyAtOnce(a, b) : LaneStrips.Multiply(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes MultiplyAtOnce(in DoubleDoubleLanes a, in DoubleDoubleLanes b)
    {
        V re = Dot(
            a.RealLeading,
            a.RealLow,
            b.RealLeading,
            b.RealLow,
            -a.ImaginaryLeading,
            -a.ImaginaryLow,
            b.ImaginaryLeading,
            b.ImaginaryLow,
            out V reLow
        );
        V im = Dot(
            a.RealLeading,
            a.RealLow,
            b.ImaginaryLeading,
            b.ImaginaryLow,
            a.ImaginaryLeading,
            a.ImaginaryLow,
            b.RealLeading,
            b.RealLow,
            out V imLow
        );
        return Normalised(re, reLow, im, imLow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDoubleLanes Widen() => this;

    public DoubleDouble Lane(int lane) => new(RealLeading[lane], RealLow[lane], ImaginaryLeading[lane], ImaginaryLow[lane]);

    // Knuth's two-sum: exactly a + b − fl(a + b).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V SumError(V a, V b, V sum)
    {
        V ofB = sum - a;
        return a - (sum - ofB) + (b - ofB);
    }

    /// <summary>Exactly the sums of the two pairs, whatever their sizes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes Normalised(V re, V reLow, V im, V imLow)
    {
        V reSum = re + reLow,
            imSum = im + imLow;
        return new(reSum, SumError(re, reLow, reSum), imSum, SumError(im, imLow, imSum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Dot(V p, V pLow, V q, V qLow, V r, V rLow, V s, V sLow, out V low)
    {
        V first = p * q,
            second = r * s,
            sum = first + second;
        V rest = Lanes.MultiplySubtract(p, q, first) + Lanes.MultiplySubtract(r, s, second);
        rest = Vector512.FusedMultiplyAdd(p, qLow, Vector512.FusedMultiplyAdd(pLow, q, rest));
        rest = Vector512.FusedMultiplyAdd(r, sLow, Vector512.FusedMultiplyAdd(rLow, s, rest));
        low = rest + SumError(first, second, sum);
        return sum;
    }
}
