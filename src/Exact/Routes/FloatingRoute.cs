namespace Bosonic.Exact;

/// <summary>
/// The mean over roots of unity in doubles or double-doubles. It is planned without a look at anything exact, which would
/// cost more than it often does. Its settings are the slices, and any tilt.
/// </summary>
internal sealed class FloatingRoute(Block block, bool wide) : Route
{
    private const string Doubles = "doubles";

    // The bound is a few N units of roundoff of the terms, which cancel like a random walk. These only save vain attempts.
    private const int DoubleBits = 50;
    private const int DoubleDoubleBits = 96;

    private FloatingRoots? _sum;
    private bool? _transposes;

    public override string Name => wide ? "double-doubles" : Doubles;

    public override RouteKind Kind => RouteKind.Floating;

    private Margins Margins => block.Margins;

    // Jobs of format 1 did not record the side, so this rule is part of what a stored step means.
    private bool Transposes => _transposes ??= TorusGrid.Terms(Margins.Transposed) < 0.8 * TorusGrid.Terms(Margins);

    private FloatingRoots Sum => _sum ??= SumOf((k, l) => block.Entries[k, l].Approximation!.Value);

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

        double terms = Math.Min(TorusGrid.Terms(Margins), TorusGrid.Terms(Margins.Transposed)),
            needed = goal.FloatingBits + PortableMath.Log2(Margins.Total) + (PortableMath.Log2(terms) / 2);
        if (
            needed > (wide ? DoubleDoubleBits : DoubleBits)
            || !block.AllEntries(entry => entry.Approximation is not null)
            || !Sum.Applies
        )
        {
            return null;
        }

        Cost cost = CostModel.Floating(Sum, Transposes ? Margins.Transposed : Margins, wide);
        return new(Method.Roots, "roots", [Sum.Slices], Sum.Slices, cost);
    }

    // A tilt that takes an entry out of the range of doubles is dropped.
    public override Step Complete(Step step) =>
        TiltedBlock.Tilting(block, step) is var tilted
        && tilted != step
        && Approximate(new(block, tilted.Settings[1..])).Cast<DoubleDouble?>().All(entry => entry is not null)
            ? tilted
            : step;

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (int slices, TiltedBlock tilted) = ((int)step.Settings[0], new(block, step.Settings[1..]));
        FloatingRoots sum = step.Settings.Length == 1 ? Sum : SumOf(Approximate(tilted));
        return (wide ? sum.Prepare<DoubleDoubleLanes>(slices) : sum.Prepare<DoubleLanes>(slices)).Then<Coefficient?[]>(
            value =>
                [
                    new EnclosedCoefficient(
                        Method.Roots,
                        tilted.Undo(Transposes ? block.FromTransposed(value, DoubleDouble.Bits) : value, 2 * DoubleDouble.Bits)
                    ),
                ]
        );
    }

    private static DoubleDouble?[,] Approximate(TiltedBlock tilted) => tilted.Enclose(DoubleDouble.Bits + 8).Map(DoubleDouble.Of);

    private FloatingRoots SumOf(DoubleDouble?[,] entries) => SumOf((k, l) => entries[k, l]!.Value);

    private FloatingRoots SumOf(Func<int, int, DoubleDouble> entry) =>
        Transposes
            ? new(Grid.Create(Margins.Columns.Length, Margins.Rows.Length, (l, k) => entry(k, l)), Margins.Transposed)
            : new(Grid.Create(Margins.Rows.Length, Margins.Columns.Length, entry), Margins);
}
