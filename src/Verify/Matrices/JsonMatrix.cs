using System.Text.Json;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A matrix in JSON that has objects in it: separate real and imaginary parts, or one named matrix.</summary>
internal static partial class JsonMatrix
{
    public static bool Matches(string text) => ObjectStart().IsMatch(text);

    public static bool IsMatrixName(string name) => name.ToLowerInvariant() is "matrix" or "unitary" or "u";

    public static MatrixReading Read(string text) => JsonText.Guarded(() => Read(JsonText.Parse(text)));

    private static MatrixReading Read(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return new(Entries(value), []);
        }

        if (JsonText.Field(value, Column.Real) is { } real && JsonText.Field(value, Column.Imaginary) is { } imaginary)
        {
            return MatrixReading.FromParts(new(Entries(real), []), new(Entries(imaginary), []));
        }

        JsonProperty[] candidates =
        [
            .. value.EnumerateObject().Where(field => IsTable(field.Value) || field.Value.ValueKind == JsonValueKind.Object),
        ];
        JsonProperty[] named = Array.FindAll(candidates, field => IsMatrixName(field.Name));
        return (named.Length > 0 ? named : candidates) is [JsonProperty only]
            ? Read(only.Value)
            : throw new InvalidInputException(
                "a JSON object must have the fields 'real' and 'imag', or one matrix, best named 'matrix'"
            );
    }

    private static bool IsTable(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0
        && value.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Array);

    private static Scalar[,] Entries(JsonElement table)
    {
        if (!IsTable(table))
        {
            throw new InvalidInputException("a matrix in JSON is an array of rows, each an array of entries");
        }

        (int rows, int columns) = MatrixLimits.Check(table.GetArrayLength(), table[0].GetArrayLength());
        JsonElement[][] cells =
        [
            .. table
                .EnumerateArray()
                .Select(
                    (row, index) =>
                        row.GetArrayLength() == columns
                            ? row.EnumerateArray().ToArray()
                            : throw new InvalidInputException(
                                $"the matrix is ragged: row {index + 1} has {row.GetArrayLength()} entries, but row 1 "
                                    + $"has {columns}"
                            )
                ),
        ];
        return Matrices.Create(rows, columns, (k, l) =>
        {
            try
            {
                return Spelling.Read(JsonText.AsCell(cells[k][l]), decimalComma: false);
            }
            catch (InvalidInputException error)
            {
                throw new InvalidInputException($"row {k + 1}, column {l + 1}: {error.Message}");
            }
        });
    }

    [GeneratedRegex(@"\A[\s\[]*\{\s*""[^""\n]*""\s*:")]
    private static partial Regex ObjectStart();
}
