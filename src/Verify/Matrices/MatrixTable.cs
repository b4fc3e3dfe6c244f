using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Rows of cells, less the titles, size line, header, index column and remarks around them.</summary>
internal sealed partial class MatrixTable
{
    // A label for each column, or none at all.
    private List<string> _header = [];

    private MatrixTable(List<List<Fragment>> rows) => Rows = rows;

    public List<List<Fragment>> Rows { get; private set; }

    public List<string> Notes { get; private init; } = [];

    public (int Real, int Imaginary)[]? Parts => PartLabels.NamesBoth(_header) ? PartLabels.Pair(_header) : null;

    private int Width => Rows[^1].Count;

    public static MatrixTable Join(List<MatrixTable> blocks) =>
        blocks.Count == 1 ? blocks[0]
        : blocks.Exists(block => block.Rows.Count != blocks[0].Rows.Count)
            ? throw new InvalidInputException("the blocks of columns have different numbers of rows")
        : new([.. blocks[0].Rows.Select((_, row) => blocks.SelectMany(block => block.Rows[row]).ToList())])
        {
            Notes = blocks[0].Notes,
        };

    public static MatrixTable Of(List<List<Fragment>> all, MatrixShape shape)
    {
        List<List<Fragment>> rows = all.FindAll(row => row.Count > 0);
        if (rows.Count == 0)
        {
            return new(rows);
        }

        int margin = rows.Min(row => row.FindIndex(cell => !Cells.IsEmpty(cell)));
        MatrixTable table = new(rows.ConvertAll(row => row[margin..]));
        table.DropTitles(shape);
        table.DropSizeLine(shape);
        table.DropRemarks();
        if (table.Rows.Count > 1 || table._header.Count > 0)
        {
            table.DropNumbering(shape, hasMargin: margin > 0);
        }

        return table;
    }

    // A line with any number in it and as many cells as a row is data, so that a mistyped entry is reported.
    private static bool IsTitle(List<Fragment> row, int width, bool leavesSquare) =>
        row[^1].Span.TrimEnd() is [.., ':' or '=']
        || !row.Exists(IsNumber)
        || PartLabels.NamesBoth(Labels(row))
        || (
            !IsNumber(row[0])
            && !Cells.IsEmpty(row[0])
            && (leavesSquare || (row.Count != width && row.Count(IsNumber) * 2 <= row.Count))
        );

    private static List<string> Labels(IEnumerable<Fragment> cells) =>
        [.. cells.Select(cell => Spelling.Unquote(cell.ToString()))];

    private static bool IsIndex(List<List<Fragment>> rows) =>
        IsCounting(rows.ConvertAll(row => row[0])) || rows.TrueForAll(row => Label().IsMatch(row[0].Span) && !IsNumber(row[0]));

    private static bool IsCounting(List<Fragment> cells) =>
        Enumerable.Range(0, 2).Any(first => Labels(cells).SequenceEqual(Enumerable.Range(first, cells.Count).Select(Whole)));

    private static string Whole(int number) => number.ToString(CultureInfo.InvariantCulture);

    // What starts like a number counts as one even if it does not parse: it is then an error, not a title.
    private static bool IsNumber(Fragment cell) => NumberStart().IsMatch(Text.Plain(cell.ToString()));

    private void DropTitles(MatrixShape shape)
    {
        int skipped = 0;
        while (skipped < Rows.Count - 1 && IsTitle(Rows[skipped], Width, shape.IsNetwork && Rows.Count - skipped - 1 == Width))
        {
            skipped++;
        }

        if (skipped == 0)
        {
            return;
        }

        List<List<string>> titles = Rows[..skipped].ConvertAll(Labels);
        Rows = Rows[skipped..];
        Notes.Add($"skipped {skipped} title or header {(skipped == 1 ? "line" : "lines")} above the matrix");

        // Of several lines, the one that names parts is the header. It may lack a label for the index.
        List<string> header = titles.FindLast(PartLabels.NamesBoth) ?? titles[^1];
        int widest = Rows.Max(row => row.Count);
        _header =
            header.Count == widest - 1 && IsIndex(Rows) ? ["", .. header]
            : header.Count == widest || (header.Count > widest && header.Exists(IsRemarkLabel)) ? header
            : header.Select(PartLabels.PartOf).FirstOrDefault(part => part is not null) == Column.Imaginary
            && PartLabels.NamesBoth(header)
                ? throw new InvalidInputException(
                    "the header puts imaginary parts first, but does not have a label for each column"
                )
            : [];
    }

