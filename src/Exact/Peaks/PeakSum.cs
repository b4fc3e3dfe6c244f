namespace Bosonic.Exact;

/// <summary>c, as the sum of three parts. Only the first has a centre that is not zero.</summary>
/// <param name="Kept">The terms that were summed, with their rounding.</param>
/// <param name="Dropped">The boxes that were not.</param>
/// <param name="Aliased">The other outputs that the thinned grid picks up.</param>
internal readonly record struct PeakTotal(Ball Kept, Magnitude Dropped, Magnitude Aliased)
{
    public Ball Value => Kept.Widen(Dropped + Aliased);
}

/// <summary>
/// An enclosure of c from the terms near the peaks of a thinned grid on a tilted torus. The grid has about √N points an
/// axis and the peaks are about 1/√N wide, so the number of terms hardly grows with N.
/// </summary>
/// <remarks>
/// The proof is in five parts: the norm in <see cref="TiltedTorus"/>, the thinning in <see cref="Aliasing"/>, the boxes in
/// <see cref="BoxBound"/>, floating point in <see cref="Triage"/>, and ball arithmetic for all the rest.
/// </remarks>
internal sealed class PeakSum(PeakGrid grid, PeakLayout layout)
{
    /// <summary>The precision that the tilt is found and proved at.</summary>
    public const int TiltBits = 80;

    private const double ProductsBetweenChecks = 1 << 20;

    public PeakLayout Layout => layout;

    /// <inheritdoc cref="PeakGrid.Precision"/>
    public int Precision => grid.Precision;

    /// <summary>The sum of a stored layout. The norm is proved afresh.</summary>
    public static PeakSum Of(Func<int, Ball[,]> entries, Margins margins, PeakLayout layout)
    {
        Tilt tilt = new(entries(TiltBits), margins, layout.Rows, layout.Columns);
        return new(new(entries, tilt, layout.Orders, layout.Allowance), layout);
    }

    /// <summary>The tasks, which advance their meters by about <paramref name="products"/>.</summary>
    /// <remarks>
    /// Another version may scale the same tilt otherwise, or prune the same grid to other boxes. Its results would then not
    /// add up with these. So the round rests on the scaling and on the boxes.
    /// </remarks>
    public Round<PeakTotal> Prepare(string name, double products, Workers workers)
    {
        // The grid is pruned once for all the tasks, and what that drops is counted in task 0.
        Lazy<(List<int[]> Boxes, Magnitude Dropped)> trunk = new(() =>
        {
            BoxSum pruner = new(grid, layout.Allowance, new(_ => workers.Check(), ProductsBetweenChecks));
            return (pruner.Prune(layout.Depth), pruner.Dropped);
        });
        Ball[] Task(int index, WorkMeter meter)
        {
            BoxSum sum = new(grid, layout.Allowance, meter);
            for (int box = index; box < trunk.Value.Boxes.Count; box += layout.Tasks)
            {
                sum.Add([.. trunk.Value.Boxes[box]]);
            }

            return [sum.Kept(), new(0, 0, 0, index == 0 ? sum.Dropped + trunk.Value.Dropped : sum.Dropped)];
        }

        return Round
            .Of(
                () => $"{name} on {string.Join('x', layout.Orders)}, {layout.Tasks} tasks",
                layout.Tasks,
                products,
                TaskResults.Balls,
                Task,
                (parts, _) => Combine(parts)
            )
            .RestingOn(() => grid.Torus.Scaling.Concat(trunk.Value.Boxes.SelectMany(box => box).Select(index => (long)index)));
    }

    private PeakTotal Combine(Ball[][] parts)
    {
        (Ball kept, Magnitude dropped) = (default, default);
        foreach (Ball[] part in parts)
        {
            (kept, dropped) = (kept.Add(part[0], grid.Precision), dropped + part[1].Radius);
        }

        BigInteger points = layout.Orders.Aggregate(BigInteger.One, (product, order) => product * order);
        Ball unit = grid.Torus.Coefficient(Ball.One, points, grid.Precision);
        Magnitude aliased = Aliasing.Above(grid.Margins, layout.Orders) * new Ball(points, 0).Upper;
        return new(kept.Multiply(unit, grid.Precision), dropped * unit.Upper, aliased * unit.Upper);
    }
}
