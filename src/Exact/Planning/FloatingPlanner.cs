namespace Bosonic.Exact;

/// <summary>
/// The routes in hardware floating point. They are planned without a look at anything exact, which would cost more than
/// many of them do.
/// </summary>
internal static class FloatingPlanner
{
    // The bound is a few N units of roundoff of the terms, which cancel like a random walk. These only save vain attempts.
    private const int DoubleBits = 50;
    private const int DoubleDoubleBits = 96;

    /// <summary>The routes that could reach a relative accuracy, the cheaper first.</summary>
    public static List<Route> Plan(Block block, int bits)
    {
        Margins margins = block.Margins;
        double needed = bits + Math.Log2(margins.Total) + (Math.Log2(Math.Min(Terms(margins), Terms(margins.Transposed))) / 2);
        if (needed > DoubleDoubleBits || !block.AllEntries(entry => entry.Approximation is not null))
        {
            return [];
        }

        bool transpose = Terms(margins.Transposed) < 0.8 * Terms(margins);
        FloatingRoots sum = transpose
            ? new(
                Grid.Create(margins.Columns.Length, margins.Rows.Length, (l, k) => block.Entries[k, l].Approximation!.Value),
                margins.Transposed
            )
            : new(block.Entries.Map(entry => entry.Approximation!.Value), margins);
        Route Plan<T>(bool wide)
            where T : unmanaged, IComplexLanes<T> =>
            new(Method.Roots, CostModel.Floating(sum, transpose ? margins.Transposed : margins, wide), workers =>
            {
                // The permanent c · Π m! is the same for the transpose.
                Ball value = sum.Enclose<T>(workers);
                return new EnclosedCoefficient(
                    Method.Roots,
                    transpose
                        ? value.Multiply(
                            FactorialRatio.Of(margins.Rows, margins.Columns).Enclose(DoubleDouble.Bits),
                            2 * DoubleDouble.Bits
                        )
                        : value
                );
            });
        return !sum.Applies ? []
            : needed <= DoubleBits ? [Plan<DoubleLanes>(wide: false), Plan<DoubleDoubleLanes>(wide: true)]
            : [Plan<DoubleDoubleLanes>(wide: true)];
    }

    private static double Terms(Margins margins) =>
        TorusGrid.Shape(margins) is var shape ? shape.InnerPoints * shape.OuterPoints : 0;
}
