using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>
/// The factors at a vector of points. Let a row's sum be x over the point, f over the fast columns and s over the slow ones, and
/// t = f + s. For a pair of rows, with the inner signs as they are or all reversed,
/// (x ± t)(x′ ± t′) = (xx′ + tt′) ± ((xs′ + x′s) + (xf′ + x′f)). Each of the four summands comes from a small table.
/// </summary>
/// <remarks>
/// With y = |x| + the row's inner reach, the four sizes total at most yy′ + 2^−38, which M bounds. By the scaling they also total
/// below 0.999. So a factor errs by ε, the sum of: what the entries' errors d cost, dy′ + d′y + dd′; the errors of two row sums,
/// a product and a sum, relative to M; and the table's error.
/// </remarks>
internal sealed class GlynnTables<TLanes, T, TWide>(GlynnMatrix matrix, InnerSums<TLanes, T, TWide> inner)
    where TLanes : unmanaged, IDoubles<TLanes>
    where T : unmanaged, ILimbs<T, TLanes>
    where TWide : unmanaged, ILimbs<TWide, TLanes>
{
    // M is at least this, which keeps τ from zero, and covers dd′ and what the row sums add to their sizes and errors.
    private const double LeastM = 1.0 / 256;

    // τ = M · this / √F. Any τ gives a true bound; this one about the least, for a Gaussian matrix.
    private const double TauScale = 0.09;

    private readonly int _collections = GC.CollectionCount(0);
    private readonly GlynnShape _shape = matrix.Shape;
    private readonly Aligned<TLanes> _signs = new(matrix.Shape.Columns.Length - matrix.Shape.Inner);
    private readonly Aligned<T> _centres = new(matrix.Shape.Pairs);
    private readonly Aligned<TLanes> _floors = new(matrix.Shape.Pairs);
    private readonly Aligned<T> _slow = new(matrix.Shape.Pairs << (matrix.Shape.Slow - 1));
    private readonly Aligned<T> _fast = new(matrix.Shape.Pairs << matrix.Shape.Fast);
    private readonly Aligned<T> _terms = new(2 << matrix.Shape.Fast);
    private readonly Aligned<T> _factors = new(matrix.Shape.Pairs);
    private readonly Aligned<TWide> _rows = new(2 * matrix.Shape.Pairs);

    /// <summary>False once the collector may have moved the tables off their cache lines, which makes them slower.</summary>
    public bool IsAligned => GC.CollectionCount(0) == _collections;

    public TLanes Weights { get; private set; }

    /// <summary>η = √(Σ ε²/τ²).</summary>
    public TLanes Eta { get; private set; }

    /// <summary>xx′ for each pair.</summary>
    public Span<T> Centres => _centres.Span;

    /// <summary>τ² for each pair.</summary>
    public Span<TLanes> Floors => _floors.Span;

    /// <summary>xs′ + x′s for each choice of the slow signs whose last is +1, and each pair.</summary>
    public Span<T> Slow => _slow.Span;

    /// <summary>xf′ + x′f for each choice of the fast signs, and each pair.</summary>
    public Span<T> Fast => _fast.Span;

    /// <summary>Room for two terms for each choice of the fast signs.</summary>
    public Span<T> Terms => _terms.Span;

    /// <summary>Room for the factors of one term.</summary>
    public Span<T> Factors => _factors.Span;

    /// <summary>Gives the lanes this point and those after it.</summary>
    [MethodImpl(Apart)]
    public void MoveTo(long point)
    {
        Span<TWide> rows = _rows.Span;
        Weights = LimbLanes<TLanes, TWide>.Decode(_shape, point, _shape.Inner, _signs.Span);
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = LimbLanes<TLanes, TWide>.RowSum(matrix, row, _shape.Inner, _signs.Span);
        }

        int pairs = _shape.Pairs;
        for (int pair = 0; pair < pairs; pair++)
        {
            Centres[pair] = InnerSums<TLanes, T, TWide>.Product(rows[2 * pair], rows[(2 * pair) + 1]);
        }

        Span<T> fast = Fast;
        Cross(inner.Slow, Slow);
        Cross(inner.Fast, fast[..(fast.Length / 2)]);
        for (int start = 0; 2 * start < fast.Length; start += pairs)
        {
            for (int pair = 0; pair < pairs; pair++)
            {
                fast[fast.Length - pairs - start + pair] = default(T) - fast[start + pair];
            }
        }

        Bound();
    }

    // Two products of six limbs would not fit in one method. The compiler knows sizes early enough to leave one branch out.
    [MethodImpl(Inline)]
    private static TWide Multiply(in TWide a, in TWide b) =>
        Unsafe.SizeOf<TWide>() < 6 * Unsafe.SizeOf<TLanes>() ? TWide.Multiply(a, b) : LimbLanes<TLanes, TWide>.Multiply(a, b);

    [MethodImpl(Apart)]
    private void Cross(double[] sums, Span<T> table)
    {
        ReadOnlySpan<TWide> rows = _rows.Span;
        int size = LimbLanes<TLanes, TWide>.Size;
        for (int entry = 0, row = 0; entry < table.Length; entry++, row = row + 2 == rows.Length ? 0 : row + 2)
        {
            TWide cross = TWide.Sum(
                Multiply(rows[row], TWide.Broadcast(ref sums[((2 * entry) + 1) * size])),
                Multiply(rows[row + 1], TWide.Broadcast(ref sums[2 * entry * size]))
            );
            table[entry] = T.Tabulate(LimbLanes<TLanes, TWide>.LimbsOf(in cross), TWide.Limbs);
        }
    }

    [MethodImpl(Apart)]
    private void Bound()
    {
        ReadOnlySpan<TWide> rows = _rows.Span;
        TLanes absolute = TLanes.Broadcast(T.TableError.Absolute),
            relative = TLanes.Broadcast((2 * TWide.SumError) + TWide.ProductError(2) + T.TableError.TimesM),
            scale = TLanes.Broadcast(TauScale / Math.Sqrt(_shape.Pairs)),
            squares = default;
        for (int row = 0; row < rows.Length; row += 2)
        {
            TLanes first = TLanes.Sqrt(TWide.Norm(rows[row], default)) + TLanes.Broadcast(matrix.InnerReach[row]),
                second = TLanes.Sqrt(TWide.Norm(rows[row + 1], default)) + TLanes.Broadcast(matrix.InnerReach[row + 1]),
                most = (first * second) + TLanes.Broadcast(LeastM),
                entries = (first * TLanes.Broadcast(matrix.Errors[row + 1])) + (second * TLanes.Broadcast(matrix.Errors[row])),
                tau = scale * most,
                ratio = (entries + (relative * most) + absolute) / tau;
            (Floors[row / 2], squares) = (tau * tau, squares + (ratio * ratio));
        }

        Eta = TLanes.Sqrt(squares);
    }
}
