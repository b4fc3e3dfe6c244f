using System.Collections.Concurrent;

namespace Bosonic.Exact;

/// <summary>The roots of unity of one order, as double-doubles.</summary>
internal static class RootTable
{
    public const int MaxCachedOrder = 512;

    // A ball's radius grows only linearly in the exponent, so this leaves 112 bits for any order below 2^31.
    private const int Precision = 160;

    private static readonly ConcurrentDictionary<int, DoubleDouble[]> s_cache = new();

    public static DoubleDouble[] Of(int order) => order <= MaxCachedOrder ? s_cache.GetOrAdd(order, Compute) : Compute(order);

    private static DoubleDouble[] Compute(int order)
    {
        DoubleDouble[] roots = new DoubleDouble[order];
        Ball step = BallFunctions.RootOfUnity(new(1, order), Precision),
            power = Ball.One;
        for (int index = 0; 2 * index <= order; index++, power = power.Multiply(step, Precision))
        {
            DoubleDouble root = DoubleDouble.Of(power)!.Value;
            roots[(order - index) % order] = root with { Im = -root.Im, ImLow = -root.ImLow };
            roots[index] = root;
        }

        return roots;
    }
}
