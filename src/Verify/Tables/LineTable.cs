using System.Buffers;

namespace Bosonic.Verify;

/// <summary>
/// Results one to a line: CSV, TSV, a printed table, or what a loop of print calls leaves, with or without a header.
/// </summary>
internal sealed class LineTable
{
    private const int LinesInspected = 100;

    private static readonly SearchValues<char> s_inNoLabel = SearchValues.Create("0123456789,;.+-()[]|> ");

    private readonly IEnumerable<string> _blocks;
    private readonly Reading _reading;
    private readonly char _separator;
    private readonly Line? _named;

    public LineTable(string text, Reading reading)
        : this(text, [text], reading) { }

    private LineTable(string text, IEnumerable<string> blocks, Reading reading)
    {
        (_blocks, _reading) = (blocks, reading);
        (char Separator, Line Header)? named = NamedHeader(text);
        (_separator, _named) = (named?.Separator ?? Separator(text), named?.Header);
    }

    private IEnumerable<Line> Lines => LineSplitter.Split(_blocks, _separator).Where(line => !line.IsFooter());

    /// <summary>Whether this is a table although it starts with a bracket, as a title may.</summary>
    public static bool HasNamedHeader(string text) =>
        NamedHeader(text) is var (_, header)
        && !new Fragment(text)
            .Lines()
            .Take(header.Number)
            .Any(line =>
                line.Span.ContainsAny('{', ':')
                || line.Span.TrimStart(" [") is ['"' or '\'', ..] && line.Span.TrimStart() is ['[', ..]
            );

    /// <summary>A table under a named header, whose lines are decoded only as they are read; null for other text.</summary>
    public static Table? Named(AsciiText text, Reading reading) =>
        text.Head(LinesInspected) is var head && HasNamedHeader(head) ? new LineTable(head, text.Blocks, reading).Read() : null;

    /// <summary>Null if the text has no lines.</summary>
    public Table? Read()
    {
        if (_named is not null)
        {
            return Under(_named);
        }

        List<Line> lines = [.. Lines.Take(LinesInspected + _reading.OutputModes)];
        List<Line> plain = lines.FindAll(line => !line.IsComment);
        if (plain.Count == 0)
        {
            return null;
        }

        if (_reading.Samples is null && StatesAcrossRows(plain) is { } merged)
        {
            return Under(merged, firstLine: plain[0].Number);
        }

        int first = plain.FindIndex(line => line.IsData(plain[^1]) || (_reading.Samples is not null && line.IsOnlyState()));
        if (first < 0)
        {
            throw new InvalidInputException(
                _reading.Samples is null
                    ? $"no line is a header that names the columns, nor a state with a value; {Layout.Needed}"
                    : "there are no samples in it"
            );
        }

        Line? header =
            first + 1 < plain.Count && plain[first].IsNumberedHeaderOf(plain[first + 1])
                ? plain[first]
                : lines.FindLast(line => line.Number < plain[first].Number && line.IsHeaderOf(plain[first]));

        // Lists of the modes hit are ragged, so a short first one is no header.
        header = _reading.Samples?.ListsModes == true && header?.Cells[0] == "0" && header == plain[first] ? null : header;
        return header is not null ? Under(header)
            : _reading.Samples is not null && SampleTables.OfLines(Lines, plain[first..], _reading) is { } bare ? bare
            : Headerless(plain[first]);
    }

    // Bars separate cells only in a drawn table; elsewhere they belong to kets and moduli.
    private static char[] Separators(ReadOnlySpan<char> line) =>
        line.Trim() is ['|', .., '|'] ? ['\t', ';', '|', ','] : ['\t', ';', ','];

    // A line that names the output and a value is the header wherever it stands, and shows which separator is meant.
    private static (char Separator, Line Header)? NamedHeader(string text)
    {
        foreach ((int index, Fragment line) in new Fragment(text).Lines().Take(LinesInspected).Index())
        {
            foreach (char separator in line.Length > Spelling.MaxLength ? [] : Separators(line.Span))
            {
                string[] cells = LineSplitter.Cells(line.ToString(), separator);
                Column?[] columns = Array.ConvertAll(cells, Columns.Named);
                if (columns.Contains(Column.Output) && columns.Any(column => column is > Column.Output and <= Column.Probability))
                {
                    return (separator, new(index + 1, cells, IsComment: false));
                }
            }
        }

        return null;
    }

    // The first that cuts some lines of data into cells which need no more cutting.
    private static char Separator(string text)
    {
        const int LinesTried = 8;
        string[] lines =
        [
            .. new Fragment(text)
                .Lines()
                .Where(line => line.Span.TrimStart() is not ['#', ..] && line.Span.ContainsAnyInRange('0', '9'))
                .Take(LinesInspected)
                .TakeLast(LinesTried)
                .Select(line => line.ToString()),
        ];
        return Separators(lines.LastOrDefault())
            .FirstOrDefault(
                separator =>
                    Array.ConvertAll(lines, line => LineSplitter.Cells(line, separator)) is var rows
                    && 2 * rows.Count(cells => cells.Length > 1 && !cells.Any(LineShapes.IsMixture)) >= Math.Max(1, rows.Length),
                LineSplitter.Loose
            );
    }

