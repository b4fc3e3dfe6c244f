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
    ) => Stream(writer, head, name, items, (json, item) => item.WriteTo(json), tail);

    /// <summary>The same, for items that are so many that they should not become nodes first.</summary>
    public static void Stream<T>(
        TextWriter writer,
        JsonObject head,
        string name,
        IEnumerable<T> items,
        Action<Utf8JsonWriter, T> write,
        Func<JsonObject>? tail = null
    )
    {
        writer.Write($"{Format(head).TrimEnd()[..^1].TrimEnd()}{(head.Count > 0 ? "," : "")}\n  \"{name}\": [");
        string separator = "\n    ";
        ArrayBufferWriter<byte> line = new();
        using Utf8JsonWriter json = new(line, Style with { Indented = false, SkipValidation = true });
        foreach (T item in items)
        {
            write(json, item);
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
            json[name] = Of(reason);
        }

        return json;
    }

    /// <summary>Writes a field for a reason, if there is one.</summary>
    public static void WriteReason(this Utf8JsonWriter json, string name, Reason? reason)
    {
        if (reason is not null)
        {
            json.WritePropertyName(name);
            Of(reason).WriteTo(json);
        }
    }

    public static void WriteCounts(this Utf8JsonWriter json, string name, IReadOnlyList<int> counts)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{Occupations.Format(counts)}]", skipInputValidation: true);
    }

    /// <summary>Writes <c>isZero</c>, which is null if that is unsettled, and then why.</summary>
    public static void WriteStatus(this Utf8JsonWriter json, ZeroStatus status)
    {
        json.WritePropertyName("isZero");
        json.WriteRawValue(status.Match(() => "true", () => "false", _ => "null"), skipInputValidation: true);
        json.WriteReason("unsettled", status.Reason);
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

    private static JsonObject Of(Reason reason) =>
        new()
        {
            ["obstacle"] = Name(reason.Obstacle),
            ["cause"] = reason.Cause,
            ["remedy"] = reason.Remedy,
        };
}
