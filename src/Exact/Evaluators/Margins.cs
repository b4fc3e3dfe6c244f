namespace Bosonic.Exact;

/// <summary>How often each row and each column of a matrix is repeated: the occupations n and m, of equal total N.</summary>
internal sealed class Margins(int[] rows, int[] columns)
{
    public int[] Rows => rows;

    public int[] Columns => columns;

    public long Total { get; } = Sum(rows);

    public Margins Transposed => new(columns, rows);

    public Margins Times(int multiple) =>
        new(Array.ConvertAll(rows, n => n * multiple), Array.ConvertAll(columns, m => m * multiple));

    /// <summary>Copies and checks a caller's counts. The names are those that the caller knows them by.</summary>
    public static Margins Checked(IReadOnlyList<int> rows, IReadOnlyList<int> columns, string rowsName, string columnsName)
    {
        Margins margins = new(NotNegative(rows, rowsName), NotNegative(columns, columnsName));
        return margins.Total == Sum(margins.Columns)
            ? margins
            : throw new InvalidInputException(
                $"the totals differ: {margins.Total} in the {rowsName}, but {Sum(margins.Columns)} in the {columnsName}"
            );
    }

    private static int[] NotNegative(IReadOnlyList<int> counts, string name)
    {
        ArgumentNullException.ThrowIfNull(counts);
        int[] copy = [.. counts];
        int index = Array.FindIndex(copy, count => count < 0);
        return index < 0
            ? copy
            : throw new InvalidInputException(
                FormattableString.Invariant($"a count cannot be negative, but number {index + 1} of the {name} is {copy[index]}")
            );
    }

    private static long Sum(int[] counts)
    {
        long total = 0;
        foreach (int count in counts)
        {
            total += count;
        }

        return total;
    }
}
