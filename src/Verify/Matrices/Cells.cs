using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Cuts rows into cells, and turns a table of cells into a matrix.</summary>
internal static partial class Cells
{
    // Room for an index column, and for entries printed in three pieces such as "1 + 2i".
    private const int MaxPieces = 4 * MatrixLimits.MaxColumns;

    /// <summary>The cells between separators, less any empty ones at the end.</summary>
    public static List<Fragment> Delimited(Fragment row, char separator)
    {
        List<Fragment> cells = Limited(Brackets.Split(row, character => character == separator));
        int last = cells.FindLastIndex(cell => !IsEmpty(cell));
        return cells[..(last + 1)];
    }

    /// <summary>The cells between spaces. An operator that stands apart, as in <c>1 + 2i</c>, joins its neighbours.</summary>
    /// <param name="row">The row.</param>
    /// <param name="joinParts">Whether <c>1 -2j</c> is one entry, as NumPy prints it, and not two, as MATLAB reads it.</param>
    public static List<Fragment> Spaced(Fragment row, bool joinParts)
    {
        List<Fragment> cells = [];
        foreach (
            Fragment piece in Limited(
                Brackets.Split(row, char.IsWhiteSpace).Where(piece => !piece.IsBlank && piece.Span is not "...")
            )
        )
        {
            bool joins =
                cells.Count > 0
                && (
                    cells[^1].Span is [.., '+' or '-' or '*' or '/' or '^']
                    || piece.Span is "+" or "-" or ['*' or '/' or '^', ..]
                    || (joinParts && SignedImaginary().IsMatch(piece.Span) && PlainReal().IsMatch(cells[^1].Span))
                );
            if (joins)
            {
                cells[^1] = cells[^1].Through(piece);
            }
            else
            {
                cells.Add(piece);
            }
        }

        return cells;
    }

    public static bool IsEmpty(Fragment cell) => cell.Span.Trim() is "" or "\"\"";

    public static bool IsRectangular(List<List<Fragment>> rows) => rows.TrueForAll(row => row.Count == rows[0].Count);

    public static bool IsSquare(List<List<Fragment>> rows) => rows.Count > 0 && rows.TrueForAll(row => row.Count == rows.Count);

    /// <summary>Splits rows at spaces, joining <c>1 -2j</c> if the shape shows that to be meant.</summary>
    public static List<List<Fragment>> SpacedTable(Func<bool, List<List<Fragment>>> split)
    {
        List<List<Fragment>> apart = split(false);
        if (IsSquare(apart))
        {
            return apart;
        }

        List<List<Fragment>> joined = split(true);
        return !IsRectangular(joined) ? apart
            : IsSquare(joined) || !IsRectangular(apart) || joined.Count == 0 || joined[0].Count == apart[0].Count ? joined
            : throw joined[0][0].Error("it is unclear whether 'a -bj' is one entry or two; put commas between the entries");
    }

    public static Scalar[,] ToMatrix(List<List<Fragment>> rows, bool decimalComma)
    {
        MatrixLimits.Check(rows.Count, rows.Count == 0 ? 0 : rows.Max(row => row.Count));
        int width = rows.GroupBy(row => row.Count).MaxBy(group => group.Count())!.Key;
        int ragged = rows.FindIndex(row => row.Count != width);
        if (ragged >= 0)
        {
            string cause = $"the matrix is ragged: row {ragged + 1} has {rows[ragged].Count} entries, but others have {width}";
            throw rows[ragged] is [Fragment first, ..] ? first.Error(cause) : new InvalidInputException(cause);
        }

        // Large structured matrices repeat a few entries, such as 0.
        Dictionary<string, Scalar> known = [];
        return Matrices.Create(rows.Count, width, (row, column) =>
        {
            string text = rows[row][column].ToString().Replace("...", " ", StringComparison.Ordinal).Trim();
            try
            {
                return text.Length == 0 ? throw new InvalidInputException("it is empty")
                    : known.TryGetValue(text, out Scalar? value) ? value
                    : known.Count < MatrixLimits.MaxColumns ? known[text] = Spelling.Read(text, decimalComma)
                    : Spelling.Read(text, decimalComma);
            }
            catch (InvalidInputException error)
            {
                throw rows[row][column].Error($"row {row + 1}, column {column + 1}: {error.Message}");
            }
        });
    }

    public static List<Fragment> Limited(IEnumerable<Fragment> pieces)
    {
        List<Fragment> list = [.. pieces.Take(MaxPieces + 1)];
        return list.Count <= MaxPieces ? list : throw MatrixLimits.TooLarge();
    }

    [GeneratedRegex(@"^[+-][0-9.][0-9.,eE+-]*(?:[ij]|im)$")]
    private static partial Regex SignedImaginary();

    [GeneratedRegex(@"^[+-]?[0-9.,]+(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex PlainReal();
}
