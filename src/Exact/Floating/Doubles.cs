using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>
/// A vector of doubles, as wide as the processor's. IEEE 754 fixes each operation to the bit, and none mixes lanes, so a lane's
/// result does not depend on the width.
/// </summary>
internal interface IDoubles<TSelf>
    where TSelf : unmanaged, IDoubles<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf Broadcast(double value);

    /// <summary>ab + c with one rounding.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>c − ab with one rounding. ARM has this, and not ab − c.</summary>
    static abstract TSelf LessProduct(TSelf c, TSelf a, TSelf b);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>The nearest integer, with ties to even.</summary>
    static abstract TSelf Round(TSelf value);
}

internal static class Doubles
{
    /// <summary>The unit of roundoff, u = 2^−53.</summary>
    public const double Unit = DoubleDoubleLanes.Unit;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For a loop or a long formula: compiled once, in full, and with the compiler's whole budget for inlining.
    /// </summary>
    public const MethodImplOptions Apart = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>Knuth's two-sum: fl(a + b), and exactly what that misses.</summary>
    [MethodImpl(Inline)]
    public static TLanes TwoSum<TLanes>(TLanes a, TLanes b, out TLanes error)
        where TLanes : unmanaged, IDoubles<TLanes>
    {
        TLanes sum = a + b,
            ofB = sum - a;
        error = a - (sum - ofB) + (b - ofB);
        return sum;
    }

    /// <summary>The nearest multiple of a power of two. The difference from the value is a double.</summary>
    [MethodImpl(Inline)]
    public static TLanes OnGrid<TLanes>(TLanes value, double grid)
        where TLanes : unmanaged, IDoubles<TLanes> => TLanes.Round(value * TLanes.Broadcast(1 / grid)) * TLanes.Broadcast(grid);
}

[method: MethodImpl(Inline)]
internal readonly struct Doubles512(Vector512<double> lanes) : IDoubles<Doubles512>
{
    private readonly Vector512<double> _lanes = lanes;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Inline)]
    public static Doubles512 operator +(Doubles512 a, Doubles512 b) => new(a._lanes + b._lanes);

    [MethodImpl(Inline)]
    public static Doubles512 operator -(Doubles512 a, Doubles512 b) => new(a._lanes - b._lanes);

    [MethodImpl(Inline)]
    public static Doubles512 operator *(Doubles512 a, Doubles512 b) => new(a._lanes * b._lanes);

    [MethodImpl(Inline)]
    public static Doubles512 operator /(Doubles512 a, Doubles512 b) => new(a._lanes / b._lanes);

    [MethodImpl(Inline)]
    public static Doubles512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Doubles512 MultiplyAdd(Doubles512 a, Doubles512 b, Doubles512 c) =>
        new(Vector512.FusedMultiplyAdd(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static Doubles512 LessProduct(Doubles512 c, Doubles512 a, Doubles512 b) =>
        new(
            Avx512F.IsSupported
                ? Avx512F.FusedMultiplyAddNegated(a._lanes, b._lanes, c._lanes)
                : Vector512.FusedMultiplyAdd(-a._lanes, b._lanes, c._lanes)
        );

    [MethodImpl(Inline)]
    public static Doubles512 Sqrt(Doubles512 value) => new(Vector512.Sqrt(value._lanes));

    [MethodImpl(Inline)]
    public static Doubles512 Round(Doubles512 value) => new(Vector512.Round(value._lanes));
}

[method: MethodImpl(Inline)]
internal readonly struct Doubles256(Vector256<double> lanes) : IDoubles<Doubles256>
{
    private readonly Vector256<double> _lanes = lanes;

    public static int Count => Vector256<double>.Count;

    [MethodImpl(Inline)]
    public static Doubles256 operator +(Doubles256 a, Doubles256 b) => new(a._lanes + b._lanes);

    [MethodImpl(Inline)]
    public static Doubles256 operator -(Doubles256 a, Doubles256 b) => new(a._lanes - b._lanes);

    [MethodImpl(Inline)]
    public static Doubles256 operator *(Doubles256 a, Doubles256 b) => new(a._lanes * b._lanes);

    [MethodImpl(Inline)]
    public static Doubles256 operator /(Doubles256 a, Doubles256 b) => new(a._lanes / b._lanes);

    [MethodImpl(Inline)]
    public static Doubles256 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Doubles256 MultiplyAdd(Doubles256 a, Doubles256 b, Doubles256 c) =>
        new(Vector256.FusedMultiplyAdd(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static Doubles256 LessProduct(Doubles256 c, Doubles256 a, Doubles256 b) =>
        new(
            Fma.IsSupported
                ? Fma.MultiplyAddNegated(a._lanes, b._lanes, c._lanes)
                : Vector256.FusedMultiplyAdd(-a._lanes, b._lanes, c._lanes)
        );

    [MethodImpl(Inline)]
    public static Doubles256 Sqrt(Doubles256 value) => new(Vector256.Sqrt(value._lanes));

    [MethodImpl(Inline)]
    public static Doubles256 Round(Doubles256 value) => new(Vector256.Round(value._lanes));
}

[method: MethodImpl(Inline)]
internal readonly struct Doubles128(Vector128<double> lanes) : IDoubles<Doubles128>
{
    private readonly Vector128<double> _lanes = lanes;

    public static int Count => Vector128<double>.Count;

    [MethodImpl(Inline)]
    public static Doubles128 operator +(Doubles128 a, Doubles128 b) => new(a._lanes + b._lanes);

    [MethodImpl(Inline)]
    public static Doubles128 operator -(Doubles128 a, Doubles128 b) => new(a._lanes - b._lanes);

    [MethodImpl(Inline)]
    public static Doubles128 operator *(Doubles128 a, Doubles128 b) => new(a._lanes * b._lanes);

    [MethodImpl(Inline)]
    public static Doubles128 operator /(Doubles128 a, Doubles128 b) => new(a._lanes / b._lanes);

    [MethodImpl(Inline)]
    public static Doubles128 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Doubles128 MultiplyAdd(Doubles128 a, Doubles128 b, Doubles128 c) =>
        new(Vector128.FusedMultiplyAdd(a._lanes, b._lanes, c._lanes));

    [MethodImpl(Inline)]
    public static Doubles128 LessProduct(Doubles128 c, Doubles128 a, Doubles128 b) =>
        new(
            AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.FusedMultiplySubtract(c._lanes, a._lanes, b._lanes)
            : Fma.IsSupported ? Fma.MultiplyAddNegated(a._lanes, b._lanes, c._lanes)
            : Vector128.FusedMultiplyAdd(-a._lanes, b._lanes, c._lanes)
        );

    [MethodImpl(Inline)]
    public static Doubles128 Sqrt(Doubles128 value) => new(Vector128.Sqrt(value._lanes));

    [MethodImpl(Inline)]
    public static Doubles128 Round(Doubles128 value) => new(Vector128.Round(value._lanes));
}
