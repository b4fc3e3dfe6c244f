namespace Bosonic.Exact;

/// <summary>
/// One <see cref="Walk"/> that passes through many multiples of a transition. It fills every row and column in turn
/// between one multiple and the next, so all its stages are of full size, and it divides by more of the minors.
/// </summary>
internal sealed class RayWalk(Margins step, IReadOnlyList<int> multiples, bool backwards = false)
{
    private readonly WalkLayout _layout = WalkLayout.For(step.Rows.Length, step.Columns.Length);

    /// <summary>The same values along another path: the rows are filled from the last.</summary>
    public RayWalk Alternative => new(step, multiples, !backwards);

    public static double Products(Margins step, int last) =>
        (double)last * step.Total * Walk.StepProducts(step.Rows.Length - 1, step.Columns.Length - 1);

    /// <summary>c at each multiple.</summary>
    public T[] Evaluate<T, TRing>(TRing ring, T[,] matrix, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        int rows = _layout.Rows;
        List<(WalkStage Stage, int Steps)> path = Walk.Path(backwards ? new([.. step.Rows.Reverse()], step.Columns) : step)
            .ConvertAll(leg => (_layout.FullStage(backwards ? rows - 1 - leg.Row : leg.Row, leg.Column), leg.Steps));
        Minors<T, TRing> minors = new(ring, _layout, matrix, [.. path.SelectMany(leg => leg.Stage.Sources).Distinct()]);
        int size = path[0].Stage.Sources.Length;
        Span<T> ratios = ring.Allocate(size * path.Count),
            weights = ring.Allocate(2 * (rows + _layout.Columns)),
            state = ring.Allocate(_layout.States);
        for (int leg = 0; leg < path.Count; leg++)
        {
            minors.FillRatios(path[leg].Stage, ratios[(leg * size)..]);
        }

        state.Fill(ring.FromInteger(0));
        T scale = state[0] = ring.FromInteger(1);
        int[] counts = new int[rows + _layout.Columns];
        T[] values = new T[multiples.Count];
        for (int point = 0; point < values.Length; point++)
        {
            for (int leg = 0; leg < path.Count; leg++)
            {
                WalkStage stage = path[leg].Stage;
                int steps = path[leg].Steps * (multiples[point] - (point == 0 ? 0 : multiples[point - 1])),
                    filled = counts[rows + stage.Column];
                WalkKernel.FillWeights(ring, counts, weights);
                WalkKernel.Run(ring, stage, state, ratios[(leg * size)..], weights, filled, steps, meter);
                for (int count = filled + 1; count <= filled + steps; count++)
                {
                    scale = ring.Multiply(scale, ring.FromInteger(count));
                }

                (counts[stage.Row], counts[rows + stage.Column]) = (counts[stage.Row] + steps, filled + steps);
            }

            values[point] = ring.Multiply(state[0], ring.Invert(scale));
        }

        return values;
    }
}
