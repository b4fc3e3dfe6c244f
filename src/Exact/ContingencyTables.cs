namespace Bosonic.Exact;

/// <summary>Tables of counts with given row and column sums: the ways in which bosons can pass from inputs to outputs.</summary>
public static class ContingencyTables
{
    /// <summary>Every table with these sums, lazily and in lexicographic order. Each is a new array.</summary>
    /// <exception cref="InvalidInputException">A sum is negative, or the totals differ.</exception>
    public static IEnumerable<int[,]> Enumerate(IReadOnlyList<int> rowSums, IReadOnlyList<int> columnSums)
    {
        Margins margins = Margins.Checked(rowSums, columnSums, "row sums", "column sums");
        int rows = margins.Rows.Length,
            columns = margins.Columns.Length;
        return Tables();

        IEnumerable<int[,]> Tables()
        {
            for (TableCursor cursor = new(margins); cursor.MoveNext();)
            {
                yield return Grid.Create(rows, columns, (k, l) => cursor.Cells[(k * columns) + l]);
            }
        }
    }

    /// <summary>The Fisher–Yates probability Π n! Π m! / (N! Π S!) of a table S among those with its sums n and m.</summary>
    /// <exception cref="InvalidInputException">A count is negative, or their total is above 50,000,000.</exception>
    public static Rational FisherYatesProbability(int[,] table)
    {
        ArgumentNullException.ThrowIfNull(table);
        int[] cells = [.. table.Cast<int>()];
        if (cells.Any(count => count < 0) || cells.Sum(count => (long)count) > Margins.MaxTotal)
        {
            throw new InvalidInputException(
                $"the counts of a table cannot be negative or total more than {Margins.MaxTotal}"
            );
        }

        int rows = table.GetLength(0),
            columns = table.GetLength(1);
        int[] sums = new int[rows + columns];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            sums[cell / columns] += cells[cell];
            sums[rows + (cell % columns)] += cells[cell];
        }

        return FactorialRatio.Of(sums, [cells.Sum(), .. cells]).ToMonomial().Coefficient;
    }
}
