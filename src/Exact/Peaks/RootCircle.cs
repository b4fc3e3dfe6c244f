using System.Runtime.CompilerServices;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// The d-th roots of unity on one axis of a thinned grid. Each is the product of a coarse and a fine one, so that only
/// some 2√d are kept. Errors are in modulus, with u = 2^−53.
/// </summary>
internal sealed class RootCircle
{
    // A ball's radius grows linearly in the exponent, which is below 2^30.
    private const int LostBits = 36;

    private readonly int _count;
    private readonly int _shift;
    private readonly int _precision;
    private readonly (Ball[] Balls, DoubleDouble[] Rounded) _fine;
    private readonly (Ball[] Balls, DoubleDouble[] Rounded) _coarse;

    /// <summary>The roots of an order, for a column with a count, good to so many bits.</summary>
    public RootCircle(int order, int count, int bits)
    {
        (Order, _count, _shift) = (order, count, (BitOperations.Log2((uint)order) + 1) / 2);
        _precision = Math.Max(bits, DoubleDouble.Bits + 8) + LostBits;
        Ball step = BallFunctions.RootOfUnity(new(1, order), _precision);
        _fine = Powers(step, 1 << _shift);
        _coarse = Powers(_fine.Balls[^1].Multiply(step, _precision), ((order - 1) >> _shift) + 1);
    }

    public int Order { get; }

    /// <summary>The index of z^(−m), given that of z.</summary>
    public int WeightOf(int index) => (int)((long)(Order - index) * _count % Order);

    public Ball Enclose(int index) => _coarse.Balls[index >> _shift].Multiply(_fine.Balls[Fine(index)], _precision);

    /// <summary>To within 6u: a little over u for each factor, and 3u for their product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Approximate(int index)
    {
        DoubleDouble coarse = _coarse.Rounded[index >> _shift],
            fine = _fine.Rounded[Fine(index)];
        return new Complex(coarse.Re, coarse.Im) * new Complex(fine.Re, fine.Im);
    }

    /// <summary>One root in each lane, to within 36u²: 2u² for each factor, and 32u² for their product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Wide Gather(ReadOnlySpan<int> indices)
    {
        Span<DoubleDouble> coarse = stackalloc DoubleDouble[TorusGrid.Lanes],
            fine = stackalloc DoubleDouble[TorusGrid.Lanes];
        for (int lane = 0; lane < TorusGrid.Lanes; lane++)
        {
            (coarse[lane], fine[lane]) = (_coarse.Rounded[indices[lane] >> _shift], _fine.Rounded[Fine(indices[lane])]);
        }

        return Wide.Multiply(Wide.Gather(coarse), Wide.Gather(fine));
    }

    private int Fine(int index) => index & ((1 << _shift) - 1);

    private (Ball[] Balls, DoubleDouble[] Rounded) Powers(Ball step, int count)
    {
        Ball[] balls = Ring.Powers(new BallRing(_precision), step, count);
        return (balls, Array.ConvertAll(balls, ball => DoubleDouble.Of(ball)!.Value));
    }
}
