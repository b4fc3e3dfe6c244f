using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<double>;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>A ring whose values have lanes in which a sum may put different points.</summary>
internal interface IPointLanes<T>
{
    int Count { get; }

    /// <summary>The value whose lane i is lane i of value i.</summary>
    T Gather(ReadOnlySpan<T> values);

    /// <summary>The sum of the lanes, in every lane.</summary>
    T Sum(T value);

    /// <summary>Σ left[i] · right[j] over some pairs, faster than by the ring's operations.</summary>
    void Dot(ReadOnlySpan<T> left, ReadOnlySpan<T> right, ReadOnlySpan<(int Left, int Right)> pairs, out T sum);
}

/// <summary>
/// Eight discs with centres in double-doubles. The true value is within <see cref="Radius"/> of the centre, and
/// <see cref="Upper"/> bounds the moduli of both. A lane with any part that is not finite says nothing.
/// </summary>
internal readonly struct FloatingBall(Wide centre, V upper, V radius)
{
    // Fields, so that a kernel can read them in place.
    public readonly Wide Centre = centre;
    public readonly V Upper = upper;
    public readonly V Radius = radius;
}

/// <summary>Ball arithmetic in hardware floating point, so that any formula carries its own rounding bound.</summary>
/// <remarks>
/// Each bound is a sum of products of numbers that are not negative, computed with at most six roundings, each of relative size
/// u = 2^−53 unless it underflows. The factor 1 + 16u covers those, and the centre's own relative error. Whatever underflows, in
/// a centre or in a bound, errs by less than 2^−1000 in all, which <see cref="Floor"/> covers. Only sums, products and roots
/// occur, so an overflow leaves an infinity or a NaN in every bound that depends on it.
/// </remarks>
internal readonly struct FloatingBalls : IRing<FloatingBall>, IPointLanes<FloatingBall>
{
    private const double Margin = 1 + (16 * Wide.Unit);
    private const int Precision = 160;

    // Inlined, several of these pass the compiler's budget, and then each vector operation becomes a call.
    private const MethodImplOptions Whole = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    // About 2^−498. Its square is still a normal number, so that zeros do not bring the slow subnormal ones.
    private const double Floor = 1e-150;

    public int Count => V.Count;

    /// <summary>Holds the ball, in every lane.</summary>
    public static FloatingBall From(Ball ball)
    {
        // A centre of extreme size becomes zero, and its modulus goes into the radius.
        DoubleDouble? centre = ball.IsBounded ? DoubleDouble.Of(ball.Centre) : null;
        Magnitude radius = centre is null ? ball.Upper : ball.Radius + ball.Centre.Upper.TimesPowerOfTwo(-105);
        return new(
            Wide.Broadcast(centre ?? default),
            Vector512.Create(Above(ball.Upper + radius)),
            Vector512.Create(Above(radius))
        );
    }

    /// <summary>Holds one lane.</summary>
    public static Ball ToBall(in FloatingBall value, int lane = 0)
    {
        DoubleDouble centre = value.Centre.Lane(lane);
        return double.IsFinite(centre.Re + centre.ReLow + centre.Im + centre.ImLow + value.Upper[lane] + value.Radius[lane])
            ? value.Upper[lane] == 0
                ? default
                : centre.ToBall().Widen(new(value.Radius[lane]))
            : Ball.Unbounded;
    }

    /// <summary>The integer is a double, so its radius is zero.</summary>
    public FloatingBall FromInteger(long value) =>
        new(Wide.Broadcast(new(value)), Vector512.Create(Math.Abs((double)value)), V.Zero);

    public FloatingBall RootOfUnity(int order) => From(BallFunctions.RootOfUnity(new(1, order), Precision));

    public FloatingBall Add(FloatingBall a, FloatingBall b) => Settle(AddLoosely(a, b));

    public FloatingBall Subtract(FloatingBall a, FloatingBall b) => Settle(SubtractLoosely(a, b));

    /// <summary>With true values a′ and b′, |a′b′ − ab| ≤ |a′|·|b′ − b| + |b|·|a′ − a|.</summary>
    [MethodImpl(Whole)]
    public FloatingBall Multiply(FloatingBall a, FloatingBall b)
    {
        V upper = a.Upper * b.Upper;
        V radius = Vector512.FusedMultiplyAdd(
            a.Upper,
            b.Radius,
            Vector512.FusedMultiplyAdd(b.Upper, a.Radius, upper * Wide.Roundoff)
        );
        return new(Wide.Multiply(a.Centre, b.Centre), Up(upper), Up(radius));
    }

    /// <summary>Leaves the bound on the modulus blind to any cancellation.</summary>
    [MethodImpl(Whole)]
    public FloatingBall AddLoosely(FloatingBall a, FloatingBall b)
    {
        V upper = a.Upper + b.Upper;
        V radius = Vector512.FusedMultiplyAdd(upper, Vector512.Create(Wide.SumRoundoff), a.Radius + b.Radius);
        return new(Wide.Add(a.Centre, b.Centre), Up(upper), Up(radius));
    }

    public FloatingBall SubtractLoosely(FloatingBall a, FloatingBall b) =>
        AddLoosely(a, new(Negated(b.Centre), b.Upper, b.Radius));

    /// <summary>Takes the modulus afresh.</summary>
    [MethodImpl(Whole)]
    public FloatingBall Settle(FloatingBall loose) =>
        new(loose.Centre, UpperOf(loose.Centre.RealLeading, loose.Centre.ImaginaryLeading, loose.Radius), loose.Radius);

    public FloatingBall Invert(FloatingBall value) =>
        Gather([.. Enumerable.Range(0, Count).Select(lane => From(ToBall(value, lane).Invert(Precision)))]);

    public Span<FloatingBall> Allocate(int count) => new Aligned<FloatingBall>(count).Span;

    public FloatingBall Gather(ReadOnlySpan<FloatingBall> values)
    {
        Span<DoubleDouble> centres = stackalloc DoubleDouble[Count];
        (V upper, V radius) = (default, default);
        for (int lane = 0; lane < Count; lane++)
        {
            centres[lane] = values[lane].Centre.Lane(lane);
            (upper, radius) = (
                upper.WithElement(lane, values[lane].Upper[lane]),
                radius.WithElement(lane, values[lane].Radius[lane])
            );
        }

        return new(Wide.Gather(centres), upper, radius);
    }

    public FloatingBall Sum(FloatingBall value)
    {
        FloatingBall sum = default;
        for (int lane = 0; lane < Count; lane++)
        {
            Wide centre = Wide.Broadcast(value.Centre.Lane(lane));
            sum = AddLoosely(sum, new(centre, Vector512.Create(value.Upper[lane]), Vector512.Create(value.Radius[lane])));
        }

        return Settle(sum);
    }

    /// <remarks>
    /// <para>
    /// Let there be n pairs, and U ≥ Σ|a||b|. Each part of the sum has 2n real products pq, with Σ|pq| ≤ U. They are added to a
    /// total s that starts at 4U and so stays between 2.9U and 5.1U. By Sterbenz's lemma each step s′ − s is then exact, and so
    /// is s − 4U at the end. What a step misses of the leading parts' product is at most 5.1uU.
    /// </para>
    /// <para>
    /// In units of u²U: rounding each miss and adding its two cross terms costs 2n · 3 · 5.1 + 4.1; the 2n additions to the low
    /// total, which is at most (10.2n + 2.1)uU, cost 2n(10.2n + 2.1); and leaving out low × low costs 1. Times √2 for the two
    /// parts, whose last sums are exact, that is below 32(n + 1)². Each bound suffers at most 2n + 3 roundings.
    /// </para>
    /// </remarks>
    [MethodImpl(Whole)]
    public void Dot(
        ReadOnlySpan<FloatingBall> left,
        ReadOnlySpan<FloatingBall> right,
        ReadOnlySpan<(int Left, int Right)> pairs,
        out FloatingBall sum
    )
    {
        V upper = default,
            radius = default;
        foreach ((int i, int j) in pairs)
        {
            ref readonly FloatingBall a = ref left[i],
                b = ref right[j];
            upper = Vector512.FusedMultiplyAdd(a.Upper, b.Upper, upper);
            radius = Vector512.FusedMultiplyAdd(a.Upper, b.Radius, Vector512.FusedMultiplyAdd(b.Upper, a.Radius, radius));
        }

        double margin = 1 + (4.0 * pairs.Length * Wide.Unit);
        upper = Up(upper * margin);
        radius = Up((radius * margin) + (upper * (Wide.Roundoff * (pairs.Length + 1.0) * (pairs.Length + 1.0))));
        DotOfCentres(left, right, pairs, upper * 4, radius, out sum);
    }

    [MethodImpl(Whole)]
    private static void DotOfCentres(
        ReadOnlySpan<FloatingBall> left,
        ReadOnlySpan<FloatingBall> right,
        ReadOnlySpan<(int Left, int Right)> pairs,
        in V start,
        in V radius,
        out FloatingBall sum
    )
    {
        V re = start,
            im = start,
            reLow = default,
            imLow = default;
        foreach ((int i, int j) in pairs)
        {
            ref readonly Wide a = ref left[i].Centre,
                b = ref right[j].Centre;
            Accumulate(ref re, ref reLow, a.RealLeading, a.RealLow, b.RealLeading, b.RealLow);
            Accumulate(ref im, ref imLow, a.RealLeading, a.RealLow, b.ImaginaryLeading, b.ImaginaryLow);
            Accumulate(ref re, ref reLow, -a.ImaginaryLeading, -a.ImaginaryLow, b.ImaginaryLeading, b.ImaginaryLow);
            Accumulate(ref im, ref imLow, a.ImaginaryLeading, a.ImaginaryLow, b.RealLeading, b.RealLow);
        }

        Join(re - start, reLow, im - start, imLow, radius, out sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(ref V total, ref V low, V p, V pLow, V q, V qLow)
    {
        V next = Vector512.FusedMultiplyAdd(p, q, total);
        low += Vector512.FusedMultiplyAdd(
            p,
            qLow,
            Vector512.FusedMultiplyAdd(pLow, q, Vector512.FusedMultiplyAdd(p, q, total - next))
        );
        total = next;
    }

    [MethodImpl(Whole)]
    private static void Join(in V re, in V reLow, in V im, in V imLow, in V radius, out FloatingBall sum)
    {
        Wide centre = Wide.Normalised(re, reLow, im, imLow);
        sum = new(centre, UpperOf(centre.RealLeading, centre.ImaginaryLeading, radius), radius);
    }

    // The leading parts are within u of the centre. If their squares underflow, the root errs by less than 2^−530.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V UpperOf(V re, V im, V radius) => Up(Vector512.Sqrt(Vector512.FusedMultiplyAdd(re, re, im * im)) + radius);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Up(V bound) => Vector512.FusedMultiplyAdd(bound, Vector512.Create(Margin), Vector512.Create(Floor));

    private static Wide Negated(in Wide value) =>
        new(-value.RealLeading, -value.RealLow, -value.ImaginaryLeading, -value.ImaginaryLow);

    private static double Above(Magnitude bound) =>
        bound.IsInfinite || bound.BitsAbove > 1000 ? double.PositiveInfinity
        : bound.BitsAbove < -500 ? Floor
        : Math.ScaleB(bound.Parts.Mantissa, (int)bound.Parts.Exponent);
}
