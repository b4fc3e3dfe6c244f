using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>A plain double.</summary>
[method: MethodImpl(Inline)]
internal readonly struct OneLimb<TLanes>(TLanes value) : IRealLimbs<OneLimb<TLanes>, TLanes>
    where TLanes : unmanaged, IDoubles<TLanes>
{
    private readonly TLanes _value = value;

    public static int Limbs => 1;

    public static double SumError => Unit;

    /// <summary>
    /// Dropping the further limbs costs uM, and so do the first two sums. The last is counted with the product.
    /// </summary>
    public static (double Absolute, double TimesM) TableError => (0, 2 * Unit);

    /// <summary>
    /// A factor's last sum costs u. In a product, the two plain multiplications err by u·|Re a|·|b| together, and the two fused
    /// ones by u·|ab|.
    /// </summary>
    public static double ProductError(int factors) => (factors + (2 * (factors - 1)) + 1) * Unit;

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> operator +(OneLimb<TLanes> a, OneLimb<TLanes> b) => new(a._value + b._value);

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> operator -(OneLimb<TLanes> a, OneLimb<TLanes> b) => new(a._value - b._value);

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> From(ReadOnlySpan<TLanes> limbs, int each) => new(limbs[0]);

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> Tabulate(ReadOnlySpan<TLanes> limbs, int each) => new(limbs[0]);

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> Broadcast(ref double limbs) => new(TLanes.Broadcast(limbs));

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> Settle(OneLimb<TLanes> value) => value;

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> Multiply(OneLimb<TLanes> a, OneLimb<TLanes> b) => new(a._value * b._value);

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> Dot(
        OneLimb<TLanes> p,
        OneLimb<TLanes> q,
        OneLimb<TLanes> r,
        OneLimb<TLanes> s,
        bool subtract
    ) =>
        new(
            subtract
                ? TLanes.LessProduct(p._value * q._value, r._value, s._value)
                : TLanes.MultiplyAdd(r._value, s._value, p._value * q._value)
        );

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> Sum(OneLimb<TLanes> a, OneLimb<TLanes> b) => a + b;

    [MethodImpl(Inline)]
    public static OneLimb<TLanes> Signed(OneLimb<TLanes> value, TLanes sign) => new(value._value * sign);

    [MethodImpl(Inline)]
    public static TLanes Norm(OneLimb<TLanes> value, TLanes plus) => TLanes.MultiplyAdd(value._value, value._value, plus);
}
