namespace Bosonic.Exact;

/// <summary>Steps through the contingency tables with given margins, in lexicographic order, with no dead ends.</summary>
internal sealed class TableCursor(Margins margins)
{
    private readonly int[] _rowLeft = [.. margins.Rows];
    private readonly int[] _columnLeft = [.. margins.Columns];
    private bool _started;

    /// <summary>The current table, row by row.</summary>
    public int[] Cells { get; } = new int[margins.Rows.Length * margins.Columns.Length];

    /// <summary>The first cell that differs from the table before.</summary>
    public int FirstChanged { get; private set; }

    public bool MoveNext()
    {
        if (!_started)
        {
            _started = true;
            FillFrom(0);
            return true;
        }

        for (int cell = Cells.Length - 1; cell >= 0; cell--)
        {
            (int row, int column) = Math.DivRem(cell, _columnLeft.Length);
            if (_rowLeft[row] > 0 && _columnLeft[column] > 0)
            {
                Put(cell, 1);
                FirstChanged = cell;
                FillFrom(cell + 1);
                return true;
            }

            Put(cell, -Cells[cell]);
        }

        return false;
    }

    // Each cell takes only what the later columns of its row have no room for.
    private void FillFrom(int start)
    {
        long room = 0;
        for (int cell = start; cell < Cells.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, _columnLeft.Length);
            for (int later = column; later < _columnLeft.Length && (cell == start || column == 0); later++)
            {
                room += _columnLeft[later];
            }

            room -= _columnLeft[column];
            Put(cell, (int)Math.Max(0, _rowLeft[row] - room));
        }
    }

    private void Put(int cell, int count)
    {
        (int row, int column) = Math.DivRem(cell, _columnLeft.Length);
        Cells[cell] += count;
        _rowLeft[row] -= count;
        _columnLeft[column] -= count;
    }
}
