using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// The tables for a floating-point mean of z^(−m) Π (Vz)^n over roots of unity, as in <see cref="RootsSum"/>. The first
/// axes are tabulated eight points to a vector; the others are counted through. The last column stays at z = 1.
/// </summary>
internal sealed class TorusGrid
{
    public const int Lanes = 8;

    private const int WantedInnerPoints = 200;

    private readonly Aligned<Wide> _inner;

    public TorusGrid(Margins margins, Wide[,] matrix)
    {
        (Margins, Rows) = (margins, margins.Rows.Length);
        (InnerAxes, double inner, double outer) = Shape(margins);
        (Vectors, OuterPoints) = (((int)inner + Lanes - 1) / Lanes, (long)outer);
        _inner = new((Rows + 1) * Vectors);
        Outer = new DoubleDouble[Axes][];
        Fixed = new Wide[Rows + 1];
        for (int row = 0; row < Rows; row++)
        {
            Fixed[row] = matrix[row, Axes];
        }

        Fixed[Rows] = Wide.Broadcast(new(1));
        Span<DoubleDouble> ones = stackalloc DoubleDouble[Lanes];
        for (int point = 0; point < Vectors * Lanes; point += Lanes)
        {
            ones.Clear();
            ones[..Math.Min(Lanes, (int)inner - point)].Fill(new(1));
            Inner[(Rows * Vectors) + (point / Lanes)] = Wide.Gather(ones);
        }

        for (int axis = 0, stride = 1; axis < Axes; stride *= axis < InnerAxes ? Order(axis) : 1, axis++)
        {
            Tabulate(matrix, axis, stride);
        }
    }

    public Margins Margins { get; }

    public int Rows { get; }

    public int Axes => Margins.Columns.Length - 1;

    public int InnerAxes { get; }

    public int Vectors { get; }

    public long OuterPoints { get; }

    /// <summary>
    /// For each row, its sum over the inner axes at each point; then the points' weights, zero for those that pad.
    /// </summary>
    public Span<Wide> Inner => _inner.Span;

    /// <summary>For each outer axis and each of its nodes, what it adds to each row and then its weight.</summary>
    public DoubleDouble[][] Outer { get; }

    /// <summary>The last column, and the weight 1.</summary>
    public Wide[] Fixed { get; }

    /// <summary>The columns must be in decreasing order of their counts.</summary>
    public static (int InnerAxes, double InnerPoints, double OuterPoints) Shape(Margins margins)
    {
        double inner = 1,
            outer = 1;
        int axes = 0;
        foreach (int count in margins.Columns.AsSpan(..^1))
        {
            outer *= count + 1.0;
        }

        for (; outer > 1 && inner < WantedInnerPoints && (inner < Lanes || inner < outer); axes++)
        {
            (inner, outer) = (inner * (margins.Columns[axes] + 1.0), Math.Round(outer / (margins.Columns[axes] + 1.0)));
        }

        return (axes, inner, outer);
    }

    public static double Terms(Margins margins) => Shape(margins) is var shape ? shape.InnerPoints * shape.OuterPoints : 0;

    public int Order(int axis) => Margins.Columns[axis] + 1;

    // The order is m + 1, so the weight z^(−m) is z itself.
    private void Tabulate(Wide[,] matrix, int axis, int stride)
    {
        DoubleDouble[] roots = RootTable.Of(Order(axis));
        bool inner = axis < InnerAxes;
        Outer[axis] = inner ? [] : new DoubleDouble[(roots.Length + Lanes) * (Rows + 1)];
        Span<DoubleDouble> nodes = stackalloc DoubleDouble[Lanes];
        for (int vector = 0; vector < (inner ? Vectors : (roots.Length + Lanes - 1) / Lanes); vector++)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                nodes[lane] = roots[((vector * Lanes) + lane) / (inner ? stride : 1) % roots.Length];
            }

            Wide z = Wide.Gather(nodes);
            for (int row = 0; row <= Rows; row++)
            {
                Wide part = row < Rows ? Wide.Multiply(matrix[row, axis], z) : z;
                if (inner)
                {
                    ref Wide entry = ref Inner[(row * Vectors) + vector];
                    entry = row < Rows ? Wide.Add(entry, part) : Wide.Multiply(entry, part);
                }

                for (int lane = 0; lane < Lanes && !inner; lane++)
                {
                    Outer[axis][(((vector * Lanes) + lane) * (Rows + 1)) + row] = part.Lane(lane);
                }
            }
        }
    }
}
