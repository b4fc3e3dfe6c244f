using System.Runtime.CompilerServices;
using static Bosonic.Exact.Doubles;

namespace Bosonic.Exact;

/// <summary>What depends on the inner signs alone, and so serves every point. The last sign of each table is +1.</summary>
internal sealed class InnerSums<TLanes, T, TWide>
    where TLanes : unmanaged, IDoubles<TLanes>
    where T : unmanaged, ILimbs<T, TLanes>
    where TWide : unmanaged, ILimbs<TWide, TLanes>
{
    private readonly double[] _corners;
    private readonly int _stride;

    [MethodImpl(Apart)]
    public InnerSums(GlynnMatrix matrix)
    {
        GlynnShape shape = matrix.Shape;
        Span<TLanes> signs = new Aligned<TLanes>(shape.Inner).Span;
        Fast = RowSums(matrix, 0, signs[..shape.Fast]);
        Slow = RowSums(matrix, shape.Fast, signs[..shape.Slow]);
        (int choices, int pairs, int size) = (1 << (shape.Inner - 1), shape.Pairs, LimbLanes<TLanes, T>.Size);
        (_corners, _stride) = (new double[choices * pairs * size], (pairs * size) << shape.Fast);
        for (int choice = 0; choice < choices; choice += TLanes.Count)
        {
            LimbLanes<TLanes, TWide>.Decode(shape, choice, 0, signs);
            for (int pair = 0; pair < pairs; pair++)
            {
                T corner = Product(
                    LimbLanes<TLanes, TWide>.RowSum(matrix, 2 * pair, 0, signs),
                    LimbLanes<TLanes, TWide>.RowSum(matrix, (2 * pair) + 1, 0, signs)
                );
                for (int lane = 0; lane < Math.Min(TLanes.Count, choices); lane++)
                {
                    LimbLanes<TLanes, T>.Extract(in corner, lane, _corners.AsSpan((((choice + lane) * pairs) + pair) * size));
                }
            }
        }
    }

    /// <summary>For each choice of the fast signs, each row's sum over them, in <typeparamref name="TWide"/>.</summary>
    public double[] Fast { get; }

    /// <summary>The same for the slow signs.</summary>
    public double[] Slow { get; }

    /// <summary>A product, tabulated.</summary>
    [MethodImpl(Apart)]
    public static T Product(in TWide a, in TWide b)
    {
        TWide product = LimbLanes<TLanes, TWide>.Sum(LimbLanes<TLanes, TWide>.Multiply(a, b), default);
        return T.Tabulate(LimbLanes<TLanes, TWide>.LimbsOf(in product), TWide.Limbs);
    }

    /// <summary>
    /// Given the slow signs: for each choice of the fast ones, each pair's product of its rows' inner sums, in
    /// <typeparamref name="T"/>.
    /// </summary>
    [MethodImpl(Inline)]
    public Span<double> Corners(int slowSigns) => _corners.AsSpan(slowSigns * _stride, _stride);

    private static double[] RowSums(GlynnMatrix matrix, int first, Span<TLanes> signs)
    {
        (int choices, int rows, int size) = (1 << (signs.Length - 1), 2 * matrix.Shape.Pairs, LimbLanes<TLanes, TWide>.Size);
        double[] sums = new double[choices * rows * size];
        for (int choice = 0; choice < choices; choice += TLanes.Count)
        {
            LimbLanes<TLanes, TWide>.Decode(matrix.Shape, choice, first, signs);
            for (int row = 0; row < rows; row++)
            {
                TWide sum = LimbLanes<TLanes, TWide>.RowSum(matrix, row, first, signs);
                for (int lane = 0; lane < Math.Min(TLanes.Count, choices); lane++)
                {
                    LimbLanes<TLanes, TWide>.Extract(in sum, lane, sums.AsSpan((((choice + lane) * rows) + row) * size));
                }
            }
        }

        return sums;
    }
}
