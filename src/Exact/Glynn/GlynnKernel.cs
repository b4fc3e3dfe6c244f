using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>Glynn's sum for a scaled matrix, without its factor 2^(1−N).</summary>
internal abstract class GlynnKernel
{
    /// <summary>Slices add up at this many bits.</summary>
    public const int Precision = 224;

    /// <summary>
    /// The kernel whose terms have so many limbs. The matrix must have been cut from as many, and at least two.
    /// </summary>
    public static GlynnKernel Of(GlynnMatrix matrix, int limbs, LaneWidth width) =>
        width switch
        {
            LaneWidth.Bits512 => Of<Doubles512>(matrix, limbs),
            LaneWidth.Bits256 => Of<Doubles256>(matrix, limbs),
            _ => Of<Doubles128>(matrix, limbs),
        };

    /// <summary>Holds the sum over a slice of the groups of points. The meter counts points.</summary>
    public abstract Ball Sum(Slice slice, WorkMeter meter);

    private static GlynnKernel Of<TLanes>(GlynnMatrix matrix, int limbs)
        where TLanes : unmanaged, IDoubles<TLanes> =>
        limbs switch
        {
            1 => Of<TLanes, OneLimb<TLanes>, TwoLimbs<TLanes>>(matrix),
            2 => Of<TLanes, TwoLimbs<TLanes>, TwoLimbs<TLanes>>(matrix),
            _ => Of<TLanes, ThreeLimbs<TLanes>, ThreeLimbs<TLanes>>(matrix),
        };

    private static GlynnKernel Of<TLanes, T, TWide>(GlynnMatrix matrix)
        where TLanes : unmanaged, IDoubles<TLanes>
        where T : unmanaged, IRealLimbs<T, TLanes>
        where TWide : unmanaged, IRealLimbs<TWide, TLanes> =>
        matrix.Parts == 1
            ? new GlynnKernel<TLanes, T, TWide>(matrix)
            : new GlynnKernel<TLanes, ComplexLimbs<T, TLanes>, ComplexLimbs<TWide, TLanes>>(matrix);
}

