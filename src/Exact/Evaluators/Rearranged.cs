namespace Bosonic.Exact;

/// <summary>Runs an evaluator on the matrix with its rows reordered and then transposed.</summary>
internal sealed class Rearranged : Evaluator
{
    private readonly Evaluator _inner;
    private readonly int[] _rowOrder;

    private Rearranged(Margins margins, int[] rowOrder, Evaluator inner)
        : base(margins) => (_rowOrder, _inner) = (rowOrder, inner);

    public override Method Method => _inner.Method;

    public override string Name => "transposed " + _inner.Name;

    public override double Products => _inner.Products + (3.0 * Margins.Total);

    public override double Storage => _inner.Storage;

    public override double TableEntries => _inner.TableEntries;

    public override double SetupProducts => _inner.SetupProducts + Walk.FixedProducts;

    public override long RootOrder => _inner.RootOrder;

    public override double MaxSlices => _inner.MaxSlices;

    public override Evaluator Alternative => Around(_inner.Alternative);

    public override Evaluator? DivisionProbe => _inner.DivisionProbe is { } probe ? Around(probe) : null;

    public static Rearranged Transposed(Margins margins, Func<Margins, Evaluator> make) =>
        new(margins, [.. Enumerable.Range(0, margins.Rows.Length)], make(margins.Transposed));

    /// <summary>Exchanges the first two rows and transposes, which changes every intermediate value but not the cost.</summary>
    public static Rearranged Shuffled(Margins margins, Func<Margins, Evaluator> make)
    {
        int[] order = [.. Enumerable.Range(0, margins.Rows.Length)];
        Array.Reverse(order, 0, Math.Min(2, order.Length));
        return new(margins, order, make(new(margins.Columns, Array.ConvertAll(order, row => margins.Rows[row]))));
    }

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        T[,] moved = Grid.Create(matrix.GetLength(1), matrix.GetLength(0), (l, k) => matrix[_rowOrder[k], l]);
        T value = _inner.Evaluate<T, TRing>(ring, moved, slice, meter);

        // The permanent c · Π m! is the same for the transpose.
        T ratio = ring.Multiply(
            Ring.Factorials<T, TRing>(ring, Margins.Rows),
            ring.Invert(Ring.Factorials<T, TRing>(ring, Margins.Columns))
        );
        return ring.Multiply(value, ratio);
    }

    private Rearranged Around(Evaluator inner) => new(Margins, _rowOrder, inner);
}
