using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>
/// A line that names a format and its version, a JSON object, and a last line with the SHA-256 of all before it.
/// </summary>
internal static class SealedFile
{
    private const int Version = 1;
    private const int SealLength = 72;

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static void Write(string path, string format, JsonObject content)
    {
        byte[] body = Encoding.UTF8.GetBytes($"{format} {Version}\n{Json.Format(content)}");
        OutputFile.Write(path, stream =>
        {
            stream.Write(body);
            stream.Write(Seal(body));
        });
    }

    /// <summary>The content, or null if the file is damaged.</summary>
    public static T? Read<T>(string path, string format, Func<JsonNode, T> interpret)
        where T : class => InputFile.Read(path, bytes =>
        {
            ReadOnlySpan<byte> body = bytes.AsSpan(0, Math.Max(0, bytes.Length - SealLength));
            int firstLine = body.IndexOf((byte)'\n');
            if (firstLine < 0 || !bytes.AsSpan(body.Length).SequenceEqual(Seal(body)))
            {
                return null;
            }

            string heading = Encoding.UTF8.GetString(body[..firstLine]);
            if (heading != $"{format} {Version}")
            {
                throw new InvalidInputException(
                    $"it is '{Text.Shorten(heading)}', where this version of Bosonic reads '{format} {Version}'; a "
                        + "newer one may read it"
                );
            }

            try
            {
                return interpret(JsonNode.Parse(body[firstLine..])!);
            }
            catch (Exception error)
                when (error is JsonException or InvalidOperationException or FormatException or NullReferenceException)
            {
                return null;
            }
        });

    private static byte[] Seal(ReadOnlySpan<byte> body) => Encoding.ASCII.GetBytes($"sha256 {Hash(body)}\n");
}
