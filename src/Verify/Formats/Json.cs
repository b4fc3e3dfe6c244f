using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Writes JSON in one style.</summary>
internal static class Json
{
    // The default encoder would write the + of a closed form as \u002B. This JSON is never embedded in HTML.
    public static JsonWriterOptions Style { get; } =
        new()
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    public static string Format(JsonNode node, bool indented = true)
    {
        using MemoryStream stream = new();
        using (Utf8JsonWriter writer = new(stream, Style with { Indented = indented }))
        {
            node.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length) + "\n";
    }

    /// <summary>
    /// Writes an object with an array too long to hold, one item to a line. Its last fields may depend on how that ended.
    /// </summary>
    public static void Stream(
        TextWriter writer,
        JsonObject head,
        string name,
        IEnumerable<JsonNode> items,
        Func<JsonObject>? tail = null
    )
    {
        writer.Write($"{Format(head).TrimEnd()[..^1].TrimEnd()}{(head.Count > 0 ? "," : "")}\n  \"{name}\": [");
        string separator = "\n    ";
        ArrayBufferWriter<byte> line = new();
        using Utf8JsonWriter json = new(line, Style with { Indented = false, SkipValidation = true });
        foreach (JsonNode item in items)
        {
            item.WriteTo(json);
            json.Flush();
            writer.Write(separator);
            writer.Write(Encoding.UTF8.GetString(line.WrittenSpan));
            separator = ",\n    ";
            line.ResetWrittenCount();
            json.Reset();
        }

        writer.Write(tail?.Invoke() is { Count: > 0 } last ? $"\n  ],{Format(last)[1..]}" : "\n  ]\n}\n");
    }

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public static JsonArray Array(IEnumerable<int> counts) => Array(counts, count => count);

    /// <summary>A number, or null for one that JSON cannot hold.</summary>
    public static JsonNode? Number(double? value) => value is double number && double.IsFinite(number) ? number : null;

    /// <summary>Adds a field for a reason, if there is one.</summary>
    public static JsonObject With(this JsonObject json, string name, Reason? reason)
    {
        if (reason is not null)
        {
            json[name] = new JsonObject
            {
                ["obstacle"] = Name(reason.Obstacle),
                ["cause"] = reason.Cause,
                ["remedy"] = reason.Remedy,
            };
        }

        return json;
    }

    /// <summary>An enum's name as <c>not-applicable</c>.</summary>
    public static string Name(Enum value)
    {
        StringBuilder name = new();
        foreach (char letter in value.ToString())
        {
            name.Append(name.Length > 0 && char.IsUpper(letter) ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return name.ToString();
    }
}
