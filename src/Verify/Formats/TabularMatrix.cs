using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>
/// A matrix with no brackets: one row a line, under any titles and headers. Each way of separating cells that the text
/// allows is tried, those that give a square first.
/// </summary>
internal static partial class TabularMatrix
{
    public static MatrixReading Read(Fragment document, bool square)
    {
        List<Fragment> lines = Cells.Limited(
            Brackets.Split(document, character => character == '\n').Where(line => line.Span.ContainsAnyExcept(" \t,;\""))
        );
        Scalar? factor = null;
        if (
            lines.FindIndex(line => CommonFactor().IsMatch(line.Span)) is int scaleLine and >= 0
            && !lines[..scaleLine].Exists(StartsWithNumber)
        )
        {
            factor = InputFile.AtLine(lines[scaleLine].Line, () =>
                Scalar.Parse(CommonFactor().Match(lines[scaleLine].ToString()).Groups["factor"].Value)
            );
            lines = lines[(scaleLine + 1)..];
        }

        // MATLAB and Octave print a wide matrix in blocks, each under "Columns 1 through 4".
        List<List<Fragment>> blocks =
        [
            [],
        ];
        foreach (Fragment line in lines)
        {
            if (!ColumnsHeading().IsMatch(line.Span))
            {
                blocks[^1].Add(line);
            }
            else if (blocks[^1].Exists(StartsWithNumber))
            {
                blocks.Add([]);
            }
        }

        MatrixReading reading = Best(blocks, square);
        return factor is null ? reading : reading with { Matrix = reading.Matrix.Map(entry => factor * entry) };
    }

    private static MatrixReading Best(List<List<Fragment>> blocks, bool square)
    {
        List<(Table Table, bool DecimalComma)> layouts = [];
        InvalidInputException? first = null;
        foreach ((Func<bool, Table> split, bool spaced, bool decimalComma) in Layouts(blocks, square))
        {
            try
            {
                Table? apart = null,
                    joined = null;
                List<List<Fragment>> rows = spaced
                    ? Cells.SpacedTable(join => (join ? joined = split(true) : apart = split(false)).Rows)
                    : (apart = split(false)).Rows;
                layouts.Add((rows == apart!.Rows ? apart : joined!, decimalComma));
            }
            catch (InvalidInputException error)
            {
                first ??= error;
            }
        }

        InvalidInputException? likeliest = null;
        foreach ((Table table, bool decimalComma) in layouts.OrderBy(layout => !Cells.IsSquare(layout.Table.Rows)))
        {
            try
            {
                return new(Cells.ToMatrix(table.Rows, decimalComma), table.Notes);
            }
            catch (InvalidInputException error)
            {
                likeliest ??= error;
            }
        }

        throw likeliest ?? first!;
    }

    private static IEnumerable<(Func<bool, Table> Split, bool Spaced, bool DecimalComma)> Layouts(
        List<List<Fragment>> blocks,
        bool square
    )
    {
        List<Fragment> lines = [.. blocks.SelectMany(block => block)];
        Fragment last = lines.Count == 0 ? new("") : lines[^1];
        bool Separates(char separator) => Cells.Delimited(last.Trim(), separator).Count > 1;
        Func<bool, Table> By(Func<Fragment, bool, List<Fragment>> cut, bool semicolonEndsRow) =>
            joinParts =>
                Table.Join(
                    blocks.ConvertAll(block =>
                        Table.Of(
                            Cells
                                .Limited(
                                    semicolonEndsRow
                                        ? block
                                            .SelectMany(line => Brackets.Split(line, character => character == ';'))
                                            .Where(row => !row.IsBlank)
                                        : block
                                )
                                .ConvertAll(row => cut(row, joinParts)),
                            square && blocks.Count == 1
                        )
                    )
                );

        bool delimited = false;
        foreach (char separator in ";\t")
        {
            if (lines.Count > 1 && Separates(separator))
            {
                delimited = true;
                yield return (By((row, _) => Cells.Delimited(row, separator), semicolonEndsRow: false), false, true);
            }
        }

        bool commas = Separates(',');
        if (commas && !delimited)
        {
            yield return (By((row, _) => Cells.Delimited(row, ','), semicolonEndsRow: true), false, false);
        }

        // Read as one number, "1,0" would be a second meaning of every line of two integers.
        if (!commas || Cells.Spaced(last, joinParts: false).Count > 1)
        {
            yield return (By(Cells.Spaced, semicolonEndsRow: true), true, true);
        }
    }

    private static bool StartsWithNumber(Fragment line) => line.Span.TrimStart(" \t(+-.") is [>= '0' and <= '9', ..];

    [GeneratedRegex(@"^\s*(?:(?<factor>[0-9.]+e[+-]?[0-9]+)\s*\*|Common scale factor is (?<factor>\S+))\s*$")]
    private static partial Regex CommonFactor();

