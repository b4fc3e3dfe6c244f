using System.Runtime.CompilerServices;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// The sums and weights of one small box, laid out for a <see cref="TermSum{T}"/>. The first axis lies along the lanes of
/// the offsets, and the table has a vector for each point of the other axes. Each thread needs its own.
/// </summary>
internal sealed class LeafTable
{
    private const int Lanes = TorusGrid.Lanes;

    private readonly PeakGrid _grid;
    private readonly int _rows;
    private readonly Aligned<Wide> _offsets;
    private readonly Aligned<Wide> _table;

    public LeafTable(PeakGrid grid)
    {
        (_grid, _rows) = (grid, grid.Margins.Rows.Length);
        int vectors = Triage.Leaf(grid.Axes).Skip(1).Aggregate(1, (product, side) => product * side);
        (_offsets, _table) = (new(_rows + 1), new((_rows + 1) * vectors));
    }

    /// <summary>How many vectors a box takes.</summary>
    public static int Vectors(ReadOnlySpan<int> box) => box.IsEmpty ? 1 : (int)Triage.Points(box[2..]);

    /// <summary>Adds the terms of a box no larger than <see cref="Triage.Leaf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo<T>(TermSum<T> sum, ReadOnlySpan<int> box)
        where T : unmanaged, IComplexLanes<T>
    {
        int vectors = Vectors(box);
        Span<Wide> table = _table.Span,
            parts = _offsets.Span;
        for (int row = 0; row <= _rows; row++)
        {
            table[row * vectors] = Wide.Broadcast(row < _rows ? _grid.Rounded[row, 0] : new(1));
        }

        for (int axis = 1, filled = 1; axis < _grid.Axes; filled *= box[(2 * axis++) + 1])
        {
            Tabulate(axis, box, parts);
            for (int row = 0; row <= _rows; row++)
            {
                Extend(table.Slice(row * vectors, vectors), filled, parts[row], box[(2 * axis) + 1], isWeight: row == _rows);
            }
        }

        if (_grid.Axes > 0)
        {
            Tabulate(0, box, parts);
        }

        // Lanes that pad have a point of the box, and the weight 0.
        Span<DoubleDouble> weights = stackalloc DoubleDouble[Lanes];
        weights.Clear();
        for (int lane = 0; lane < (_grid.Axes > 0 ? box[1] : 1); lane++)
        {
            weights[lane] = _grid.Axes > 0 ? parts[_rows].Lane(lane) : new(1);
        }

        parts[_rows] = Wide.Gather(weights);
        sum.Add(parts, table, vectors);
    }

    // Combines each of the entries filled so far with each node of one more axis.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Extend(Span<Wide> entries, int filled, in Wide parts, int length, bool isWeight)
    {
        for (int node = length - 1; node >= 0; node--)
        {
            Wide part = Wide.Broadcast(parts.Lane(node));
            Span<Wide> results = entries.Slice(node * filled, filled);
            for (int entry = 0; entry < filled; entry++)
            {
                results[entry] = isWeight ? Wide.Multiply(entries[entry], part) : Wide.Add(entries[entry], part);
            }
        }
    }

    // V[k,l]·z_l for each row and then z_l^(−m_l), with the box's nodes on one axis along the lanes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(int axis, ReadOnlySpan<int> box, Span<Wide> parts)
    {
        RootCircle circle = _grid.Circles[axis];
        Span<int> nodes = stackalloc int[Lanes],
            weights = stackalloc int[Lanes];
        for (int lane = 0; lane < Lanes; lane++)
        {
            nodes[lane] = box[2 * axis] + Math.Min(lane, box[(2 * axis) + 1] - 1);
            weights[lane] = circle.WeightOf(nodes[lane]);
        }

        Wide z = circle.Gather(nodes);
        for (int row = 0; row < _rows; row++)
        {
            parts[row] = Wide.Multiply(Wide.Broadcast(_grid.Rounded[row, axis + 1]), z);
        }

        parts[_rows] = circle.Gather(weights);
    }
}
