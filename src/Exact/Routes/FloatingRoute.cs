namespace Bosonic.Exact;

/// <summary>
/// The mean over roots of unity in doubles or double-doubles. It is planned without a look at anything exact, which would
/// cost more than it often does.
/// </summary>
internal sealed class FloatingRoute(Block block, bool wide) : Route
{
    private const string Doubles = "doubles";

    // The bound is a few N units of roundoff of the terms, which cancel like a random walk. These only save vain attempts.
    private const int DoubleBits = 50;
    private const int DoubleDoubleBits = 96;

    private FloatingRoots? _sum;

    public override string Name => wide ? "double-doubles" : Doubles;

    public override RouteKind Kind => RouteKind.Floating;

    private Margins Margins => block.Margins;

    private bool Transposes => Terms(Margins.Transposed) < 0.8 * Terms(Margins);

    private Block Side => Transposes ? block.Transposed : block;

    private FloatingRoots Sum => _sum ??= new(Side.Entries.Map(entry => entry.Approximation!.Value), Side.Margins);

    public override Step? Plan(Goal goal)
    {
        // Only the doubles' failure leaves the double-doubles anything to add.
        if (
            !goal.Allows(Method.Roots)
            || Margins.Total > Margins.MaxTotal
            || goal.Tried.Any(step => !wide || step.Route != Doubles)
        )
        {
            return null;
        }

        double terms = Math.Min(Terms(Margins), Terms(Margins.Transposed)),
            needed = goal.FloatingBits + Math.Log2(Margins.Total) + (Math.Log2(terms) / 2);
        if (
            needed > (wide ? DoubleDoubleBits : DoubleBits)
            || !block.AllEntries(entry => entry.Approximation is not null)
            || !Sum.Applies
        )
        {
            return null;
        }

        Cost cost = CostModel.Floating(Sum, Side.Margins, wide);
        return new(Method.Roots, "roots", [Sum.Slices], Sum.Slices, cost);
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        int slices = (int)step.Settings[0];
        return (wide ? Sum.Prepare<DoubleDoubleLanes>(slices) : Sum.Prepare<DoubleLanes>(slices)).Then<Coefficient?[]>(value =>
            [new EnclosedCoefficient(Method.Roots, Transposes ? block.FromTransposed(value, DoubleDouble.Bits) : value)]
        );
    }

    private static double Terms(Margins margins) =>
        TorusGrid.Shape(margins) is var shape ? shape.InnerPoints * shape.OuterPoints : 0;
}
