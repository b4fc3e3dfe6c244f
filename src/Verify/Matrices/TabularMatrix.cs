using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>
/// A matrix with no brackets: one row a line, under any titles and headers. Each way of separating cells that the text
/// allows is tried, those that give a square first.
/// </summary>
internal static partial class TabularMatrix
{
    public static MatrixReading Read(Fragment document, MatrixShape shape)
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

        MatrixReading reading = Best(blocks, shape);
        return factor is null ? reading : reading with { Matrix = reading.Matrix.Map(entry => factor * entry) };
    }

    public static bool HasEntries(Fragment text) => text.Lines().Any(StartsWithNumber);

    private static MatrixReading Best(List<List<Fragment>> blocks, MatrixShape shape)
    {
        List<(MatrixTable Table, bool DecimalComma)> layouts = [];
        InvalidInputException? first = null;
        foreach ((Func<bool, MatrixTable> split, bool spaced, bool decimalComma) in Layouts(blocks, shape))
        {
            try
            {
                MatrixTable? apart = null,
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
        foreach ((MatrixTable table, bool decimalComma) in layouts.OrderBy(layout => !Cells.IsSquare(layout.Table.Rows)))
        {
            try
            {
                return new(Cells.ToMatrix(table.Rows, decimalComma), table.Notes) { Parts = table.Parts };
            }
            catch (InvalidInputException error)
            {
                likeliest ??= error;
            }
        }

        throw likeliest ?? first!;
    }

    private static IEnumerable<(Func<bool, MatrixTable> Split, bool Spaced, bool DecimalComma)> Layouts(
        List<List<Fragment>> blocks,
        MatrixShape shape
    )
    {
        List<Fragment> lines = [.. blocks.SelectMany(block => block)];
        Fragment last = lines.Count == 0 ? new("") : lines[^1];
        bool Separates(char separator) => Cells.Delimited(last.Trim(), separator).Count > 1;
        Func<bool, MatrixTable> By(Func<Fragment, bool, List<Fragment>> cut, bool semicolonEndsRow) =>
            joinParts =>
                MatrixTable.Join(
                    blocks.ConvertAll(block =>
                        MatrixTable.Of(
                            Cells
                                .Limited(
                                    semicolonEndsRow
                                        ? block
                                            .SelectMany(line => Brackets.Split(line, character => character == ';'))
                                            .Where(row => !row.IsBlank)
                                        : block
                                )
                                .ConvertAll(row => cut(row, joinParts)),
                            blocks.Count == 1 ? shape : MatrixShape.Any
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
}
