using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Bosonic.Exact;

/// <summary>The few operations on a vector of integer-valued doubles from which residue arithmetic is built.</summary>
internal interface ILanes<TVector>
{
    static abstract TVector Broadcast(double value);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    /// <summary>value − qp exactly, for q nearest to value · inverse.</summary>
    static abstract TVector Reduce(TVector value, TVector prime, TVector inverse);

    /// <summary>
    /// ab − qp exactly, for q nearest to fl(ab) · inverse. <see cref="ResidueRing{TVector, TLanes}"/> has the proof.
    /// </summary>
    static abstract TVector MultiplyReduce(TVector a, TVector b, TVector prime, TVector inverse);
}

/// <summary>How many residues are worked on at once.</summary>
internal enum LaneWidth
{
    Portable = 1,
    Bits128 = 2,
    Bits256 = 4,
    Bits512 = 8,
}

internal static class Lanes
{
    /// <summary>Adding 3 · 2^51 to a value of magnitude below 2^51 rounds it to an integer.</summary>
    public const double Rounder = 3L << 51;

    /// <summary>
    /// Every width gives the same residues on every processor. But where there is no fused multiply-add the runtime imitates it,
    /// exactly and slowly, so vectors are then not worth having.
    /// </summary>
    public static LaneWidth Widest =>
        !Fma.IsSupported && !AdvSimd.Arm64.IsSupported ? LaneWidth.Portable
        : !Vector256.IsHardwareAccelerated ? LaneWidth.Bits128
        : Avx512F.IsSupported ? LaneWidth.Bits512
        : LaneWidth.Bits256;

    /// <summary>ab − c with one rounding. The JIT would spend an instruction on negating c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplySubtract(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplySubtract(a, b, c) : Vector512.FusedMultiplyAdd(a, b, -c);
}

internal readonly struct Lanes512 : ILanes<Vector512<double>>
{
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) => a - b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Reduce(Vector512<double> value, Vector512<double> prime, Vector512<double> inverse)
    {
        Vector512<double> rounder = Vector512.Create(Lanes.Rounder);
        return Vector512.FusedMultiplyAdd(rounder - Vector512.FusedMultiplyAdd(value, inverse, rounder), prime, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyReduce(
        Vector512<double> a,
        Vector512<double> b,
        Vector512<double> prime,
        Vector512<double> inverse
    )
    {
        Vector512<double> high = a * b;
        return Reduce(high, prime, inverse) + Lanes.MultiplySubtract(a, b, high);
    }
}

internal readonly struct Lanes256 : ILanes<Vector256<double>>
{
    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static Vector256<double> Subtract(Vector256<double> a, Vector256<double> b) => a - b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Reduce(Vector256<double> value, Vector256<double> prime, Vector256<double> inverse)
    {
        Vector256<double> rounder = Vector256.Create(Lanes.Rounder);
        return Vector256.FusedMultiplyAdd(rounder - Vector256.FusedMultiplyAdd(value, inverse, rounder), prime, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MultiplyReduce(
        Vector256<double> a,
        Vector256<double> b,
        Vector256<double> prime,
        Vector256<double> inverse
    )
    {
        Vector256<double> high = a * b;
        return Reduce(high, prime, inverse)
            + (Fma.IsSupported ? Fma.MultiplySubtract(a, b, high) : Vector256.FusedMultiplyAdd(a, b, -high));
    }
}

/// <summary>The vectors of ARM processors.</summary>
internal readonly struct Lanes128 : ILanes<Vector128<double>>
{
    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    public static Vector128<double> Subtract(Vector128<double> a, Vector128<double> b) => a - b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Reduce(Vector128<double> value, Vector128<double> prime, Vector128<double> inverse)
    {
        Vector128<double> rounder = Vector128.Create(Lanes.Rounder);
        return LessProduct(value, Vector128.FusedMultiplyAdd(value, inverse, rounder) - rounder, prime);
    }

    // ARM fuses c − ab but not ab − c, so the low part is found with the opposite sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> MultiplyReduce(
        Vector128<double> a,
        Vector128<double> b,
        Vector128<double> prime,
        Vector128<double> inverse
    )
    {
        Vector128<double> high = a * b;
        return Reduce(high, prime, inverse) - LessProduct(high, a, b);
    }

    // c − ab with one rounding.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> LessProduct(Vector128<double> c, Vector128<double> a, Vector128<double> b) =>
        AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.FusedMultiplySubtract(c, a, b)
        : Fma.IsSupported ? Fma.MultiplyAddNegated(a, b, c)
        : Vector128.FusedMultiplyAdd(-a, b, c);
}

/// <summary>
/// One lane, with no fused multiply-add: the remainder is small, so integers that wrap at 64 bits get it exactly.
/// </summary>
internal readonly struct PortableLane : ILanes<double>
{
    public static double Broadcast(double value) => value;

    public static double Add(double a, double b) => a + b;

    public static double Subtract(double a, double b) => a - b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Reduce(double value, double prime, double inverse) => MultiplyReduce(value, 1, prime, inverse);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyReduce(double a, double b, double prime, double inverse)
    {
        double quotient = (a * b * inverse) + Lanes.Rounder - Lanes.Rounder;
        return double.IsNaN(quotient) ? quotient : unchecked((Whole(a) * Whole(b)) - (Whole(quotient) * Whole(prime)));
    }

    private static long Whole(double value) => double.ConvertToIntegerNative<long>(value);
}