    // pandas writes tuples across a header as one row for each mode, with nothing over the index.
    private Line? StatesAcrossRows(List<Line> lines)
    {
        List<Line> rows = [.. lines.TakeWhile(line => line.Cells is ["", ..] && line.Cells.Length == lines[0].Cells.Length)];
        int corner = Array.FindIndex(lines[0].Cells, cell => cell.Length > 0);
        string Label(int column) => column < corner ? "" : string.Join(',', rows.Select(row => row.Cells[column]));
        return
            rows.Count > 1
            && rows.Count < lines.Count
            && (rows.Count == _reading.OutputModes || rows.Count == _reading.InputModes)
            && rows.TrueForAll(row => row.Cells[corner..].All(cell => CellShapes.Whole(cell) is not null))
            ? rows[^1] with
            {
                Cells = [.. Enumerable.Range(0, rows[0].Cells.Length).Select(Label)],
            }
            : null;
    }

    private Table Under(Line header, int? firstLine = null)
    {
        bool loose = _separator == LineSplitter.Loose;
        Line? next = Lines.FirstOrDefault(line => line.Number > header.Number && !line.IsComment);
        string[] labels = loose && next?.Filled == header.Filled + 1 ? ["", .. header.Cells] : header.Cells;
        Column?[] columns = Array.ConvertAll(header.Cells, Columns.Named);
        int needed = loose ? labels.Length : Array.FindLastIndex(columns, column => column <= Column.Probability) + 1;
        int named = Array.FindIndex(columns, column => column is not null);
        bool Repeats(Line line) =>
            named >= 0
            && line.Cells.Length == columns.Length
            && line.Cells[named].AsSpan().ContainsAnyExcept(s_inNoLabel)
            && Columns.Named(line.Cells[named]) is not null
            && line.Cells.Select(Columns.Named).SequenceEqual(columns);
        return new(
            labels,
            from line in Lines
            where line.Number < (firstLine ?? header.Number) || (line.Number > header.Number && !Repeats(line))
            select Fitted(line, header.Number, labels.Length, needed)
        )
        {
            Line = header.Number,
        };
    }

    // With no header, a word before a cell may name it, as in "p = 0.5", and a line of its own may give the input.
    private Table Headerless(Line first)
    {
        int width = first.Filled;
        int[] words =
            _separator != LineSplitter.Loose
                ? []
                : [.. Enumerable.Range(0, width - 1).Where(index => LineShapes.IsWord(first.Cells[index]))];
        int[] kept = [.. Enumerable.Range(0, width).Except(words)];
        bool headed = Lines.TakeWhile(line => line.Number < first.Number).Any(line => line.InputHeading() is not null);
        string Label(int column) => string.Join(' ', first.Cells[(kept.LastOrDefault(other => other < column, -1) + 1)..column]);
        IEnumerable<Row> Rows()
        {
            string input = "";
            foreach (Line line in Lines)
            {
                if (headed && line.InputHeading() is { } state)
                {
                    input = state;
                    continue;
                }

                Row row = Fitted(line, first.Number, width, width);
                yield return row.Kind == RowKind.Data && words.Any(index => row.Cells[index] != first.Cells[index])
                    ? throw InputFile.Error(
                        line.Number,
                        $"its words differ from those of line {first.Number}; save the results as CSV with a header"
                    )
                    : row with
                    {
                        Cells = [.. kept.Select(index => row.Cells[index]), input],
                    };
            }
        }

        return new([.. kept.Select(Label), headed ? "input" : ""], Rows());
    }

    private Row Fitted(Line line, int start, int width, int needed)
    {
        RowKind kind =
            line.IsComment ? RowKind.Comment
            : line.Number < start ? RowKind.Title
            : RowKind.Data;
        if (kind == RowKind.Data && _named is null && line.Cells.Any(cell => cell is ".." or "..." or "…" or "⋮"))
        {
            throw InputFile.Error(line.Number, Literal.Truncated);
        }

        if (kind == RowKind.Data && (line.Filled > width || line.Cells.Length < needed))
        {
            throw InputFile.Error(
                line.Number,
                $"the row has {line.Filled} cells, but the table has {width} columns"
                    + (
                        line.Filled > width && _separator != LineSplitter.Loose
                            ? $"; put quotes around any cell that has a '{_separator}' in it"
                            : ""
                    )
            );
        }

        return new(
            line.Number,
            line.Cells.Length == width ? line.Cells : [.. line.Cells.Concat(Enumerable.Repeat("", width)).Take(width)],
            kind
        );
    }
}
