namespace Bosonic.Exact;

/// <summary>The sum over contingency tables S with margins n and m: c = Π n_k! · Σ_S Π U[k,l]^S[k,l] / S[k,l]!.</summary>
internal sealed class TableSum(Margins margins) : Evaluator(margins)
{
    // Stepping the cursor costs as much as this many lane products for each cell that changes.
    private const int CursorOverhead = 6;

    public override Method Method => Method.Table;

    public override string Name => "table";

    public override double Products => (Tables * ProductsPerTable) + (4 * Storage);

    public override double LongProducts => (Tables * ProductsPerTable / CursorOverhead) + (4 * Storage);

    public override double Storage => (Margins.Columns.Length + 1.0) * Margins.Total;

    // Beside a product of balls the cursor is nothing, but in residues it is most of a long sum, and grows with the rows.
    public override double SetupProducts =>
        base.SetupProducts + (Math.Max(0, Products - base.SetupProducts) * Math.Sqrt(Margins.Rows.Length));

    public override Evaluator Alternative => Rearranged.Shuffled(Margins, margins => new TableSum(margins));

    private int ProductsPerTable =>
        CursorOverhead * Math.Min(Margins.Columns.Length + 3, Margins.Rows.Length * Margins.Columns.Length);

    // Good's estimate, which treats the row sums and the column sums as independent.
    private double Tables
    {
        get
        {
            int rows = Margins.Rows.Length,
                columns = Margins.Columns.Length;
            double Splits(long total, double parts) => Counting.LogBinomial(total + parts - 1, parts - 1);
            return PortableMath.Exp(
                Margins.Rows.Sum(n => Splits(n, columns))
                    + Margins.Columns.Sum(m => Splits(m, rows))
                    - Splits(Margins.Total, (double)rows * columns)
            );
        }
    }

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        T[] inverseFactorials = Ring.InverseFactorials<T, TRing>(ring, Margins.Rows.Max());
        T[][] weights = new T[matrix.Length][];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, Margins.Columns.Length);
            weights[cell] = Ring.Powers(ring, matrix[row, column], Math.Min(Margins.Rows[row], Margins.Columns[column]) + 1);
            for (int count = 2; count < weights[cell].Length; count++)
            {
                weights[cell][count] = ring.Multiply(weights[cell][count], inverseFactorials[count]);
            }
        }

        // prefixes[j] is the product over the first j cells, so that each table redoes only what changed.
        T[] prefixes = new T[weights.Length + 1];
        prefixes[0] = Ring.Factorials<T, TRing>(ring, Margins.Rows);
        T sum = ring.FromInteger(0);
        int productsPerTable = ProductsPerTable;
        for (TableCursor cursor = new(Margins); cursor.MoveNext(); meter.Advance(productsPerTable))
        {
            for (int cell = cursor.FirstChanged; cell < weights.Length; cell++)
            {
                int count = cursor.Cells[cell];
                prefixes[cell + 1] = count == 0 ? prefixes[cell] : ring.Multiply(prefixes[cell], weights[cell][count]);
            }

            sum = ring.Add(sum, prefixes[^1]);
        }

        return sum;
    }
}
