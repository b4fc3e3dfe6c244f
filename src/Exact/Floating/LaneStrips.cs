using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;
using T = Bosonic.Exact.Doubles128;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// The operations of <see cref="IComplexLanes{TSelf}"/> for vectors of 128 bits, two of the eight lanes at a time. There
/// the runtime's own imitation of a wide vector is too long to inline, and then each instruction becomes a call.
/// </summary>
/// <remarks>
/// Each rounds the same quantities in the same order as the wide one, whose bound it shares. Some are held with the opposite
/// sign, which rounding to nearest does not notice. Only the sign of a zero can differ, and nothing reads that.
/// </remarks>
internal static class LaneStrips
{
    private const int Strips = TorusGrid.Lanes / (int)LaneWidth.Bits128;

    [MethodImpl(Apart)]
    public static DoubleLanes SumOf(in Wide a, in Wide b)
    {
        Unsafe.SkipInit(out DoubleLanes sum);
        for (int strip = 0; strip < Strips; strip++)
        {
            At(sum, 0, strip) = At(a, 0, strip) + At(b, 0, strip) + (At(a, 1, strip) + At(b, 1, strip));
            At(sum, 1, strip) = At(a, 2, strip) + At(b, 2, strip) + (At(a, 3, strip) + At(b, 3, strip));
        }

        return sum;
    }

    [MethodImpl(Apart)]
    public static DoubleLanes Multiply(in DoubleLanes a, in DoubleLanes b)
    {
        Unsafe.SkipInit(out DoubleLanes product);
        for (int strip = 0; strip < Strips; strip++)
        {
            (T aRe, T aIm, T bRe, T bIm) = (At(a, 0, strip), At(a, 1, strip), At(b, 0, strip), At(b, 1, strip));
            At(product, 0, strip) = T.MultiplyAdd(aRe, bRe, (default(T) - aIm) * bIm);
            At(product, 1, strip) = T.MultiplyAdd(aRe, bIm, aIm * bRe);
        }

        return product;
    }

    [MethodImpl(Apart)]
    public static Wide Add(in Wide a, in Wide b)
    {
        Unsafe.SkipInit(out Wide sum);
        for (int strip = 0; strip < Strips; strip++)
        {
            for (int part = 0; part < 4; part += 2)
            {
                T leading = TwoSum(At(a, part, strip), At(b, part, strip), out T error);
                At(sum, part, strip) = TwoSum(leading, error + (At(a, part + 1, strip) + At(b, part + 1, strip)), out T low);
                At(sum, part + 1, strip) = low;
            }
        }

        return sum;
    }

    [MethodImpl(Apart)]
    public static Wide Multiply(in Wide a, in Wide b)
    {
        Unsafe.SkipInit(out Wide product);
        for (int strip = 0; strip < Strips; strip++)
        {
            (T aRe, T aReLow, T aIm, T aImLow) = (At(a, 0, strip), At(a, 1, strip), At(a, 2, strip), At(a, 3, strip));
            (T bRe, T bReLow, T bIm, T bImLow) = (At(b, 0, strip), At(b, 1, strip), At(b, 2, strip), At(b, 3, strip));
            At(product, 0, strip) = Dot(aRe, aReLow, bRe, bReLow, default(T) - aIm, default(T) - aImLow, bIm, bImLow, out T low);
            At(product, 1, strip) = low;
            At(product, 2, strip) = Dot(aRe, aReLow, bIm, bImLow, aIm, aImLow, bRe, bReLow, out low);
            At(product, 3, strip) = low;
        }

        return product;
    }

    // A value is its parts one after another, each of eight doubles.
    [MethodImpl(Inline)]
    private static ref T At<TValue>(in TValue value, int part, int strip) =>
        ref Unsafe.Add(ref Unsafe.Add(ref Unsafe.As<TValue, T>(ref Unsafe.AsRef(in value)), strip), part * Strips);

    [MethodImpl(Inline)]
    private static T Dot(T p, T pLow, T q, T qLow, T r, T rLow, T s, T sLow, out T low)
    {
        T first = p * q,
            second = r * s,
            sum = TwoSum(first, second, out T error);
        T excess = T.LessProduct(first, p, q) + T.LessProduct(second, r, s);
        excess = T.LessProduct(T.LessProduct(excess, pLow, q), p, qLow);
        excess = T.LessProduct(T.LessProduct(excess, rLow, s), r, sLow);
        return TwoSum(sum, error - excess, out low);
    }
}
