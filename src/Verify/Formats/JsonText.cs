using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>JSON as programs really write it: with NaN, comments and trailing commas. Numbers are kept as their text.</summary>
internal static partial class JsonText
{
    public static JsonReaderOptions Lenient =>
        new()
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            AllowMultipleValues = true,
        };

    /// <summary>The text with any lines that start with # or // left empty. No line of JSON can.</summary>
    public static string WithoutComments(string text) => CommentLine().Replace(text, "");

    /// <summary>The text as UTF-8, with Python's bare NaN and Infinity put in quotes.</summary>
    public static byte[] Prepare(string text) =>
        Encoding.UTF8.GetBytes(
            text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal)
                ? StringOrNonFinite().Replace(text, match => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"")
                : text
        );

    /// <summary>Runs a reader, turning a syntax error into a message with its line.</summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException error)
        {
            throw InputFile.Error(
                (int)(error.LineNumber ?? 0) + 1,
                "it is not valid JSON: " + error.Message.Split(" LineNumber:")[0]
            );
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException("it is not valid JSON: a string is not valid Unicode");
        }
    }

    public static JsonElement Parse(string text) =>
        Guarded(() =>
        {
            Utf8JsonReader reader = new(Prepare(text), Lenient);
            JsonElement value = JsonElement.ParseValue(ref reader);
            return reader.Read() ? throw new InvalidInputException("there is more than one JSON value") : value;
        });

    /// <summary>A value as a cell of a table would spell it. An object of real and imaginary parts becomes a pair.</summary>
    public static string AsCell(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString()!,
            JsonValueKind.Null => "",
            JsonValueKind.Object when Field(value, Column.Real) is { } re && Field(value, Column.Imaginary) is { } im =>
                $"({AsCell(re)},{AsCell(im)})",
            _ => value.GetRawText(),
        };

    public static JsonElement? Field(JsonElement value, Column column) =>
        value
            .EnumerateObject()
            .Where(field => Columns.Named(field.Name) == column)
            .Select(field => (JsonElement?)field.Value)
            .FirstOrDefault();

    [GeneratedRegex(@"^(?:#|//).*", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex(@"""(?>[^""\\\n]+|\\.)*""?|-?\b(?:NaN|Infinity)\b")]
    private static partial Regex StringOrNonFinite();
}