    // "3" or "3 3" above three rows. A line of two numbers above rows of two is one only if the matrix is no use with it.
    private void DropSizeLine(MatrixShape shape)
    {
        List<string> first = Labels(Rows[0].Take(3));
        bool counts =
            first is [_] or [_, _]
            && first[0] == Whole(Rows.Count - 1)
            && (first[^1] == Whole(Width) || (Width % 2 == 0 && first[^1] == Whole(Width / 2)));
        if (counts && (first.Count != Width || !shape.Fits(Rows.Count, Width)))
        {
            Rows = Rows[1..];
            Notes.Add("skipped a line that gives the size of the matrix");
        }
    }

    private static bool IsRemarkLabel(string label) =>
        Columns.Word(label).TrimEnd('s') is "note" or "remark" or "comment" or "description" or "status";

    // A column of remarks is named so, or is named something and has words and no number.
    private void DropRemarks()
    {
        for (int column = _header.Count - 1; column > 0; column--)
        {
            List<Fragment> cells = [.. Rows.SelectMany(row => row.Skip(column).Take(1))];
            if (
                IsRemarkLabel(_header[column])
                || (PartLabels.PartOf(_header[column]) is null && !cells.Exists(IsNumber) && !cells.TrueForAll(Cells.IsEmpty))
            )
            {
                Notes.Add($"skipped the column '{Text.Shorten(_header[column])}', which holds remarks");
                Drop(column);
            }
        }
    }

    // A header of numbers shows by its corner, by being one cell short, or by being one row too many.
    private void DropNumbering(MatrixShape shape, bool hasMargin)
    {
        int width = Width;
        bool several = Rows.Count > 1;
        bool cornered = Rows[0].Count == width && width > 2 && !IsNumber(Rows[0][0]) && IsCounting(Rows[0][1..]);
        bool indexed = several && (cornered || (Rows[0].Count == width - 1 && IsCounting(Rows[0]))) && IsIndex(Rows[1..]);
        if (indexed || (shape.IsNetwork && (Rows.Count == width + 1 || 2 * (Rows.Count - 1) == width) && IsCounting(Rows[0])))
        {
            Rows = Rows[1..];
            Notes.Add("skipped a header of column numbers");
        }

        bool oneTooWide = shape.IsNetwork && several && (width == Rows.Count + 1 || width == (2 * Rows.Count) + 1);
        bool labelledSo =
            _header is [string corner, ..]
            && ((corner.Length == 0 && !hasMargin) || (PartLabels.NamesBoth(_header) && PartLabels.PartOf(corner) is null));
        if (width > 1 && IsIndex(Rows) && (indexed || oneTooWide || labelledSo || (several && !IsNumber(Rows[0][0]))))
        {
            Drop(0);
            Notes.Add("skipped a first column of row labels");
        }
    }

    private void Drop(int column)
    {
        Rows = Rows.ConvertAll(row => row.Where((_, index) => index != column).ToList());
        _header = [.. _header.Where((_, index) => index != column)];
    }

    [GeneratedRegex(
        @"^[\s""'=(+-]*(?:\.?[0-9](?![0-9]*[x×][0-9]|[0-9]{3}-[0-9]{2}-[0-9]{2})|[√#]|(?:[ijI]|im|[Pp]i|π)(?![\w ])|(?i:nan|inf|sqrt|exp|cos|sin|conj|complex(?=\()|np\.|math\.)(?![a-z]{2,}\b(?!\()))"
    )]
    private static partial Regex NumberStart();

    [GeneratedRegex(@"^[\s""]*\p{L}[\w .:-]*[\s""]*$")]
    private static partial Regex Label();
}
