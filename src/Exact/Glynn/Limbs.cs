using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>
/// In each lane a real or complex number, whose parts are each the unevaluated sum of a few doubles, its limbs. In memory the
/// limbs of the real part come first, in falling order.
/// </summary>
/// <remarks>
/// A number is <b>tidy, of size s</b> if the modulus of its limb j is at most u^j·s. Errors are in modulus, and relative ones are
/// relative to sizes: to their product for a product, and to their sum for a sum. They are stated to first order, and each
/// inequality may be off by 0.001%; <see cref="GlynnKernel{TLanes, T, TWide}"/> allows for that, and for underflow.
/// </remarks>
internal interface ILimbs<TSelf, TLanes>
    where TSelf : unmanaged, ILimbs<TSelf, TLanes>
    where TLanes : unmanaged, IDoubles<TLanes>
{
    /// <summary>The limbs of a part.</summary>
    static abstract int Limbs { get; }

    /// <summary>The relative error of a <see cref="Sum"/> of tidy numbers.</summary>
    static abstract double SumError { get; }

    /// <summary>
    /// The error of <see cref="Settle"/>((a + b) ± (c + d)), from four tidy numbers that went through <see cref="Tabulate"/>, and
    /// whose sizes total M ≤ 0.999.
    /// </summary>
    static abstract (double Absolute, double TimesM) TableError { get; }

    /// <summary>The relative error of settling some factors, multiplying them in turn, and one <see cref="Sum"/> after.</summary>
    static abstract double ProductError(int factors);

    /// <summary>Limb by limb, for tabulated numbers.</summary>
    static abstract TSelf operator +(TSelf a, TSelf b);

    /// <inheritdoc cref="op_Addition"/>
    static abstract TSelf operator -(TSelf a, TSelf b);

    /// <summary>Exactly the number with so many limbs to a part, no more than <see cref="Limbs"/>.</summary>
    static abstract TSelf From(ReadOnlySpan<TLanes> limbs, int each);

    /// <summary>
    /// A tidy number, with at least <see cref="Limbs"/> to a part, in the form in which it can be added limb by limb.
    /// </summary>
    static abstract TSelf Tabulate(ReadOnlySpan<TLanes> limbs, int each);

    /// <summary>One number, which must lie whole at the reference, in every lane.</summary>
    static abstract TSelf Broadcast(ref double limbs);

    /// <summary>Makes tidy a sum of tabulated numbers. Its size is its modulus, or 2^−30 if that is more.</summary>
    static abstract TSelf Settle(TSelf value);

    /// <summary>A product whose second factor is tidy. The result may be less so, and can only be multiplied or summed.</summary>
    static abstract TSelf Multiply(TSelf a, TSelf b);

    /// <summary>A tidy sum.</summary>
    static abstract TSelf Sum(TSelf a, TSelf b);

    /// <summary>Exactly the value times ±1.</summary>
    static abstract TSelf Signed(TSelf value, TLanes sign);

    /// <summary>The squared modulus of the first limbs, plus something.</summary>
    static abstract TLanes Norm(TSelf value, TLanes plus);
}

/// <summary>
/// A real number, which can be a part of a complex one. Its errors are stated for the complex case, which is worse.
/// </summary>
internal interface IRealLimbs<TSelf, TLanes> : ILimbs<TSelf, TLanes>
    where TSelf : unmanaged, IRealLimbs<TSelf, TLanes>
    where TLanes : unmanaged, IDoubles<TLanes>
{
    /// <summary>pq ± rs, for tidy q and s.</summary>
    static abstract TSelf Dot(TSelf p, TSelf q, TSelf r, TSelf s, bool subtract);
}

[method: MethodImpl(Inline)]
internal readonly struct ComplexLimbs<TPart, TLanes>(TPart re, TPart im) : ILimbs<ComplexLimbs<TPart, TLanes>, TLanes>
    where TPart : unmanaged, IRealLimbs<TPart, TLanes>
    where TLanes : unmanaged, IDoubles<TLanes>
{
    private readonly TPart _re = re;
    private readonly TPart _im = im;

    public static int Limbs => TPart.Limbs;

    public static double SumError => TPart.SumError;

    public static (double Absolute, double TimesM) TableError => TPart.TableError;

    public static double ProductError(int factors) => TPart.ProductError(factors);

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> operator +(ComplexLimbs<TPart, TLanes> a, ComplexLimbs<TPart, TLanes> b) =>
        new(a._re + b._re, a._im + b._im);

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> operator -(ComplexLimbs<TPart, TLanes> a, ComplexLimbs<TPart, TLanes> b) =>
        new(a._re - b._re, a._im - b._im);

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> From(ReadOnlySpan<TLanes> limbs, int each) =>
        new(TPart.From(limbs, each), TPart.From(limbs[each..], each));

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> Tabulate(ReadOnlySpan<TLanes> limbs, int each) =>
        new(TPart.Tabulate(limbs, each), TPart.Tabulate(limbs[each..], each));

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> Broadcast(ref double limbs) =>
        new(TPart.Broadcast(ref limbs), TPart.Broadcast(ref Unsafe.Add(ref limbs, TPart.Limbs)));

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> Settle(ComplexLimbs<TPart, TLanes> value) =>
        new(TPart.Settle(value._re), TPart.Settle(value._im));

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> Multiply(ComplexLimbs<TPart, TLanes> a, ComplexLimbs<TPart, TLanes> b) =>
        new(TPart.Dot(a._re, b._re, a._im, b._im, subtract: true), TPart.Dot(a._re, b._im, a._im, b._re, subtract: false));

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> Sum(ComplexLimbs<TPart, TLanes> a, ComplexLimbs<TPart, TLanes> b) =>
        new(TPart.Sum(a._re, b._re), TPart.Sum(a._im, b._im));

    [MethodImpl(Inline)]
    public static ComplexLimbs<TPart, TLanes> Signed(ComplexLimbs<TPart, TLanes> value, TLanes sign) =>
        new(TPart.Signed(value._re, sign), TPart.Signed(value._im, sign));

    [MethodImpl(Inline)]
    public static TLanes Norm(ComplexLimbs<TPart, TLanes> value, TLanes plus) =>
        TPart.Norm(value._re, TPart.Norm(value._im, plus));
}
