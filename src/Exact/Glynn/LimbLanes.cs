using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>
/// Moves numbers into and out of lanes, and holds the one compiled copy of each operation that is not in a hot loop.
/// </summary>
internal static class LimbLanes<TLanes, T>
    where TLanes : unmanaged, IDoubles<TLanes>
    where T : unmanaged, ILimbs<T, TLanes>
{
    /// <summary>The doubles in one number.</summary>
    public static int Size
    {
        [MethodImpl(Inline)]
        get => Unsafe.SizeOf<T>() / Unsafe.SizeOf<TLanes>();
    }

    [MethodImpl(Inline)]
    public static ReadOnlySpan<TLanes> LimbsOf(ref readonly T value) =>
        MemoryMarshal.Cast<T, TLanes>(new ReadOnlySpan<T>(in value));

    /// <summary>Writes the number in one lane to the start of a span.</summary>
    [MethodImpl(Inline)]
    public static void Extract(ref readonly T value, int lane, Span<double> limbs)
    {
        ReadOnlySpan<double> all = MemoryMarshal.Cast<T, double>(new ReadOnlySpan<T>(in value));
        for (int limb = 0; limb < Size; limb++)
        {
            limbs[limb] = all[(limb * TLanes.Count) + lane];
        }
    }

    /// <summary>Holds the first lane. It is unbounded if a limb is not finite, which the scaling rules out.</summary>
    public static Ball ToBall(ref readonly T value, int precision)
    {
        Span<double> limbs = stackalloc double[Size];
        Extract(in value, 0, limbs);
        Ball sum = default;
        for (int limb = 0; limb < Size; limb++)
        {
            if (!double.IsFinite(limbs[limb]))
            {
                return Ball.Unbounded;
            }

            (long mantissa, long exponent) = new Magnitude(Math.Abs(limbs[limb])).Parts;
            Ball exact = new(limbs[limb] < 0 ? -mantissa : mantissa, 0, exponent);
            sum = sum.Add(limb < T.Limbs ? exact : exact.TimesI, precision);
        }

        return sum;
    }

    [MethodImpl(Apart)]
    public static T Sum(in T a, in T b) => T.Sum(a, b);

    [MethodImpl(Apart)]
    public static T Multiply(in T a, in T b) => T.Multiply(a, b);

    /// <summary>The sum with one number, in every lane.</summary>
    [MethodImpl(Inline)]
    public static T Add(in T sum, Span<double> limbs) => Sum(sum, T.Broadcast(ref limbs[0]));

    /// <summary>A tidy number, given by its limbs, times a double.</summary>
    public static T Weigh(ReadOnlySpan<TLanes> limbs, int each, TLanes weight) =>
        Multiply(T.From(limbs, each), T.From([weight, default], 1));

    /// <summary>
    /// A row's sum over some columns, with their signs. The digits' sums are exact, and those after the first total less than
    /// 2^−43. So the size is at most the modulus plus 2^−42, and the error one <see cref="ILimbs{TSelf, TLanes}.SumError"/> of
    /// that, but for 2^−41 of such an error from the earlier sums.
    /// </summary>
    [MethodImpl(Apart)]
    public static T RowSum(GlynnMatrix matrix, int row, int first, ReadOnlySpan<TLanes> signs)
    {
        T sum = default;
        for (int digit = matrix.Digits - 1; digit >= 0; digit--)
        {
            ReadOnlySpan<double> re = matrix.Line(row, digit, 0).Slice(first, signs.Length),
                im = matrix.Line(row, digit, matrix.Parts - 1).Slice(first, signs.Length);
            (TLanes across, TLanes up) = (default, default);
            for (int place = 0; place < signs.Length; place++)
            {
                across = TLanes.MultiplyAdd(signs[place], TLanes.Broadcast(re[place]), across);
                up = TLanes.MultiplyAdd(signs[place], TLanes.Broadcast(im[place]), up);
            }

            T next = T.From([across, up], 1);
            sum = digit == matrix.Digits - 1 ? next : T.Sum(next, sum);
        }

        return sum;
    }

    /// <summary>Gives each lane the next number's signs for some columns, and returns their weights.</summary>
    public static TLanes Decode(GlynnShape shape, long number, int first, Span<TLanes> signs)
    {
        TLanes weights = default;
        Span<double> each = MemoryMarshal.Cast<TLanes, double>(new Span<TLanes>(ref weights)),
            all = MemoryMarshal.Cast<TLanes, double>(signs);
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            each[lane] = shape.Decode(number + lane, first, signs.Length, all[lane..], TLanes.Count);
        }

        return weights;
    }
}