/// <summary>
/// Each lane takes one point, and runs through the signs of the inner columns. A term is a product of F factors, one for each
/// pair of rows, which come from <see cref="GlynnTables{TLanes, T, TWide}"/> by two additions each.
/// </summary>
/// <remarks>
/// <para>
/// Let a computed factor q be within ε of the true one, Q. Take any τ &gt; 0 for each, and W = Π (|q|² + τ²). Expanding
/// Π (|q| + ε) over the sets of factors that give their ε, and using Cauchy's inequality, |ΠQ − Πq|² ≤ (Π (1 + ε²/τ²) − 1)·W.
/// So, as ε/τ is tiny, the factors cost a term η√W with η² = Σ ε²/τ². The rest of its error is relative to its size, and that is
/// at most √W. Hence one sum of √W, beside the sum of the terms, bounds everything; and it follows the terms' real moduli.
/// </para>
/// <para>
/// No factor exceeds 1, so nothing overflows, and an underflow costs a term less than 2^−1000. There are at most 28 factors, with
/// τ &gt; 2^−14, so that is below 2^−600·√W, and W itself is normal. <see cref="Margin"/> covers this, the orders of u above the
/// first, the slack in the limbs' inequalities, and the roundings of the bound, which only adds and multiplies positive numbers.
/// </para>
/// </remarks>
/// <typeparam name="TLanes">The vectors.</typeparam>
/// <typeparam name="T">The arithmetic of the terms.</typeparam>
/// <typeparam name="TWide">That of the tables, and of the sum over points.</typeparam>
internal sealed class GlynnKernel<TLanes, T, TWide>(GlynnMatrix matrix) : GlynnKernel
    where TLanes : unmanaged, IDoubles<TLanes>
    where T : unmanaged, ILimbs<T, TLanes>
    where TWide : unmanaged, ILimbs<TWide, TLanes>
{
    private const double Margin = 1.02;

    // The points that are added in hardware, before their sum goes into a ball.
    private const int Batch = 128;

    private readonly GlynnShape _shape = matrix.Shape;
    private readonly InnerSums<TLanes, T, TWide> _inner = new(matrix);

    // Tables pass from task to task, since fresh pages of memory cost a tenth of a short one.
    private readonly ConcurrentStack<GlynnTables<TLanes, T, TWide>> _idle = new();

    // A term's way to a ball: its product, the sums over the fast and the slow signs, its weight, and the sums of a batch.
    private double Roundoff =>
        T.ProductError(_shape.Pairs)
        + (((1 << _shape.Fast) + (1 << (_shape.Slow - 1))) * T.SumError)
        + TWide.ProductError(2)
        + (Batch * TWide.SumError);

    public override Ball Sum(Slice slice, WorkMeter meter)
    {
        (long first, long end) = slice.Of(_shape.Groups);
        (first, end) = (first * GlynnShape.Group, Math.Min(end * GlynnShape.Group, _shape.Points));
        GlynnTables<TLanes, T, TWide> tables =
            _idle.TryPop(out GlynnTables<TLanes, T, TWide>? used) && used.IsAligned ? used : new(matrix, _inner);
        Ball total = default;
        for (; first < end; first += Batch)
        {
            total = total.Add(SumBatch(tables, first, Math.Min(first + Batch, end), meter), Precision);
        }

        _idle.Push(tables);
        return total;
    }

    // Points are added one at a time and in order, so the sum is the same for every width.
    private Ball SumBatch(GlynnTables<TLanes, T, TWide> tables, long point, long end, WorkMeter meter)
    {
        (TWide sum, double radius, double roundoff) = (default, 0, Roundoff);
        Span<double> limbs = stackalloc double[LimbLanes<TLanes, TWide>.Size];
        for (; point < end; point += TLanes.Count)
        {
            tables.MoveTo(point);
            T inner = SumInner(tables, out TLanes sizes);
            TWide weighted = LimbLanes<TLanes, TWide>.Weigh(LimbLanes<TLanes, T>.LimbsOf(in inner), T.Limbs, tables.Weights);
            for (int lane = 0; lane < Math.Min(TLanes.Count, end - point); lane++)
            {
                LimbLanes<TLanes, TWide>.Extract(in weighted, lane, limbs);
                sum = LimbLanes<TLanes, TWide>.Add(sum, limbs);
                radius += Math.Abs(Lane(tables.Weights, lane)) * Lane(sizes, lane) * (Lane(tables.Eta, lane) + roundoff);
            }

            meter.Advance(TLanes.Count);
        }

        return LimbLanes<TLanes, TWide>.ToBall(in sum, Precision).Widen(new(Margin * radius));
    }

    private static double Lane(TLanes lanes, int lane) => Unsafe.Add(ref Unsafe.As<TLanes, double>(ref lanes), lane);

    [MethodImpl(Inline)]
    private static TLanes Sign(int flips) => TLanes.Broadcast(1 - (2 * (flips & 1)));

    // The last slow sign stays +1, and each choice of the others gives two terms: its own, and that with every sign reversed.
    [MethodImpl(Apart)]
    private T SumInner(GlynnTables<TLanes, T, TWide> tables, out TLanes sizes)
    {
        Span<T> terms = tables.Terms;
        (T total, sizes) = (default, default);
        TLanes reversed = Sign(_shape.Inner);
        for (int slow = 0; slow < 1 << (_shape.Slow - 1); slow++)
        {
            sizes += T.Limbs < 3 ? Multiply(tables, slow) : MultiplyInTwoPasses(tables, slow);
            T sum = default;
            for (int fast = 0; 2 * fast < terms.Length; fast++)
            {
                T both = T.Sum(terms[2 * fast], T.Signed(terms[(2 * fast) + 1], reversed));
                sum = T.Sum(sum, T.Signed(both, Sign(BitOperations.PopCount((uint)(fast ^ slow)))));
            }

            total = T.Sum(total, sum);
        }

        return total;
    }

    // Writes the terms for one choice of the slow signs, and gives their sum of √W. Nearly all the time is spent here.
    [MethodImpl(Apart)]
    private TLanes Multiply(GlynnTables<TLanes, T, TWide> tables, int slowSigns)
    {
        Span<T> terms = tables.Terms;
        nint pairs = _shape.Pairs;
        ref T centres = ref tables.Centres[0];
        ref TLanes floors = ref tables.Floors[0];
        ref T slow = ref tables.Slow[slowSigns * _shape.Pairs];
        ref T fast = ref tables.Fast[0];
        ref double corner = ref _inner.Corners(slowSigns)[0];
        TLanes sizes = default;
        for (int term = 0; term < terms.Length; term += 2)
        {
            T even = centres + T.Broadcast(ref corner),
                odd = slow + fast,
                plus = T.Settle(even + odd),
                minus = T.Settle(even - odd);
            TLanes plusSize = T.Norm(plus, floors),
                minusSize = T.Norm(minus, floors);
            for (nint pair = 1; pair < pairs; pair++)
            {
                even = Unsafe.Add(ref centres, pair) + T.Broadcast(ref Unsafe.Add(ref corner, pair * LimbLanes<TLanes, T>.Size));
                odd = Unsafe.Add(ref slow, pair) + Unsafe.Add(ref fast, pair);
                TLanes floor = Unsafe.Add(ref floors, pair);
                T factor = T.Settle(even + odd);
                plusSize *= T.Norm(factor, floor);
                plus = T.Multiply(plus, factor);
                factor = T.Settle(even - odd);
                minusSize *= T.Norm(factor, floor);
                minus = T.Multiply(minus, factor);
            }

            terms[term] = plus;
            terms[term + 1] = minus;
            sizes += TLanes.Sqrt(plusSize) + TLanes.Sqrt(minusSize);
            fast = ref Unsafe.Add(ref fast, pairs);
            corner = ref Unsafe.Add(ref corner, pairs * LimbLanes<TLanes, T>.Size);
        }

        return sizes;
    }

    // The same for long numbers. In one method they would pass the compiler's limit on variables, past which every vector
    // operation becomes a call.
    [MethodImpl(Apart)]
    private TLanes MultiplyInTwoPasses(GlynnTables<TLanes, T, TWide> tables, int slowSigns)
    {
        int pairs = _shape.Pairs;
        Span<T> terms = tables.Terms,
            factors = tables.Factors;
        ReadOnlySpan<T> centres = tables.Centres,
            slow = tables.Slow[(slowSigns * pairs)..],
            fast = tables.Fast;
        ReadOnlySpan<TLanes> floors = tables.Floors;
        Span<double> corners = _inner.Corners(slowSigns);
        TLanes sizes = default;
        for (int term = 0; term < terms.Length; term++)
        {
            TLanes size = TLanes.Broadcast(1);
            for (int pair = 0, entry = term / 2 * pairs; pair < pairs; pair++, entry++)
            {
                T even = centres[pair] + T.Broadcast(ref corners[entry * LimbLanes<TLanes, T>.Size]),
                    factor = T.Settle(even + T.Signed(slow[pair] + fast[entry], Sign(term)));
                size *= T.Norm(factor, floors[pair]);
                factors[pair] = factor;
            }

            sizes += TLanes.Sqrt(size);
            Product(factors, out terms[term]);
        }

        return sizes;
    }

    [MethodImpl(Apart)]
    private static void Product(ReadOnlySpan<T> factors, out T result)
    {
        T product = factors[0];
        for (int pair = 1; pair < factors.Length; pair++)
        {
            product = T.Multiply(product, factors[pair]);
        }

        result = product;
    }
}