    [GeneratedRegex(@"^\s*Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?\s*$")]
    private static partial Regex ColumnsHeading();

    /// <summary>Rows of cells, less the titles, header and index column around them.</summary>
    private sealed partial record Table(List<List<Fragment>> Rows, List<string> Notes)
    {
        public static Table Join(List<Table> blocks) =>
            blocks.Count == 1 ? blocks[0]
            : blocks.Exists(block => block.Rows.Count != blocks[0].Rows.Count)
                ? throw new InvalidInputException("the blocks of columns have different numbers of rows")
            : new([.. blocks[0].Rows.Select((_, row) => blocks.SelectMany(block => block.Rows[row]).ToList())], blocks[0].Notes);

        public static Table Of(List<List<Fragment>> all, bool square)
        {
            List<List<Fragment>> rows = all.FindAll(row => row.Count > 0);
            int margin = rows.Count == 0 ? 0 : rows.Min(row => row.FindIndex(cell => !Cells.IsEmpty(cell)));
            rows = margin > 0 ? rows.ConvertAll(row => row[margin..]) : rows;
            int skipped = 0;
            while (
                skipped < rows.Count - 1
                && IsTitle(rows[skipped], rows[^1].Count, square && rows.Count - skipped - 1 == rows[^1].Count)
            )
            {
                skipped++;
            }

            List<string> notes =
                skipped == 0 ? [] : [$"skipped {skipped} title or header {(skipped == 1 ? "line" : "lines")} above the matrix"];
            rows = rows[skipped..];
            if (rows.Count < 2)
            {
                return new(rows, notes);
            }

            // A header of numbers shows by its corner, by being one cell short, or by being one row too many.
            int width = rows[^1].Count;
            bool cornered =
                rows[0].Count == width && width > 2 && !IsNumber(rows[0][0]) && IsCounting(rows[0][1..]) && IsIndex(rows[1..]);
            bool indexed = cornered || (rows[0].Count == width - 1 && IsCounting(rows[0]) && IsIndex(rows[1..]));
            if (indexed || (square && (rows.Count == width + 1 || 2 * (rows.Count - 1) == width) && IsCounting(rows[0])))
            {
                rows = rows[1..];
                notes.Add("skipped a header of column numbers");
            }

            bool oneTooWide = square && (width == rows.Count + 1 || width == (2 * rows.Count) + 1);
            if (
                width > 1
                && IsIndex(rows)
                && (
                    indexed
                    || oneTooWide
                    || !IsNumber(rows[0][0])
                    || (skipped > 0 && Cells.IsEmpty(all[skipped - 1][0]) && margin == 0)
                )
            )
            {
                rows = rows.ConvertAll(row => row[1..]);
                notes.Add("skipped a first column of row labels");
            }

            return new(rows, notes);
        }

        // A line with any number in it and as many cells as a row is data, so that a mistyped entry is reported.
        private static bool IsTitle(List<Fragment> row, int width, bool leavesSquare) =>
            row[^1].Span.TrimEnd() is [.., ':' or '=']
            || !row.Exists(IsNumber)
            || (
                !IsNumber(row[0])
                && !Cells.IsEmpty(row[0])
                && (leavesSquare || (row.Count != width && row.Count(IsNumber) * 2 <= row.Count))
            );

        private static bool IsIndex(List<List<Fragment>> rows) =>
            IsCounting(rows.ConvertAll(row => row[0]))
            || rows.TrueForAll(row => Label().IsMatch(row[0].Span) && !IsNumber(row[0]));

        private static bool IsCounting(List<Fragment> cells) =>
            Enumerable
                .Range(0, 2)
                .Any(first =>
                    cells
                        .Select(cell => Spelling.Unquote(cell.ToString()))
                        .SequenceEqual(
                            Enumerable.Range(first, cells.Count).Select(number => number.ToString(CultureInfo.InvariantCulture))
                        )
                );

        // What starts like a number counts as one even if it does not parse: it is then an error, not a title.
        private static bool IsNumber(Fragment cell) => NumberStart().IsMatch(cell.Span);

        [GeneratedRegex(
            @"^[\s""'=(+-]*(?:\.?[0-9](?![0-9]*[x×][0-9]|[0-9]{3}-[0-9]{2}-[0-9]{2})|[√#]|(?:[ijI]|im|[Pp]i|π)(?![\w ])|(?i:nan|inf|sqrt|exp|cos|sin|conj|complex(?=\()|np\.|math\.)(?![a-z]{2,}\b(?!\()))"
        )]
        private static partial Regex NumberStart();

        [GeneratedRegex(@"^[\s""]*\p{L}[\w .:-]*[\s""]*$")]
        private static partial Regex Label();
    }
}
