namespace Bosonic.Verify;

/// <summary>
/// What every form of results becomes: rows of cells under labels. A label is empty where the file gives none. The rows are
/// read as they are asked for, and may be asked for again.
/// </summary>
internal sealed record Table(string[] Labels, IEnumerable<Row> Rows)
{
    /// <summary>The line of its header; 0 if it has none.</summary>
    public int Line { get; init; }

    /// <summary>The first rows of data, from which the meaning of unlabelled columns is judged.</summary>
    public List<string[]> Sample()
    {
        const int LeastRows = 64;
        return
        [
            .. Rows.Where(row => row.Kind == RowKind.Data).Take(Math.Max(LeastRows, Labels.Length + 1)).Select(row => row.Cells),
        ];
    }
}

/// <summary>A cell for each label, and the line that it is on; 0 in an array.</summary>
internal readonly record struct Row(int Line, string[] Cells, RowKind Kind = RowKind.Data);

/// <summary>Lines that are not data are passed on too, so that one that would read as data is not lost in silence.</summary>
internal enum RowKind
{
    Data,
    Comment,
    Title,

    /// <summary>An empty line among lists of the modes hit.</summary>
    Blank,
}
