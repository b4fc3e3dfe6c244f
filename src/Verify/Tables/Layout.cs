namespace Bosonic.Verify;

/// <summary>
/// The one place that gives the columns of a table their meaning: by their labels, and where those say nothing, by what the first
/// rows hold. Each guess is noted, and each column that is left out is named.
/// </summary>
internal sealed class Layout
{
    public const string Needed = "claims need the columns input, output, and re and im, or amplitude, or probability";

    private static readonly Column[] s_meanings = Enum.GetValues<Column>();

    private readonly List<string[]> _sample;

    // A state may be spread over a column for each mode.
    private readonly int[]?[] _columns = new int[]?[s_meanings.Length];

    public Layout(Table table, Reading reading)
    {
        (Labels, _sample, Reading) = (table.Labels, table.Sample(), reading);
        Free =
        [
            .. Enumerable
                .Range(0, Labels.Length)
                .Where(column => Labels[column].Length > 0 || Cells(column).Any(cell => cell.Length > 0)),
        ];
        if (reading.Samples is { } shape)
        {
            SampleColumns.Assign(this, shape);
        }
        else
        {
            NamedColumns.Assign(this);
            if (_sample.Count > 0)
            {
                StateColumns.Assign(this);
                NumberColumns.Assign(this);
            }
        }

        Free.ForEach(column => reading.Unused(Label(column)));
    }

    public string[] Labels { get; }

    public Reading Reading { get; }

    /// <summary>The columns that have no meaning yet.</summary>
    public List<int> Free { get; }

    /// <summary>Several columns of numbers with neither labels nor states: an array, which must be reshaped.</summary>
    public int[] Bare { get; set; } = [];

    public int RowsSampled => _sample.Count;

    public bool HasValue => s_meanings.Any(column => column is > Column.Output and not Column.Phase && Has(column));

    /// <summary>The columns that have this meaning.</summary>
    public int[] this[Column meaning] => _columns[(int)meaning] ?? [];

    public bool Has(Column meaning) => _columns[(int)meaning] is not null;

    /// <summary>The cells of a row, indexed by <see cref="Column"/>; null where there is none.</summary>
    public string?[] Arrange(string[] cells)
    {
        string?[] row = new string?[_columns.Length];
        for (int meaning = 0; meaning < row.Length; meaning++)
        {
            row[meaning] = _columns[meaning] switch
            {
                null => null,
                [int only] => string.IsNullOrWhiteSpace(cells[only]) ? null : cells[only],
                int[] columns => Joined(cells, columns),
            };
        }

        if (row[(int)Column.Phase] is [.., '.' or (>= '0' and <= '9')])
        {
            row[(int)Column.Phase] += Columns.PhaseUnit(Labels[this[Column.Phase][0]]);
        }

        return row;
    }

    public void Assign(Column meaning, params int[] columns)
    {
        _columns[(int)meaning] = columns;
        Free.RemoveAll(columns.Contains);
    }

    public void Guess(Column meaning, params int[] columns)
    {
        Reading.Note(
            $"read {Name(columns[0])}{(columns.Length > 1 ? $" to {Name(columns[^1])}" : "")} as the {Json.Name(meaning)}"
        );
        Assign(meaning, columns);
    }

    public string Label(int column) => Labels[column].Length > 0 ? Labels[column] : $"column {column + 1}";

    public string Name(int column) => Labels[column].Length > 0 ? Text.Listing([Labels[column]]) : Label(column);

    public IEnumerable<string> Cells(int column) => _sample.Select(cells => cells[column]);

    /// <summary>The cells that each of the first rows has in these columns.</summary>
    public IEnumerable<IEnumerable<string>> Rows(IEnumerable<int> columns) =>
        _sample.Select(cells => columns.Select(column => cells[column]));

    public bool IsWhole(int column) => Cells(column).All(cell => CellShapes.Whole(cell) is not null);

    /// <summary>Mostly numbers, so that one mistyped among them is reported.</summary>
    public bool IsNumeric(int column) =>
        2 * Cells(column).Count(CellShapes.IsNumber) > Cells(column).Count(cell => cell.Length > 0);

    public bool IsUnlabelled(int column) => CellShapes.IsUnlabelled(Labels[column]);

    /// <summary>Whether it is named as an index, or is the one column with no label before others that have one.</summary>
    public bool IsLabelledAsIndex(int column) =>
        Columns.Word(Labels[column]) is "index" or "idx" or "id" or "i" or "unnamed0" or "row"
        || (column == 0 && Labels is ["", { Length: > 0 }, ..]);

    /// <summary>
    /// Numbers that repeat or have a leading zero, such as 110 and 011, are states even where an index would stand.
    /// </summary>
    public bool IsIndex(int column) =>
        IsWhole(column)
        && !(
            Cells(column).All(Reading.IsState)
            && (Cells(column).Any(cell => cell[0] == '0') || Cells(column).Distinct().Count() < RowsSampled)
        )
        && (IsLabelledAsIndex(column) || (IsUnlabelled(column) && RowsSampled > 1 && CellShapes.AreCounting(Cells(column))));

    private static string Joined(string[] cells, int[] columns) =>
        string.Join(',', Array.ConvertAll(columns, column => cells[column]));
}
