using System.Globalization;

namespace Bosonic.Verify;

/// <summary>Reads the Matrix Market format: dense or sparse, of any field and symmetry. Decimals stay exact.</summary>
internal static class MatrixMarket
{
    // A zero of its own, to tell it from one that the file gives.
    private static readonly Scalar s_unlisted = -(Scalar)0;

    public static bool Matches(string text) =>
        text.AsSpan().TrimStart().StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public static MatrixReading Read(string text)
    {
        using IEnumerator<(int Line, string[] Words)> lines = Lines(text).GetEnumerator();
        lines.MoveNext();
        if (
            Array.ConvertAll(lines.Current.Words, word => word.ToLowerInvariant())
            is not [
                _,
                "matrix",
                ("coordinate" or "array")
                and string form,
                ("real" or "double" or "integer" or "complex" or "pattern")
                and string field,
                ("general" or "symmetric" or "skew-symmetric" or "hermitian")
                and string symmetry,
            ]
        )
        {
            throw InputFile.Error(
                lines.Current.Line,
                "a Matrix Market banner reads like '%%MatrixMarket matrix array real general'"
            );
        }

        bool sparse = form == "coordinate";
        long[] sizes =
            lines.MoveNext() && lines.Current.Words.Length == (sparse ? 3 : 2)
                ? InputFile.AtLine(lines.Current.Line, () => Array.ConvertAll(lines.Current.Words, Whole))
                : throw new InvalidInputException(
                    $"the banner must be followed by the rows, the columns{(sparse ? " and the entries" : "")}"
                );
        (int rows, int columns) =
            sparse ? MatrixLimits.CheckListed(sizes[0], sizes[1]) : MatrixLimits.Check(sizes[0], sizes[1]);
        if (symmetry != "general" && rows != columns)
        {
            throw InputFile.Error(lines.Current.Line, $"a {symmetry} matrix must be square");
        }

        // A dense matrix is listed by columns, and with a symmetry only from its diagonal down.
        (long Row, long Column)[] places = sparse
            ? []
            :
            [
                .. from column in Enumerable.Range(0, columns)
                from row in Enumerable.Range(0, rows)
                where symmetry == "general" || row > column || (row == column && symmetry != "skew-symmetric")
                select ((long)row, (long)column),
            ];
        Scalar[,] matrix = Matrices.Create(rows, columns, (_, _) => s_unlisted);
        Dictionary<string, Scalar> known = [];
        long promised = sparse ? sizes[2] : places.Length,
            count = 0;
        for (; lines.MoveNext() && count < promised; count++)
        {
            string[] words = lines.Current.Words;
            InputFile.AtLine(lines.Current.Line, () =>
            {
                // Structured matrices repeat a few entries.
                string[] parts = sparse ? words[Math.Min(2, words.Length)..] : words;
                string key = string.Join(' ', parts);
                Scalar value =
                    known.TryGetValue(key, out Scalar? same) ? same
                    : known.Count < MatrixLimits.MaxColumns ? known[key] = Entry(field, parts)
                    : Entry(field, parts);
                (long row, long column) = sparse ? (Whole(words[0]) - 1, Whole(words.ElementAtOrDefault(1)) - 1) : places[count];
                Put(matrix, row, column, value);
                if (row != column && symmetry != "general")
                {
                    Put(
                        matrix,
                        column,
                        row,
                        symmetry switch
                        {
                            "hermitian" => value.Conjugate,
                            "symmetric" => value,
                            _ => -value,
                        }
                    );
                }

                return value;
            });
        }

        return Lines(text).Count() - 2 is int found && found == promised
            ? new(matrix, [])
            : throw new InvalidInputException($"it promises {promised} entries, but has {found}");
    }

    private static Scalar Entry(string field, string[] words) =>
        (field, words) switch
        {
            ("pattern", []) => 1,
            ("complex", [string re, string im]) => Spelling.Read($"({re},{im})", decimalComma: false),
            (not ("pattern" or "complex"), [string value]) => Spelling.Read(value, decimalComma: false),
            _ => throw new InvalidInputException($"an entry of a {field} matrix cannot have {words.Length} numbers"),
        };

    private static void Put(Scalar[,] matrix, long row, long column, Scalar value)
    {
        if (row < 0 || row >= matrix.GetLength(0) || column < 0 || column >= matrix.GetLength(1))
        {
            throw new InvalidInputException($"row {row + 1}, column {column + 1} is outside the matrix; both count from 1");
        }

        // Some readers add repeated entries and others keep the last.
        matrix[row, column] = ReferenceEquals(matrix[row, column], s_unlisted)
            ? value
            : throw new InvalidInputException($"row {row + 1}, column {column + 1} is given twice");
    }

    private static long Whole(string? word) =>
        long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw new InvalidInputException($"'{Text.Shorten(word ?? "")}' is not a whole number");

    // The banner, and then the lines that are not comments.
    private static IEnumerable<(int Line, string[] Words)> Lines(string text) =>
        new Fragment(text)
            .Lines()
            .Select((line, index) =>
                (Line: index + 1, Words: line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            )
            .Where(line => line.Words.Length > 0)
            .Where((line, index) => index == 0 || !line.Words[0].StartsWith('%'));
}
