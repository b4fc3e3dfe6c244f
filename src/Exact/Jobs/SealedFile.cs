using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>
/// A line that names a format and its version, a JSON object, and a last line with the SHA-256 of all before it.
/// </summary>
internal sealed class SealedFile(string format, int version)
{
    private const int SealLength = 72;

    // The default encoder would write the + of an entry as \u002B.
    private static readonly JsonWriterOptions s_style = new()
    {
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The SHA-256 of a line of JSON, which is never held whole.</summary>
    public static string Hash(Action<Utf8JsonWriter> write) => Hashed(Stream.Null, "", write, indented: false);

    /// <summary>Writes the newest version, whole or not at all.</summary>
    public void Write(string path, Action<Utf8JsonWriter> writeFields, string? spare = null)
    {
        void WriteObject(Utf8JsonWriter json)
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        DurableFile.Replace(
            path,
            file => file.Write(Seal(Hashed(file, $"{format} {version}\n", WriteObject, indented: true))),
            spare
        );
    }

    /// <summary>The content of any version up to the newest, or null if the file is missing or damaged.</summary>
    public T? Read<T>(string path, Func<JsonElement, int, T> interpret)
        where T : class
    {
        byte[] bytes = DurableFile.Read(path);
        ReadOnlyMemory<byte> body = bytes.AsMemory(0, Math.Max(0, bytes.Length - SealLength));
        int firstLine = body.Span.IndexOf((byte)'\n');
        if (firstLine < 0 || !bytes.AsSpan(body.Length).SequenceEqual(Seal(Sha256.Of(body.Span))))
        {
            return null;
        }

        string heading = Encoding.UTF8.GetString(body.Span[..firstLine]);
        int found = Enumerable.Range(1, version).FirstOrDefault(number => heading == $"{format} {number}");
        if (found == 0)
        {
            throw new InvalidInputException(
                $"{path}: it is '{DecimalText.Shorten(heading)}', where this version of Bosonic reads up to "
                    + $"'{format} {version}'; a newer one may read it"
            );
        }

        try
        {
            using JsonDocument json = JsonDocument.Parse(body[firstLine..]);
            return interpret(json.RootElement, found);
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or FormatException
                        or KeyNotFoundException
                        or IndexOutOfRangeException
            )
        {
            return null;
        }
    }

    private static string Hashed(Stream target, string heading, Action<Utf8JsonWriter> write, bool indented)
    {
        using Sha256 stream = new(target);
        stream.Write(Encoding.UTF8.GetBytes(heading));
        using (Utf8JsonWriter json = new(stream, s_style with { Indented = indented }))
        {
            write(json);
        }

        stream.Write("\n"u8);
        return stream.Finish();
    }

    private static byte[] Seal(string hash) => Encoding.ASCII.GetBytes($"sha256 {hash}\n");
}
