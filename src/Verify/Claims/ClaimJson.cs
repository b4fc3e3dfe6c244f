using System.Text.Json;

namespace Bosonic.Verify;

/// <summary>
/// Claims as JSON: objects one to a line, in an array, or in an array inside an object that may give their common input.
/// </summary>
internal static class ClaimJson
{
    public static void Read(string text, ClaimRows rows) =>
        JsonText.Guarded(() =>
        {
            byte[] bytes = JsonText.Prepare(text);
            Utf8JsonReader reader = new(bytes, JsonText.Lenient);
            LineCounter lines = new(bytes);
            while (reader.Read())
            {
                ReadValue(ref reader, lines, rows, commonInput: null);
            }

            return rows;
        });

    private static void ReadValue(ref Utf8JsonReader reader, LineCounter lines, ClaimRows rows, string? commonInput)
    {
        int line = lines.At(reader.TokenStartIndex);
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                ReadValue(ref reader, lines, rows, commonInput);
            }

            return;
        }

        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw InputFile.Error(line, $"a claim must be a JSON object; {ClaimRows.Needed}");
        }

        Utf8JsonReader again = reader;
        (string?[] row, bool holdsObjects) = Fields(ref reader, line);
        row[(int)Column.Input] ??= commonInput;
        if (row[(int)Column.Output] is not null || !holdsObjects)
        {
            rows.Add(line, row);
            return;
        }

        while (again.Read() && again.TokenType == JsonTokenType.PropertyName && again.Read())
        {
            if (IsArrayOfObjects(again))
            {
                ReadValue(ref again, lines, rows, row[(int)Column.Input]);
            }
            else
            {
                again.Skip();
            }
        }
    }

    private static (string?[] Row, bool HoldsObjects) Fields(ref Utf8JsonReader reader, int line)
    {
        string?[] row = ClaimRows.EmptyRow();
        bool holdsObjects = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = reader.GetString()!;
            reader.Read();
            bool nested = IsArrayOfObjects(reader);
            holdsObjects |= nested;
            if (nested || Columns.Named(name) is not Column column)
            {
                reader.Skip();
                continue;
            }

            row[(int)column] = row[(int)column] is null
                ? Text.Plain(JsonText.AsCell(JsonElement.ParseValue(ref reader)))
                : throw InputFile.Error(line, $"the field '{name}' repeats an earlier one");
        }

        return (row, holdsObjects);
    }

    private static bool IsArrayOfObjects(Utf8JsonReader ahead) =>
        ahead.TokenType == JsonTokenType.StartArray && ahead.Read() && ahead.TokenType == JsonTokenType.StartObject;

    // Positions only move forward, so counting all the lines takes one pass.
    private sealed class LineCounter(byte[] bytes)
    {
        private int _position;
        private int _line = 1;

        public int At(long position)
        {
            _line += bytes.AsSpan(_position..(int)position).Count((byte)'\n');
            _position = (int)position;
            return _line;
        }
    }
}
