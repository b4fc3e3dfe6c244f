namespace Bosonic.Exact;

/// <summary>
/// Where a matrix is not zero, as a graph. Its lines are the rows, from 0, and then the columns; an entry joins two lines.
/// </summary>
internal sealed class Pattern
{
    /// <param name="margins">The counts, for which some contingency table must keep to the cells.</param>
    /// <param name="cells">The place of each entry.</param>
    public Pattern(Margins margins, (int Row, int Column)[] cells)
    {
        (Margins, Cells, Counts) = (margins, cells, [.. margins.Rows, .. margins.Columns]);
        int rows = margins.Rows.Length;
        int[] degrees = new int[Lines];
        foreach ((int row, int column) in cells)
        {
            degrees[row]++;
            degrees[rows + column]++;
        }

        (Neighbours, Capacities) = (new (int, int)[Lines][], new int[Lines]);
        for (int line = 0; line < Lines; line++)
        {
            Neighbours[line] = new (int, int)[degrees[line]];
        }

        for (int entry = cells.Length - 1; entry >= 0; entry--)
        {
            (int row, int column) = (cells[entry].Row, rows + cells[entry].Column);
            Neighbours[row][--degrees[row]] = (column, entry);
            Neighbours[column][--degrees[column]] = (row, entry);
            Capacities[row] += Counts[column];
            Capacities[column] += Counts[row];
        }
    }

    public Margins Margins { get; }

    public (int Row, int Column)[] Cells { get; }

    /// <summary>The bosons of each line.</summary>
    public int[] Counts { get; }

    /// <summary>For each line, the lines that it meets, and the number of the entry where it does.</summary>
    public (int Line, int Entry)[][] Neighbours { get; }

    /// <summary>For each line, the bosons of its neighbours together.</summary>
    public int[] Capacities { get; }

    public int Lines => Counts.Length;

    public bool IsDense => Cells.Length == (long)Margins.Rows.Length * Margins.Columns.Length;

    public bool IsRow(int line) => line < Margins.Rows.Length;
}
