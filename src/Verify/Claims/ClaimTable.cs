using nietras.SeparatedValues;

namespace Bosonic.Verify;

/// <summary>Claims as CSV or TSV. The header, under any titles, shows which separator is meant.</summary>
internal static class ClaimTable
{
    private const int MaxTitleLines = 100;
    private const int MaxLineLength = 4 * Spelling.MaxLength;

    /// <summary>Whether this is a table although it starts with a bracket, as a title may.</summary>
    public static bool HasHeader(string text) =>
        FindHeader(text) is { } header && !text.AsSpan(0, header.End).ContainsAny('{', ':');

    public static void Read(string text, ClaimRows rows)
    {
        if (FindHeader(text) is not { } header)
        {
            throw new InvalidInputException(
                string.IsNullOrWhiteSpace(text)
                    ? "there are no claims in it"
                    : $"no line is a header that names the columns; {ClaimRows.Needed}"
            );
        }

        if (
            header
                .Columns.Where(column => column is not null)
                .GroupBy(column => column)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw InputFile.Error(
                header.Line,
                $"more than one column is named as the {twice.Key.ToString()!.ToLowerInvariant()}; rename those that are not to be checked"
            );
        }

        foreach ((int line, List<string> cells) in Rows(text[..header.Start], header.Separator, firstLine: 1))
        {
            if (rows.IsClaim(Arrange(header, cells)))
            {
                throw InputFile.Error(line, "a claim stands above the header");
            }
        }

        foreach ((int line, List<string> cells) in Rows(text, header.Separator, firstLine: header.Line + 1, header.End))
        {
            if (
                cells.TrueForAll(string.IsNullOrWhiteSpace)
                || IsComment(cells[0])
                || cells.Select(Columns.Named).SequenceEqual(header.Columns)
            )
            {
                continue;
            }

            int filled = cells.FindLastIndex(cell => !string.IsNullOrWhiteSpace(cell)) + 1;
            if (
                filled > header.Columns.Length
                || cells.Count <= Array.FindLastIndex(header.Columns, column => column is not null)
            )
            {
                throw InputFile.Error(
                    line,
                    $"the row has {filled} cells, but the header has {header.Columns.Length}"
                        + (
                            filled > header.Columns.Length
                                ? $"; put quotes around any cell that has a '{header.Separator}' in it"
                                : ""
                        )
                );
            }

            rows.Add(line, Arrange(header, cells));
        }
    }

    // #N/A and its like are a spreadsheet's errors, which must be reported.
    private static bool IsComment(string first) =>
        first.TrimStart() is ['#', .. string rest] && rest is not ("N/A" or [.., '!' or '?']);

    private static string?[] Arrange(Header header, List<string> cells)
    {
        string?[] row = ClaimRows.EmptyRow();
        for (int index = 0; index < Math.Min(cells.Count, header.Columns.Length); index++)
        {
            if (header.Columns[index] is Column column)
            {
                row[(int)column] = cells[index];
            }
        }

        return row;
    }

    private static Header? FindHeader(string text)
    {
        for (int line = 1, start = 0; start < text.Length && line <= MaxTitleLines; line++)
        {
            int end = text.IndexOf('\n', start) is int found and >= 0 ? found + 1 : text.Length;
            foreach (char separator in end - start > MaxLineLength ? "" : "\t;,")
            {
                Column?[] columns =
                [
                    .. Brackets
                        .Split(new Fragment(text)[start..end], character => character == separator)
                        .Select(cell => Columns.Named(cell.ToString())),
                ];
                if (columns.Contains(Column.Output) && columns.Any(column => column >= Column.Real))
                {
                    return new(line, start, end, separator, columns);
                }
            }

            start = end;
        }

        return null;
    }

    private static IEnumerable<(int Line, List<string> Cells)> Rows(string text, char separator, int firstLine, int start = 0)
    {
        using StringReader source = new(text);
        for (int skipped = 0; skipped < start; skipped++)
        {
            source.Read();
        }

        SepReaderOptions options = new(new Sep(separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.All,
            DisableColCountCheck = true,
        };
        int line = firstLine;
        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (NotSupportedException)
            {
                throw InputFile.Error(line, "the row is too long, or a quote is not closed on its line");
            }
        }

        using SepReader reader = Guarded(() => options.From(source));
        while (Guarded(reader.MoveNext))
        {
            (int lines, List<string> cells) = Guarded(() => Current(reader, separator));
            yield return (line, cells);
            line += lines;
        }
    }

    // Programs often print a state such as (2, 1, 0) with no quotes, so cells are joined until its bracket closes.
    private static (int Lines, List<string> Cells) Current(SepReader reader, char separator)
    {
        // A quoted cell may span lines, but if a later line looks like a row, a stray quote is swallowing rows.
        SepReader.Row row = reader.Current;
        int breaks = row.Span.Count('\n');
        if (
            row.Span.Length > MaxLineLength
            || (
                breaks > 0
                && (row.Span.Count('"') % 2 == 1 || row.Span[row.Span.IndexOf('\n')..].Count(separator) >= row.ColCount - 1)
            )
        )
        {
            throw new NotSupportedException();
        }

        List<string> cells = [];
        for (int index = 0; index < row.ColCount; index++)
        {
            List<string> pieces = [row[index].ToString()];
            int open = Openness(pieces[0]),
                last = index;
            for (; open > 0 && last + 1 < row.ColCount && last - index <= MatrixLimits.MaxRows; open += Openness(pieces[^1]))
            {
                pieces.Add(row[++last].ToString());
            }

            cells.Add(open == 0 ? string.Join(separator, pieces) : pieces[0]);
            index = open == 0 ? last : index;
        }

        return (breaks + 1, cells);
    }

    private static int Openness(string cell) =>
        cell.Count(Brackets.Opens)
        - cell.Count(Brackets.Closes)
        + (cell is ['|', ..] ? 1 : 0)
        - (cell is [.., '>' or '⟩'] ? 1 : 0);

    private sealed record Header(int Line, int Start, int End, char Separator, Column?[] Columns);
}
