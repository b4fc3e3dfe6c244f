namespace Bosonic.Exact;

/// <summary>How often each row and each column of a matrix is repeated: the occupations n and m, of equal total N.</summary>
internal sealed class Margins(int[] rows, int[] columns)
{
    /// <summary>The most bosons that exact factorials and the evaluators' tables are built for.</summary>
    public const int MaxTotal = 50_000_000;

    public int[] Rows => rows;

    public int[] Columns => columns;

    public long Total { get; } = Sum(rows);

    public Margins Transposed => new(columns, rows);

    /// <summary>The refusal of more bosons than a limit.</summary>
    public Reason TooMany(int limit) =>
        new(Obstacle.Size, $"{Total} bosons are past the limit of {limit} for this certified value", "ask for fewer");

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
