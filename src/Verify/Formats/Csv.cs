using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Writes CSV that no spreadsheet takes for formulas.</summary>
internal static class Csv
{
    public static string Line(params IEnumerable<string> cells) => string.Join(',', cells.Select(Cell)) + "\n";

    /// <summary>The rows of objects that all have the same fields, under a header of their names.</summary>
    public static string Table(IReadOnlyList<JsonObject> rows) =>
        rows.Count == 0
            ? ""
            : string.Concat(
                rows.Select(row =>
                        Line(
                            row.Select(field =>
                                field.Value is JsonArray list ? string.Join(',', list) : field.Value?.ToString() ?? ""
                            )
                        )
                    )
                    .Prepend(Line(rows[0].Select(field => field.Key)))
            );

    private static string Cell(string text)
    {
        bool formula =
            text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            && !text.All(character => char.IsAsciiDigit(character) || character is '-' or '+' or '.' or 'e' or 'E');
        text = formula ? "'" + text : text;
        return text.AsSpan().ContainsAny(",\"\n\r") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
